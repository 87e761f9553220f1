"""The calls that are under way at a point of the history, and the variables that each sees."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.debugging import slots
from korak.debugging.history import OUTSIDE, Step, depth_of
from korak.debugging.recording import Recording
from korak.runtime.support import unset
from korak.syntax import tree

_DEFINITIONS = (SymbolKind.FUNCTION, SymbolKind.CLASS, SymbolKind.RECORD, SymbolKind.TRAIT)


class Variable(NamedTuple):
    """`function` is the one that declares it. Only a watch sees one that is not `listed`."""

    name: str
    value: Any
    function: tree.Function | None
    listed: bool = True
    symbol: Symbol | None = None


class Frame:
    """One call. Its variables are read anew each time, so they follow moves in the history."""

    def __init__(self, recording: Recording, step: Step) -> None:
        self._recording, self._step = recording, step
        self.site = recording.sites[step[0]]
        self.offset = self.site.offset

    @property
    def line(self) -> int:
        return self.site.file.source.line_of(self.offset)

    @property
    def depth(self) -> int:
        return depth_of(self._step)

    @property
    def caller(self) -> Frame | None:
        step = self._step[2][0]
        return None if step is OUTSIDE else Frame(self._recording, step)

    def variables(self) -> list[Variable]:
        """The declared ones, outermost first. Of several with one name, the last is meant."""
        top_level = self.site.file.bound.exports.values()
        return [*filter(None, map(self._global, top_level)), *self._in_scopes()]

    def find(self, names: list[str]) -> dict[str, Any]:
        """The values of those of these names that are declared."""
        exports = self.site.file.bound.exports
        found = [self._global(exports[name]) for name in names if name in exports]
        visible = (*filter(None, found), *self._in_scopes())
        return {each.name: each.value for each in visible if each.name in names}

    def mentions(self) -> dict[int, dict[str, Any]]:
        """For each line of its function up to its own, the variables that the line names."""
        site, last = self.site, self.line
        meant = {each.name: each for each in self.variables()}
        function, found = site.function, defaultdict[int, dict[str, Any]](dict)
        pending: list[tree.Node] = [*(function.children() if function else site.file.statements)]
        pending.reverse()
        while pending:
            node = pending.pop()
            line = site.file.source.line_of(node.start)
            if line > last or isinstance(node, tree.Function | tree.Class):
                continue
            pending += reversed([*node.children()])
            if isinstance(node, tree.This):
                variable = meant.get(self._recording.inspection.receiver)
            elif isinstance(node, tree.Name) or (isinstance(node, tree.Identifier) and node.symbol):
                variable = meant.get(node.name)
                symbol = node.symbol and (node.symbol.redeclares or node.symbol)
                if variable and variable.symbol and symbol not in (None, variable.symbol):
                    continue
            else:
                continue
            if variable and variable.listed:
                found[line][variable.name] = variable.value
        return found

    def _global(self, symbol: Symbol) -> Variable | None:
        program = self._recording.program
        if symbol.table or symbol not in program.storage:
            return None
        return _declared(symbol, program.value_of(symbol), None)

    def _in_scopes(self) -> list[Variable]:
        layout, scope, scopes = self.site.layout, self._step[1], []
        while layout:
            scopes.append((layout, scope))
            layout, scope = layout.outer, scope[0]
        return [each for pair in reversed(scopes) for each in self._in_scope(*pair) if each]

    def _in_scope(self, layout: slots.Layout, scope: list[Any]) -> Iterator[Variable | None]:
        function = layout.function
        for slot, value in zip(layout.slots, scope[1:], strict=True):
            if isinstance(slot, Symbol):
                yield _declared(slot, value, function)
            elif slot == slots.NAME_TABLE:
                for name, box in value.items():
                    yield Variable(name, box.value, function, not callable(box.value))
            elif slot == slots.LAST_VALUE:
                yield Variable(slot, value, function, listed=False)
            elif value is not None and value is not unset:
                yield Variable(self._recording.inspection.receiver, value, function)


def _declared(symbol: Symbol, value: Any, function: tree.Function | None) -> Variable | None:
    if value is unset:
        return None
    return Variable(symbol.name, value, function, symbol.kind not in _DEFINITIONS, symbol)
