"""Names that nothing reads, and code that nothing reaches."""

from __future__ import annotations

from korak.analysis.binding import symbols
from korak.analysis.binding.bound import READS_COMPUTED, Action
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.facts import Facts
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice
from korak.reporting.messages import Message
from korak.syntax import tree

UNUSED = Message("'{name}' is never used", "'{name}' se nigdje ne koristi")
DROP_NAME = Message(
    "remove it, or start its name with '_' to keep it",
    "ukloni ga ili mu ime započni sa '_' ako treba ostati",
)
UNREACHABLE = Message("This code is never reached", "Ovaj kod se nikad ne izvršava")
# These have to be written, used or not.
OBLIGATORY = (SymbolKind.PARAMETER, SymbolKind.COUNTER, SymbolKind.LOOP_VARIABLE, SymbolKind.CAUGHT)


def unused_names(flow: Flow) -> None:
    if flow.unit.item.errors:
        return
    for symbol in flow.unit.bound.symbols:
        if not symbol.read and not _is_exempt(flow, symbol):
            flow.report(
                "unused-name",
                symbol.identifier,
                UNUSED(name=symbol.name),
                None,
                Advice(DROP_NAME()),
            )


def _is_exempt(flow: Flow, symbol: symbols.Symbol) -> bool:
    if (
        symbol.kind in OBLIGATORY
        or symbol.name.startswith("_")
        or symbol.clashes_with
        or symbol.redeclares
    ):
        return True
    if not flow.rules.scoping.open_scopes:
        # Another file may import it.
        return symbol.top_level
    return (
        (symbol.is_fallback and symbol not in flow.introduced)
        or flow.ask(Facts.has_usage, READS_COMPUTED)
        or (symbol.top_level and flow.ask(Facts.has_usage, (Action.READS, symbol.name)))
    )


def unreachable(flow: Flow, statements: list[tree.Statement]) -> None:
    real = [each for each in statements if not isinstance(each, tree.Empty)]
    if real and not flow.unit.item.errors:
        flow.report("unreachable-code", tree.TextRange(real[0].start, real[-1].end), UNREACHABLE())
