"""Each built-in is declared once; the runtime, the checker, the editor and the docs read that.

A signature is written `name(a: T, b?: T, ...rest: T): R`, or `name: T` for a property or a
constant. A type is a name of the language, `T[]`, `A||B`, or `T?` when there may be no value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import Enum, Flag, auto
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

from korak.reporting.messages import Message

Implementation = TypeVar("Implementation", bound=Callable[..., Any])


class Effect(Enum):
    """What a call may do besides giving its result; the loop checks and inference rely on it."""

    # It changes nothing, and equal arguments give equal results.
    PURE = auto()
    # It changes none of the program's values, but touches or depends on the outside world.
    OUTSIDE = auto()
    # It may change its receiver or arguments, or call the user's functions.
    CHANGES = auto()
    # The same, and it may put new elements into an array.
    INSERTS = auto()
    # It never returns.
    ENDS = auto()
    # The name is known, but Korak does not have it.
    UNSUPPORTED = auto()


class Relay(Flag):
    """What a built-in does with the program's values, so that the checker can follow them.

    Without any, the checker loses sight of what the call is given, unless it changes nothing and
    gives a plain value such as a number.
    """

    # It keeps, gives and calls none of them.
    NOTHING = auto()
    # Its last argument becomes an element of its receiver.
    STORES = auto()
    # Its result is…
    GIVES_ELEMENT = auto()  # an element of its receiver
    GIVES_RECEIVER = auto()  # the receiver itself
    GIVES_COPY = auto()  # a new array of the elements of its receiver and of its arguments
    GIVES_ARGUMENTS = auto()  # a new array of its arguments
    GIVES_RESULTS = auto()  # a new array of what its callback gives
    READS_INPUT = auto()  # text that the user typed
    TESTS_TYPE = auto()  # a fact about the type of its argument or receiver
    # It calls its argument with…
    VISITS = auto()  # an element, its index and the receiver
    COMPARES = auto()  # two elements
    EXPECTS_FAILURE = auto()  # nothing, to see it fail


NOT_SUPPORTED = Message("Korak does not support this.", "Korak ovo ne podržava.")


class Parameter:
    __slots__ = ("name", "type", "optional", "variadic")

    def __init__(self, written: str) -> None:
        name, _, self.type = written.partition(": ")
        self.variadic = name.startswith("...")
        self.optional = name.endswith("?")
        self.name = name.strip(".?")


class Builtin:
    """A function, method, property or constant. A member's implementation takes its receiver."""

    def __init__(
        self,
        table: Table,
        signature: str,
        doc: Message,
        implementation: Callable[..., Any],
        effect: Effect,
        also: tuple[str, ...],
        either_form: bool,
        relay: Relay | None = None,
    ) -> None:
        self.table = table
        self.signature = signature
        self.doc = doc
        self.implementation = implementation
        self.effect = effect
        self.either_form = either_form
        self.relay = relay
        # Later declarations of its name, each for other counts of arguments.
        self.overloads: list[Builtin] = []
        name, bracket, rest = signature.partition("(")
        self.is_function = bool(bracket)
        if bracket:
            written, _, result = rest.rpartition(")")
            self.name, self.result = name, result.removeprefix(": ")
        else:
            written = ""
            self.name, _, self.result = name.partition(": ")
        self.parameters = [Parameter(part) for part in written.split(", ") if part]
        self.spellings = tuple(
            dict.fromkeys(form for name in (self.name, *also) for form in (name, table.fold(name)))
        )

    @property
    def is_unsupported(self) -> bool:
        return self.effect == Effect.UNSUPPORTED

    @property
    def fewest_arguments(self) -> int:
        return sum(not (each.optional or each.variadic) for each in self.parameters)

    @property
    def most_arguments(self) -> int | None:
        return None if any(each.variadic for each in self.parameters) else len(self.parameters)

    def takes(self, count: int) -> bool:
        return self.taking(count) is not None

    def taking(self, count: int) -> Builtin | None:
        """Itself, or the overload that is for so many arguments."""
        for each in (self, *self.overloads):
            most = each.most_arguments
            if each.fewest_arguments <= count and (most is None or count <= most):
                return each
        return None

    def parameter_at(self, index: int) -> Parameter:
        return self.parameters[min(index, len(self.parameters) - 1)]

    def __repr__(self) -> str:
        return f"<{self.table.name}: {self.signature}>"


class Native:
    """A built-in function as a value, or a method with the value that it is `bound` to."""

    __slots__ = ("builtin", "bound")

    def __init__(self, builtin: Builtin, *bound: Any) -> None:
        self.builtin = builtin
        self.bound = bound


@cache
def builtin_value(builtin: Builtin) -> Any:
    """What its name gives: the same value each time."""
    return Native(builtin) if builtin.is_function else builtin.implementation()


class Table:
    """The global functions, a package, or the members of one type."""

    def __init__(
        self, name: str, en: str, bs: str, fold: Callable[[str], str] = lambda name: name
    ) -> None:
        self.name = name
        self.doc = Message(en, bs)
        self.fold = fold
        self.by_spelling: dict[str, Builtin] = {}
        self._unsupported: dict[str, Builtin] = {}

    def __iter__(self) -> Iterator[Builtin]:
        return iter(dict.fromkeys(self.by_spelling.values()))

    def get(self, spelling: str) -> Builtin | None:
        return self.by_spelling.get(spelling) or self._unsupported.get(spelling)

    def declare(
        self,
        signature: str,
        en: str,
        bs: str,
        *,
        effect: Effect = Effect.CHANGES,
        also: tuple[str, ...] = (),
        either_form: bool = False,
        relay: Relay | None = None,
    ) -> Callable[[Implementation], Implementation]:
        """Decorates the implementation. An `either_form` property may also be called directly."""

        def register(implementation: Implementation) -> Implementation:
            builtin = Builtin(
                self, signature, Message(en, bs), implementation, effect, also, either_form, relay
            )
            if first := self.by_spelling.get(builtin.name):
                first.overloads.append(builtin)
            else:
                self.by_spelling.update(dict.fromkeys(builtin.spellings, builtin))
            return implementation

        return register

    def pure(
        self, signature: str, en: str, bs: str, **options: Any
    ) -> Callable[[Implementation], Implementation]:
        return self.declare(signature, en, bs, effect=Effect.PURE, **options)

    def outside(
        self, signature: str, en: str, bs: str, **options: Any
    ) -> Callable[[Implementation], Implementation]:
        return self.declare(signature, en, bs, effect=Effect.OUTSIDE, **options)

    def respell(self, builtin: Builtin, spelling: str) -> None:
        builtin.spellings += (spelling,)
        self.by_spelling[spelling] = builtin

    def unsupported(self, *names: str) -> None:
        """They are found by name, but never listed or suggested."""
        for name in names:
            builtin = Builtin(
                self, name, NOT_SUPPORTED, lambda: None, Effect.UNSUPPORTED, (), False
            )
            self._unsupported[name] = builtin

    def constant(self, signature: str, value: object, en: str, bs: str) -> None:
        self.pure(signature, en, bs)(lambda: value)


class LazyTable(Table):
    """The `module` declares its built-ins, and is imported when one of them is first asked for."""

    def __init__(self, name: str, en: str, bs: str, module: str) -> None:
        super().__init__(name, en, bs)
        self._module = module
        self._declared = vars(self).pop("by_spelling")

    def __getattr__(self, attribute: str) -> Any:
        if attribute != "by_spelling":
            raise AttributeError(attribute)
        import_module(self._module)
        self.by_spelling = self._declared
        return self.by_spelling


class Library:
    """All of a language's built-ins. Packages and tables of members load when asked for."""

    def __init__(
        self,
        globals: Table,
        package_names: tuple[str, ...],
        package: Callable[[str], Table | None],
        members: Callable[[str], Table | None],
    ) -> None:
        self.globals = globals
        self.package_names = package_names
        self.package = package
        self.members = members
