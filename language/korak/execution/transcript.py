"""The entries of a prompt as one program, which the checker and completion can read."""

from typing import NamedTuple

from korak.execution.advice import LONGEST_CHECKED
from korak.source.text import SourceText


class _Entry(NamedTuple):
    shown: SourceText
    text: str
    names: frozenset[str]


class Transcript:
    def __init__(self) -> None:
        self._entries: list[_Entry] = []

    def add(self, shown: SourceText, text: str, names: frozenset[str]) -> None:
        """`text` is `shown` with the ending that was left out; `names` are those it declares."""
        # A file may not declare a name twice, so the entries that this one outdates are dropped.
        kept = [each for each in self._entries if not (each.names and each.names <= names)]
        self._entries = [*kept, _Entry(shown, text + "\n", names)]
        size = sum(len(each.text) for each in self._entries)
        while size > LONGEST_CHECKED:
            size -= len(self._entries.pop(0).text)

    def text(self) -> str:
        return "".join(each.text for each in self._entries)

    def start_of(self, shown: SourceText) -> int | None:
        start = 0
        for each in self._entries:
            if each.shown is shown:
                return start
            start += len(each.text)
        return None

    def copy(self) -> "Transcript":
        other = Transcript()
        other._entries = self._entries
        return other
