"""Names that nothing reads, and code that nothing reaches."""

from __future__ import annotations

from korak.analysis import symbols
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice
from korak.messages import Message
from korak.syntax import tree

UNUSED = Message("'{name}' is never used", "'{name}' se nigdje ne koristi")
DROP_NAME = Message(
    "remove it, or start its name with '_' to keep it",
    "ukloni ga ili mu ime započni sa '_' ako treba ostati",
)
UNREACHABLE = Message("This code is never reached", "Ovaj kod se nikad ne izvršava")
# These have to be written, used or not.
OBLIGATORY = (symbols.PARAMETER, symbols.COUNTER, symbols.ITEM, symbols.CAUGHT)


def unused_names(flow: Flow) -> None:
    if flow.unit.item.errors:
        return
    for symbol in flow.unit.bound.symbols:
        is_exempt = symbol.top_level or symbol.kind in OBLIGATORY or symbol.name.startswith("_")
        if not symbol.read and not is_exempt and not (symbol.repeats or symbol.continues):
            flow.report(
                "unused-name",
                symbol.identifier,
                UNUSED(name=symbol.name),
                None,
                Advice(DROP_NAME()),
            )


def unreachable(flow: Flow, statements: list[tree.Statement]) -> None:
    real = [each for each in statements if not isinstance(each, tree.Empty)]
    if real and not flow.unit.item.errors:
        flow.report("unreachable-code", tree.Missing(real[0].start, real[-1].end), UNREACHABLE())
