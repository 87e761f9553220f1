"""Calls: the count and the types of the arguments, and the result."""

from __future__ import annotations

from collections.abc import Sequence

from korak.analysis import types
from korak.analysis.checks import calls as check
from korak.analysis.checks import for_bounds_type, type_faults
from korak.analysis.facts import Facts
from korak.analysis.index import classes
from korak.analysis.index.outline import CONSTRUCTOR
from korak.analysis.inference.members import Members
from korak.analysis.types import UNKNOWN, Anchor, Signature, Type
from korak.library import Builtin, Effect
from korak.syntax import tree

CallNode = tree.Call | tree.ParentCall


class Calls(Members):
    def call(self, node: CallNode, callee: Type) -> Type:
        if self.rules.constructs_with_new:
            callee = self._as_called(node, callee)
        detail = callee.detail
        if isinstance(detail, Builtin):
            result = self._call_builtin(node, detail)
        elif type(detail) is Signature:
            chosen = detail.taking(len(node.arguments))
            self._pass(node, chosen)
            result = self._result(chosen)
        elif type(detail) is types.ClassView and callee.kinds == types.FUNCTION:
            self._pass(node, detail.constructor)
            result = Type(types.INSTANCE, detail)
        elif type(detail) is types.Declared:
            result = self.construct(node, detail.anchor)
        else:
            for argument in node.arguments:
                self.infer(argument)
            if callee.kinds and not callee.kinds & types.FUNCTION and isinstance(node, tree.Call):
                check.not_callable(self, node, callee)
            result = UNKNOWN
        if not isinstance(detail, Builtin):
            self.changes += 1
            self.endings += self.ask(Facts.may_end_in_calls) if self.open_loops else 0
        if not result.kinds:
            self.state = None
        return result

    def _as_called(self, node: CallNode, callee: Type) -> Type:
        """Only a class takes `new`, and a class takes nothing else."""
        is_class = callee.kinds == types.FUNCTION and self.class_view(callee)
        if isinstance(node, tree.ParentCall) or node.is_new:
            builtin = self.rules.constructor_of(callee)
            return Type(types.FUNCTION, builtin) if builtin else callee if is_class else UNKNOWN
        if is_class:
            check.class_called(self, node, callee)
        return UNKNOWN if is_class else callee

    def _call_builtin(self, node: CallNode, builtin: Builtin) -> Type:
        fits = builtin.takes(len(node.arguments))
        arguments = []
        for index, argument in enumerate(node.arguments):
            value = self.infer(argument)
            arguments.append(value)
            if builtin is self.rules.library.globals.get(self.rules.range_function or ""):
                for_bounds_type.check(self, argument, value)
            if fits and (parameter := builtin.parameter_at(index)).type:
                expected = self.rules.written_expectation(parameter.type)
                reason = type_faults.parameter_needs(parameter.name, builtin.name, expected)
                self.admit(argument, value, expected, (None, reason))
        self.changes += builtin.effect not in (Effect.PURE, Effect.OUTSIDE)
        self.endings += builtin.effect == Effect.ENDS
        if fits:
            is_known = self.is_thorough or self.rules.is_known_result(builtin)
            return self.rules.builtin_result(builtin, arguments) if is_known else UNKNOWN
        check.builtin_argument_count(self, node, builtin)
        return UNKNOWN

    def _pass(self, node: CallNode, signature: Signature, fields: bool = False) -> list[Type]:
        """Infers the arguments, and gives each as its parameter then holds it."""
        parameters, anchor = signature.parameters, signature.anchor
        if parameters is None or len(parameters) != len(node.arguments):
            for argument in node.arguments:
                self.infer(argument)
            if parameters is not None:
                check.argument_count(self, node, signature)
            return []
        passed = []
        for index, (argument, (name, expected)) in enumerate(
            zip(node.arguments, parameters, strict=True)
        ):
            value = self.infer(argument)
            if expected:
                place = anchor and (
                    anchor._replace(member=name) if fields else anchor._replace(parameter=index)
                )
                reason = type_faults.parameter_needs(name, signature.name, expected)
                value = self.admit(argument, value, expected, (place, reason))
            passed.append(value)
        return passed

    def _result(self, signature: Signature) -> Type:
        if not self.is_thorough:
            return UNKNOWN
        if signature.result:
            return self.annotated(signature.result)
        anchor = signature.anchor
        if anchor is None:
            return signature.returns or UNKNOWN
        if anchor.member is None:
            return self.ask(Facts.result_of, anchor)
        return self.ask(classes.method_result, anchor)

    def construct(self, node: CallNode, anchor: Anchor) -> Type:
        kinship = self.ask(classes.kinship, anchor)
        unknown = Signature(anchor.name, None, None)
        if kinship.is_class:
            found = self.ask(classes.member, anchor, CONSTRUCTOR)
            if self.rules.constructs_with_new:
                unknown = self.ask(classes.view, anchor).constructor
            self._pass(node, (found.member.signature if found else None) or unknown)
            exact = self.is_closed or not self.ask(Facts.shares_this)
            return Type(types.INSTANCE, types.Instance(anchor, exact))
        fields = self.ask(classes.record_fields, anchor)
        parameters = tuple(types.Parameter(*field) for field in fields) if kinship.whole else None
        passed = self._pass(node, Signature(anchor.name, parameters, None, anchor), fields=True)
        if len(passed) != len(fields) or not kinship.whole:
            return Type(types.OBJECT)
        return object_type(
            [(name, held) for (name, _), held in zip(fields, passed, strict=True)], anchor
        )


def object_type(fields: Sequence[tuple[str, Type]], record: Anchor | None = None) -> Type:
    if len(fields) > types.MOST_KEYS:
        return Type(types.OBJECT)
    held = {name: types.as_content(value) for name, value in fields}
    return Type(types.OBJECT, types.Shape(tuple(held.items()), record))
