"""Sets, stacks and queues, as the libraries of several languages hold them."""

from collections import deque
from collections.abc import Hashable
from typing import Any

from korak.reporting.messages import Message, Phrase
from korak.runtime.errors import ProgramError

IS_EMPTY = Message("There are no elements in this {kind}", "U kolekciji {kind} nema elemenata")


class Collection:
    items: Any

    def size(self) -> int:
        return len(self.items)

    def is_empty(self) -> bool:
        return not self.items

    def clear(self) -> None:
        self.items.clear()

    def elements(self) -> list[Any]:
        """A new list, in the collection's order."""
        return list(self.items)

    def describe_emptiness(self) -> tuple[str, Phrase | None]:
        """The name of its kind, and advice for one who asks an empty one for an element."""
        return type(self).__name__, None

    def nonempty(self) -> Any:
        if not self.items:
            kind, help = self.describe_emptiness()
            raise ProgramError(IS_EMPTY(kind=kind), help=help)
        return self.items


class Distinct(Collection):
    """Holds a value once, in the order of adding. Values are the same if their `key`s are."""

    def __init__(self) -> None:
        self.items: dict[Hashable, Any] = {}

    @staticmethod
    def key(value: Any) -> Hashable:
        raise NotImplementedError

    def elements(self) -> list[Any]:
        return list(self.items.values())

    def holds(self, value: Any) -> bool:
        return self.key(value) in self.items

    def add(self, value: Any) -> bool:
        """Whether it was new."""
        before = len(self.items)
        self.items.setdefault(self.key(value), value)
        return len(self.items) > before

    def discard(self, value: Any) -> bool:
        """Whether it was there."""
        before = len(self.items)
        self.items.pop(self.key(value), None)
        return len(self.items) < before


class Row(Collection):
    """Grows and shrinks at both ends. A stack's top is its last element."""

    def __init__(self) -> None:
        self.items: deque[Any] = deque()

    def add(self, value: Any) -> bool:
        self.items.append(value)
        return True

    def first(self) -> Any:
        return self.nonempty()[0]

    def last(self) -> Any:
        return self.nonempty()[-1]

    def remove_first(self) -> Any:
        return self.nonempty().popleft()

    def remove_last(self) -> Any:
        return self.nonempty().pop()
