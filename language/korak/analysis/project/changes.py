"""What may differ from the last pass over a file. Most units need not ask their questions again.

Each question has a *topic*: the name that it is about, or one of the groups below. A change touches
some topics, and only the questions on those are in doubt.
"""

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.outcome import Outcome, Question

# The answer to one of these depends only on the code that declares or assigns its name.
_ABOUT_A_NAME = frozenset({Standpoint.variable_now, FileIndex.is_volatile})
_ABOUT_THE_FILE = FileIndex.may_overload, FileIndex.is_closed, FileIndex.has_unresolved_imports
_ABOUT_CLASSES = classes.member, classes.kinship, classes.is_overridden, Standpoint.owner

# A change of the file as a whole puts every question in doubt. Any change touches `_OTHER`.
_FILE, _CLASSES, _STORES, _OTHER = range(4)
_GROUPS: dict[object, int] = {
    **dict.fromkeys(_ABOUT_THE_FILE, _FILE),
    **dict.fromkeys(_ABOUT_CLASSES, _CLASSES),
    FileIndex.is_stored: _STORES,
}


class Changes:
    def __init__(self, earlier: FileIndex | None, file: FileIndex) -> None:
        self._touched: set[object] = _touched_topics(earlier, file) if earlier else {_FILE}
        # Whether none of an outcome's topics is touched.
        self.leave_alone = self._touched.isdisjoint

    def doubtful(self, outcome: Outcome) -> list[Question]:
        """Its questions that may have other answers now, in the order of asking."""
        if _FILE in self._touched:
            return list(outcome.asked)
        return [
            key for key, answer in outcome.asked.items() if _topic(key, answer) in self._touched
        ]

    def note(self, old: Outcome, new: Outcome) -> None:
        if old.variables != new.variables:
            self._touched.update(old.variables, new.variables)


def topics_of(outcome: Outcome) -> tuple[object, ...]:
    return tuple({_FILE, *map(_topic, outcome.asked, outcome.asked.values())})


def _topic(key: Question, answer: object) -> object:
    question, arguments, _ = key
    is_by_name = question in _ABOUT_A_NAME or (
        # The value of a variable depends on how far the pass has got, too.
        question is Standpoint.variable_ever
        and getattr(answer, "kind", SymbolKind.FUNCTION) is SymbolKind.FUNCTION
    )
    return arguments[0] if is_by_name else _GROUPS.get(question, _OTHER)


def _touched_topics(earlier: FileIndex, file: FileIndex) -> set[object]:
    edited = set(earlier.units).symmetric_difference(file.units)
    if _overview(earlier) != _overview(file) or any(unit.outline.imports for unit in edited):
        return {_FILE}
    names: set[str] = set()
    for unit in edited:
        outline = unit.outline
        declared = (name for name, _ in outline.declarations)
        names.update(declared, outline.assigned, outline.volatile, outline.unparsed_names)
        names.update(unit.outcome.variables)
    touched: set[object] = {_OTHER, *names}
    if _types_among(earlier, names) != _types_among(file, names):
        touched.add(_CLASSES)
    if earlier.summary.stores != file.summary.stores:
        touched.add(_STORES)
    return touched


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
