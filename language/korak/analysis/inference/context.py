"""One unit under inference: its way to ask about other code, and all that is found in it."""

from collections.abc import Callable
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from korak.analysis import types
from korak.analysis.binding.bound import VariableKey
from korak.analysis.binding.symbols import Symbol
from korak.analysis.faults import Fault
from korak.analysis.findings import Place
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import Unit, expectation
from korak.analysis.inference.standpoint import ORDERED, Standpoint
from korak.analysis.outcome import Outcome
from korak.analysis.types import Expected, Type
from korak.library import Builtin
from korak.syntax import tree

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

# Looking back costs time, and a unit with more faults than this has another problem.
MOST_RECALLED = 100


class Unanswerable(Exception):
    """The answer depends on the order of the pass, which is over, and was not recorded."""


class Meaning(NamedTuple):
    """A variable as it is seen from the current function. Only one with a `key` is followed."""

    key: VariableKey | None
    variable: Variable
    symbol: Symbol | None = None

    @property
    def place(self) -> Place:
        return self.symbol.identifier if self.symbol else self.variable.anchor


class Context:
    """After the pass over the file, questions that depend on its order get the `earlier` answers.

    For help in an editor it `is_trusting`: it takes it that code out of sight changes nothing.
    """

    def __init__(
        self,
        standpoint: Standpoint,
        unit: Unit,
        earlier: Outcome | None = None,
        is_trusting: bool = False,
    ) -> None:
        self.standpoint = standpoint
        self.path = standpoint.file.path
        self.semantics = standpoint.file.semantics
        self.unit = unit
        self.is_trusting = is_trusting
        self.outcome = Outcome()
        self._earlier = earlier
        # The findings. Code in a loop is inferred several times, and the last time counts.
        self.types: dict[tree.Node, Type] = {}
        self.meanings: dict[tree.Name, Meaning | Builtin | None] = {}
        # Each with whether it stands in the body of a `Try`.
        self.faults: list[tuple[Fault, bool]] = []
        # The first value of each local, and the top-level names that this unit declares.
        self.initial: dict[Symbol, Type] = {}
        self.declared_here: dict[str, Variable] = {}
        # The fallbacks that surely are declared.
        self.introduced: set[Symbol] = set()
        # Kept from earlier rounds of the loops around, or nesting would cost exponentially.
        self.loop_heads: dict[tree.Loop, dict[VariableKey, Type]] = {}
        self.changing_loops: set[tree.Loop] = set()

    def ask(
        self,
        question: Callable[Concatenate[FileIndex, Arguments], Answer],
        *arguments: Arguments.args,
        **_: Arguments.kwargs,
    ) -> Answer:
        """All knowledge of other code comes through here or `ask_here`, and is recorded."""
        key, asked = (question, arguments, False), self.outcome.asked
        if key not in asked:
            asked[key] = question(self.standpoint.file, *arguments, **_)
        answer: Answer = asked[key]
        return answer

    def ask_here(
        self,
        question: Callable[Concatenate[Standpoint, Arguments], Answer],
        *arguments: Arguments.args,
        **_: Arguments.kwargs,
    ) -> Answer:
        key, asked = (question, arguments, True), self.outcome.asked
        if key not in asked:
            if self._earlier is None or question not in ORDERED:
                asked[key] = question(self.standpoint, *arguments, **_)
            elif key in self._earlier.asked:
                asked[key] = self._earlier.asked[key]
            else:
                raise Unanswerable
        answer: Answer = asked[key]
        return answer

    def expectation(self, annotation: tree.Annotation | None) -> Expected | None:
        return expectation(annotation, self.path)

    def class_view(self, value: Type) -> types.ClassView | None:
        """None unless the value surely is a class, or an instance of one."""
        detail = None if value.kinds & types.NOTHING else value.detail
        if type(detail) is types.Declared:
            return self.ask(classes.view, detail.anchor)
        if type(detail) is types.Instance:
            return self.ask(classes.view, detail.of)
        return detail if type(detail) is types.ClassView else None

    def has_fault(self, kind: type, start: int, end: int) -> bool:
        """Whether such a fault was lately found within the span."""
        latest = (fault for fault, _ in self.faults[-MOST_RECALLED:] if type(fault) is kind)
        return any(start <= each.at.start <= each.at.end <= end for each in latest)
