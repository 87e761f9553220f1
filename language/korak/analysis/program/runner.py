"""Makes the run for a call, or finds it among those of earlier rounds and keystrokes."""

from collections import Counter, deque
from collections.abc import Callable
from typing import cast
from weakref import proxy

from korak.analysis import faults, types
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import Unit
from korak.analysis.inference import declared_types, functions, units
from korak.analysis.inference.context import Context
from korak.analysis.inference.frame import Frame
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.walk import Walk
from korak.analysis.outcome import Outcome, Question
from korak.analysis.program.heap import Heap, Mark
from korak.analysis.program.layout import Layout
from korak.analysis.program.questions import Program
from korak.analysis.program.runs import Call, Code, Run
from korak.analysis.program.tracker import Tracker
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.syntax import tree

# In a round, a function gets a run for each of its first calls; then for each set of types,
# constants aside; and then one for all further calls together.
MOST_EXACT_RUNS, MOST_RUNS = 4, 16
# Calls are followed through at most this many functions in a row. Deeper ones wait their turn.
MOST_NESTED = 24

Cache = dict[Call, list[Run]]


class Runner:
    """`earlier` has the runs of former keystrokes, and `cache` gets those that are still of use."""

    def __init__(self, layout: Layout, earlier: Cache, pause: Callable[[], None]) -> None:
        self.layout = layout
        self.heap = Heap()
        self.program = Program(layout, self.heap, proxy(self))
        self.cache: Cache = {}
        self._earlier = earlier
        self._pause = pause
        self.start_round()

    def start_round(self) -> None:
        self.heap.start_round()
        # None while a run is being made.
        self.runs: dict[Call, Run | None] = {}
        # For each call, the code and the node of one that made it.
        self.callers: dict[Call, tuple[Code, tree.Node]] = {}
        self.run_counts: Counter[Code] = Counter()
        self.waiting: deque[Call] = deque()
        # What each top-level variable holds after the statements so far.
        self.current: dict[Anchor, Type] = {}
        self._shared: dict[tuple[Code, bool], Call] = {}
        self._active: list[Code] = []

    def finish(self) -> Cache:
        """Lets go of former keystrokes, or each would keep the one before it alive."""
        self._earlier, self._pause = {}, lambda: None
        return self.cache

    def value_now(self, variable: Variable, anchor: Anchor) -> Type:
        return self.current.get(anchor, UNKNOWN)

    def value_ever(self, variable: Variable, anchor: Anchor) -> Type:
        return self.heap.read(anchor)

    def outcome_of(self, path: str, unit: Unit, position: int) -> Outcome:
        """That of the quick pass, which holds for any arguments."""
        return unit.outcome

    def run(self, call: Call, node: tree.Node | None = None) -> Run | Type:
        if call not in self.runs:
            call = self._within_budget(call)
        if node and self._active:
            self.callers.setdefault(call, (self._active[-1], node))
        if call in self.runs:
            # A function that calls itself gets what the earlier rounds found.
            return self.runs[call] or self.heap.read(call)
        if len(self._active) >= MOST_NESTED:
            self.waiting.append(call)
            is_own_unit = call.code.depth == 1 and call.code.unit.is_function
            return call.code.unit.outcome.result if is_own_unit else UNKNOWN
        self._pause()
        self.runs[call] = None
        self.run_counts[call.code] += 1
        self._active.append(call.code)
        run = self.runs[call] = self._reuse_or_infer(call)
        self._active.pop()
        if self.heap.was_read(call):
            self.heap.put(call, run.value)
        return run

    def _within_budget(self, call: Call) -> Call:
        code, count = call.code, self.run_counts[call.code]
        if count < MOST_EXACT_RUNS and code not in self._active:
            return call
        call = call._replace(arguments=tuple(map(types.without_constant, call.arguments)))
        if count < MOST_RUNS or call in self.runs:
            return call
        key, values = (code, call.is_meant_to_fail), (call.this, *call.arguments)
        cells = [(Mark.ARGUMENT, key, number) for number in range(len(values))]
        for cell, value in zip(cells, values, strict=True):
            self.heap.put(cell, value)
        if key not in self._shared:
            this, *arguments = map(self.heap.read, cells)
            self._shared[key] = call._replace(this=this, arguments=tuple(arguments))
        return self._shared[key]

    def standpoint(self, code: Code) -> Standpoint:
        return Standpoint(self.layout.files[code.path], self.layout.position_of(code.unit), self)

    def _reuse_or_infer(self, call: Call) -> Run:
        standpoint, kept = self.standpoint(call.code), self.cache.setdefault(call, [])
        receivers = {
            FileIndex: standpoint.file,
            Standpoint: standpoint,
            Heap: self.heap,
            Program: self.program,
        }
        # No question is put twice, so that the result is the same with and without a cache.
        answers: dict[Question, object] = {}
        for run in (*reversed(kept), *self._earlier.get(call, ())):
            for key, answer in run.asked.items():
                if key not in answers:
                    answers[key] = key[0](receivers[key[2]], *key[1])
                if answers[key] != answer:
                    break
            else:
                if run not in kept:
                    kept.append(run)
                return run
        run, _ = self.infer(call, answers)
        kept.append(run)
        return run

    def infer(self, call: Call, answers: dict[Question, object]) -> tuple[Run, Context]:
        code = call.code
        context = Context(self.standpoint(code), code.unit, answers)
        run, node = Run(call, context), code.node
        context.world = Tracker(self.program, context, run)
        walk = Walk(units.HANDLERS, context, Frame(depth=code.depth, owner=code.owner))
        walk = walk.trying() if code.in_try else walk
        this = call.this if call.this.kinds else UNKNOWN
        if isinstance(node, tree.Function):
            frame = functions.body(walk, node, this, code.owner, call.arguments)
            run.value, run.returns = frame.returned, bool(frame.exits)
            if frame.exits and all(frame.exits):
                run.failure = cast(faults.Fault, frame.exits[0])
        elif code.owner and isinstance(node, tree.Statement):
            run.variables = declared_types.fields(walk, node, this, code.owner)
        else:
            run.variables = units.infer_statement(walk)
        return run, context
