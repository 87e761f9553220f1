"""Lowers the declarations of `tip`s, models and traits."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import partial

from korak.analysis.checks.before_start import duplicate_members
from korak.compiler.emitter import THIS
from korak.compiler.lowering import Lowering
from korak.compiler.templates import PythonName
from korak.languages.bosscript.compiler.annotations import Annotations, function_name, printed_form
from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX
from korak.syntax import tree
from korak.syntax.contracts import contract_of, heading_of

_MAKE = """
this = MODEL.instance_type()
for initialise in MODEL.initialisers: initialise(this)
CONSTRUCT(this, *ARGUMENTS)
return this
"""


class Declarations:
    def __init__(self, lowering: Lowering, annotations: Annotations) -> None:
        self.lowering, self.annotations = lowering, annotations
        self.code, self.variables = lowering.code, lowering.variables

    def _fails(self, node: tree.Class | tree.Record) -> bool:
        """A faulty declaration is lowered to its first error."""
        faults = node.faults if isinstance(node, tree.Class) else ()
        found = [*faults, *duplicate_members(node, self.lowering.program.language.scoping)]
        if found:
            self.variables.declare(node.identifier, self.code.failure(found[0]))
        return bool(found)

    def _base(self, base: tree.Name | None, helper: str) -> ast.expr | None:
        """A parent or a listed trait, once the helper has seen that it is one."""
        if base is None:
            return None
        return self.code.call(base, helper, self.variables.read(base), base.name)

    def record(self, node: tree.Record) -> None:
        if self._fails(node):
            return
        deferred = self.annotations.deferred
        fields = [
            self.code.py("(NAME, TYPE)", NAME=each.identifier.name, TYPE=deferred(each.annotation))
            for each in node.fields
            if each.annotation
        ]
        parent = self._base(node.parent, "parent_record")
        template = "Record(NAME, PARENT, dict([*FIELDS]))"
        record = self.code.py(template, NAME=node.identifier.name, PARENT=parent, FIELDS=fields)
        self.variables.declare(node.identifier, record)

    def model(self, node: tree.Class, builder: Callable[[], ast.expr]) -> None:
        """`builder` lowers the function around `members`."""
        if not self._fails(node):
            parent = self._base(node.parent, "parent_model")
            holes = {"BUILD": builder(), "NAME": node.identifier.name, "PARENT": parent}
            model = self.code.py("BUILD(Model(NAME, PARENT))", **holes)
            if traits := [self._base(each, "listed_trait") for each in node.traits]:
                template = "MODEL.adopt(*TRAITS)"
                model = self.lowering.py_at(node.identifier, template, MODEL=model, TRAITS=traits)
            self.variables.declare(node.identifier, model)

    def trait(self, node: tree.Trait, builder: Callable[[], ast.expr]) -> None:
        """`builder` lowers the function around `defaults`."""
        if not self._fails(node):
            holes = {"CONTRACT": self.code.held(contract_of(node)), "BUILD": builder()}
            self.variables.declare(node.identifier, self.code.py("Trait(CONTRACT, BUILD)", **holes))

    def defaults(self, node: tree.Trait) -> None:
        """The body of a function that makes a trait's defaults for one model."""
        pairs = [
            self.code.py(
                "(HEADING, METHOD)",
                HEADING=self.code.held(heading_of(each)),
                METHOD=self._method_of(each, function_name(each)),
            )
            for each in tree.methods_of(node)
            if not each.required
        ]
        self.code.emit("return [*PAIRS]", PAIRS=pairs)

    def members(self, node: tree.Class, model: PythonName) -> None:
        """The body of a function that fills in `model` and returns it."""
        fields: list[tree.Binding] = []
        for member in node.members:
            statement, role = member.statement, member.role
            private = role == tree.Role.PRIVATE
            if isinstance(statement, tree.Declare):
                fields += statement.bindings
                for field in statement.bindings:
                    wanted = field.annotation and self.annotations.deferred(field.annotation)
                    facts = [field.identifier.name, private, statement.constant, wanted]
                    self.code.emit("MODEL.add_field(*FACTS)", MODEL=model, FACTS=facts)
            elif isinstance(statement, tree.DeclareFunction) and role != tree.Role.CONSTRUCTOR:
                name = function_name(statement.function)
                heading = self.code.held(heading_of(statement.function))
                facts = [heading, private, self._method_of(statement.function, name)]
                self.code.emit("MODEL.add_method(*FACTS)", MODEL=model, FACTS=facts)
        set_fields = partial(self._initialise, fields)
        initialise = self.code.helper_function([THIS], set_fields) if fields else None
        functions = [initialise, *self._constructor(node, model)]
        self.code.emit("return MODEL.finish(*FUNCTIONS)", MODEL=model, FUNCTIONS=functions)

    def _method_of(self, node: tree.Function, name: str) -> ast.expr:
        return self.lowering.function(node, name, printed_form(node, name), THIS)

    def _initialise(self, fields: list[tree.Binding]) -> None:
        for field in fields:
            value = self.lowering.expression(field.value) if field.value else self.code.py("None")
            if field.annotation and field.value:
                value = self.annotations.conformed(value, field.annotation, field.value, True)
            template = "this.NAME = VALUE"
            if self.variables.are_inspected:
                template = "set_key(vars(this), NAME, VALUE)"
            self.code.emit(template, NAME=MEMBER_PREFIX + field.identifier.name, VALUE=value)

    def _constructor(self, node: tree.Class, model: PythonName) -> tuple[ast.expr, ast.expr]:
        """A function that sets up an instance, and one that also makes it first."""
        function, name = tree.constructor_of(node), node.identifier.name
        assert function is not None
        parameters = [self.code.fresh("argument") for _ in function.parameters]
        if node.parent and not tree.starts_with_parent_call(function):
            keyword = tree.Missing(function.start, function.body.start)
            message = own.NO_PARENT_CALL(name=name)
            construct = self.code.helper_function(
                [THIS, *parameters],
                lambda: self.code.discard(self.code.failure_at(keyword, "invalid-model", message)),
            )
        else:
            construct = self._method_of(function, name)

        def make() -> None:
            self.code.point_at(None)
            self.code.emit(_MAKE, MODEL=model, CONSTRUCT=construct, ARGUMENTS=parameters)

        return construct, self.code.helper_function(parameters, make)
