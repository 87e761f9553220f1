"""The lowering of a language whose objects serve as scopes. Every function takes a receiver."""

from __future__ import annotations

import ast
from collections.abc import Callable
from typing import ClassVar

from korak.compiler.control import lower_conditional_loop
from korak.compiler.emitter import THIS, Use
from korak.compiler.expressions import EXPRESSIONS, lower_name
from korak.compiler.generated import Storage
from korak.compiler.lowering import ExpressionHandlers, Lowering, StatementHandlers
from korak.compiler.open_names import OpenVariables
from korak.compiler.program import Program, ProgramFile
from korak.compiler.statements import STATEMENTS
from korak.syntax import tree


class OpenLowering(Lowering):
    """Its further helpers are `members_of`, `has_member`, `add_member` and `selected`."""

    variables_type = OpenVariables
    variables: OpenVariables

    def __init__(self, program: Program, file: ProgramFile) -> None:
        super().__init__(program, file)
        # The objects whose blocks are being lowered.
        self._objects: list[Storage] = []

    def _object_block(self, node: tree.ObjectBlock) -> ast.expr:
        storage = self.variables.scopes[node.scope] = self.variables.hidden()
        self.variables.assign(storage, self.expression(node.base))
        self._objects.append(storage)
        # As a function of its own, the block ends at a `return`.
        self.code.discard(self.code.split_off(lambda: self.block(node.body))[0])
        self._objects.pop()
        return self.variables.load(storage)

    def _object(self) -> ast.expr:
        return self.variables.load(self._objects[-1])

    def _named_loop(self, node: tree.NamedLoop) -> None:
        if node.subject:
            storage = self.variables.scopes[node.scope] = self.variables.hidden()
            members = self.py("members_of(VALUE)", VALUE=self.expression(node.subject))
            self.variables.assign(storage, members)
        lower_conditional_loop(self, node)

    def _declare_member(self, node: tree.DeclareMember) -> None:
        if isinstance(node.value, tree.Function):
            value = self._function(node.value, node.identifier)
        else:
            value = self.code.stored(self.expression(node.value)) if node.value else self.blank()
        owner = self.expression(node.owner) if node.owner else self._object()
        holes = {"OWNER": owner, "NAME": self.variables.name_of(node.identifier), "VALUE": value}
        self.code.discard(self.py_at(node.owner or node, "add_member(OWNER, NAME, VALUE)", **holes))

    # Members

    def _member(self, node: tree.Expression) -> tuple[ast.expr, ast.expr, ast.expr]:
        """The owner, a way to read it again without evaluating it twice, and the key."""
        assert isinstance(node, tree.Member | tree.Index)
        owner, again = self.code.kept(self.expression(node.owner))
        if isinstance(node, tree.Member):
            return owner, again, self.py("NAME", NAME=node.identifier.name)
        key = node.index
        if not isinstance(key, tree.KeyName):
            return owner, again, self.expression(key)
        template = "NAME if has_member(OWNER, NAME) else VARIABLE"
        holes = {"NAME": key.name, "OWNER": again, "VARIABLE": self.variables.read(key)}
        return owner, again, self.py_at(node, template, **holes)

    def _selection(self, node: tree.Selection) -> ast.expr:
        owner, _, key = self._member(node)
        return self.code.call(node, "selected", owner, key)

    def store(
        self, target: tree.Expression, value: Callable[[], ast.expr], source: tree.Node
    ) -> ast.expr:
        """The value is evaluated before the target's owner and key."""
        if isinstance(target, tree.Name):
            return super().store(target, value, source)
        new = self.code.stored(value())
        if isinstance(target, tree.ComputedName):
            return self.py("fill(CELL, VALUE)", CELL=self.variables.cell_of(target), VALUE=new)
        owner, _, key = self._member(target)
        return self.code.call(target, "put_at", owner, key, new)

    def update(self, node: tree.Assign | tree.Step, compute: Use) -> ast.expr:
        target = node.target
        if isinstance(target, tree.Name):
            return super().update(node, compute)
        if isinstance(target, tree.ComputedName):
            cell = self.code.stored(self.variables.cell_of(target))
            new = compute(self.py("CELL.value", CELL=cell))
            return self.py("fill(CELL, VALUE)", CELL=cell, VALUE=new)
        owner, same_owner, written = self._member(target)
        key, same_key = self.code.kept(written)
        new = compute(self.code.call(target, "get_at", same_owner, same_key))
        return self.code.call(target, "put_at", owner, key, new)

    # Functions

    def _function(self, node: tree.Function, identifier: tree.Identifier | None) -> ast.expr:
        for word in (parameter.identifier for parameter in node.parameters):
            if isinstance(word, tree.ComputedIdentifier):
                storage = self.variables.hidden()
                self.variables.assign(storage, self.variables.name_of(word))
                self.variables.parameter_names[word] = storage
        name = identifier.name if identifier and identifier.name else "λ"
        return self.function(node, name, name, THIS)

    def _call(self, node: tree.Call) -> ast.expr:
        function, receiver = self._with_receiver(node)
        holes = {"FUNCTION": function, "THIS": receiver, "REST": self.expressions(node.arguments)}
        return self.py_at(node, "FUNCTION(THIS, *REST)", **holes)

    def _with_receiver(self, node: tree.Call) -> tuple[ast.expr, ast.expr]:
        callee = node.callee
        if isinstance(callee, tree.Member | tree.Index):
            owner, receiver, key = self._member(callee)
            value = self.code.call(callee, "get_at", owner, key)
        elif isinstance(callee, tree.ComputedName):
            cell, again = self.code.kept(self.variables.cell_of(callee))
            value, receiver = self.py("CELL.value", CELL=cell), self.py("CELL.receiver", CELL=again)
        elif isinstance(callee, tree.Name) and Storage in map(
            type, self.variables.candidates(callee)
        ):
            found = self.variables.choose(
                callee,
                lambda storage: self.py("VALUE, None", VALUE=self.variables.load(storage)),
                lambda cell: self.py("CELL.value, CELL.receiver", CELL=cell),
            )
            pair, again = self.code.kept(found)
            value, receiver = self.py("PAIR[0]", PAIR=pair), self.py("PAIR[1]", PAIR=again)
        else:
            return self.callable(node), self.py("None")
        return self.code.call(callee, "callee", value, len(node.arguments)), receiver

    def _declare_unless_visible(self, node: tree.DeclareUnlessVisible) -> None:
        value = self.code.stored(self.expression(node.value)) if node.value else self.blank()
        missing = self.py("unset")
        if node.value:
            found = self.variables.assigning_name(node.target, value, missing)
        else:
            found = self.variables.choose(node.target, lambda _: value, lambda _: value, missing)

        def declare() -> None:
            if node.identifier.symbol:
                self.variables.declare(node.identifier, value)
            elif self._objects:
                holes = {"OBJECT": self._object(), "NAME": node.target.name}
                self.emit("add_member(OBJECT, NAME, VALUE)", VALUE=value, **holes)

        self.emit("if FOUND is unset: DECLARE", FOUND=found, DECLARE=self.code.collect(declare))

    statement_handlers: ClassVar[StatementHandlers] = {
        **STATEMENTS,
        tree.NamedLoop: _named_loop,
        tree.DeclareMember: _declare_member,
        tree.DeclareUnlessVisible: _declare_unless_visible,
    }
    expression_handlers: ClassVar[ExpressionHandlers] = {
        **EXPRESSIONS,
        tree.LoopVariable: lower_name,
        tree.ComputedName: lambda self, it: self.py("CELL.value", CELL=self.variables.cell_of(it)),
        tree.ObjectBlock: _object_block,
        tree.Selection: _selection,
        tree.Function: lambda self, node: self._function(node, node.identifier),
        tree.Call: _call,
    }
