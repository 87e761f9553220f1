"""Ysharp on the shared lowering."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import ClassVar

from korak.analysis.binding.symbols import Symbol
from korak.compiler.lowering import Lowering
from korak.compiler.operations import THIS, Quick
from korak.compiler.templates import PythonName
from korak.compiler.variables import Place
from korak.compiler.wrapping import FLOATS, INTS, POSITIVE, SMALL, cutting
from korak.languages.ysharp.runtime import calls, classes, control, members, operators, values
from korak.languages.ysharp.syntax import words
from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.syntax import tree

_STRINGS = (str, str)
_PYTHON_TYPES = {"int": "int", "number": "int", "double": "float", "string": "str", "bool": "bool"}


def _wrapping(result: str) -> str:
    inside = f"(T := {result}) < {SMALL} and T > -{SMALL}"
    return f"T if {inside} else (T + 2147483648 & 4294967295) - 2147483648"


def _arithmetic(sign: str, cannot_wrap: str = "") -> list[Quick]:
    result = f"A {sign} B"
    by_literal = Quick(INTS, f"{result} if {cannot_wrap} else wrapped({result})", POSITIVE)
    return [
        *[by_literal] * bool(cannot_wrap),
        Quick(INTS, _wrapping(result)),
        Quick(FLOATS, result),
    ]


_QUICK = {
    "+": _arithmetic("+", f"A < {SMALL}"),
    "-": _arithmetic("-", f"A > -{SMALL}"),
    "*": _arithmetic("*"),
    **{
        sign: [Quick(INTS, f"A {sign} B"), Quick(FLOATS, f"A {sign} B")]
        for sign in operators.COMPARISONS
    },
    **{sign: [Quick(INTS, f"A {sign} B"), Quick(_STRINGS, f"A {sign} B")] for sign in ("==", "!=")},
    **{sign: [Quick(INTS, f"A {sign} B")] for sign in "&|^"},
    ">>": [Quick(INTS, "A >> (B & 31)")],
    "<<": [Quick(INTS, _wrapping("A << (B & 31)"))],
    "/": [
        Quick(INTS, "A // B if A >= 0 and B > 0 else divide(A, B)"),
        Quick(FLOATS, "A / B if B else divide(A, B)"),
    ],
    "%": cutting("%", "remainder"),
    "++": [Quick((int,), f"A + 1 if A < {SMALL} else wrapped(A + 1)")],
    "--": [Quick((int,), f"A - 1 if A > -{SMALL} else wrapped(A - 1)")],
}
_HELPERS = (
    *(values.truth, values.wrapped, values.conform, values.Class, values.Instance),
    *(operators.divide, operators.remainder, operators.make_range),
    *(calls.callee, calls.overloaded, members.get, members.put, members.method, members.items),
    *(classes.parent_class, classes.add_method, classes.add_field, classes.finish),
    *(classes.instantiate, classes.prepare),
    *(control.counted, control.throw, control.caught, control.write),
)


def _tag(annotation: tree.Annotation | None) -> str | None:
    return annotation.written if annotation and annotation.written != "any" else None


class YsharpLowering(Lowering):
    support: ClassVar[Mapping[str, object]] = {
        "matches": operators.equal,
        **{helper.__name__: helper for helper in _HELPERS},
    }
    unary_operations = operators.UNARY
    binary_operations: ClassVar[Mapping[str, operators.Operation]] = {
        **operators.BINARY,
        tree.PIPE: calls.pipe,
    }
    quick_operations: ClassVar[Mapping[str, Sequence[Quick]]] = _QUICK
    boolean_operators = frozenset({*operators.COMPARISONS, "==", "!=", "!", "&&", "||"})
    # The class whose members are being lowered.
    class_value = PythonName()

    @cached_property
    def counters(self) -> set[Symbol]:
        """The loop variables that can hold nothing but ints."""
        found = set()
        for loop, region in self.unit.bound.regions.items():
            match loop:
                case tree.EachLoop(counts=True):
                    symbol = loop.variable.identifier.symbol
                case tree.ConditionalLoop(setup=tree.Declare(bindings=[first])):
                    is_int = (
                        isinstance(first.value, tree.Literal) and type(first.value.value) is int
                    )
                    symbol = first.identifier.symbol if is_int else None
                case _:
                    continue
            if (
                symbol
                and not symbol.volatile
                and all(isinstance(each, tree.Step) for each in region.writes.get(symbol, ()))
            ):
                found.add(symbol)
        return found

    # Tags

    def _conformed(
        self, value: ast.expr, tag: str | None, at: tree.Node, parameter: Phrase | None = None
    ) -> ast.expr:
        if tag is None:
            return value
        self.point_at(at)
        label = parameter and self.held(parameter)
        plain = partial(self.py, "conform(A, TAG, LABEL)", TAG=tag, LABEL=label)
        if tag not in _PYTHON_TYPES:
            return plain(A=value)
        tests = [("A", f"type(IT) is {_PYTHON_TYPES[tag]}")]
        return self.guarded({"A": value}, tests, lambda kept: kept["A"], lambda kept: plain(**kept))

    def _tag_place(self, symbol: Symbol) -> Place | None:
        """Where the present tag is kept, of a variable that is declared again with another."""
        if len({_tag(each.annotation) for each in (symbol, *symbol.redeclarations)}) == 1:
            return None
        place = self.linker.places[symbol]
        place.companion = place.companion or Place(self.linker.fresh("v"), place.owner, place.boxed)
        return place.companion

    def open_scope(self, identifiers: Iterable[tree.Identifier]) -> None:
        for identifier in identifiers:
            super().open_scope([identifier])
            if identifier.symbol and (place := self._tag_place(identifier.symbol)) and place.boxed:
                self.emit("NAME = Box()", NAME=self.writable(place))

    def declare(self, identifier: tree.Identifier, value: ast.expr) -> None:
        super().declare(identifier, value)
        if (symbol := identifier.symbol) and (
            place := self._tag_place(symbol.redeclares or symbol)
        ):
            self.set_place(place, self.py("TAG", TAG=_tag(symbol.annotation)))

    def admitted(self, symbol: Symbol, value: ast.expr, source: tree.Node) -> ast.expr:
        place = self._tag_place(symbol)
        if place is None or source is getattr(symbol.node, "value", None):
            return self._conformed(value, _tag(symbol.annotation), source)
        return self.py_at(source, "conform(VALUE, TAG)", VALUE=value, TAG=self.get_place(place))

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        function = self.frame.host.function
        if value is None or function is None:
            return self.py("None")
        return self._conformed(self.expression(value), _tag(function.result), at)

    def enter_function(self, node: tree.Function) -> None:
        for parameter in node.parameters:
            if tag := _tag(parameter.annotation):
                name = parameter.identifier
                label = headlines.ARGUMENT(parameter=name.name, name=self.frame.name, expected=tag)
                value = self.get_place(self.place_of(name))
                self.stable.add(value)
                self.discard(self._conformed(value, tag, parameter, label))

    # Expressions

    def lower_name(self, node: tree.Name) -> ast.expr:
        value = super().lower_name(node)
        if node.symbol in self.counters:
            self.sure_types[value] = int
        return value

    def lower_this(self, node: tree.This) -> ast.expr:
        return self.py("THIS", THIS=THIS)

    def lower_unary(self, node: tree.Unary) -> ast.expr:
        match node:
            case tree.Unary(operator="!"):
                return self.py("not TEST", TEST=self.condition(node.operand))
            case tree.Unary(operator="-", operand=tree.Literal(value=number)):
                if type(number) in values.NUMBERS:
                    return self.py("VALUE", VALUE=-number)
        return super().lower_unary(node)

    def lower_range(self, node: tree.Range) -> ast.expr:
        bounds = [self.expression(each) for each in (node.first, node.last) if each]
        return self.py_at(node, "make_range(*BOUNDS)", BOUNDS=bounds)

    def _through(self, node: tree.Member, use: Callable[[ast.expr], ast.expr]) -> ast.expr:
        """Uses the member's owner, unless the access is one that passes null on."""
        owner = self.expression(node.owner)
        if not node.optional:
            return use(owner)
        first, again = self.kept(owner)
        return self.py("None if FIRST is None else USE", FIRST=first, USE=use(again))

    def lower_member(self, node: tree.Member) -> ast.expr:
        return self._through(node, partial(self.get_member, node))

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        first, again = self.kept(owner)
        template = (
            "IT.fields[KEY] if type(FIRST) is Instance and KEY in IT.fields else get(IT, KEY)"
        )
        return self.py_at(
            node.identifier, template, FIRST=first, IT=again, KEY=node.identifier.name
        )

    def lower_call(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)

        def call(function: ast.expr) -> ast.expr:
            return self.py_at(
                node, "CODE(*ALL)", CODE=function, ALL=self.expressions(node.arguments)
            )

        if node.is_new:
            parts = self.expressions([callee, *node.arguments])
            return self.py_at(node, "instantiate(*PARTS)", PARTS=parts)
        if isinstance(callee, tree.Member):
            name = callee.identifier
            found = partial(self.py_at, name, "method(OWNER, NAME, N)", NAME=name.name, N=count)
            return self._through(callee, lambda owner: call(found(OWNER=owner)))
        builtin = self.linker.builtin_of(callee)
        if builtin and builtin.is_function:
            return call(self.py("CODE", CODE=self.held(calls.checked(builtin, count))))
        return super().lower_call(node)

    # Counting

    def lower_eachloop(self, node: tree.EachLoop) -> None:
        if not node.counts:
            super().lower_eachloop(node)
            return
        numbers = self.py_at(node.source, "counted(RANGE)", RANGE=self.expression(node.source))
        variable, tag = node.variable.identifier, node.variable.annotation
        if tag and tag.written not in words.COUNTER_TAGS:
            message = headlines.COUNTER_TYPE(expected=tag.written)
            numbers = self.failure_at(tag, "for-bounds-type", message, numbers)
        if variable.symbol and (variable.symbol.assigned or variable.symbol.captured):
            self._steered_loop(node, variable, numbers)
        else:
            self.for_loop(node, variable, numbers, node.source)

    def _steered_loop(
        self, node: tree.EachLoop, variable: tree.Identifier, numbers: ast.expr
    ) -> None:
        """The count goes on from whatever the variable holds, and may be seen after the loop."""
        holes = {"NUMBERS": self.linker.fresh("numbers"), "BEGUN": self.linker.fresh("begun")}
        self.emit("NUMBERS = VALUE\nBEGUN = False", VALUE=numbers, **holes)
        self.open_scope([variable])
        place = self.place_of(variable)
        self.set_place(place, self.py("NUMBERS.start", **holes))

        def emit(body: list[ast.stmt]) -> None:
            following = self.unary(node.source, "++", node.source, self.get_place(place))
            self.emit(
                "while True:\n if BEGUN:\n  if type(IT) is int and IT == HIGHEST: break\n  STEP\n"
                " BEGUN = True\n if not IT <= NUMBERS.stop - 1: break\n BODY",
                IT=self.get_place(place),
                HIGHEST=values.HIGHEST,
                STEP=self.collect(lambda: self.set_place(place, following)),
                BODY=body,
                **holes,
            )

        self.python_loop(node, lambda: self.loop_body(node), emit)

    # Classes

    def lower_class(self, node: tree.Class) -> None:
        parent = node.parent and self.py_at(
            node.parent, "parent_class(IT, NAME)", IT=self.read(node.parent), NAME=node.parent.name
        )
        outer, self.class_value = self.class_value, self.linker.fresh("class")
        build = self.class_builder(node, self.class_value, lambda: self._members(node))
        self.class_value = outer
        holes = {"BUILD": build, "NAME": node.identifier.name, "PARENT": parent}
        built = self.stored(
            self.py("BUILD(Class(NAME, PARENT, SEALED))", SEALED=node.sealed, **holes)
        )
        self.declare(node.identifier, built)
        self.point_at(None)
        self.emit("if IT.initialise_statics: IT.initialise_statics(IT)", IT=built)

    def _members(self, node: tree.Class) -> None:
        emit = partial(self.emit, CLASS=self.class_value)
        fields: dict[bool, list[tree.Binding]] = {False: [], True: []}
        for member in node.members:
            statement, static = member.statement, member.role == tree.Role.STATIC
            if isinstance(statement, tree.Declare):
                fields[static] += statement.bindings
                for field in statement.bindings:
                    facts = [
                        static,
                        field.identifier.name,
                        statement.constant,
                        _tag(field.annotation),
                    ]
                    emit("add_field(CLASS, *FACTS)", FACTS=facts)
            elif isinstance(statement, tree.DeclareFunction):
                function = statement.function
                name = (function.identifier or node.identifier).name
                code = self.method(function, name, name)
                if function.identifier:
                    emit("add_method(CLASS, *FACTS)", FACTS=[static, name, code])
                else:
                    template = "CLASS.constructor, CLASS.calls_parent = CODE, CALLS"
                    emit(template, CODE=code, CALLS=tree.starts_with_parent_call(function))
        for static, slot in ((False, "initialise"), (True, "initialise_statics")):
            if fields[static]:
                code = self.helper_function([THIS], partial(self._initialise, fields[static]))
                emit("CLASS.SLOT = CODE", SLOT=slot, CODE=code)
        emit("return finish(CLASS)")

    def _initialise(self, fields: list[tree.Binding]) -> None:
        for field in fields:
            value = self.py("None")
            if field.value:
                value = self.expression(field.value)
                value = self._conformed(value, _tag(field.annotation), field.value)
            self.emit("this.fields[NAME] = VALUE", NAME=field.identifier.name, VALUE=value)

    def lower_parentcall(self, node: tree.ParentCall) -> ast.expr:
        arguments = self.expressions(node.arguments)
        return self.py_at(node, "prepare(CLASS, this, *ALL)", CLASS=self.class_value, ALL=arguments)


LOWERING = YsharpLowering
