"""Tries a rename on a copy of the files, and refuses it if any name then means something else."""

import re
from bisect import bisect_right
from itertools import accumulate

from korak.analysis.index.file import UNSURE
from korak.analysis.inference.context import Meaning
from korak.analysis.project.workspace import Workspace
from korak.analysis.types import Anchor
from korak.ide.rename import refusals as say
from korak.ide.rename.refusals import Refusal, place
from korak.ide.snapshot import Snapshot
from korak.ide.targets import Access, Local, Occurrence, occurrences_of_name
from korak.reporting.diagnostics import Edit, Severity, apply_edits
from korak.syntax import tree
from korak.syntax.items import Change, reparse


def is_ambiguous(use: Occurrence) -> bool:
    """Whether the name means different declarations, depending on when its function is called."""
    node, file = use.node, use.piece.snapshot
    if not isinstance(node, tree.Name) or (node.symbol and not node.maybe):
        return False
    if not node.maybe and not file.imports and not file.semantics.library.globals.get(node.name):
        return False
    meaning = use.piece.meaning_of(node)
    is_unsure = meaning == Meaning(None, UNSURE)
    return is_unsure and not file.module.tree.errors and not file.index.has_unresolved_imports()


def needs_no_rehearsal(files: list[Snapshot], edits: dict[Snapshot, list[Edit]], new: str) -> bool:
    """A new name that no file has yet cannot clash, provided that it parses as a name."""
    if any(not file.is_composed or new in file.text for file in files):
        return False
    return all(_reads_as_name(file, own, new) for file, own in edits.items())


def _reads_as_name(file: Snapshot, edits: list[Edit], new: str) -> bool:
    text, end = apply_edits(file.text, edits), edits[-1].end
    change = Change(edits[0].start, end, end + len(text) - len(file.text))
    parsed = reparse(file.language.parser(), text, file.module.tree, change)
    holding = {
        bisect_right(parsed.starts, each.start()) - 1 for each in re.finditer(re.escape(new), text)
    }
    nodes = (node for at in holding for node in tree.descendants(parsed.items[at].node))
    names = [
        each for each in nodes if isinstance(each, tree.Name | tree.Identifier) and each.name == new
    ]
    return not parsed.errors and len(names) == len(edits)


class Rehearsal:
    def __init__(
        self, files: list[Snapshot], edits: dict[Snapshot, list[Edit]], old: str, new: str
    ) -> None:
        self.files, self.edits, self.old, self.new = files, edits, old, new
        workspace = Workspace(files[0].workspace.encoding)
        modules = [
            workspace.open(file.path, apply_edits(file.text, edits.get(file, [])), file.language)
            for file in files
        ]
        first = Snapshot(workspace, modules[0])
        self.copies = {file: first.of(each.path) for file, each in zip(files, modules, strict=True)}
        self._ends = {file: [each.end for each in own] for file, own in edits.items()}
        self._growth = {
            file: [0, *accumulate(len(each.text) - each.end + each.start for each in own)]
            for file, own in edits.items()
        }

    def _moved(self, file: Snapshot, offset: int) -> int:
        """Where an offset is after the edits. A copy has them already, so its offsets stay."""
        if file not in self.edits:
            return offset
        return offset + self._growth[file][bisect_right(self._ends[file], offset)]

    def _identity(self, use: Occurrence) -> object:
        """What the name means, in a form that is the same before and after a correct rename."""
        target, file = use.target, use.piece.snapshot
        if isinstance(target, Local):
            return self._moved(file, target.piece.span(target.symbol.identifier)[0])
        if isinstance(target, Anchor):
            home = file.of(target.path).module
            index = home.summary.declared[target.name][0]
            names = [name for name, _ in home.units[index].outline.declarations]
            return target.path, index, names.index(target.name)
        return target

    def _names(self, file: Snapshot) -> dict[int, Occurrence]:
        return {
            self._moved(file, each.span[0]): each
            for name in (self.old, self.new)
            for each in occurrences_of_name(file, name)
            if not each.is_member
        }

    def check_names(self) -> None:
        for file, copy in self.copies.items():
            before, after = self._names(file), self._names(copy)
            for offset, was in before.items():
                now = after.get(offset)
                is_same = now and self._identity(was) == self._identity(now)
                if now and is_same and (is_ambiguous(was) or not is_ambiguous(now)):
                    continue
                if now and was.access == Access.DECLARATION:
                    taken = (each for each in before.values() if each.name == self.new)
                    was = next((each for each in taken if each.access == Access.DECLARATION), was)
                reason = say.CLASH if was.access == Access.DECLARATION else say.CAPTURE
                raise Refusal(reason(name=self.new, place=place(file, was.span[0])))

    def check_errors(self) -> None:
        for file, copy in self.copies.items():
            errors = [
                each
                for each in copy.workspace.diagnostics(copy.module)
                if each.severity == Severity.ERROR
            ]
            before = file.workspace.diagnostics(file.module) if errors else []
            known = {self._moved(file, each.start) for each in before}
            for error in errors:
                if error.start not in known:
                    raise Refusal(say.CAPTURE(name=self.new, place=place(copy, error.start)))
