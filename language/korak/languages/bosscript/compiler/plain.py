"""The plain lowering. It calls the runtime for every operation, and defines what programs do."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import partial
from typing import ClassVar

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler.control import for_loop
from korak.compiler.emitter import THIS, Operands
from korak.compiler.expressions import EXPRESSIONS
from korak.compiler.lowering import ExpressionHandlers, Lowering, StatementHandlers
from korak.compiler.program import Program, ProgramFile
from korak.compiler.statements import STATEMENTS
from korak.compiler.templates import PythonName
from korak.languages.bosscript.compiler.annotations import Annotations, function_name, printed_form
from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime import operators
from korak.languages.bosscript.runtime.calls import native
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase
from korak.reporting.reports import Report
from korak.syntax import tree


class BosscriptLowering(Lowering):
    unary_operations = operators.UNARY
    binary_operations = operators.BINARY

    def __init__(self, program: Program, file: ProgramFile) -> None:
        super().__init__(program, file)
        self.annotations = Annotations(self.code, self.variables)
        # The model in which the current code is written: its declaration, and its run-time value.
        self.model: tree.Class | None = None
        self.model_value: PythonName | None = None
        # Whether `@` is surely an instance here; None outside all functions.
        self.in_method: bool | None = None

    def admitted(self, symbol: Symbol, value: ast.expr, source: tree.Node) -> ast.expr:
        if symbol.annotation is None or symbol.kind == SymbolKind.PARAMETER:
            return value
        return self.annotations.conformed(value, symbol.annotation, source, or_none=True)

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        result, function = super().returned(value, at), self.code.function_node
        wanted = function.result if function else None
        return self.annotations.conformed(result, wanted, at) if wanted else result

    def enter_function(self, node: tree.Function) -> None:
        function = self.code.current.name
        for parameter in node.parameters:
            if annotation := parameter.annotation:
                name, expected = parameter.identifier.name, annotation.written
                label = headlines.ARGUMENT(parameter=name, name=function, expected=expected)
                value = self.variables.load(self.variables.storage_of(parameter.identifier))
                checked = self.annotations.conformed(value, annotation, parameter, False, label)
                self.code.discard(checked)

    def adopt_receiver(self) -> None:
        self.in_method, self.model_value = True, self.code.fresh("model")
        self.emit("MODEL = getattr(this, 'model', None)", MODEL=self.model_value)

    def caught_value(self, node: tree.Try, error: PythonName) -> ast.expr:
        return self.py("caught(ERROR, ONLY)", ERROR=error, ONLY=node.message_only)

    # Functions and models

    def _function(self, node: tree.Function) -> ast.expr:
        """A function that uses `@` is bound to the `@` around it, and anew by a call `x.f()`."""
        name, receiver = function_name(node), THIS if node.uses_this else None
        outer, self.in_method = self.in_method, False
        function = self.function(node, name, printed_form(node, name), receiver)
        self.in_method = outer
        if not receiver:
            return function
        this = self.py("unset") if outer is None else THIS
        return self.py("bind(FUNCTION, THIS)", FUNCTION=function, THIS=this)

    def _declare_type(self, node: tree.Class | tree.Record) -> None:
        from korak.languages.bosscript.compiler.declarations import Declarations

        declarations = Declarations(self, self.annotations)
        if isinstance(node, tree.Record):
            declarations.record(node)
            return

        def builder(lower: Callable[[PythonName], None]) -> ast.expr:
            outer, value = (self.model, self.model_value, self.in_method), self.code.fresh("model")
            self.model, self.model_value, self.in_method = node, value, True
            built = self.code.helper_function([value], partial(lower, value), node.identifier.name)
            self.model, self.model_value, self.in_method = outer
            return built

        if isinstance(node, tree.Trait):
            declarations.trait(node, lambda: builder(lambda _: declarations.defaults(node)))
        else:
            declarations.model(node, lambda: builder(partial(declarations.members, node)))

    def _this(self, node: tree.Node) -> ast.expr:
        if self.in_method:
            return self.py("this")
        missing = self.code.failure_at(node, "undefined-name", own.NO_THIS())
        if self.in_method is None:
            return missing
        return self.py("this if this is not unset else MISSING", MISSING=missing)

    def _snippet(self, node: tree.Foreign) -> ast.expr:
        refusal = Diagnostic("runtime", node.start, node.end, own.SNIPPET(), help=own.TRANSLATE())
        return self.code.failure(refusal)

    # Conditions and loops

    def condition(self, node: tree.Expression) -> ast.expr:
        return self.code.call(node, "truth", self.expression(node))

    def counter_values(self, node: tree.CountedLoop) -> ast.expr:
        """What the loop counts through, as a Python iterable."""
        bounds = node.first, node.last, node.step
        a, b, step = (at and self.code.call(at, "bound", self.expression(at)) for at in bounds)
        endless = Diagnostic("infinite-loop", *node.header, headlines.ENDLESS())
        report, file = self.program.report, self.file
        has_warned = False

        def warn_once(label: Phrase) -> None:
            nonlocal has_warned
            if not has_warned:
                endless.label = label
                report(Report(file.path, file.source, endless))
                has_warned = True

        warn = self.code.held(warn_once) if step else None
        return self.py("passes(A, B, STEP, WARN)", A=a, B=b, STEP=step, WARN=warn)

    def _counted_loop(self, node: tree.CountedLoop) -> None:
        for_loop(self, node, node.counter, self.counter_values(node), node.counter)

    # Members and calls

    def access(self, node: tree.Node, helper: str, *operands: object) -> ast.expr:
        """Each helper also gets the model around the code, which opens private members."""
        return self.code.call(node, helper, *operands, self.model_value)

    def operate(self, node: tree.Expression, operator: str, operands: Operands) -> ast.expr:
        if "B" not in operands or self.model_value is None:
            return super().operate(node, operator, operands)
        holes = {"PLAIN": self.code.held(operators.BINARY[operator]), "MODEL": self.model_value}
        return self.py_at(node, "PLAIN(A, B, MODEL)", **holes, **operands)

    def _through_parent(self, node: tree.ParentMember, helper: str, *count: int) -> ast.expr:
        name = node.identifier
        return self.access(name, helper, self._this(node), node.through, name.name, *count)

    def callable(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)
        if isinstance(callee, tree.Member):
            return self.method_of(callee, count, self.expression(callee.owner))
        if isinstance(callee, tree.Index):
            owner, index = self.expression(callee.owner), self.expression(callee.index)
            return self.access(callee, "method_at", owner, index, count)
        if isinstance(callee, tree.ParentMember):
            return self._through_parent(callee, "parent_method", count)
        builtin = self.program.builtin_of(callee)
        if builtin and builtin.is_function:
            return self.py("FUNCTION", FUNCTION=self.code.held(native(builtin, count, False)))
        return self.code.call(callee, "callee", self.expression(callee), count)

    def method_of(self, node: tree.Member, count: int, owner: ast.expr) -> ast.expr:
        return self.access(node.identifier, "method", owner, node.identifier.name, count)

    def _parent_call(self, node: tree.ParentCall) -> ast.expr:
        assert self.model is not None
        if self.model.parent is None:
            message = own.NO_PARENT(name=self.model.identifier.name)
            return self.code.failure_at(node, "invalid-model", message)
        arguments = self.expressions(node.arguments)
        template = "MODEL.parent_constructor(COUNT)(this, *ARGUMENTS)"
        holes = {"MODEL": self.model_value, "COUNT": len(arguments), "ARGUMENTS": arguments}
        return self.py_at(node, template, **holes)

    statement_handlers: ClassVar[StatementHandlers] = {
        **STATEMENTS,
        tree.CountedLoop: _counted_loop,
        tree.Record: _declare_type,
        tree.Class: _declare_type,
        tree.Trait: _declare_type,
    }
    expression_handlers: ClassVar[ExpressionHandlers] = {
        **EXPRESSIONS,
        tree.Foreign: _snippet,
        tree.Function: _function,
        tree.This: _this,
        tree.ParentMember: lambda self, node: self._through_parent(node, "parent_member"),
        tree.ParentCall: _parent_call,
    }
