"""Finds the loop variables that count in uints and can be held as plain Python ints."""

from korak.analysis.binding.symbols import Symbol
from korak.compiler.program import Program
from korak.languages.slow.library import GLOBALS
from korak.languages.slow.runtime.values import UInt
from korak.runtime.integers import HIGHEST
from korak.syntax import tree


def plain_counter(program: Program, loop: tree.EachLoop) -> Symbol | None:
    """The loop's variable, if nothing assigns it and its items are uints that fit an int too."""
    symbol = loop.variable.identifier.symbol
    if symbol is None or symbol.assigned:
        return None
    bounds: list[tree.Expression]
    match tree.ungrouped(loop.source):
        case tree.Range(first=first, last=tree.Expression() as last, step=step):
            bounds = [bound for bound in (first, last, step) if bound]
        case tree.Call() as call if _calls(program, call, "range"):
            bounds = list(call.arguments)
        case _:
            return None
    return symbol if all(_is_small_uint(program, bound) for bound in bounds) else None


def _calls(program: Program, call: tree.Call, name: str) -> bool:
    return program.builtin_of(call.callee) is GLOBALS.get(name)


def _is_small_uint(program: Program, node: tree.Expression) -> bool:
    match tree.ungrouped(node):
        case tree.Literal(value=UInt() as number):
            return number <= HIGHEST
        case tree.Call() as call:
            return _calls(program, call, "len")
    return False
