"""Name resolution where some scopes are open: only a run can tell which names they hold.

Such a scope is one more of a name's `maybe` candidates. What matters to other items is noted in
`Bound.usages`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from korak.analysis.binding.bound import (
    DECLARES_COMPUTED,
    ENDS_PROGRAM,
    READS_COMPUTED,
    WRITES_COMPUTED,
    Action,
    Write,
)
from korak.analysis.binding.scopes import Scope
from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.binding.statements import Binder
from korak.analysis.binding.symbols import Holding, OpenScope, Sharing, Symbol
from korak.syntax import tree


class _Scope(Scope):
    """Any name may be in one that `is_asked`; otherwise only a computed name looks at `open`."""

    __slots__ = ("declared", "fallbacks", "open", "is_asked")

    def __init__(self, depth: int, members: OpenScope | None = None) -> None:
        super().__init__(depth)
        self.declared: list[Symbol] = []
        self.fallbacks: dict[str, Symbol] = {}
        self.open = members
        self.is_asked = members is not None

    def opened(self) -> OpenScope:
        if self.open is None:
            self.open = OpenScope(Holding.VARIABLES)
            for symbol in self.declared:
                symbol.table = self.open
        return self.open


class OpenBinder(Binder):
    scopes: list[_Scope]  # type: ignore[assignment]

    def __init__(self, unparsed_names: frozenset[str], scoping: Scoping) -> None:
        super().__init__(unparsed_names, scoping)
        self.usages = self.bound.usages
        self.usages.update(
            (usage, name)
            for name in unparsed_names
            for usage in (Action.READS, Action.USES_AS_VALUE, Action.MAKES_MEMBER)
        )
        self.receivers: list[OpenScope] = []
        # How many scopes each loop's header sees.
        self.header_depths: dict[tree.Loop, int] = {}
        self.written: tree.Expression | None = None

    def visit(self, node: tree.Node) -> None:
        if visitor := _VISITORS.get(type(node)):
            visitor(self, node)
        else:
            super().visit(node)

    # Declarations

    def scope_of(self, statements: list[tree.Statement]) -> None:
        self.scopes.append(_Scope(len(self.frames)))
        self._foresee(statements)

    def _foresee(self, statements: list[tree.Statement]) -> None:
        scope = self.scopes[-1]
        for statement in statements:
            if isinstance(statement, tree.DeclareUnlessVisible):
                self._foresee_fallback(statement, scope)
            else:
                super()._foresee([statement])
        if any(type(each.identifier) is tree.ComputedIdentifier for each in scope.declared):
            scope.is_asked = bool(scope.opened())

    def _foresee_fallback(self, node: tree.DeclareUnlessVisible, scope: _Scope) -> None:
        word = node.identifier
        outer = (each.symbols.get(word.name) for each in self.scopes)
        is_visible = word.name in scope.symbols or any(each and each.ready for each in outer)
        if is_visible or (scope.open and scope.open.holds == Holding.OBJECT_BEING_BUILT):
            return
        if word.name not in scope.fallbacks:
            symbol = scope.fallbacks[word.name] = self._add(word, SymbolKind.VARIABLE, node)
            symbol.repetition, symbol.early = Sharing.FALLBACK, True
            del scope.symbols[word.name]
        word.symbol = scope.fallbacks[word.name]

    def _add(
        self,
        identifier: tree.Identifier,
        kind: SymbolKind,
        node: tree.Node,
        statement: tree.Statement | None = None,
    ) -> Symbol:
        symbol, scope = super()._add(identifier, kind, node, statement), self.scopes[-1]
        symbol.earlier_fallback = scope.fallbacks.get(symbol.name)
        scope.declared.append(symbol)
        return symbol

    def _ready(self, identifier: tree.Identifier | None) -> None:
        super()._ready(identifier)
        if isinstance(identifier, tree.ComputedIdentifier):
            self.visit(identifier.key)
            if identifier.symbol and identifier.symbol.top_level:
                self.usages.add(DECLARES_COMPUTED)

    def _close_scope(self, node: tree.Node) -> None:
        for symbol in self.scopes.pop().declared:
            symbol.scope_start, symbol.scope_end = node.start, node.end

    def _declare_unless_visible(self, node: tree.DeclareUnlessVisible) -> None:
        self.written = node.target
        if node.value:
            self._write_name(tree.Assign(node.target, None, node.value), node.target)
        else:
            self._resolve(node.target)
        self._ready(node.identifier)
        if (
            self.scopes
            and (scope := self.scopes[-1].open)
            and scope.holds == Holding.OBJECT_BEING_BUILT
        ):
            self._note_member(node.identifier)

    def _note_member(self, identifier: tree.Identifier) -> None:
        self.usages.add((Action.MAKES_MEMBER, identifier.name))
        self.bound.members.add(identifier.name)

    def _declare_member(self, node: tree.DeclareMember) -> None:
        self._note_member(node.identifier)
        self.visit_all(node.children())

    def _function(self, node: tree.Function, has_own_this: bool = False) -> None:
        for parameter in node.parameters:
            self.visit_all(parameter.identifier.children())
        symbol = node.identifier.symbol if node.identifier and node.identifier.name else None
        in_object = any(
            each.open and each.open.holds == Holding.OBJECT_BEING_BUILT for each in self.scopes
        )
        self.receivers.append(OpenScope(Holding.RECEIVER, None if in_object else symbol))
        super()._function(node, has_own_this=True)
        self.receivers.pop()

    # Uses

    def _visible(self, count: int | None = None) -> list[_Scope]:
        """Innermost first. A function does not see the object that it is written in."""
        return [
            each
            for each in reversed(self.scopes[:count])
            if each.depth == len(self.frames)
            or not (each.open and each.open.holds == Holding.OBJECT_BEING_BUILT)
        ]

    def _resolve(self, node: tree.Name) -> list[Symbol]:
        self.bound.names.append(node)
        name, found = node.name, []
        loops = self.frames[-1].loops if type(node) is tree.LoopVariable else None
        for scope in self._visible(self.header_depths[loops[-1]] if loops else None):
            deferred = scope.depth < len(self.frames)
            for symbol in filter(None, (scope.symbols.get(name), scope.fallbacks.get(name))):
                if not symbol.ready and not deferred:
                    self.bound.too_early.setdefault(node, symbol)
                    continue
                symbol.captured |= deferred
                found.append(symbol)
                if symbol.ready and not symbol.is_fallback:
                    node.symbol = symbol
                    return found
                symbol.early = True
                node.maybe += (symbol,)
            if scope.is_asked:
                node.maybe += (scope.opened(),)
        node.maybe += tuple(self.receivers)
        if node is not self.written:
            self.usages.add((Action.READS, name))
        return found

    def _name(self, node: tree.Name) -> None:
        if type(node) is tree.KeyName:
            node.maybe = (OpenScope(Holding.SELECTION_OWNER),)
        for symbol in self._resolve(node):
            symbol.read = symbol.escapes = symbol.passed = True
        if node.symbol is None:
            self.usages.add((Action.USES_AS_VALUE, node.name))

    def _call(self, node: tree.Call | tree.ParentCall) -> None:
        self._note_call()
        if isinstance(node, tree.Call):
            self._owner(node.callee)
        self.visit_all(node.arguments)

    def _computed_name(self, node: tree.ComputedName) -> None:
        node.scopes = [each.opened() for each in self._visible() if each.declared or each.open]
        if node is not self.written:
            self.usages.add(READS_COMPUTED)
        self.visit(node.key)

    def _write(self, node: Write) -> None:
        self.written = node.target if isinstance(node, tree.Assign) else None
        if isinstance(node.target, tree.ComputedName):
            self.usages.add(WRITES_COMPUTED)
        super()._write(node)

    # Blocks

    def _return(self, node: tree.Return) -> None:
        """Outside a function it ends the program. It leaves no loop around an `ObjectBlock`."""
        loops = (each for each in self.frames[-1].targets if isinstance(each, tree.Loop))
        self._leave([self.bound.regions[each] for each in loops])
        self.visit_all([node.value])
        if not self.scopes:
            self.usages.add(ENDS_PROGRAM)

    def _with_members(self, scope: OpenScope, body: tree.Block) -> None:
        self.scopes.append(_Scope(len(self.frames), scope))
        self._block(body, shares_scope=scope.holds == Holding.OBJECT_BEING_BUILT)
        self.scopes.pop()

    def _object_block(self, node: tree.ObjectBlock) -> None:
        self.visit(node.base)
        frame, node.scope = self.frames[-1], OpenScope(Holding.OBJECT_BEING_BUILT)
        targets, frame.targets = frame.targets, []
        self._with_members(node.scope, node.body)
        frame.targets = targets

    def _named_loop(self, node: tree.NamedLoop) -> None:
        if title := node.title:
            title.symbol = Symbol(title, SymbolKind.LABEL, title, len(self.frames), False)
        self.visit_all([node.subject])
        self.scope_of([node.setup] if node.setup else [])
        for symbol in self.scopes[-1].declared:
            symbol.kind = SymbolKind.LOOP_VARIABLE
        self.visit_all([node.setup])
        self.header_depths[node] = len(self.scopes)
        with self._repeated(node):
            self.whole_statement = node.step
            self.visit_all([node.condition, node.step])
            if node.subject:
                node.scope = OpenScope(Holding.LOOP_SUBJECT)
                self._with_members(node.scope, node.body)
            else:
                self._block(node.body)
        self._close_scope(node)


_VISITORS: dict[type, Callable[[OpenBinder, Any], None]] = {
    **dict.fromkeys((tree.Name, tree.KeyName, tree.LoopVariable), OpenBinder._name),
    **dict.fromkeys((tree.Assign, tree.Step), OpenBinder._write),
    tree.ComputedName: OpenBinder._computed_name,
    tree.Call: OpenBinder._call,
    tree.Function: OpenBinder._function,
    tree.DeclareMember: OpenBinder._declare_member,
    tree.DeclareUnlessVisible: OpenBinder._declare_unless_visible,
    tree.Return: OpenBinder._return,
    tree.ObjectBlock: OpenBinder._object_block,
    tree.NamedLoop: OpenBinder._named_loop,
}
