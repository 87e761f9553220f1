"""Ysharp on the shared lowering."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable
from functools import partial
from typing import ClassVar

from korak.analysis.binding.symbols import Symbol
from korak.compiler.control import for_loop, lower_each_loop
from korak.compiler.emitter import THIS
from korak.compiler.expressions import EXPRESSIONS, lower_call, lower_unary
from korak.compiler.generated import Storage
from korak.compiler.jumps import python_loop
from korak.compiler.linker import LoweringSetup
from korak.compiler.lowering import ExpressionHandlers, Lowering, StatementHandlers
from korak.compiler.program import Program, ProgramFile
from korak.compiler.quick import Quick
from korak.compiler.statements import STATEMENTS
from korak.compiler.templates import PythonName
from korak.compiler.variables import Variables
from korak.compiler.whole_lowering import WholeLowering
from korak.compiler.wholes import Arithmetic
from korak.compiler.wrapping import FLOATS, INTS, POSITIVE, SMALL, STEPS, cutting
from korak.languages.ysharp.runtime import calls, classes, control, members, operators, values
from korak.languages.ysharp.syntax import words
from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.runtime.support import by_name
from korak.syntax import tree

_STRINGS = (str, str)
_PYTHON_TYPES = {"int": "int", "number": "int", "double": "float", "string": "str", "bool": "bool"}


def _wrapping(result: str) -> str:
    """The result cut to 32 bits: `signed`, written inline."""
    inside = f"(T := {result}) < {SMALL} and T > -{SMALL}"
    return f"T if {inside} else (T + 2147483648 & 4294967295) - 2147483648"


def _arithmetic(sign: str, cannot_wrap: str = "") -> list[Quick]:
    result = f"A {sign} B"
    by_literal = Quick(INTS, f"{result} if {cannot_wrap} else signed({result})", POSITIVE)
    general = [Quick(INTS, _wrapping(result)), Quick(FLOATS, result)]
    return [by_literal, *general] if cannot_wrap else general


_QUICK = {
    "+": _arithmetic("+", f"A < {SMALL}"),
    "-": _arithmetic("-", f"A > -{SMALL}"),
    "*": _arithmetic("*"),
    **{sign: [Quick(on, f"A {sign} B") for on in (INTS, FLOATS)] for sign in operators.COMPARISONS},
    **{sign: [Quick(on, f"A {sign} B") for on in (INTS, _STRINGS)] for sign in ("==", "!=")},
    **{sign: [Quick(INTS, f"A {sign} B")] for sign in "&|^"},
    ">>": [Quick(INTS, "A >> (B & 31)")],
    "<<": [Quick(INTS, _wrapping("A << (B & 31)"))],
    "/": [
        Quick(INTS, "A // B if A >= 0 and B > 0 else divide(A, B)"),
        Quick(FLOATS, "A / B if B else divide(A, B)"),
    ],
    "%": cutting("%", "remainder"),
    **STEPS,
}
_HELPERS = {
    "matches": operators.equal,
    **by_name(values.truth, values.signed, values.conform, values.Class, values.Instance),
    **by_name(operators.divide, operators.remainder, operators.make_range),
    **by_name(calls.callee, calls.overloaded),
    **by_name(members.get, members.put, members.method, members.items),
    **by_name(classes.parent_class, classes.add_method, classes.add_field, classes.finish),
    **by_name(classes.instantiate, classes.prepare),
    **by_name(control.counted, control.throw, control.caught, control.write),
}


def _tag(annotation: tree.Annotation | None) -> str | None:
    return annotation.written if annotation and annotation.written != "any" else None


class TaggedVariables(Variables):
    def tag_storage(self, symbol: Symbol) -> Storage | None:
        """Where its present tag is kept, if the variable is declared again with another tag."""
        if len({_tag(each.annotation) for each in (symbol, *symbol.redeclarations)}) == 1:
            return None
        storage = self.program.storage[symbol]
        if storage.companion is None:
            storage.companion = Storage(self.code.fresh("v"), storage.owner, storage.boxed)
        return storage.companion

    def open_scope(self, identifiers: Iterable[tree.Identifier]) -> None:
        for identifier in identifiers:
            super().open_scope([identifier])
            if identifier.symbol and (tag := self.tag_storage(identifier.symbol)) and tag.boxed:
                self.new_box(tag)

    def declare(self, identifier: tree.Identifier, value: ast.expr) -> None:
        super().declare(identifier, value)
        if (symbol := identifier.symbol) and (tag := self.tag_storage(symbol.redeclares or symbol)):
            self.assign(tag, self.code.py("TAG", TAG=_tag(symbol.annotation)))


class YsharpLowering(Lowering):
    unary_operations = operators.UNARY
    binary_operations = operators.BINARY | {tree.PIPE: calls.pipe}
    quick_operations = _QUICK
    boolean_operators = frozenset({*operators.COMPARISONS, "==", "!=", "!", "&&", "||"})
    negation = "!"
    variables_type = TaggedVariables
    variables: TaggedVariables

    def __init__(self, program: Program, file: ProgramFile) -> None:
        super().__init__(program, file)
        # The class whose members are being lowered.
        self.class_value = PythonName()

    # Tags

    def _conformed(
        self, value: ast.expr, tag: str | None, at: tree.Node, label: Phrase | None = None
    ) -> ast.expr:
        if tag is None:
            return value
        self.code.point_at(at)
        held = label and self.code.held(label)
        plain = partial(self.py, "conform(IT, TAG, LABEL)", TAG=tag, LABEL=held)
        if tag not in _PYTHON_TYPES:
            return plain(IT=value)
        test = f"type(IT) is {_PYTHON_TYPES[tag]}"
        return self.code.tested(value, test, lambda it: it, lambda it: plain(IT=it))

    def admitted(self, symbol: Symbol, value: ast.expr, source: tree.Node) -> ast.expr:
        storage = self.variables.tag_storage(symbol)
        is_first_value = source is getattr(symbol.node, "value", None)
        if storage is None or is_first_value:
            return self._conformed(value, _tag(symbol.annotation), source)
        return self.code.call(source, "conform", value, self.variables.load(storage))

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        function = self.code.function_node
        if value is None or function is None:
            return self.py("None")
        return self._conformed(self.expression(value), _tag(function.result), at)

    def enter_function(self, node: tree.Function) -> None:
        function = self.code.current.name
        for parameter in node.parameters:
            if tag := _tag(parameter.annotation):
                name = parameter.identifier
                label = headlines.ARGUMENT(parameter=name.name, name=function, expected=tag)
                value = self.variables.load(self.variables.storage_of(name))
                self.code.stable.add(value)
                self.code.discard(self._conformed(value, tag, parameter, label))

    # Expressions

    def _unary(self, node: tree.Unary) -> ast.expr:
        match node:
            case tree.Unary(operator="-", operand=tree.Literal(value=number)):
                if type(number) in values.NUMBERS:
                    return self.py("VALUE", VALUE=-number)
        return lower_unary(self, node)

    def _range(self, node: tree.Range) -> ast.expr:
        bounds = [self.expression(each) for each in (node.first, node.last) if each]
        return self.code.call(node, "make_range", *bounds)

    def _through(self, node: tree.Member, use: Callable[[ast.expr], ast.expr]) -> ast.expr:
        """Uses the member's owner; an optional access of null gives null instead."""
        owner = self.expression(node.owner)
        if not node.optional:
            return use(owner)
        first, again = self.code.kept(owner)
        return self.py("None if FIRST is None else USE", FIRST=first, USE=use(again))

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        (first, again), name = self.code.kept(owner), node.identifier
        template = "IT.fields[K] if type(FIRST) is Instance and K in IT.fields else get(IT, K)"
        return self.py_at(name, template, FIRST=first, IT=again, K=name.name)

    def _call(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)

        def call(code: ast.expr) -> ast.expr:
            return self.py_at(node, "CODE(*ALL)", CODE=code, ALL=self.expressions(node.arguments))

        if node.is_new:
            return self.code.call(node, "instantiate", *self.expressions([callee, *node.arguments]))
        if isinstance(callee, tree.Member):
            name = callee.identifier
            found = partial(self.py_at, name, "method(OWNER, NAME, N)", NAME=name.name, N=count)
            return self._through(callee, lambda owner: call(found(OWNER=owner)))
        builtin = self.program.builtin_of(callee)
        if builtin and builtin.is_function:
            return call(self.py("CODE", CODE=self.code.held(calls.checked(builtin, count))))
        return lower_call(self, node)

    # Counting

    def _each_loop(self, node: tree.EachLoop) -> None:
        if not node.counts:
            lower_each_loop(self, node)
            return
        numbers = self.code.call(node.source, "counted", self.expression(node.source))
        variable, tag = node.variable.identifier, node.variable.annotation
        if tag and tag.written not in words.COUNTER_TAGS:
            message = headlines.COUNTER_TYPE(expected=tag.written)
            numbers = self.code.failure_at(tag, "for-bounds-type", message, numbers)
        if variable.symbol and (variable.symbol.assigned or variable.symbol.captured):
            self._loop_over_variable(node, variable, numbers)
        else:
            for_loop(self, node, variable, numbers, node.source)

    def _loop_over_variable(
        self, node: tree.EachLoop, variable: tree.Identifier, numbers: ast.expr
    ) -> None:
        """For a counter that is assigned or captured: each step starts from what it holds."""
        holes = {"NUMBERS": self.code.fresh("numbers"), "BEGUN": self.code.fresh("begun")}
        self.emit("NUMBERS = VALUE\nBEGUN = False", VALUE=numbers, **holes)
        self.variables.open_scope([variable])
        storage = self.variables.storage_of(variable)
        self.variables.assign(storage, self.py("NUMBERS.start", **holes))

        def emit(body: list[ast.stmt]) -> None:
            following = self.operate(node.source, "++", {"A": self.variables.load(storage)})
            self.emit(
                "while True:\n if BEGUN:\n  if type(IT) is int and IT == HIGHEST: break\n  STEP\n"
                " BEGUN = True\n if not IT <= NUMBERS.stop - 1: break\n BODY",
                IT=self.variables.load(storage),
                HIGHEST=values.HIGHEST,
                STEP=self.code.collect(lambda: self.variables.assign(storage, following)),
                BODY=body,
                **holes,
            )

        python_loop(self.code, node, lambda: self.loop_body(node), emit)

    # Classes

    def _class(self, node: tree.Class) -> None:
        name, base = node.identifier.name, node.parent
        parent = base and self.code.call(base, "parent_class", self.variables.read(base), base.name)
        outer, self.class_value = self.class_value, self.code.fresh("class")
        build = self.code.helper_function([self.class_value], lambda: self._members(node), name)
        self.class_value = outer
        holes = {"BUILD": build, "NAME": name, "PARENT": parent, "SEALED": node.sealed}
        built = self.code.stored(self.py("BUILD(Class(NAME, PARENT, SEALED))", **holes))
        self.variables.declare(node.identifier, built)
        self.code.point_at(None)
        self.emit("if IT.initialise_statics: IT.initialise_statics(IT)", IT=built)

    def _members(self, node: tree.Class) -> None:
        emit = partial(self.emit, CLASS=self.class_value)
        fields: dict[bool, list[tree.Binding]] = {False: [], True: []}
        for member in node.members:
            statement, static = member.statement, member.role == tree.Role.STATIC
            if isinstance(statement, tree.Declare):
                fields[static] += statement.bindings
                for field in statement.bindings:
                    name, tag = field.identifier.name, _tag(field.annotation)
                    emit("add_field(CLASS, *FACTS)", FACTS=[static, name, statement.constant, tag])
            elif isinstance(statement, tree.DeclareFunction):
                function = statement.function
                name = (function.identifier or node.identifier).name
                code = self.function(function, name, name, THIS)
                if function.identifier:
                    emit("add_method(CLASS, *FACTS)", FACTS=[static, name, code])
                else:
                    template = "CLASS.constructor, CLASS.calls_parent = CODE, CALLS"
                    emit(template, CODE=code, CALLS=tree.starts_with_parent_call(function))
        for static, slot in ((False, "initialise"), (True, "initialise_statics")):
            if fields[static]:
                code = self.code.helper_function([THIS], partial(self._initialise, fields[static]))
                emit("CLASS.SLOT = CODE", SLOT=slot, CODE=code)
        emit("return finish(CLASS)")

    def _initialise(self, fields: list[tree.Binding]) -> None:
        for field in fields:
            value = self.py("None")
            if field.value:
                value = self.expression(field.value)
                value = self._conformed(value, _tag(field.annotation), field.value)
            template = "this.fields[NAME] = VALUE"
            if self.variables.are_inspected:
                template = "set_key(this.fields, NAME, VALUE)"
            self.emit(template, NAME=field.identifier.name, VALUE=value)

    def _parent_call(self, node: tree.ParentCall) -> ast.expr:
        arguments = self.expressions(node.arguments)
        return self.code.call(node, "prepare", self.class_value, THIS, *arguments)

    statement_handlers: ClassVar[StatementHandlers] = {
        **STATEMENTS,
        tree.EachLoop: _each_loop,
        tree.Class: _class,
    }
    expression_handlers: ClassVar[ExpressionHandlers] = {
        **EXPRESSIONS,
        tree.This: lambda self, node: self.py("this"),
        tree.Unary: _unary,
        tree.Range: _range,
        tree.Member: lambda self, node: self._through(node, partial(self.get_member, node)),
        tree.Call: _call,
        tree.ParentCall: _parent_call,
    }


class OptimisingLowering(WholeLowering, YsharpLowering):
    arithmetic = Arithmetic({sign: sign for sign in (*"+-*/%&|^~", "<<", ">>")}, bits=32)


LOWERING = LoweringSetup(YsharpLowering, _HELPERS, lambda program: OptimisingLowering)
