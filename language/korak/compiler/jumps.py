"""Jumps that Python lacks: out of several loops at once, and out of code that was split off."""

import ast
from collections.abc import Callable
from functools import partial

from korak.compiler.emitter import Emitter
from korak.compiler.generated import Exit, PythonLoop
from korak.syntax import tree


def leave(code: Emitter, exit: Exit, value: ast.expr) -> None:
    """Makes the jump. If `exit` is None, returns `value` from the user's function."""
    function = code.current
    if exit and any(loop.node is exit[0] for loop in function.loops):
        _leave_loops(code, function.loops[-1], exit)
    elif function.host is function:
        code.emit("return VALUE", VALUE=value)
    else:
        if exit not in function.exits:
            function.exits.append(exit)
        code.emit("return N, VALUE", N=function.exits.index(exit), VALUE=value)


def _leave_loops(code: Emitter, innermost: PythonLoop, exit: tuple[tree.Node, bool]) -> None:
    """Python leaves one loop at a time; a flag tells the code after it to go on leaving."""
    target, continues = exit
    if target is not innermost.node:
        if exit not in innermost.exits:
            innermost.exits.append(exit)
        code.emit("FLAG = N", FLAG=innermost.flag, N=innermost.exits.index(exit) + 1)
    elif innermost.exits:
        # A clean-up block may overrule a jump that was under way.
        code.emit("FLAG = 0", FLAG=innermost.flag)
    code.emit("continue" if continues and target is innermost.node else "break")


def python_loop(
    code: Emitter,
    node: tree.Node,
    lower: Callable[[], list[ast.stmt]],
    emit: Callable[[list[ast.stmt]], None],
) -> None:
    """`lower` gives the body of a Python loop, and `emit` puts the loop around it."""
    function, loop = code.current, PythonLoop(node, code.fresh("jump"))
    function.blocks += 1
    function.loops.append(loop)
    body = lower()
    function.loops.pop()
    function.blocks -= 1
    if loop.exits:
        code.emit("FLAG = 0", FLAG=loop.flag)
    emit(body)
    for number, exit in enumerate(loop.exits, 1):
        jump = code.collect(partial(leave, code, exit, code.py("None")))
        code.emit("if FLAG == N: JUMP", FLAG=loop.flag, N=number, JUMP=jump)


def split_statement(code: Emitter, lower: Callable[[], object]) -> None:
    """The new function returns None, or the number of a jump to make and a value to return."""
    call, function = code.split_off(lower)
    result = code.temporary()
    template = "RESULT = yield from CALL" if function.yields else "RESULT = CALL"
    code.emit(template, RESULT=result, CALL=call)
    code.current.yields |= function.yields
    for number, exit in enumerate(function.exits):
        jump = code.collect(partial(leave, code, exit, code.py("RESULT[1]", RESULT=result)))
        code.emit("if RESULT and RESULT[0] == N: JUMP", RESULT=result, N=number, JUMP=jump)
