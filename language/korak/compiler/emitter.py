"""The Python functions being generated: their statements, temporaries and source sites."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from korak.compiler.templates import PythonName, expression_template, position, statements_template
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase
from korak.syntax import tree

if TYPE_CHECKING:
    from korak.compiler.linker import Linker, ProgramFile
    from korak.compiler.variables import Place

HIDDEN_SITE = 0


# Where a jump goes, and whether it goes round that loop again. None is out of the function.
Exit = tuple[tree.Node, bool] | None


class PythonLoop:
    """A Python loop being generated, with the jumps that pass through it on their way out."""

    def __init__(self, node: tree.Node, flag: PythonName) -> None:
        self.node = node
        self.flag = flag
        self.exits: list[Exit] = []


class Frame:
    """One generated function. A *part* is a piece of its `host`, split off for CPython's limits."""

    def __init__(self, outer: Frame | None, name: str | None, host: Frame | None = None) -> None:
        self.outer = outer
        self.name = name
        self.host = host or self
        self.prelude: list[ast.stmt] = []
        self.globals: set[str] = set()
        self.nonlocals: set[str] = set()
        # Its variables that other Python functions assign, and the outer boxes that it keeps.
        self.shared: set[str] = set()
        self.boxes: dict[PythonName, None] = {}
        self.temporaries = 0
        self.blocks = 0
        self.statement_depth = 0
        self.expression_depth = 0
        self.loops: list[PythonLoop] = []
        self.exits: list[Exit] = []
        self.yields = False
        self.deferred: PythonName | None = None
        self.function: tree.Function | None = None


class Emitter:
    def __init__(self, linker: Linker, unit: ProgramFile) -> None:
        self.linker = linker
        self.unit = unit
        self.frame = Frame(None, None)
        self.out: list[ast.stmt] = []
        self.at = position(HIDDEN_SITE)
        # Names that give the same value however late in their statement they are read.
        self.stable: set[ast.expr] = set()
        # Values whose Python type is sure, so that no inline path has to test it.
        self.sure_types: dict[ast.expr, type] = {}
        self.next_cases: dict[tree.Case, tuple[Place, int]] = {}

    def handler(self, node: tree.Node) -> Any:
        return getattr(self, f"lower_{type(node).__name__.lower()}")

    def site(self, start: int, end: int) -> int:
        return self.linker.add_site(self.unit, start, end, self.frame.host.name)

    def point_at(self, node: tree.Node | None) -> None:
        """What is built next fails, if it does, at this node."""
        self.at = position(self.site(node.start, node.end) if node else HIDDEN_SITE)

    def py(self, template: str, **holes: Any) -> ast.expr:
        built: ast.expr = expression_template(template)(self.at, holes)
        return built

    def py_at(self, node: tree.Node, template: str, **holes: Any) -> ast.expr:
        self.point_at(node)
        return self.py(template, **holes)

    def emit(self, template: str, **holes: Any) -> None:
        self.out += statements_template(template)(self.at, holes)

    def collect(self, lower: Callable[[], object]) -> list[ast.stmt]:
        outer, self.out = self.out, []
        lower()
        collected, self.out = self.out, outer
        return collected

    def temporary(self) -> PythonName:
        """A variable that lasts until the current statement's own expressions are evaluated."""
        self.frame.temporaries += 1
        return PythonName(f"t{self.frame.temporaries}")

    def held(self, value: object) -> PythonName:
        """A name for a Python object that cannot be a constant."""
        return self.linker.hold(value)

    def failure(self, diagnostic: Diagnostic, *evaluated: ast.expr) -> ast.expr:
        self.at = position(self.site(diagnostic.start, diagnostic.end))
        return self.py("fail(FAULT, *FIRST)", FAULT=self.held(diagnostic), FIRST=list(evaluated))

    def failure_at(
        self, node: tree.Node, code: str, message: Phrase, *evaluated: ast.expr
    ) -> ast.expr:
        return self.failure(Diagnostic(code, node.start, node.end, message), *evaluated)

    @contextmanager
    def inside(self, frame: Frame) -> Iterator[list[ast.stmt]]:
        outer = self.frame, self.out
        self.frame, self.out = frame, []
        yield self.out
        self.frame, self.out = outer

    def definition(
        self,
        frame: Frame,
        parameters: Sequence[str],
        body: list[ast.stmt],
        doc: str | None = None,
    ) -> ast.FunctionDef:
        self.point_at(None)
        at: Any = self.at
        head: list[ast.stmt] = [ast.Expr(ast.Constant(doc, **at), **at)] if doc else []
        if frame.globals:
            head.append(ast.Global(sorted(frame.globals), **at))
        if frame.nonlocals:
            head.append(ast.Nonlocal(sorted(frame.nonlocals), **at))
        for shared in sorted(frame.shared.difference(parameters)):
            head += statements_template("NAME: object")(at, {"NAME": PythonName(shared)})
        holes = {"NAME": self.linker.fresh("f"), "BODY": head + frame.prelude + body}
        function: ast.FunctionDef = statements_template("def NAME(): BODY")(at, holes)[0]
        function.args.args = [ast.arg(str(name), **at) for name in parameters]
        return function

    def part(self, lower: Callable[[], object]) -> tuple[ast.expr, Frame]:
        """Lowers code into a function of its own, and gives the call of it."""
        frame = Frame(self.frame, None, self.frame.host)
        with self.inside(frame) as body:
            lower()
        definition = self.definition(frame, [], body)
        frame.host.prelude.append(definition)
        return self.py("PART()", PART=PythonName(definition.name)), frame

    def closure(self, frame: Frame, definition: ast.FunctionDef) -> ast.expr:
        """The value of a function that is defined here. It keeps the boxes of this loop pass."""
        name = PythonName(definition.name)
        if not frame.boxes:
            self.out.append(definition)
            return self.py("NAME", NAME=name)
        body = [definition, *self.collect(lambda: self.emit("return NAME", NAME=name))]
        factory = self.definition(Frame(None, None), list(frame.boxes), body)
        self.out.append(factory)
        return self.py("MAKE(*BOXES)", MAKE=PythonName(factory.name), BOXES=list(frame.boxes))
