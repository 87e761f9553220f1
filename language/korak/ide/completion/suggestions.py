"""What completion offers, and how it is matched with what was typed."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from heapq import nsmallest
from typing import NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index.file import Variable
from korak.ide.descriptions import Description, describe
from korak.ide.kinds import SuggestionKind, WordKind, member_kind
from korak.ide.snapshot import Snapshot
from korak.library import Builtin
from korak.reporting.diagnostics import Edit
from korak.reporting.spelling import plain

# Ranks, the likeliest first: locals and members, the file's own names, built-ins and keywords,
# snippets, and guesses such as names that are not imported yet.
NEAR, OWN, STANDARD, TEMPLATE, FAR = range(5)
MOST_SUGGESTIONS = 150
_AFTER_WORDS = re.compile(r" ?[^\w ].*")


class Suggestion(NamedTuple):
    """`about` is a function, so that only the suggestions that are shown get described.

    `text`, if given, is inserted instead of the label. `edit` imports the name from `origin`.
    """

    label: str
    kind: SuggestionKind
    rank: int
    about: Callable[[], Description] = Description
    text: str | None = None
    origin: str = ""
    edit: Edit | None = None

    @property
    def key(self) -> str:
        """What to match. By its whole label, `radi {…} dok (…)` would still match `radi {`."""
        if self.kind in (WordKind.SNIPPET, WordKind.KEYWORD):
            return _AFTER_WORDS.sub("", self.label)
        return self.label


class Completion(NamedTuple):
    """Each suggestion replaces the text from `start` to the cursor, which is `typed`."""

    start: int
    typed: str
    suggestions: list[Suggestion]


def of_builtin(snapshot: Snapshot, builtin: Builtin, rank: int, member: bool = False) -> Suggestion:
    kind: SuggestionKind = SymbolKind.FUNCTION if builtin.is_function else SymbolKind.CONSTANT
    if member:
        kind = member_kind(builtin.is_function)
    about = partial(describe, snapshot, builtin)
    return Suggestion(builtin.name, kind, rank, about)


def of_import(snapshot: Snapshot, name: str, found: Variable | Builtin) -> Suggestion:
    if isinstance(found, Builtin):
        return of_builtin(snapshot, found, OWN)
    about = partial(describe, snapshot, found.anchor) if found.anchor else Description
    return Suggestion(name, found.kind, OWN, about)


def closeness(label: str, typed: str) -> int | None:
    """0 if the label starts with `typed` (made `plain`), 1 if it has those letters in order."""
    letters = plain(label)
    if letters.startswith(typed):
        return 0
    rest = iter(letters)
    return 1 if len(typed) > 1 and all(letter in rest for letter in typed) else None


def best(suggestions: Iterable[Suggestion], typed: str) -> list[Suggestion]:
    """The closest matches first. Of duplicates, the first one is kept."""
    typed = plain(typed)
    matching: dict[tuple[str, bool, str], tuple[tuple[int, bool, int, int], Suggestion]] = {}
    for index, each in enumerate(suggestions):
        if (distance := closeness(each.key, typed)) is not None:
            order = distance, plain(each.key) != typed or each.rank == FAR, each.rank, index
            key = each.label, each.kind == WordKind.SNIPPET, each.origin
            matching.setdefault(key, (order, each))
    return [each for _, each in nsmallest(MOST_SUGGESTIONS, matching.values())]


def filter_text(label: str, typed: str) -> str:
    """The label in the spelling that was typed, since editors tell `c` from `č` as they filter."""
    if label.startswith(typed):
        return label
    letters, start = plain(label), plain(typed)
    if letters.startswith(start):
        return typed + letters[len(start) :]
    return letters if typed.isascii() else label
