"""Bosscript's functions, annotations, `tip`s and models."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from types import MethodType
from typing import ClassVar

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.checks.duplicate_member import duplicate_members
from korak.compiler.linker import Linker, ProgramFile
from korak.compiler.lowering import Lowering
from korak.compiler.operations import THIS
from korak.compiler.templates import PythonName
from korak.languages.bosscript.compiler.expressions import ExpressionLowering
from korak.languages.bosscript.runtime import annotations as checks
from korak.languages.bosscript.runtime import calls, control, members, models, operators
from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX
from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.syntax import tree

_HELPERS = (
    *(calls.callee, operators.truth, checks.conform),
    *(control.bound, control.passes, control.caught),
    *(members.get, members.put, members.method, members.get_at, members.put_at, members.method_at),
    *(members.parent_member, members.parent_method),
    *(models.Model, models.Record, models.parent_model, models.parent_record),
)


def written(annotation: tree.Annotation | None) -> str:
    return annotation.written if annotation else "nepoznato"


def function_name(node: tree.Function) -> str:
    return node.identifier.name if node.identifier else "λ"


def printed_form(node: tree.Function, name: str) -> str:
    parameters = (f"{each.identifier.name}:{written(each.annotation)}" for each in node.parameters)
    return f"ƒ {name}({', '.join(parameters)}) → {written(node.result)}"


class BosscriptLowering(ExpressionLowering):
    support: ClassVar[Mapping[str, object]] = {
        "bind": MethodType,
        **{helper.__name__: helper for helper in _HELPERS},
    }

    @classmethod
    def optimised(cls, linker: Linker) -> Callable[[Linker, ProgramFile], Lowering]:
        """A program with no loop and no function is over before it could gain anything."""
        bounds = [unit.bound for unit in linker.units.values()]
        if not any(bound.regions or bound.has_functions for bound in bounds):
            return cls
        from korak.languages.bosscript.compiler.optimiser.lowering import OptimisingLowering
        from korak.languages.bosscript.compiler.optimiser.prover import prove

        proof = prove(linker)
        linker.namespace.update(OptimisingLowering.support)
        return partial(OptimisingLowering, proof=proof) if proof else cls

    # Annotations

    def _choices(self, annotation: tree.Annotation, or_nothing: bool = False) -> ast.expr:
        choices = [self.py("('nedefinisano', 0)")] if or_nothing else []
        if isinstance(annotation, tree.CallableType):
            choices.append(self.py("(COUNT, 0)", COUNT=annotation.parameter_count))
        for choice in tree.named_types(annotation):
            wanted: object = choice.name
            if choice.declared:
                wanted = self.py("(TYPE, NAME)", TYPE=self.read(choice.declared), NAME=choice.name)
            choices.append(self.py("(WANTED, N)", WANTED=wanted, N=choice.dimensions))
        return self.py("(*CHOICES,)", CHOICES=choices)

    def conformed(
        self,
        value: ast.expr,
        annotation: tree.Annotation,
        source: tree.Node,
        or_nothing: bool = False,
        parameter: Phrase | None = None,
    ) -> ast.expr:
        return self.py_at(
            source,
            "conform(VALUE, CHOICES, EXPECTED, PARAMETER)",
            VALUE=value,
            CHOICES=self._choices(annotation, or_nothing),
            EXPECTED=annotation.written,
            PARAMETER=parameter and self.held(parameter),
        )

    def admitted(self, symbol: Symbol, value: ast.expr, source: tree.Node) -> ast.expr:
        if symbol.annotation is None or symbol.kind == SymbolKind.PARAMETER:
            return value
        return self.conformed(value, symbol.annotation, source, or_nothing=True)

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        result = self.expression(value) if value else self.py("None")
        function = self.frame.host.function
        assert function is not None
        return self.conformed(result, function.result, at) if function.result else result

    def enter_function(self, node: tree.Function) -> None:
        for parameter in node.parameters:
            if annotation := parameter.annotation:
                name, value = parameter.identifier.name, self.place_of(parameter.identifier)
                label = headlines.ARGUMENT(
                    parameter=name, name=self.frame.name, expected=annotation.written
                )
                checked = self.conformed(self.get_place(value), annotation, parameter, False, label)
                self.discard(checked)

    def _later(self, annotation: tree.Annotation) -> ast.expr:
        choices = self.helper_function(
            [], lambda: self.emit("return CHOICES", CHOICES=self._choices(annotation))
        )
        return self.py("(CHOICES, WRITTEN)", CHOICES=choices, WRITTEN=annotation.written)

    def caught_value(self, node: tree.Try, error: PythonName) -> ast.expr:
        self.point_at(None)
        return self.py("caught(ERROR, ONLY)", ERROR=error, ONLY=node.message_only)

    # Functions

    @contextmanager
    def _this_context(self, in_method: bool) -> Iterator[None]:
        outer, self.in_method = self.in_method, in_method
        yield
        self.in_method = outer

    def lower_function(self, node: tree.Function) -> ast.expr:
        """One that uses `@` is bound to the `@` around it, and anew when called as `x.f()`."""
        name, receiver = function_name(node), THIS if node.uses_this else None
        with self._this_context(in_method=False):
            defined = self.function_definition(node, name, printed_form(node, name), receiver)
        function = self.closure(*defined)
        if not receiver:
            return function
        outer = self.py("unset") if self.in_method is None else THIS
        return self.py("bind(FUNCTION, OUTER)", FUNCTION=function, OUTER=outer)

    # Types

    def _fails(self, node: tree.Class | tree.Record) -> bool:
        found = [
            *(node.faults if isinstance(node, tree.Class) else ()),
            *duplicate_members(node, self.linker.language.scoping),
        ]
        if found:
            self.declare(node.identifier, self.failure(found[0]))
        return bool(found)

    def _parent(self, parent: tree.Name | None, template: str) -> ast.expr | None:
        if parent is None:
            return None
        return self.py_at(parent, template, VALUE=self.read(parent), NAME=parent.name)

    def lower_record(self, node: tree.Record) -> None:
        if self._fails(node):
            return
        fields = [
            self.py("(NAME, TYPE)", NAME=field.identifier.name, TYPE=self._later(field.annotation))
            for field in node.fields
            if field.annotation
        ]
        parent = self._parent(node.parent, "parent_record(VALUE, NAME)")
        template = "Record(NAME, PARENT, dict([*FIELDS]))"
        record = self.py(template, NAME=node.identifier.name, PARENT=parent, FIELDS=fields)
        self.declare(node.identifier, record)

    def lower_class(self, node: tree.Class) -> None:
        if self._fails(node):
            return
        parent = self._parent(node.parent, "parent_model(VALUE, NAME)")
        outer = self.model, self.model_value
        self.model, self.model_value = node, self.linker.fresh("model")
        with self._this_context(in_method=True):
            build = self.class_builder(node, self.model_value, lambda: self._members(node))
        self.model, self.model_value = outer
        template = "BUILD(Model(NAME, PARENT))"
        model = self.py(template, BUILD=build, NAME=node.identifier.name, PARENT=parent)
        self.declare(node.identifier, model)

    def _members(self, node: tree.Class) -> None:
        fields: list[tree.Binding] = []
        for member in node.members:
            statement = member.statement
            holes = {"MODEL": self.model_value, "PRIVATE": member.role == tree.Role.PRIVATE}
            if isinstance(statement, tree.Declare):
                fields += statement.bindings
                for field in statement.bindings:
                    self.emit(
                        "MODEL.add_field(NAME, PRIVATE, CONSTANT, TYPE)",
                        NAME=field.identifier.name,
                        CONSTANT=statement.constant,
                        TYPE=field.annotation and self._later(field.annotation),
                        **holes,
                    )
            elif (
                isinstance(statement, tree.DeclareFunction) and member.role != tree.Role.CONSTRUCTOR
            ):
                name = function_name(statement.function)
                method = self._method_of(statement.function, name)
                template = "MODEL.add_method(NAME, PRIVATE, METHOD)"
                self.emit(template, NAME=name, METHOD=method, **holes)
        initialise = (
            self.helper_function([THIS], lambda: self._initialise(fields)) if fields else None
        )
        construct, make = self._constructor(node)
        template = "return MODEL.finish(INITIALISE, CONSTRUCT, MAKE)"
        parts = {"INITIALISE": initialise, "CONSTRUCT": construct, "MAKE": make}
        self.emit(template, MODEL=self.model_value, **parts)

    def _method_of(self, node: tree.Function, name: str) -> ast.expr:
        return self.method(node, name, printed_form(node, name))

    def _initialise(self, fields: list[tree.Binding]) -> None:
        for field in fields:
            value = self.expression(field.value) if field.value else self.py("None")
            if field.annotation and field.value:
                value = self.conformed(value, field.annotation, field.value, or_nothing=True)
            self.emit("this.NAME = VALUE", NAME=MEMBER_PREFIX + field.identifier.name, VALUE=value)

    def _constructor(self, node: tree.Class) -> tuple[ast.expr, ast.expr]:
        function, name = tree.constructor_of(node), node.identifier.name
        assert function is not None
        parameters = [self.linker.fresh("argument") for _ in function.parameters]
        if node.parent and not tree.starts_with_parent_call(function):
            keyword = tree.Missing(function.start, function.body.start)
            message = own.NO_PARENT_CALL(name=name)
            construct = self.helper_function(
                [THIS, *parameters],
                lambda: self.discard(self.failure_at(keyword, "invalid-model", message)),
            )
        else:
            construct = self._method_of(function, name)

        def make() -> None:
            self.point_at(None)
            template = "this = MODEL.blank()\nCONSTRUCT(this, *ARGUMENTS)\nreturn this"
            self.emit(template, MODEL=self.model_value, CONSTRUCT=construct, ARGUMENTS=parameters)

        return construct, self.helper_function(parameters, make)
