"""Adds the code that records steps and calls to any language's lowering.

While the program runs, the global `here` is its latest step, and so the top of its call stack.
If a site's entry in `stops` is set, `arrive` is called there.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from korak.compiler.generated import Storage
from korak.compiler.lowering import Lowering
from korak.compiler.program import Program, ProgramFile
from korak.compiler.templates import PythonName
from korak.debugging import places
from korak.debugging.slots import Layout, SlotVariables
from korak.syntax import tree

HERE = Storage(PythonName("here"), None)
# The entry of `stops` for all returns.
RETURNS = 0

# Its value is never true, so it can stand before a condition, joined by `or`.
_STEP = "log(HERE := (N, SCOPE, CALL)) or stops[N] and arrive()"
_PLACE = "(HERE := (N, SCOPE, CALL))"
_ENTER = "CALL = here, here[2][1] + 1"
_LEAVE = f"HERE = CALL[0]\nlog(CALL)\nif stops[{RETURNS}]: arrive()"
# After an error `here` stays where it was, and so tells the calls that led to it.
_CALL = "try: BODY\nexcept:\n CALL = None\n raise\nfinally:\n if CALL: LEAVE"
_BLOCKS_OF_CALL = 2


class Site(NamedTuple):
    """A place where a step begins. `name` is that of the function around it."""

    file: ProgramFile
    node: tree.Node
    layout: Layout | None
    function: tree.Function | None
    name: str | None
    # Whether it comes after a pass of its loop.
    repeats: bool

    @property
    def offset(self) -> int:
        return places.start_of(self.node)


class Probing(Lowering):
    """It is mixed in before the language's own class. `add_site` gives a new site's number."""

    variables: SlotVariables

    def __init__(self, program: Program, file: ProgramFile, add_site: Callable[[Site], int]):
        super().__init__(program, file)
        self._add_site = add_site
        self._call = self.variables.hidden()
        # Statements that have their probe, or need none.
        self._probed: set[tree.Statement | None] = set()
        self._arms: dict[tree.Expression, tree.Arm] = {}
        self._loop_layouts: dict[tree.Node, Layout | None] = {}

    @contextmanager
    def _scoped(self) -> Iterator[None]:
        """Closes the scopes that are opened meanwhile."""
        outer = self.variables.layout
        yield
        self.variables.layout = outer

    def _probe(self, node: tree.Node, layout: Layout | None, template: str = _STEP) -> ast.expr:
        function = self.code.current.host
        repeats = node in self._loop_layouts
        site = Site(self.file, node, layout, function.node, function.name, repeats)
        holes = {"SCOPE": self.variables.scope(layout), "CALL": self._call.name}
        return self.py(
            template, N=self._add_site(site), HERE=self.variables.writable(HERE), **holes
        )

    def _after_pass(self, loop: tree.Loop) -> None:
        self.code.discard(self._probe(loop, self._loop_layouts[loop]))

    # Steps

    def statement(self, node: tree.Statement) -> None:
        if node not in self._probed:
            self._probed.add(node)
            self._before(node)
        with self._scoped():
            super().statement(node)

    def _before(self, node: tree.Statement) -> None:
        if places.is_step(self.file, node):
            self.code.discard(self._probe(node, self.variables.layout))
        elif isinstance(node, tree.Class | tree.Record | tree.Import):
            # No step, but it may fail or make a call.
            self.code.discard(self._probe(node, self.variables.layout, _PLACE))
        if isinstance(node, tree.If):
            self._arms.update((arm.condition, arm) for arm in node.arms[1:])
        elif isinstance(node, tree.ConditionalLoop):
            self._probed.add(node.setup)
        elif isinstance(node, tree.Continue) and isinstance(node.target, tree.Loop):
            self._after_pass(node.target)

    def condition(self, node: tree.Expression) -> ast.expr:
        arm = self._arms.pop(node, None)
        if arm is None:
            return super().condition(node)
        probe = self._probe(arm, self.variables.layout)
        return self.py("PROBE or TEST", PROBE=probe, TEST=super().condition(node))

    def loop_body(self, node: tree.Loop) -> list[ast.stmt]:
        self._loop_layouts[node] = self.variables.layout
        return super().loop_body(node) + self.code.collect(lambda: self._after_pass(node))

    def body(self, node: tree.Block, depth: int = 1) -> list[ast.stmt]:
        with self._scoped():
            return super().body(node, depth)

    def handler(self, node: tree.Try, error: PythonName) -> list[ast.stmt]:
        with self._scoped():
            return super().handler(node, error)

    def cleanup(self, node: tree.Block) -> list[ast.stmt]:
        """An error that passes through keeps its place."""
        holes = {"KEPT": self.code.fresh("here"), "HERE": self.variables.writable(HERE)}
        body = super().cleanup(node)
        return self.code.collect(
            lambda: self.emit("KEPT = here\nBODY\nHERE = KEPT", BODY=body, **holes)
        )

    # Calls

    def block(self, node: tree.Block) -> None:
        block = super().block
        if node.statements is self.file.statements:
            self._as_call(lambda: block(node))
        else:
            block(node)

    def function(
        self, node: tree.Function, name: str, doc: str, receiver: PythonName | None = None
    ) -> ast.expr:
        self.variables.has_receiver = receiver is not None
        with self._scoped():
            return super().function(node, name, doc, receiver)

    def function_body(self, node: tree.Function) -> None:
        function_body = super().function_body
        self._as_call(lambda: function_body(node))

    def yielding(self, value: ast.expr) -> None:
        value = self.code.stored(value)
        self._emit_for_call(_LEAVE)
        super().yielding(value)
        self._emit_for_call(_ENTER)

    def _as_call(self, lower: Callable[[], None]) -> None:
        outer, self._call = self._call, self.variables.hidden()
        self.code.current.blocks += _BLOCKS_OF_CALL
        body = self.code.collect(lower)
        self.code.point_at(None)
        self._emit_for_call(_ENTER)
        leave = self.code.collect(lambda: self._emit_for_call(_LEAVE))
        self._emit_for_call(_CALL, BODY=body, LEAVE=leave)
        self._call = outer

    def _emit_for_call(self, template: str, **holes: object) -> None:
        writable = self.variables.writable
        self.emit(template, CALL=writable(self._call), HERE=writable(HERE), **holes)


def probed(plain: type[Lowering], probing: type[Probing]) -> type[Probing]:
    variables = type("Variables", (SlotVariables, plain.variables_type), {})
    return type(probing.__name__, (probing, plain), {"variables_type": variables})
