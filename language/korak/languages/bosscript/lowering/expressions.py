"""Bosscript's expressions as calls of its runtime."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import cache

from korak import faults
from korak.diagnostics import Diagnostic
from korak.languages.bosscript import faults as own
from korak.languages.bosscript.calls import native
from korak.languages.bosscript.runtime import operators
from korak.languages.bosscript.values import Native, WrittenFraction
from korak.library import Builtin
from korak.runtime.lowering import Lowering
from korak.runtime.templates import PythonName
from korak.syntax import tree

THIS = PythonName("this")


class ExpressionLowering(Lowering):
    # The model in which the current code is written: its declaration, and its value at run time.
    model: tree.Class | None = None
    model_value: PythonName | None = None
    # Whether `@` is surely an instance here; None outside all functions.
    in_method: bool | None = None

    def lower_literal(self, node: tree.Literal) -> ast.expr:
        is_marked = type(node.value) is WrittenFraction
        return self.py("VALUE", VALUE=self.held(node.value) if is_marked else node.value)

    @staticmethod
    @cache
    def value_of_builtin(builtin: Builtin) -> object:
        return Native(builtin) if builtin.is_function else builtin.implementation()

    def lower_foreign(self, node: tree.Foreign) -> ast.expr:
        return self.failure_at(node, "runtime", own.SNIPPET())

    def lower_this(self, node: tree.Node) -> ast.expr:
        if self.in_method:
            return self.py("this")
        missing = self.failure_at(node, "undefined-name", own.NO_THIS())
        if self.in_method is None:
            return missing
        return self.py("this if this is not unset else MISSING", MISSING=missing)

    def lower_objectliteral(self, node: tree.ObjectLiteral) -> ast.expr:
        built = self.py("{}")
        assert isinstance(built, ast.Dict)
        for entry in node.entries:
            built.keys.append(self.expression(entry.key))
            built.values.append(self.expression(entry.value))
        return built

    # Operators

    def condition(self, node: tree.Expression) -> ast.expr:
        return self.py_at(node, "truth(VALUE)", VALUE=self.expression(node))

    def lower_unary(self, node: tree.Unary) -> ast.expr:
        return self.unary(node, node.operator, node.operand, self.expression(node.operand))

    def unary(
        self, node: tree.Expression, operator: str, operand: tree.Expression, value: ast.expr
    ) -> ast.expr:
        operation = self.held(operators.UNARY[operator])
        return self.py_at(node, "OPERATION(VALUE)", OPERATION=operation, VALUE=value)

    def lower_binary(self, node: tree.Binary) -> ast.expr:
        return self.binary(node, node.operator, node.left, self.expression(node.left), node.right)

    def binary(
        self,
        node: tree.Expression,
        operator: str,
        left_node: tree.Expression,
        left: ast.expr,
        right_node: tree.Expression,
    ) -> ast.expr:
        operation, right = self.held(operators.BINARY[operator]), self.expression(right_node)
        return self.py_at(node, "OPERATION(A, B)", OPERATION=operation, A=left, B=right)

    def lower_logical(self, node: tree.Logical) -> ast.expr:
        if node.operator == "?:":
            left, right = self.expression(node.left), self.expression(node.right)
            template = "KEPT if (KEPT := A) is not None else B"
            return self.py(template, KEPT=self.temporary(), A=left, B=right)
        template = "A and B" if node.operator == "&&" else "A or B"
        return self.py(template, A=self.condition(node.left), B=self.condition(node.right))

    def counter_values(self, node: tree.CountedLoop) -> ast.expr:
        first, last, step = (
            self.py_at(each, "bound(VALUE)", VALUE=self.expression(each)) if each else None
            for each in (node.first, node.last, node.step)
        )
        endless = Diagnostic("infinite-loop", *node.header, faults.ENDLESS())
        warn = self.held(self.linker.warner(self.unit, endless)) if step else None
        return self.py("passes(A, B, STEP, WARN)", A=first, B=last, STEP=step, WARN=warn)

    # Members and elements

    def lower_member(self, node: tree.Member) -> ast.expr:
        return self.get_member(node, self.expression(node.owner))

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        self.point_at(node.identifier)
        name, inside = node.identifier.name, self.model_value
        return self.py("get(OWNER, NAME, INSIDE)", OWNER=owner, NAME=name, INSIDE=inside)

    def put_member(self, node: tree.Member, owner: ast.expr, value: ast.expr) -> ast.expr:
        self.point_at(node.identifier)
        holes = {"OWNER": owner, "NAME": node.identifier.name, "INSIDE": self.model_value}
        return self.py("put(OWNER, NAME, VALUE, INSIDE)", VALUE=value, **holes)

    def lower_index(self, node: tree.Index) -> ast.expr:
        return self.get_element(node, self.expression(node.owner), self.expression(node.index))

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

    # Assignment

    def lower_assign(self, node: tree.Assign) -> ast.expr:
        operator = node.operator
        if operator is None:
            return self._store(node.target, lambda: self.expression(node.value), node.value)
        return self._update(
            node, lambda current: self.binary(node, operator, node.target, current, node.value)
        )

    def lower_step(self, node: tree.Step) -> ast.expr:
        return self._update(node, lambda old: self.unary(node, node.operator, node.target, old))

    def _store(
        self, target: tree.Expression, value: Callable[[], ast.expr], source: tree.Node
    ) -> ast.expr:
        if isinstance(target, tree.Member):
            return self.put_member(target, self.expression(target.owner), value())
        if isinstance(target, tree.Index):
            owner, index = self.expression(target.owner), self.expression(target.index)
            return self.put_element(target, owner, index, value())
        assert isinstance(target, tree.Name)
        return self.writing(target, value(), source)

    def _update(
        self, node: tree.Assign | tree.Step, compute: Callable[[ast.expr], ast.expr]
    ) -> ast.expr:
        """Evaluates the parts of the target once."""
        target = node.target
        if isinstance(target, tree.Member):
            owner, same_owner = self.kept(self.expression(target.owner))
            return self.put_member(target, owner, compute(self.get_member(target, same_owner)))
        if isinstance(target, tree.Index):
            owner, same_owner = self.kept(self.expression(target.owner))
            index, same_index = self.kept(self.expression(target.index))
            value = compute(self.get_element(target, same_owner, same_index))
            return self.put_element(target, owner, index, value)
        return self._store(target, lambda: compute(self.expression(target)), node)

    def kept(self, value: ast.expr) -> tuple[ast.expr, ast.expr]:
        """The value as an expression to evaluate first, and as one that gives it again later."""
        if isinstance(value, ast.Constant) or (isinstance(value, ast.Name) and value.id == THIS):
            return value, value
        name = self.temporary()
        return self.py("(KEPT := VALUE)", KEPT=name, VALUE=value), self.py("KEPT", KEPT=name)

    # Calls

    def lower_call(self, node: tree.Call) -> ast.expr:
        function = self.callable(node)
        arguments = self.expressions(node.arguments)
        return self.py_at(node, "FUNCTION(*ARGUMENTS)", FUNCTION=function, ARGUMENTS=arguments)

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
