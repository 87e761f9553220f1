"""Looks names up where some scopes are open: only a run can tell which names they hold.

Such a scope is one more of a name's `maybe` candidates.
"""

from korak.analysis.binding.bound import Action
from korak.analysis.binding.scopes import Scope, Scopes
from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.binding.symbols import Holding, OpenScope, Sharing, Symbol
from korak.syntax import tree


def opened(scope: Scope) -> OpenScope:
    """The scope as a computed name sees it."""
    if scope.open is None:
        scope.open = OpenScope(Holding.VARIABLES)
        for symbol in scope.declared:
            symbol.table = scope.open
    return scope.open


def builds_object(scope: Scope) -> bool:
    return scope.open is not None and scope.open.holds is Holding.OBJECT_BEING_BUILT


class OpenScopes(Scopes):
    def __init__(self, unparsed_names: frozenset[str], scoping: Scoping) -> None:
        super().__init__(unparsed_names, scoping)
        actions = Action.READS, Action.USES_AS_VALUE, Action.MAKES_MEMBER, Action.WRITES_MEMBER
        self.bound.usages.update((each, name) for name in unparsed_names for each in actions)
        self.receivers: list[OpenScope] = []
        # How many scopes each loop's header sees.
        self.header_depths: dict[tree.Loop, int] = {}
        # The target of the latest plain assignment, which is no reading of it.
        self.written: tree.Expression | None = None

    def foresee(self, statements: list[tree.Statement]) -> None:
        scope = self.stack[-1]
        for statement in statements:
            if isinstance(statement, tree.DeclareUnlessVisible):
                self._foresee_fallback(statement, scope)
            else:
                super().foresee([statement])
        if any(type(each.identifier) is tree.ComputedIdentifier for each in scope.declared):
            scope.may_hold_any = bool(opened(scope))

    def _foresee_fallback(self, node: tree.DeclareUnlessVisible, scope: Scope) -> None:
        word = node.identifier
        outer = (each.symbols.get(word.name) for each in self.stack)
        is_visible = word.name in scope.symbols or any(each and each.ready for each in outer)
        if is_visible or builds_object(scope):
            return
        if word.name not in scope.fallbacks:
            symbol = scope.fallbacks[word.name] = self.add(word, SymbolKind.VARIABLE, node)
            symbol.repetition, symbol.early = Sharing.FALLBACK, True
            del scope.symbols[word.name]
        word.symbol = scope.fallbacks[word.name]

    def visible(self, count: int | None = None) -> list[Scope]:
        """Innermost first. A function does not see the object that it is written in."""
        around = reversed(self.stack[:count])
        return [
            each for each in around if each.depth == len(self.bodies) or not builds_object(each)
        ]

    def resolve(self, node: tree.Name) -> list[Symbol]:
        self.bound.names.append(node)
        name, found = node.name, []
        loops = self.bodies[-1].loops if type(node) is tree.LoopVariable else None
        for scope in self.visible(self.header_depths[loops[-1]] if loops else None):
            is_outer = scope.depth < len(self.bodies)
            for symbol in filter(None, (scope.symbols.get(name), scope.fallbacks.get(name))):
                if not symbol.ready and not is_outer:
                    self.bound.too_early.setdefault(node, symbol)
                    continue
                symbol.captured |= is_outer
                found.append(symbol)
                if symbol.ready and not symbol.is_fallback:
                    node.symbol = symbol
                    return found
                symbol.early = True
                node.maybe += (symbol,)
            if scope.may_hold_any:
                node.maybe += (opened(scope),)
        node.maybe += tuple(self.receivers)
        if node is not self.written:
            self.bound.usages.add((Action.READS, name))
        return found
