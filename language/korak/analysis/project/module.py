"""One file: its text, and its tree and facts, which are brought up to date when asked for."""

from __future__ import annotations

from korak.analysis.facts import Facts, Surroundings
from korak.analysis.index.outline import Unit, unit_of
from korak.analysis.index.summary import Summary
from korak.analysis.inference.statements import Inference
from korak.analysis.outcome import Outcome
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
        # The numbers of the items that are new since the facts, though their outlines are not.
        self._replaced: set[int] = set()

    def edit(self, start: int, end: int, text: str) -> None:
        self.source = self.source.edited(start, end, text)
        change = Change(start, end, start + len(text))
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
            self._summary, self._facts = Summary(self._units), None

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

    def facts(self, surroundings: Surroundings) -> Facts:
        self._reparse()
        facts, replaced, self._replaced = self._facts, self._replaced, set()
        self._facts = None
        if not facts or facts.surroundings != surroundings or not self._amend(facts, replaced):
            rules = self.language.load("checking.semantics")
            facts = Facts(self.path, rules, self._units, self._summary, surroundings, self._infer)
            facts.settle_all()
        self._facts = facts
        return facts

    def _amend(self, facts: Facts, replaced: set[int]) -> bool:
        return all(facts.replace(index, self._units[index]) for index in sorted(replaced))

    def _infer(self, facts: Facts, unit: Unit, index: int, earlier: Outcome | None) -> Outcome:
        shift = self.shift_of(unit, index)
        return Inference(facts, unit, self.source.text, shift, earlier=earlier).run()

    def shift_of(self, unit: Unit, index: int) -> int:
        """What to add to the offsets inside a unit of the item with this number."""
        item = self._tree.items[index]
        shift = self._tree.starts[index] - item.origin
        if unit.item is item:
            return shift
        return shift + self._units[index].members[unit]


def _common_length(left: str, right: str) -> int:
    low, high = 0, min(len(left), len(right))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if left[low:middle] == right[low:middle] else (low, middle - 1)
    return low
