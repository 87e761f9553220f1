"""Builds one file's Python code from templates. It knows no language and walks no tree."""

import ast
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from korak.compiler.generated import Namespace, PythonFunction
from korak.compiler.templates import PythonName, expression_template, position, statements_template
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase
from korak.source.text import SourceText
from korak.syntax import tree

THIS = PythonName("this")
_NO_SITE = position(0)

Use = Callable[[ast.expr], ast.expr]
Operands = dict[str, ast.expr]
# Each is an operand's name and a template. There the operand's first use is `IT`, others `AGAIN`.
Tests = list[tuple[str, str]]


class Emitter:
    def __init__(self, namespace: Namespace, path: str, source: SourceText) -> None:
        self.fresh, self.held = namespace.fresh, namespace.held
        self._sites, self._file = namespace.sites, (path, source)
        self.current = PythonFunction(None, None)
        self.out: list[ast.stmt] = []
        self.at = _NO_SITE
        # Names that give the same value however late in their statement they are read.
        self.stable: set[ast.expr] = set()
        # Values whose Python type is sure, so that no inline path has to test it.
        self.sure_types: dict[ast.expr, type] = {}

    @property
    def function_node(self) -> tree.Function | None:
        """The user's function that the current code belongs to."""
        return self.current.host.node

    def point_at(self, node: tree.Node | Diagnostic | None) -> None:
        """If the code that is built next fails, the error is reported at this node."""
        if node:
            self._sites.append((*self._file, node.start, node.end, self.current.host.name))
        self.at = position(len(self._sites) - 1) if node else _NO_SITE

    def py(self, template: str, **holes: Any) -> ast.expr:
        """Builds a Python expression; `emit` adds Python statements."""
        built: ast.expr = expression_template(template)(self.at, holes)
        return built

    def py_at(self, node: tree.Node, template: str, **holes: Any) -> ast.expr:
        self.point_at(node)
        return self.py(template, **holes)

    def call(self, node: tree.Node, helper: str, *arguments: object) -> ast.expr:
        """A call of a run-time helper. If it fails, the error is reported at the node."""
        return self.py_at(node, "HELPER(*ALL)", HELPER=PythonName(helper), ALL=list(arguments))

    def dictionary(self, pairs: Sequence[tuple[ast.expr, ast.expr]]) -> ast.expr:
        at: Any = self.at
        return ast.Dict([key for key, _ in pairs], [value for _, value in pairs], **at)

    def emit(self, template: str, **holes: Any) -> None:
        self.out += statements_template(template)(self.at, holes)

    @contextmanager
    def inside(self, function: PythonFunction) -> Iterator[list[ast.stmt]]:
        """Meanwhile, statements belong to this function and go to the list that is yielded."""
        outer = self.current, self.out
        self.current, self.out = function, []
        yield self.out
        self.current, self.out = outer

    def collect(self, lower: Callable[[], object]) -> list[ast.stmt]:
        """The statements that `lower` emits, for the caller to put in place."""
        with self.inside(self.current) as collected:
            lower()
        return collected

    def failure(self, diagnostic: Diagnostic, *evaluated: ast.expr) -> ast.expr:
        """An expression that evaluates its operands and then fails."""
        self.point_at(diagnostic)
        return self.py("fail(FAULT, *FIRST)", FAULT=self.held(diagnostic), FIRST=list(evaluated))

    def failure_at(
        self, node: tree.Node, code: str, message: Phrase, *evaluated: ast.expr
    ) -> ast.expr:
        return self.failure(Diagnostic(code, node.start, node.end, message), *evaluated)

    def discard(self, value: ast.expr) -> None:
        if isinstance(value, ast.NamedExpr):
            self.emit("NAME = VALUE", NAME=value.target, VALUE=value.value)
        elif not isinstance(value, ast.Constant | ast.Name):
            self.emit("VALUE", VALUE=value)

    # Using a value more than once

    def temporary(self) -> PythonName:
        """A variable that lasts until the current statement's own expressions are evaluated."""
        self.current.temporaries += 1
        return PythonName(f"t{self.current.temporaries}")

    def kept(self, value: ast.expr) -> tuple[ast.expr, ast.expr]:
        """The value as an expression to evaluate first, and as one that gives it again later."""
        is_this = isinstance(value, ast.Name) and value.id == THIS
        if is_this or isinstance(value, ast.Constant) or value in self.stable:
            return value, value
        name = self.temporary()
        again = self.py("KEPT", KEPT=name)
        self.stable.add(again)
        return self.py("(KEPT := VALUE)", KEPT=name, VALUE=value), again

    def stored(self, value: ast.expr) -> ast.expr:
        """Evaluates the value now, in a statement of its own."""
        first, again = self.kept(value)
        if first is not again:
            self.discard(first)
        return again

    def guarded(
        self,
        operands: Operands,
        tests: Tests,
        quick: Callable[[Operands], ast.expr],
        plain: Callable[[Operands], ast.expr] | None,
    ) -> ast.expr:
        """`quick` if the tests hold, else `plain`. Each operand is evaluated once, in order."""
        pairs = {name: self.kept(value) for name, value in operands.items()}
        again = {name: pair[1] for name, pair in pairs.items()}
        fresh = [name for name, (first, later) in pairs.items() if first is not later]
        # To save a step, the test of the last operand is what evaluates it.
        tests = sorted(tests, key=lambda test: test[0] not in fresh[-1:])
        carried = fresh.pop() if fresh and tests and tests[0][0] == fresh[-1] else None
        conditions = [self.py("VALUE is not unset", VALUE=pairs[name][0]) for name in fresh]
        for index, (name, template) in enumerate(tests):
            value = pairs[name][0] if name == carried and not index else again[name]
            conditions.append(self.py(template, IT=value, AGAIN=again[name]))
        if not conditions:
            return quick(again)
        test = self.all_hold(conditions)
        fast, slow = quick(again), plain(again) if plain and tests else self.py("None")
        return self.py("QUICK if TEST else PLAIN", QUICK=fast, TEST=test, PLAIN=slow)

    def tested(self, value: ast.expr, test: str | None, quick: Use, plain: Use) -> ast.expr:
        """`guarded` for one value and one test. Without a test, `quick` is always right."""
        if test is None:
            return quick(value)
        tests = [("A", test)]
        return self.guarded({"A": value}, tests, lambda a: quick(a["A"]), lambda a: plain(a["A"]))

    def all_hold(self, conditions: list[ast.expr]) -> ast.expr:
        at: Any = self.at
        return conditions[0] if len(conditions) == 1 else ast.BoolOp(ast.And(), conditions, **at)

    # Functions

    def definition(
        self,
        function: PythonFunction,
        parameters: Sequence[str],
        body: list[ast.stmt],
        doc: str = "",
    ) -> ast.FunctionDef:
        self.point_at(None)
        at: Any = self.at
        head: list[ast.stmt] = [ast.Expr(ast.Constant(doc, **at), **at)] if doc else []
        if function.globals:
            head.append(ast.Global(sorted(function.globals), **at))
        if function.nonlocals:
            head.append(ast.Nonlocal(sorted(function.nonlocals), **at))
        for shared in sorted(function.shared.difference(parameters)):
            head += statements_template("NAME: object")(at, {"NAME": PythonName(shared)})
        holes = {"NAME": self.fresh("f"), "BODY": head + function.split_definitions + body}
        built: ast.FunctionDef = statements_template("def NAME(): BODY")(at, holes)[0]
        built.args.args = [ast.arg(str(name), **at) for name in parameters]
        return built

    def closure(self, function: PythonFunction, definition: ast.FunctionDef) -> ast.expr:
        """Defines the function here and gives its value, tied to this loop pass's boxes."""
        name = PythonName(definition.name)
        if not function.boxes:
            self.out.append(definition)
            return self.py("NAME", NAME=name)
        body = [definition, *self.collect(lambda: self.emit("return NAME", NAME=name))]
        factory = self.definition(PythonFunction(None, None), list(function.boxes), body)
        self.out.append(factory)
        return self.py("MAKE(*BOXES)", MAKE=PythonName(factory.name), BOXES=list(function.boxes))

    def helper_function(
        self, parameters: list[PythonName], lower: Callable[[], object], name: str | None = None
    ) -> ast.expr:
        """A closure that the user did not write. `name` is what a trace of calls shows."""
        function = PythonFunction(self.current, name or self.current.host.name)
        with self.inside(function) as body:
            lower()
        return self.closure(function, self.definition(function, parameters, body))

    def split_off(self, lower: Callable[[], object]) -> tuple[ast.expr, PythonFunction]:
        """Moves code into a function of its own. Gives the call, and that function."""
        function = PythonFunction(self.current, None, self.current.host)
        with self.inside(function) as body:
            lower()
        definition = self.definition(function, [], body)
        function.host.split_definitions.append(definition)
        return self.py("NAME()", NAME=PythonName(definition.name)), function
