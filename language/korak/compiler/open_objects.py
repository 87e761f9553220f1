"""Lowers objects that serve as scopes, and calls, in which every function takes a receiver."""

from __future__ import annotations

import ast
from collections.abc import Callable

from korak.compiler.open_names import OpenNames
from korak.compiler.variables import Place
from korak.syntax import tree


class OpenObjects(OpenNames):
    """Its further helpers are `members_of`, `has_member`, `add_member` and `selected`."""

    def lower_objectblock(self, node: tree.ObjectBlock) -> ast.expr:
        place = self.scope_places[node.scope] = self.hidden_variable()
        self.set_place(place, self.expression(node.base))
        self.objects.append(place)
        # As a function of its own, the block ends at a `return`.
        self.discard(self.part(lambda: self.block(node.body))[0])
        self.objects.pop()
        return self.get_place(place)

    def lower_namedloop(self, node: tree.NamedLoop) -> None:
        if node.subject:
            place = self.scope_places[node.scope] = self.hidden_variable()
            self.set_place(place, self.py("members_of(VALUE)", VALUE=self.expression(node.subject)))
        self.lower_conditionalloop(node)

    def lower_declaremember(self, node: tree.DeclareMember) -> None:
        if isinstance(node.value, tree.Function):
            value = self._function(node.value, node.identifier)
        else:
            value = self.stored(self.expression(node.value)) if node.value else self.blank()
        owner = self.expression(node.owner) if node.owner else self.get_place(self.objects[-1])
        holes = {"OWNER": owner, "NAME": self.name_of(node.identifier), "VALUE": value}
        self.discard(self.py_at(node.owner or node, "add_member(OWNER, NAME, VALUE)", **holes))

    # Members

    def _member(self, node: tree.Expression) -> tuple[ast.expr, ast.expr, ast.expr]:
        """The owner, the same once more, and the key."""
        assert isinstance(node, tree.Member | tree.Index)
        owner, again = self.kept(self.expression(node.owner))
        if isinstance(node, tree.Member):
            return owner, again, self.py("NAME", NAME=node.identifier.name)
        key = node.index
        if not isinstance(key, tree.KeyName):
            return owner, again, self.expression(key)
        template = "NAME if has_member(OWNER, NAME) else VARIABLE"
        holes = {"NAME": key.name, "OWNER": again, "VARIABLE": self.read(key)}
        return owner, again, self.py_at(node, template, **holes)

    def lower_selection(self, node: tree.Selection) -> ast.expr:
        owner, _, key = self._member(node)
        return self.py_at(node, "selected(OWNER, KEY)", OWNER=owner, KEY=key)

    def store(
        self, target: tree.Expression, value: Callable[[], ast.expr], source: tree.Node
    ) -> ast.expr:
        """The value is evaluated before the parts of the target."""
        if isinstance(target, tree.Name):
            return super().store(target, value, source)
        new = self.stored(value())
        if isinstance(target, tree.ComputedName):
            return self.py("fill(CELL, VALUE)", CELL=self.cell_of(target), VALUE=new)
        owner, _, key = self._member(target)
        return self.py_at(target, "put_at(OWNER, KEY, VALUE)", OWNER=owner, KEY=key, VALUE=new)

    def update(
        self, node: tree.Assign | tree.Step, compute: Callable[[ast.expr], ast.expr]
    ) -> ast.expr:
        target = node.target
        if isinstance(target, tree.Name):
            return super().update(node, compute)
        if isinstance(target, tree.ComputedName):
            cell = self.stored(self.cell_of(target))
            new = compute(self.py("CELL.value", CELL=cell))
            return self.py("fill(CELL, VALUE)", CELL=cell, VALUE=new)
        owner, same_owner, written = self._member(target)
        key, same_key = self.kept(written)
        new = compute(self.py_at(target, "get_at(OWNER, KEY)", OWNER=same_owner, KEY=same_key))
        return self.py_at(target, "put_at(OWNER, KEY, VALUE)", OWNER=owner, KEY=key, VALUE=new)

    # Functions

    def _function(self, node: tree.Function, identifier: tree.Identifier | None) -> ast.expr:
        for word in (parameter.identifier for parameter in node.parameters):
            if isinstance(word, tree.ComputedIdentifier):
                place = self.hidden_variable()
                self.set_place(place, self.name_of(word))
                self.parameter_names[word] = place
        name = identifier.name if identifier and identifier.name else "λ"
        return self.method(node, name, name)

    def lower_function(self, node: tree.Function) -> ast.expr:
        return self._function(node, node.identifier)

    def lower_call(self, node: tree.Call) -> ast.expr:
        function, receiver = self._with_receiver(node)
        holes = {"FUNCTION": function, "THIS": receiver, "REST": self.expressions(node.arguments)}
        return self.py_at(node, "FUNCTION(THIS, *REST)", **holes)

    def _with_receiver(self, node: tree.Call) -> tuple[ast.expr, ast.expr]:
        callee = node.callee
        if isinstance(callee, tree.Member | tree.Index):
            owner, receiver, key = self._member(callee)
            value = self.py_at(callee, "get_at(OWNER, KEY)", OWNER=owner, KEY=key)
        elif isinstance(callee, tree.ComputedName):
            cell, again = self.kept(self.cell_of(callee))
            value, receiver = self.py("CELL.value", CELL=cell), self.py("CELL.receiver", CELL=again)
        elif isinstance(callee, tree.Name) and Place in map(type, self.candidates(callee)):
            pair, again = self.kept(
                self.choose(
                    callee,
                    lambda place: self.py("VALUE, None", VALUE=self.get_place(place)),
                    lambda cell: self.py("CELL.value, CELL.receiver", CELL=cell),
                    lambda: self.undefined(callee),
                )
            )
            value, receiver = self.py("PAIR[0]", PAIR=pair), self.py("PAIR[1]", PAIR=again)
        else:
            return self.callable(node), self.py("None")
        return self.py_at(callee, "callee(VALUE, N)", VALUE=value, N=len(node.arguments)), receiver
