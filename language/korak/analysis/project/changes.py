"""What may differ from the last pass over a file. Most units need not ask their questions again."""

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.index.outline import Unit
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.outcome import Outcome, Question

# The answer to one of these depends only on the code that declares or assigns its name.
_ABOUT_A_NAME = frozenset({Standpoint.variable_now, FileIndex.is_volatile})
_ABOUT_THE_FILE = FileIndex.may_overload, FileIndex.is_closed, FileIndex.has_unresolved_imports
_ABOUT_CLASSES = classes.member, classes.kinship, classes.is_overridden, Standpoint.owner


class Changes:
    def __init__(self, earlier: FileIndex | None, file: FileIndex) -> None:
        self._names: set[str] = set()
        self._kept: set[Unit] = set()
        self._lasting: set[object] = set(_ABOUT_THE_FILE)
        if earlier is None or _overview(earlier) != _overview(file):
            return
        before, now = set(earlier.units), set(file.units)
        if any(unit.outline.imports for unit in before ^ now):
            return
        for unit in before ^ now:
            outline = unit.outline
            declared = (name for name, _ in outline.declarations)
            self._names.update(declared, outline.assigned, outline.volatile, unit.outcome.variables)
            self._names |= outline.unparsed_names
        self._kept = before.union(*(unit.members for unit in before if unit.members))
        if _types_among(earlier, self._names) == _types_among(file, self._names):
            self._lasting.update(_ABOUT_CLASSES)
        if earlier.summary.stores == file.summary.stores:
            self._lasting.add(FileIndex.is_stored)

    def doubtful(self, unit: Unit) -> list[Question]:
        """The unit's questions that may have other answers now, in the order of asking."""
        if unit not in self._kept:
            return list(unit.outcome.asked)
        found = []
        for key, answer in unit.outcome.asked.items():
            question = key[0]
            is_by_name = question in _ABOUT_A_NAME or (
                # The value of a variable depends on how far the pass has got, too.
                question is Standpoint.variable_ever
                and getattr(answer, "kind", SymbolKind.FUNCTION) is SymbolKind.FUNCTION
            )
            if key[1][0] in self._names if is_by_name else question not in self._lasting:
                found.append(key)
        return found

    def note(self, old: Outcome, new: Outcome) -> None:
        if old.variables != new.variables:
            self._names.update(old.variables, new.variables)


def _overview(file: FileIndex) -> object:
    return file.surroundings, [question(file) for question in _ABOUT_THE_FILE]


def _types_among(file: FileIndex, names: set[str]) -> object:
    """All that the questions about classes read of these names. An imported one may be a parent."""
    summary = file.summary
    types = {
        name: (found, name in summary.assigned, name in summary.volatile)
        for name in names
        if (found := summary.declared.get(name, (0, None))[1])
        and (found.outline or summary.imports)
    }
    return types, summary.class_members.items()
