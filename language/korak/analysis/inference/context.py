"""One unit under inference: its way to ask about other code, and all that is found in it."""

from collections.abc import Callable, Mapping
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from korak.analysis import types
from korak.analysis.binding.bound import VariableKey
from korak.analysis.binding.symbols import Symbol
from korak.analysis.faults import Fault
from korak.analysis.findings import Place
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import Unit, expectation
from korak.analysis.inference.standpoint import ORDERED, Standpoint
from korak.analysis.inference.world import World
from korak.analysis.outcome import Outcome, Question
from korak.analysis.types import Expected, Type
from korak.library import Builtin
from korak.syntax import tree

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")
Receiver = TypeVar("Receiver")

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
    """A question with an answer in `given` is not asked again.

    With `is_late`, the pass over the file has ended, so only `given` can answer an `ORDERED` one.
    """

    def __init__(
        self,
        standpoint: Standpoint,
        unit: Unit,
        given: Mapping[Question, Any] | None = None,
        is_late: bool = False,
    ) -> None:
        self.standpoint = standpoint
        self.path = standpoint.file.path
        self.semantics = standpoint.file.semantics
        self.unit = unit
        self.world = World()
        self.outcome = Outcome()
        # For help in an editor: arrays and objects are taken to hold what they were made with.
        self.is_trusting = False
        # Also for an editor: what the parameters of these names were last seen to hold.
        self.hints: Mapping[str, Type] = {}
        self._given = given
        self._is_late = is_late
        # What inference finds. Code in a loop is inferred several times, and the last time counts.
        self.types: dict[tree.Node, Type] = {}
        self.meanings: dict[tree.Name, Meaning | Builtin | None] = {}
        # Each with whether it stands in the body of a `Try`.
        self.faults: list[tuple[Fault, bool]] = []
        # The first value of each local, and the top-level names that this unit declares.
        self.initial: dict[Symbol, Type] = {}
        self.declared_here: dict[str, Variable] = {}
        # The symbols of a `DeclareUnlessVisible` that it surely declares.
        self.introduced: set[Symbol] = set()
        # Kept from earlier rounds of the loops around, or nesting would cost exponentially.
        self.loop_heads: dict[tree.Loop, dict[VariableKey, Type]] = {}

    def ask_of(
        self,
        receiver: Receiver,
        question: Callable[Concatenate[Receiver, Arguments], Answer],
        *arguments: Arguments.args,
        **_: Arguments.kwargs,
    ) -> Answer:
        """All knowledge of other code comes through here, and is recorded."""
        key, asked = (question, arguments, type(receiver)), self.outcome.asked
        if key not in asked:
            if self._given and key in self._given:
                asked[key] = self._given[key]
            elif self._is_late and question in ORDERED:
                raise Unanswerable
            else:
                asked[key] = question(receiver, *arguments, **_)
        answer: Answer = asked[key]
        return answer

    def ask(
        self,
        question: Callable[Concatenate[FileIndex, Arguments], Answer],
        *arguments: Arguments.args,
        **_: Arguments.kwargs,
    ) -> Answer:
        return self.ask_of(self.standpoint.file, question, *arguments, **_)

    def ask_here(
        self,
        question: Callable[Concatenate[Standpoint, Arguments], Answer],
        *arguments: Arguments.args,
        **_: Arguments.kwargs,
    ) -> Answer:
        return self.ask_of(self.standpoint, question, *arguments, **_)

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
