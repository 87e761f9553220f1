"""Finds the loop variables that count in uints and can be held as plain Python ints."""

from __future__ import annotations

from korak.analysis.binding.symbols import Symbol
from korak.compiler.linker import Linker
from korak.languages.slow.library import GLOBALS
from korak.languages.slow.runtime.values import UInt
from korak.runtime.integers import HIGHEST
from korak.syntax import tree


def plain_counter(linker: Linker, loop: tree.EachLoop) -> Symbol | None:
    """The loop's variable, if nothing assigns it and its items are uints that fit an int too."""
    symbol = loop.variable.identifier.symbol
    if symbol is None or symbol.assigned:
        return None
    parts: list[tree.Expression]
    match tree.ungrouped(loop.source):
        case tree.Range(first=first, last=tree.Expression() as last, step=step):
            parts = [part for part in (first, last, step) if part]
        case tree.Call() as call if _calls(linker, call, "range"):
            parts = list(call.arguments)
        case _:
            return None
    return symbol if all(_is_small_uint(linker, part) for part in parts) else None


def _calls(linker: Linker, call: tree.Call, name: str) -> bool:
    return linker.builtin_of(call.callee) is GLOBALS.get(name)


def _is_small_uint(linker: Linker, node: tree.Expression) -> bool:
    match tree.ungrouped(node):
        case tree.Literal(value=UInt() as number):
            return number <= HIGHEST
        case tree.Call() as call:
            return _calls(linker, call, "len")
    return False
