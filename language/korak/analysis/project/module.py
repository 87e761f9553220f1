"""One file: its text, and its tree and facts, which are brought up to date when asked for."""

from collections.abc import Iterable

from korak.analysis.checks.checking import checking_of
from korak.analysis.index.file import FileIndex, Surroundings
from korak.analysis.index.outline import Unit, unit_of
from korak.analysis.index.summary import Summary
from korak.analysis.inference.context import Context
from korak.analysis.inference.units import infer_unit
from korak.analysis.outcome import Outcome
from korak.analysis.project.changes import Changes, topics_of
from korak.analysis.project.facts import Facts
from korak.analysis.project.solving import Solving
from korak.language import Language
from korak.source.files import MAX_FILE_BYTES
from korak.source.text import SourceText
from korak.syntax.items import Change, Tree, reparse


class Module:
    def __init__(self, path: str, text: str, language: Language) -> None:
        self.path = path
        self.language = language
        self.source = SourceText(text)
        self.is_open = False
        self.guessed_encoding = False
        self.disk_state: object = None
        self._tree = Tree([], [])
        self._change: Change | None = Change(0, 0, len(text))
        self._units: list[Unit] = []
        self._summary = Summary([])
        self._facts: Facts | None = None
        self.solving = Solving()
        # The positions of the items that are new since the facts, though their outlines are not.
        self._replaced: set[int] = set()

    def edit(self, start: int, end: int, text: str) -> None:
        self.source = self.source.edited(start, end, text)
        change = Change(start, end, start + len(text))
        self.solving.move(change)
        self._change = self._change.followed_by(change) if self._change else change

    def replace(self, text: str) -> None:
        old = self.source.text
        if text != old:
            start = _common_length(old, text)
            kept = _common_length(old[start:][::-1], text[start:][::-1])
            self.edit(start, len(old) - kept, text[start : len(text) - kept])

    @property
    def is_too_large(self) -> bool:
        return len(self.source.text) > MAX_FILE_BYTES

    def _reparse(self) -> None:
        if self._change is None:
            return
        if self.is_too_large:
            self._tree = Tree([], [])
        else:
            change = self._change if self._tree.items else Change(0, 0, len(self.source.text))
            self._tree = reparse(self.language.parser(), self.source.text, self._tree, change)
        self._change = None
        items, old = self._tree.items, self._units
        head, tail = self._tree.kept
        fresh = [
            unit_of(item, self.path, self.language.scoping)
            for item in items[head : len(items) - tail]
        ]
        gone = old[head : len(old) - tail]
        self._units = old[:head] + fresh + old[len(old) - tail :]
        if [each.outline for each in fresh] == [each.outline for each in gone]:
            self._replaced.update(range(head, head + len(fresh)))
        else:
            self._summary = Summary(self._units)

    @property
    def tree(self) -> Tree:
        self._reparse()
        return self._tree

    @property
    def summary(self) -> Summary:
        self._reparse()
        return self._summary

    @property
    def units(self) -> list[Unit]:
        self._reparse()
        return self._units

    def facts(self, surroundings: Surroundings, imported: Iterable[Facts]) -> Facts:
        self._reparse()
        facts, replaced, self._replaced = self._facts, sorted(self._replaced), set()
        self._facts = None
        earlier = facts.file if facts else None
        is_current = earlier and (earlier.summary, earlier.surroundings) == (
            self._summary,
            surroundings,
        )
        if not (
            facts and is_current and all(facts.replace(at, self._units[at]) for at in replaced)
        ):
            semantics = checking_of(self.language).semantics
            file = FileIndex(self.path, semantics, self._units, self._summary, surroundings)
            facts = Facts(file, imported, self._check, Changes(earlier, file))
            facts.settle_all()
        self._facts = facts
        return facts

    def _check(self, context: Context) -> Outcome:
        infer_unit(context)
        if context.faults:
            shift = self.shift_of(context.unit, context.standpoint.position)
            findings = checking_of(self.language).findings(context, self.source.text, shift)
            context.outcome.findings = findings
        context.outcome.topics = topics_of(context.outcome)
        return context.outcome

    def shift_of(self, unit: Unit, position: int) -> int:
        """What to add to the offsets inside a unit of the item at this position."""
        item = self._tree.items[position]
        shift = self._tree.starts[position] - item.origin
        if unit.item is item:
            return shift
        return shift + self._units[position].members[unit]


def _common_length(left: str, right: str) -> int:
    low, high = 0, min(len(left), len(right))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if left[low:middle] == right[low:middle] else (low, middle - 1)
    return low
