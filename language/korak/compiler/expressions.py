"""Lowers the expressions that languages share. `EXPRESSIONS`, at the end, lists them."""

from __future__ import annotations

import ast
from functools import partial

from korak.compiler.lowering import ExpressionHandlers, Lowering
from korak.syntax import tree


def lower_literal(lowering: Lowering, node: tree.Literal) -> ast.expr:
    is_plain = type(node.value) in (int, float, str, bool, bytes, type(None))
    return lowering.py("VALUE", VALUE=node.value if is_plain else lowering.code.held(node.value))


def lower_name(lowering: Lowering, node: tree.Name) -> ast.expr:
    value, symbol = lowering.variables.read(node), node.symbol
    is_steady = symbol and lowering.program.is_steady(symbol) and not symbol.changed_midway
    if is_steady and isinstance(value, ast.Name):
        lowering.code.stable.add(value)
    return value


def _array(lowering: Lowering, node: tree.ArrayLiteral) -> ast.expr:
    return lowering.py("[*ELEMENTS]", ELEMENTS=lowering.expressions(node.elements))


def _object(lowering: Lowering, node: tree.ObjectLiteral) -> ast.expr:
    pairs = [(lowering.entry_key(at.key), lowering.expression(at.value)) for at in node.entries]
    return lowering.code.dictionary(pairs)


def _chain(lowering: Lowering, node: tree.Chain) -> ast.expr:
    outer, carry = lowering.carry, lowering.variables.hidden()
    links: list[ast.expr] = []
    for link in node.links:
        # The first link may still begin with the value of a chain around this one.
        lowering.carry = carry if links else outer
        temporaries = lowering.code.current.temporaries
        links.append(lowering.variables.assigning(carry, lowering.expression(link)))
        lowering.code.current.temporaries = temporaries
    lowering.carry = outer
    return lowering.py("[*LINKS][-1]", LINKS=links)


def lower_unary(lowering: Lowering, node: tree.Unary) -> ast.expr:
    if node.operator == lowering.negation:
        return lowering.py("not TEST", TEST=lowering.condition(node.operand))
    return lowering.operate(node, node.operator, {"A": lowering.expression(node.operand)})


def _binary(lowering: Lowering, node: tree.Binary) -> ast.expr:
    operands = {"A": lowering.expression(node.left), "B": lowering.expression(node.right)}
    return lowering.operate(node, node.operator, operands)


def lower_logical(lowering: Lowering, node: tree.Logical) -> ast.expr:
    if node.operator not in ("&&", "||"):
        left = lowering.expression(node.left)
        return _short_circuit(lowering, node, node.right, left)
    template = "A and B" if node.operator == "&&" else "A or B"
    return lowering.py(template, A=lowering.condition(node.left), B=lowering.condition(node.right))


def _short_circuit(
    lowering: Lowering, node: tree.Logical | tree.Assign, right: tree.Expression, left: ast.expr
) -> ast.expr:
    """`and`, `or` and `?:` give one of their operands, not a truth value."""
    first, again = lowering.code.kept(left)
    holes = {"FIRST": first, "IT": again, "B": lowering.expression(right)}
    if node.operator == "?:":
        return lowering.py("IT if FIRST is not None else B", **holes)
    if node.operator == "and":
        return lowering.py_at(node, "B if truth(FIRST) else IT", **holes)
    return lowering.py_at(node, "IT if truth(FIRST) else B", **holes)


def _conditional(lowering: Lowering, node: tree.Conditional) -> ast.expr:
    test, then = lowering.condition(node.condition), lowering.expression(node.then)
    return lowering.py("A if TEST else B", TEST=test, A=then, B=lowering.expression(node.otherwise))


def _index(lowering: Lowering, node: tree.Index) -> ast.expr:
    return lowering.get_element(node, *lowering.expressions([node.owner, node.index]))


def _assign(lowering: Lowering, node: tree.Assign) -> ast.expr:
    operator, value = node.operator, partial(lowering.expression, node.value)
    if operator is None:
        return lowering.store(node.target, value, node.value)
    if operator in tree.SHORT_CIRCUITS:
        return lowering.update(node, partial(_short_circuit, lowering, node, node.value))
    return lowering.update(node, lambda a: lowering.operate(node, operator, {"A": a, "B": value()}))


def _step(lowering: Lowering, node: tree.Step) -> ast.expr:
    gives_old = node.gives_old and node.target is not lowering.statement_target
    before = lowering.code.temporary() if gives_old else None

    def stepped(old: ast.expr) -> ast.expr:
        kept = lowering.py("(BEFORE := OLD)", BEFORE=before, OLD=old) if before else old
        return lowering.operate(node, node.operator, {"A": kept})

    step = lowering.update(node, stepped)
    return lowering.py("(STEP, BEFORE)[1]", STEP=step, BEFORE=before) if before else step


def lower_call(lowering: Lowering, node: tree.Call) -> ast.expr:
    function, arguments = lowering.callable(node), lowering.expressions(node.arguments)
    return lowering.py_at(node, "FUNCTION(*ARGUMENTS)", FUNCTION=function, ARGUMENTS=arguments)


def _function(lowering: Lowering, node: tree.Function) -> ast.expr:
    name = node.identifier.name if node.identifier else "λ"
    return lowering.function(node, name, name)


def _inline_function(lowering: Lowering, node: tree.InlineFunction) -> ast.expr:
    function = node.declaration.function
    assert function.identifier is not None
    return lowering.variables.declaring(function.identifier, lowering.expression(function))


EXPRESSIONS: ExpressionHandlers = {
    tree.Literal: lower_literal,
    tree.Name: lower_name,
    tree.Group: lambda lowering, node: lowering.expression(node.inner),
    tree.ArrayLiteral: _array,
    tree.ObjectLiteral: _object,
    tree.Chain: _chain,
    tree.Carry: lambda lowering, node: lowering.variables.load(lowering.carry),
    tree.Unary: lower_unary,
    tree.Binary: _binary,
    tree.Logical: lower_logical,
    tree.Conditional: _conditional,
    tree.Member: lambda lowering, node: lowering.get_member(node, lowering.expression(node.owner)),
    tree.Index: _index,
    tree.Assign: _assign,
    tree.Step: _step,
    tree.Call: lower_call,
    tree.Function: _function,
    tree.InlineFunction: _inline_function,
}
