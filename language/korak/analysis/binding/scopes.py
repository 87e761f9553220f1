"""The scopes that are open while code is bound: declares names in them and looks names up."""

from korak.analysis.binding.bound import Bound, Region, repetition
from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.binding.symbols import OpenScope, Symbol, clash
from korak.syntax import tree

_DECLARED_KINDS: dict[type, SymbolKind] = {
    tree.DeclareFunction: SymbolKind.FUNCTION,
    tree.Class: SymbolKind.CLASS,
    tree.Trait: SymbolKind.TRAIT,
    tree.Record: SymbolKind.RECORD,
}


class Scope:
    """`fallbacks`, `open` and `may_hold_any` matter only where scopes are open."""

    __slots__ = (
        *("symbols", "declared", "imports", "imports_run", "depth"),
        *("fallbacks", "open", "may_hold_any"),
    )

    def __init__(self, depth: int, members: OpenScope | None = None) -> None:
        self.symbols: dict[str, Symbol] = {}
        self.declared: list[Symbol] = []
        self.imports: list[tree.Import] = []
        self.imports_run = 0
        self.depth = depth
        self.fallbacks: dict[str, Symbol] = {}
        self.open = members
        self.may_hold_any = members is not None


class Body:
    """The function being bound. The lists hold what is open in it, outermost first."""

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
        self.unparsed_names = unparsed_names
        self.bound = Bound()
        self.bound.volatile |= unparsed_names
        self.stack: list[Scope] = []
        self.bodies = [Body(None)]
        # The variables whose first values are being bound.
        self.initialising: set[Symbol | None] = set()

    def open(self, statements: list[tree.Statement]) -> None:
        self.stack.append(Scope(len(self.bodies)))
        self.foresee(statements)

    def open_with(self, identifier: tree.Identifier, kind: SymbolKind, node: tree.Node) -> None:
        self.open([])
        self.add(identifier, kind, node).ready = True

    def close(self, node: tree.Node) -> None:
        for symbol in self.stack.pop().declared:
            symbol.scope_start, symbol.scope_end = node.start, node.end

    def foresee(self, statements: list[tree.Statement]) -> None:
        """Adds what these statements will declare, as a function may use a later name."""
        for statement in statements:
            if inline := tree.inline_functions(statement):
                self.foresee([*inline])
            if isinstance(statement, tree.Declare):
                kind = SymbolKind.CONSTANT if statement.constant else SymbolKind.VARIABLE
                for binding in statement.bindings:
                    self.add(binding.identifier, kind, binding, statement)
            elif isinstance(statement, tree.Import):
                self.stack[-1].imports.append(statement)
            elif declared_kind := _DECLARED_KINDS.get(type(statement)):
                for identifier in tree.declared_identifiers(statement):
                    self.add(identifier, declared_kind, statement, statement)

    def add(
        self,
        identifier: tree.Identifier,
        kind: SymbolKind,
        node: tree.Node,
        statement: tree.Statement | None = None,
    ) -> Symbol:
        scope, in_loop = self.stack[-1], bool(self.bodies[-1].loops)
        symbol = identifier.symbol = Symbol(identifier, kind, node, len(self.bodies), in_loop)
        symbol.earlier_fallback = scope.fallbacks.get(symbol.name)
        self.bound.symbols.append(symbol)
        scope.declared.append(symbol)
        if statement:
            symbol.statement_start, symbol.exported = statement.start, tree.is_exported(statement)
            symbol.repetition = repetition(statement, self.scoping)
        if symbol.name in self.unparsed_names or not symbol.name:
            symbol.volatile = symbol.read = True
        first = scope.symbols.setdefault(symbol.name, symbol)
        if first is not symbol and symbol.name:
            _repeat(first, symbol)
        return symbol

    def resolve(self, node: tree.Name) -> list[Symbol]:
        """Gives every symbol that the name may mean."""
        self.bound.names.append(node)
        name, depth = node.name, len(self.bodies)
        found: list[Symbol] = []
        for scope in reversed(self.stack):
            is_outer = scope.depth < depth
            if symbol := scope.symbols.get(name):
                if symbol.ready or is_outer:
                    symbol.captured |= is_outer
                    found.append(symbol)
                if symbol.ready and not symbol.doubtful:
                    node.symbol = symbol
                    if self.scoping.prefers_earlier:
                        node.maybe, found = (), [symbol]
                    return found
                if is_outer or symbol.ready:
                    symbol.early = True
                    node.maybe += (symbol,)
                    if self.scoping.prefers_earlier and symbol in self.initialising:
                        node.maybe = (symbol,)
                        return [symbol]
                else:
                    self.bound.too_early.setdefault(node, symbol)
            if scope.imports:
                visible = scope.imports if is_outer else scope.imports[: scope.imports_run]
                node.maybe += tuple(reversed(visible))
        if depth > 1:
            self.bound.used_in_functions.add(name)
        return found


def _repeat(first: Symbol, later: Symbol) -> None:
    earlier = (first, *first.redeclarations) if first.kind is SymbolKind.FUNCTION else (first,)
    if any(clash(each.repetition, later.repetition) for each in earlier):
        later.clashes_with = first
        return
    later.redeclares = first
    first.redeclarations += (later,)
    first.assigned |= first.kind is SymbolKind.VARIABLE
