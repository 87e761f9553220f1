"""Finds a key that is read in the very branch where a test has shown that it is missing."""

from korak.analysis import faults
from korak.analysis.inference.likeness import is_plain_value, is_same
from korak.analysis.inference.walk import Walk
from korak.syntax import tree


def in_branches(walk: Walk, arm: tree.Arm, otherwise: tree.Block | None) -> None:
    test, is_negated = tree.ungrouped(arm.condition), arm.negated
    if type(test) is tree.Unary and test.operator == "!":
        test, is_negated = test.operand, not is_negated
    match test, arm.body if is_negated else otherwise:
        case (
            tree.Call(callee=tree.Member() as method, arguments=[key]),
            tree.Block(
                statements=[tree.Evaluate(expression=tree.Assign() | tree.Step() as write), *_]
            ),
        ) if method.identifier.name in walk.semantics.key_tests and write.operator:
            target = write.target
            is_element = type(target) is tree.Index and is_plain_value(target)
            if is_element and is_same(target.children(), [method.owner, key]):
                walk.report(faults.AbsentKey(target, test))
