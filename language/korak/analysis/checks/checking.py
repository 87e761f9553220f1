"""The check for each kind of fault, and what a language supplies to the checker."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from korak.analysis import faults
from korak.analysis.checks import (
    calls,
    conditions,
    declarations,
    effects,
    imports,
    indexes,
    loops,
    members,
    names,
    paths,
    recursion,
    uses,
    values,
)
from korak.analysis.checks.scene import Advisor, Scene
from korak.analysis.findings import Finding
from korak.analysis.inference.context import Context
from korak.analysis.semantics import Semantics
from korak.language import Language
from korak.library import Builtin, Relay
from korak.reporting.diagnostics import SEVERITIES, Severity
from korak.syntax import tree

# A check gives None for a fault that only follows from another.
CHECKS: Mapping[type, Callable[[Scene, Any], Finding | None]] = {
    faults.Undefined: names.undefined,
    faults.NoThis: names.no_this,
    faults.Duplicate: names.duplicate,
    faults.Unassignable: names.unassignable,
    faults.CounterAssigned: names.counter_assigned,
    faults.Unused: names.unused,
    faults.Unsupported: names.unsupported,
    faults.FailedImport: imports.failed,
    faults.NotExported: imports.not_exported,
    faults.HiddenEscape: paths.hidden_escape,
    faults.Mismatch: values.mismatch,
    faults.BadCondition: values.condition,
    faults.AssignmentAsCondition: values.assignment_as_condition,
    faults.BadOperand: values.operand,
    faults.BadOperands: values.operands,
    faults.NotIndexable: values.not_indexable,
    faults.Unchangeable: values.unchangeable,
    faults.UnknownMember: members.unknown,
    faults.PrivateMember: members.private,
    faults.ConstantMember: members.constant,
    faults.NotCallable: calls.not_callable,
    faults.ArgumentCount: calls.argument_count,
    faults.NotAType: declarations.not_a_type,
    faults.MissingReturn: declarations.missing_return,
    faults.Unreachable: declarations.unreachable,
    faults.BadParent: declarations.bad_parent,
    faults.SealedParent: declarations.sealed_parent,
    faults.NoParent: declarations.no_parent,
    faults.NoParentCall: declarations.no_parent_call,
    faults.Malformed: declarations.malformed,
    faults.NotATrait: declarations.not_a_trait,
    faults.TraitCalled: declarations.trait_called,
    faults.BrokenContract: declarations.broken_contract,
    faults.BadBound: loops.bad_bound,
    faults.NotIterable: loops.not_iterable,
    faults.BadCounterType: loops.bad_counter_type,
    faults.IndexPastEnd: indexes.past_end,
    faults.NextPastEnd: indexes.next_past_end,
    faults.NegativeIndex: indexes.negative,
    faults.WrongStep: loops.wrong_step,
    faults.ZeroRangeStep: loops.zero_range_step,
    faults.NoWayOut: loops.no_way_out,
    faults.ConditionUnchanged: loops.condition_unchanged,
    faults.MovesAway: loops.moves_away,
    faults.StepsOver: loops.steps_over,
    faults.SetAgain: loops.set_again,
    faults.StuckInBranch: loops.stuck_in_branch,
    faults.NeverShrinks: loops.never_shrinks,
    faults.CounterMisses: loops.counter_misses,
    faults.Unprintable: values.unprintable,
    faults.LooseCondition: values.loose_condition,
    faults.NeverEqual: conditions.never_equal,
    faults.SameSides: conditions.same_sides,
    faults.NegativeLength: conditions.negative_length,
    faults.Contradiction: conditions.contradiction,
    faults.CoveredArm: conditions.covered_arm,
    faults.LostValue: effects.lost_value,
    faults.SelfAssigned: effects.self_assigned,
    faults.TurnedSign: effects.turned_sign,
    faults.EmptyBody: effects.empty_body,
    faults.TextAsNumber: uses.text_as_number,
    faults.NotCalled: uses.not_called,
    faults.ZeroDivisor: uses.zero_divisor,
    faults.NoResult: uses.no_result,
    faults.AlwaysRecurs: recursion.always,
    faults.RepeatsCall: recursion.repeating,
    faults.TextInSomeCalls: uses.in_some_calls,
    faults.AbsentKey: indexes.absent_key,
    faults.BeyondLiteral: indexes.beyond_literal,
    faults.GreedyCallback: calls.greedy_callback,
    faults.CallbackResult: calls.callback_result,
    faults.RecursAway: recursion.away,
}


class Severities(NamedTuple):
    """Where a language's table of codes differs from the shared one."""

    renamed: Mapping[str, str] = {}
    # In a `Try` failing may be meant, so an error is a warning there. None silences it.
    in_try: Mapping[str, Severity | None] = {}

    def rated(self, finding: Finding, in_try: bool) -> Finding | None:
        code = self.renamed.get(finding.code, finding.code)
        severity: Severity | None = finding.severity or SEVERITIES[code]
        if in_try and severity is Severity.ERROR:
            severity = self.in_try.get(code, Severity.WARNING)
        return finding._replace(code=code, severity=severity) if severity else None


class Checking(NamedTuple):
    """The part `checking` of a language."""

    semantics: Semantics
    advisor: Advisor
    severities: Severities = Severities()

    def findings(self, context: Context, text: str, shift: int) -> list[Finding]:
        """Those of the quick pass."""
        scene = Scene(context, self.advisor, text, shift)
        for fault, in_try in context.faults:
            if type(fault) in faults.FROM_VALUES and _is_meant_to_fail(scene, fault.at):
                continue
            if finding := self.finding(scene, fault, in_try):
                scene.findings.append(finding)
        return scene.findings

    def finding(self, scene: Scene, fault: faults.Fault, in_try: bool) -> Finding | None:
        finding = self.advisor.own_check(scene, fault) or CHECKS[type(fault)](scene, fault)
        return finding and self.severities.rated(finding, in_try)


def _is_meant_to_fail(scene: Scene, node: tree.Node) -> bool:
    """Whether it stands in a function that a test expects to fail.

    The quick pass goes by syntax. The whole-program analysis knows it of each `Call`.
    """
    return any(
        type(function) is tree.Function
        and type(call) is tree.Call
        and isinstance(callee := scene.type_of(call.callee).detail, Builtin)
        and callee.relay is Relay.EXPECTS_FAILURE
        for function, call in pairwise(scene.enclosing(node))
    )


def checking_of(language: Language) -> Checking:
    checking: Checking = language.load("checking")
    return checking
