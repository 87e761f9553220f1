"""Operators and assignments."""

from collections.abc import Callable

from korak.languages.bosscript.compiler.javascript import builtins, members
from korak.languages.bosscript.compiler.javascript.kinds import KEYED, PRINTS_ALIKE, Kind
from korak.languages.bosscript.compiler.javascript.spelling import (
    Code,
    Level,
    call,
    dotted,
    is_index_like,
    quoted,
)
from korak.languages.bosscript.compiler.javascript.survey import written_key
from korak.languages.bosscript.compiler.javascript.writer import Writer
from korak.syntax import tree

_LEVELS = {
    "??": Level.NULLISH,
    "||": Level.OR,
    "&&": Level.AND,
    **dict.fromkeys(("===", "!==", "==", "!="), Level.EQUALITY),
    **dict.fromkeys(("<", "<=", ">", ">="), Level.COMPARISON),
    **dict.fromkeys("+-", Level.SUM),
    **dict.fromkeys("*/%", Level.PRODUCT),
}
_CONTAINERS = Kind.ARRAY | Kind.OBJECT


def _infix(left: Code, sign: str, right: Code) -> Code:
    level = _LEVELS[sign]
    return Code(f"{left.at(level)} {sign} {right.at(level + 1)}", level)


def prefixed(sign: str, operand: Code) -> Code:
    text = operand.at(Level.PREFIX)
    would_fuse = sign in "+-" and text.startswith(sign)
    return Code(f"{sign}({text})" if would_fuse else sign + text, Level.PREFIX)


def unary(w: Writer, node: tree.Unary) -> Code:
    if node.operator == "!" and w.kinds.of(node.operand) & PRINTS_ALIKE:
        return w.call("not", w.code(node.operand))
    return prefixed(node.operator, w.code(node.operand))


def logical(w: Writer, node: tree.Logical) -> Code:
    left, right = w.code(node.left), w.code(node.right)
    if node.operator != "?:":
        return _infix(left, node.operator, right)
    # JavaScript refuses `??` beside `&&` or `||` without brackets.
    first = left.text if left.level is Level.NULLISH else left.at(Level.EQUALITY)
    return Code(f"{first} ?? {right.at(Level.EQUALITY)}", Level.NULLISH)


def binary(w: Writer, node: tree.Binary) -> Code:
    left, right = w.code(node.left), w.code(node.right)
    if node.operator in ("==", "!="):
        return _equality(w, node, left, right)
    if node.operator == "^":
        if not isinstance(node.right, tree.Literal) or node.right.value not in (2, 0.5):
            return w.call("power", left, right)
        return Code(f"{left.at(Level.NUMBER)} ** {right.text}", Level.POWER)
    if operand := _plain_operand(w, node.left, node.operator, node.right, right):
        return _infix(left, node.operator, operand)
    return _by_function(w, node.left, left, node.operator, right)


def _plain_operand(
    w: Writer, left: tree.Expression, sign: str, right: tree.Expression, code: Code
) -> Code | None:
    """The right operand with which JavaScript's own operator does the same, if it can."""
    kinds = w.kinds.operand(left)
    if kinds & Kind.INSTANCE and w.kinds.overloads(sign):
        return None
    if sign != "+" or not kinds & Kind.TEXT or w.kinds.is_only(right, PRINTS_ALIKE):
        return code
    return None if kinds & Kind.NUMBER else w.call("show", code)


def _by_function(w: Writer, node: tree.Expression, left: Code, sign: str, right: Code) -> Code:
    methods = w.kinds.overloads(sign)
    if len(methods) == 1 and w.kinds.operand(node) is Kind.INSTANCE:
        return call(dotted(left, methods[0]).text, right)
    return w.call({"+": "plus", ">": "većeOd"}.get(sign) or methods[0], left, right)


def _equality(w: Writer, node: tree.Binary, left: Code, right: Code) -> Code:
    is_equal, kinds = node.operator == "==", w.kinds.of(node.left)
    if kinds & Kind.INSTANCE and (w.kinds.overloads("==") or w.kinds.overloads(node.operator)):
        return w.call("jednako" if is_equal else "nijeJednako", left, right)
    shared = kinds & w.kinds.of(node.right)
    may_be_null = w.survey.meets_javascript and shared & Kind.NONE
    if may_be_null and Kind.NONE in (kinds, w.kinds.of(node.right)):
        return _infix(left, node.operator, right)
    if not may_be_null and not shared & _CONTAINERS:
        return _infix(left, f"{node.operator}=", right)
    compared = w.call("equal", left, right)
    return compared if is_equal else prefixed("!", compared)


def _to_variable(w: Writer, name: tree.Name, change: Callable[[Code], Code]) -> Code:
    return builtins.among_meanings(
        w, name, lambda meaning: change(builtins.variable(w, name, meaning, is_assigned=True))
    )


def step(w: Writer, node: tree.Step) -> Code:
    target = node.target
    if isinstance(target, tree.Name):
        return _to_variable(w, target, lambda place: prefixed(node.operator, place))
    assert isinstance(target, members.Access)
    return prefixed(node.operator, _place(w, target))


def assignment(w: Writer, node: tree.Assign) -> Code:
    target = node.target
    if isinstance(target, tree.Name):
        value = w.code(node.value)
        return _to_variable(w, target, lambda place: _stored(w, node, place, value))
    assert isinstance(target, members.Access)
    if not node.operator and _may_lose_order(w, target):
        return w.call("put", w.code(target.owner), _key(w, target), w.code(node.value))
    is_plain = not node.operator or _plain_operand(w, target, node.operator, node.value, Code(""))
    if is_plain or _can_repeat(target):
        return _stored(w, node, _place(w, target), w.code(node.value))
    owner, key, old = w.code(target.owner), _key(w, target), w.temporary("old")
    changed = _by_function(w, target, Code(old), str(node.operator), w.code(node.value))
    return w.call("update", owner, key, f"({old}) => {changed.text}")


def _stored(w: Writer, node: tree.Assign, place: Code, value: Code) -> Code:
    sign = node.operator or ""
    operand = _plain_operand(w, node.target, sign, node.value, value) if sign else value
    if operand is None:
        sign, operand = "", _by_function(w, node.target, place, sign, value)
    return Code(f"{place.text} {sign}= {operand.text}", Level.ASSIGNMENT)


def _key(w: Writer, node: members.Access) -> Code:
    if isinstance(node, tree.Member):
        return Code(quoted(node.identifier.name))
    return w.code(node.index)


def _place(w: Writer, node: members.Access) -> Code:
    if isinstance(node, tree.Member):
        return dotted(w.code(node.owner), node.identifier.name)
    return members.indexed(w.code(node.owner), w.code(node.index))


def _can_repeat(node: tree.Node) -> bool:
    harmless = tree.Name | tree.This | tree.Literal | tree.Identifier | members.Access
    return all(isinstance(each, harmless) for each in tree.descendants(node))


def _may_lose_order(w: Writer, target: members.Access) -> bool:
    """Whether it may add a key to an object that has, or so gets, a key like "2"."""
    if not w.kinds.operand(target.owner) & KEYED:
        return False
    name = written_key(target)
    if name is None:
        return isinstance(target, tree.Index) and bool(w.kinds.operand(target.index) & Kind.TEXT)
    is_at_risk = w.kinds.computes_keys or any(map(is_index_like, w.survey.keys))
    return (is_at_risk or name == "__proto__") and not members.is_own(w, target)
