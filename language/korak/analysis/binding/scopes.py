"""Opens scopes, declares names in them and looks names up."""

from __future__ import annotations

from collections.abc import Iterable

from korak.analysis.binding import symbols
from korak.analysis.binding.bound import Bound, Region, repetition
from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.syntax import tree


class Scope:
    __slots__ = ("symbols", "imports", "imports_run", "depth")

    def __init__(self, depth: int) -> None:
        self.symbols: dict[str, Symbol] = {}
        self.imports: list[tree.Import] = []
        self.imports_run = 0
        self.depth = depth


class Frame:
    """The function being bound. The lists hold what is open, outermost first."""

    __slots__ = ("function", "has_own_this", "loops", "targets", "regions")

    def __init__(self, function: tree.Function | None, has_own_this: bool = False) -> None:
        self.function = function
        self.has_own_this = has_own_this
        self.loops: list[tree.Loop] = []
        self.targets: list[tree.Loop | tree.Switch | tree.Case] = []
        self.regions: list[Region] = []


class Scopes:
    def __init__(self, unparsed_names: frozenset[str], scoping: Scoping) -> None:
        self.scoping = scoping
        self.whole_statement: tree.Expression | None = None
        self.bound = Bound()
        self.unparsed_names = unparsed_names
        self.bound.volatile |= unparsed_names
        self.scopes: list[Scope] = []
        self.frames = [Frame(None)]
        self.skipped_class: tree.Statement | None = None
        # The variables whose first values are being bound.
        self.initialising: set[Symbol | None] = set()

    def visit(self, node: tree.Node) -> None:
        raise NotImplementedError

    def visit_all(self, nodes: Iterable[tree.Node | None]) -> None:
        for node in nodes:
            if node is not None:
                self.visit(node)

    def scope_of(self, statements: list[tree.Statement]) -> None:
        """Opens a scope that already knows what these statements will declare."""
        self.scopes.append(Scope(len(self.frames)))
        self._foresee(statements)

    def _foresee(self, statements: list[tree.Statement]) -> None:
        scope = self.scopes[-1]
        for statement in statements:
            if inline := tree.inline_functions(statement):
                self._foresee([*inline])
            if isinstance(statement, tree.Declare):
                kind = SymbolKind.CONSTANT if statement.constant else SymbolKind.VARIABLE
                for binding in statement.bindings:
                    self._add(binding.identifier, kind, binding, statement)
            elif isinstance(statement, tree.Import):
                scope.imports.append(statement)
            elif declared_kind := _DECLARED_KINDS.get(type(statement)):
                for identifier in tree.declared_identifiers(statement):
                    self._add(identifier, declared_kind, statement, statement)

    def _close_scope(self, node: tree.Node) -> None:
        for symbol in self.scopes.pop().symbols.values():
            symbol.scope_start, symbol.scope_end = node.start, node.end

    def _add(
        self,
        identifier: tree.Identifier,
        kind: SymbolKind,
        node: tree.Node,
        statement: tree.Statement | None = None,
    ) -> Symbol:
        in_loop = bool(self.frames[-1].loops)
        symbol = identifier.symbol = Symbol(identifier, kind, node, len(self.frames), in_loop)
        self.bound.symbols.append(symbol)
        if statement:
            symbol.statement_start, symbol.exported = statement.start, tree.is_exported(statement)
            symbol.repetition = repetition(statement, self.scoping)
        if symbol.name in self.unparsed_names or not symbol.name:
            symbol.volatile = symbol.read = symbol.escapes = True
        first = self.scopes[-1].symbols.setdefault(symbol.name, symbol)
        if first is not symbol and symbol.name:
            _repeat(first, symbol)
        return symbol

    def _scoped(self, identifier: tree.Identifier, kind: SymbolKind, node: tree.Node) -> None:
        self.scope_of([])
        self._add(identifier, kind, node).ready = True

    def _ready(self, identifier: tree.Identifier | None) -> None:
        if identifier and identifier.symbol:
            identifier.symbol.ready = True

    def _resolve(self, node: tree.Name) -> list[Symbol]:
        """Gives every symbol that the name may mean."""
        self.bound.names.append(node)
        name, depth = node.name, len(self.frames)
        found: list[Symbol] = []
        for scope in reversed(self.scopes):
            deferred = scope.depth < depth
            if symbol := scope.symbols.get(name):
                if symbol.ready or deferred:
                    symbol.captured |= deferred
                    found.append(symbol)
                if symbol.ready and not symbol.doubtful:
                    node.symbol = symbol
                    if self.scoping.prefers_earlier:
                        node.maybe, found = (), [symbol]
                    return found
                if deferred or symbol.ready:
                    symbol.early = True
                    node.maybe += (symbol,)
                    if self.scoping.prefers_earlier and symbol in self.initialising:
                        node.maybe = (symbol,)
                        return [symbol]
                else:
                    self.bound.too_early.setdefault(node, symbol)
            if scope.imports:
                visible = scope.imports if deferred else scope.imports[: scope.imports_run]
                node.maybe += tuple(reversed(visible))
        if depth > 1:
            self.bound.used_in_functions.add(name)
        return found

    def _later(self, nodes: Iterable[tree.Node | None], has_own_this: bool = False) -> None:
        """Binds code that may be evaluated later than the statement it stands in."""
        self.frames.append(Frame(None, has_own_this))
        self.visit_all(nodes)
        self.frames.pop()


def _repeat(first: Symbol, later: Symbol) -> None:
    rivals = (first, *first.redeclarations) if first.kind == SymbolKind.FUNCTION else (first,)
    if any(symbols.clash(each.repetition, later.repetition) for each in rivals):
        later.clashes_with = first
        return
    later.redeclares = first
    first.redeclarations += (later,)
    first.assigned |= first.kind == SymbolKind.VARIABLE


_DECLARED_KINDS: dict[type, SymbolKind] = {
    tree.DeclareFunction: SymbolKind.FUNCTION,
    tree.Class: SymbolKind.CLASS,
    tree.Record: SymbolKind.RECORD,
}
