"""Bosscript's expressions as calls of its runtime."""

from __future__ import annotations

import ast

from korak.compiler.lowering import Lowering
from korak.compiler.templates import PythonName
from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime import operators
from korak.languages.bosscript.runtime.calls import native
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.syntax import tree


class ExpressionLowering(Lowering):
    unary_operations = operators.UNARY
    binary_operations = operators.BINARY
    # The model in which the current code is written: its declaration, and its value at run time.
    model: tree.Class | None = None
    model_value: PythonName | None = None
    # Whether `@` is surely an instance here; None outside all functions.
    in_method: bool | None = None

    def lower_foreign(self, node: tree.Foreign) -> ast.expr:
        return self.failure_at(node, "runtime", own.SNIPPET())

    def lower_this(self, node: tree.Node) -> ast.expr:
        if self.in_method:
            return self.py("this")
        missing = self.failure_at(node, "undefined-name", own.NO_THIS())
        if self.in_method is None:
            return missing
        return self.py("this if this is not unset else MISSING", MISSING=missing)

    # Operators

    def condition(self, node: tree.Expression) -> ast.expr:
        return self.py_at(node, "truth(VALUE)", VALUE=self.expression(node))

    def counter_values(self, node: tree.CountedLoop) -> ast.expr:
        first, last, step = (
            self.py_at(each, "bound(VALUE)", VALUE=self.expression(each)) if each else None
            for each in (node.first, node.last, node.step)
        )
        endless = Diagnostic("infinite-loop", *node.header, headlines.ENDLESS())
        warn = self.held(self.linker.warner(self.unit, endless)) if step else None
        return self.py("passes(A, B, STEP, WARN)", A=first, B=last, STEP=step, WARN=warn)

    # Members and elements

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        self.point_at(node.identifier)
        name, inside = node.identifier.name, self.model_value
        return self.py("get(OWNER, NAME, INSIDE)", OWNER=owner, NAME=name, INSIDE=inside)

    def put_member(self, node: tree.Member, owner: ast.expr, value: ast.expr) -> ast.expr:
        self.point_at(node.identifier)
        holes = {"OWNER": owner, "NAME": node.identifier.name, "INSIDE": self.model_value}
        return self.py("put(OWNER, NAME, VALUE, INSIDE)", VALUE=value, **holes)

    def get_element(self, node: tree.Index, owner: ast.expr, index: ast.expr) -> ast.expr:
        holes = {"OWNER": owner, "INDEX": index, "INSIDE": self.model_value}
        return self.py_at(node, "get_at(OWNER, INDEX, INSIDE)", **holes)

    def put_element(
        self, node: tree.Index, owner: ast.expr, index: ast.expr, value: ast.expr
    ) -> ast.expr:
        holes = {"OWNER": owner, "INDEX": index, "VALUE": value, "INSIDE": self.model_value}
        return self.py_at(node, "put_at(OWNER, INDEX, VALUE, INSIDE)", **holes)

    def lower_parentmember(self, node: tree.ParentMember) -> ast.expr:
        return self._through_parent(node, "parent_member(THIS, THROUGH, NAME, INSIDE)")

    def _through_parent(self, node: tree.ParentMember, template: str, count: int = 0) -> ast.expr:
        holes = {"THIS": self.lower_this(node), "THROUGH": node.through, "COUNT": count}
        name = node.identifier.name
        return self.py_at(node.identifier, template, NAME=name, INSIDE=self.model_value, **holes)

    # Calls

    def callable(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)
        holes = {"COUNT": count, "INSIDE": self.model_value}
        if isinstance(callee, tree.Member):
            return self.method_of(callee, count, self.expression(callee.owner))
        if isinstance(callee, tree.Index):
            owner, index = self.expression(callee.owner), self.expression(callee.index)
            template = "method_at(OWNER, INDEX, COUNT, INSIDE)"
            return self.py_at(callee, template, OWNER=owner, INDEX=index, **holes)
        if isinstance(callee, tree.ParentMember):
            template = "parent_method(THIS, THROUGH, NAME, COUNT, INSIDE)"
            return self._through_parent(callee, template, count)
        builtin = self.linker.builtin_of(callee)
        if builtin and builtin.is_function:
            return self.py("FUNCTION", FUNCTION=self.held(native(builtin, count, False)))
        return self.py_at(callee, "callee(VALUE, COUNT)", VALUE=self.expression(callee), **holes)

    def method_of(self, node: tree.Member, count: int, owner: ast.expr) -> ast.expr:
        holes = {"OWNER": owner, "NAME": node.identifier.name, "INSIDE": self.model_value}
        template = "method(OWNER, NAME, COUNT, INSIDE)"
        return self.py_at(node.identifier, template, COUNT=count, **holes)

    def lower_parentcall(self, node: tree.ParentCall) -> ast.expr:
        assert self.model is not None
        if self.model.parent is None:
            message = own.NO_PARENT(name=self.model.identifier.name)
            return self.failure_at(node, "invalid-model", message)
        arguments = self.expressions(node.arguments)
        template = "MODEL.parent_constructor(COUNT)(this, *ARGUMENTS)"
        holes = {"MODEL": self.model_value, "COUNT": len(arguments), "ARGUMENTS": arguments}
        return self.py_at(node, template, **holes)
