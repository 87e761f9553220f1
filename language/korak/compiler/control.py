"""Lowers branches, loops and handlers."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import partial

from korak.compiler.generated import Storage
from korak.compiler.jumps import leave, python_loop
from korak.compiler.lowering import Lowering
from korak.syntax import tree

# How much of `lowering.MAX_BLOCKS` a `try` may use up.
BLOCKS_OF_TRY = 4
# Python nests each `elif` in the one before, so more arms than this become a row of `if`s.
MAX_NESTED_ARMS = 10


def lower_jump(lowering: Lowering, node: tree.Jump) -> None:
    assert node.target is not None
    if isinstance(node.target, tree.Case):
        _choose_case(lowering, *lowering.next_cases[node.target])
    leave(lowering.code, (node.target, isinstance(node, tree.Continue)), lowering.py("None"))


def _test(lowering: Lowering, arm: tree.Arm) -> ast.expr:
    test = lowering.condition(arm.condition)
    return lowering.py("not TEST", TEST=test) if arm.negated else test


def lower_if(lowering: Lowering, node: tree.If) -> None:
    if len(node.arms) > MAX_NESTED_ARMS:
        _flat_arms(lowering, node)
        return
    depth = len(node.arms)
    arms = [(_test(lowering, arm), lowering.body(arm.body, depth)) for arm in node.arms]
    rest = lowering.body(node.otherwise, depth) if node.otherwise else []
    for test, body in reversed(arms):
        lowering.emit("if TEST: BODY", TEST=test, BODY=body)
        branch = lowering.code.out.pop()
        assert isinstance(branch, ast.If)
        branch.orelse, rest = rest, [branch]
    lowering.code.out += rest


def _flat_arms(lowering: Lowering, node: tree.If) -> None:
    pending = lowering.code.fresh("pending")
    lowering.emit("PENDING = True", PENDING=pending)
    for arm in node.arms:
        test, body = _test(lowering, arm), lowering.body(arm.body)
        template = "if PENDING and TEST:\n PENDING = False\n BODY"
        lowering.emit(template, PENDING=pending, TEST=test, BODY=body)
    if node.otherwise:
        lowering.emit("if PENDING: BODY", PENDING=pending, BODY=lowering.body(node.otherwise))


def lower_switch(lowering: Lowering, node: tree.Switch) -> None:
    """First finds the number of the case to run. Falling through changes that number."""
    code, variables = lowering.code, lowering.variables
    subject, chosen = variables.hidden(), variables.hidden()
    variables.assign(subject, lowering.expression(node.subject))
    default = next((n for n, case in enumerate(node.cases) if not case.test), -1)
    _choose_case(lowering, chosen, default)
    for number, case in enumerate(node.cases):
        lowering.next_cases[case] = chosen, number + 1
        if case.test:
            value = variables.load(subject)
            test = code.call(case.test, "matches", value, lowering.expression(case.test))
            choice = code.collect(partial(_choose_case, lowering, chosen, number))
            template = "if CHOSEN == DEFAULT and TEST: CHOICE"
            code.emit(template, CHOSEN=chosen.name, DEFAULT=default, TEST=test, CHOICE=choice)

    def cases() -> None:
        for number, case in enumerate(node.cases):
            body = code.collect(partial(_case, lowering, case))
            code.emit("if CHOSEN == N: BODY", CHOSEN=chosen.name, N=number, BODY=body)

    _leavable(lowering, node, tree.Break, cases)


def _choose_case(lowering: Lowering, chosen: Storage, number: int) -> None:
    lowering.variables.assign(chosen, lowering.py("N", N=number))


def _case(lowering: Lowering, case: tree.Case) -> None:
    code, body = lowering.code, partial(lowering.body, case.body, depth=3)
    _leavable(lowering, case, tree.Fallthrough, lambda: code.out.extend(body()))
    if case.falls:
        _choose_case(lowering, *lowering.next_cases[case])


def _leavable(
    lowering: Lowering, node: tree.Node, kind: type[tree.Jump], lower: Callable[[], None]
) -> None:
    """Python can only jump out of a loop, so code that a jump leaves is a loop of one pass."""
    code, once = lowering.code, "while True:\n BODY\n break"
    if (node, kind) in lowering.file.bound.jumped_to:
        python_loop(code, node, lambda: code.collect(lower), lambda b: code.emit(once, BODY=b))
    else:
        lower()


def lower_conditional_loop(lowering: Lowering, node: tree.ConditionalLoop) -> None:
    code = lowering.code
    if node.setup:
        lowering.block(tree.Block(0, 0, [node.setup], braced=False))
    with code.inside(code.current) as setup:
        test = lowering.condition(node.condition)
    step = code.collect(partial(lowering.effect, node.step)) if node.step else []
    # CPython 3.11 specialises a running function only at a jump back that has no test.
    template = "while True:\n SETUP\n if not TEST: break\n BODY\n STEP"
    if step and (node, tree.Continue) in lowering.file.bound.jumped_to:
        template = "BEGUN = False\nwhile True:\n if BEGUN: STEP\n BEGUN = True"
        template += "\n SETUP\n if not TEST: break\n BODY"
    elif not node.tests_first:
        template = "while True:\n BODY\n SETUP\n if not TEST: break"
    holes = {"SETUP": setup, "TEST": test, "STEP": step, "BEGUN": code.fresh("begun")}

    def emit(body: list[ast.stmt]) -> None:
        code.point_at(node.condition)
        code.emit(template, BODY=body, **holes)

    python_loop(code, node, lambda: lowering.loop_body(node), emit)


def lower_each_loop(lowering: Lowering, node: tree.EachLoop) -> None:
    for_loop(lowering, node, node.variable.identifier, lowering.items(node), node.source)


def for_loop(
    lowering: Lowering, node: tree.Loop, name: tree.Identifier, values: ast.expr, blamed: tree.Node
) -> None:
    """A Python `for` over `values`. An error in getting the next one is reported at `blamed`."""
    code, variables = lowering.code, lowering.variables
    setup = code.collect(lambda: variables.open_scope([name]))
    if lowering.program.language.scoping.one_loop_variable:
        code.out += setup
        setup = []
    storage, symbol = variables.storage_of(name), name.symbol
    assert symbol is not None
    is_direct = not storage.boxed and not symbol.annotation
    target = variables.writable(storage) if is_direct else code.fresh("next")
    if not is_direct:
        item = lowering.admitted(symbol, code.py("NEXT", NEXT=target), name)
        setup += code.collect(lambda: variables.assign(storage, item))

    def emit(body: list[ast.stmt]) -> None:
        code.point_at(blamed)
        code.emit("for TARGET in VALUES: BODY", TARGET=target, VALUES=values, BODY=setup + body)

    python_loop(code, node, lambda: lowering.loop_body(node), emit)


def lower_try(lowering: Lowering, node: tree.Try) -> None:
    code, error = lowering.code, lowering.code.fresh("error")
    code.current.blocks += BLOCKS_OF_TRY
    body, handler = lowering.body(node.body), lowering.handler(node, error)
    template = "try: BODY\nexcept Exception as ERROR: HANDLER"
    cleanup = lowering.cleanup(node.cleanup) if node.cleanup else None
    if cleanup:
        template += "\nfinally:\n if may_clean_up(): CLEANUP"
    code.current.blocks -= BLOCKS_OF_TRY
    code.point_at(None)
    code.emit(template, BODY=body, ERROR=error, HANDLER=handler, CLEANUP=cleanup)
