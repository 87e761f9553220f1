"""Name resolution: ties each use to its declaration, and each jump to its loop.

It looks at nothing but the statements it is given, so its result can be kept with an item.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from korak.analysis import symbols
from korak.analysis.symbols import Bound, Region, Symbol, Write
from korak.language import Scoping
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


def _binder(loose: frozenset[str], scoping: Scoping) -> Binder:
    if not scoping.open_scopes:
        return Binder(loose, scoping)
    from korak.analysis.open_binder import OpenBinder

    return OpenBinder(loose, scoping)


def bind_file(statements: list[tree.Statement], scoping: Scoping) -> Bound:
    binder = _binder(frozenset(), scoping)
    binder.scope_of(statements)
    binder.bound.exports = binder.scopes[0].symbols
    for symbol in binder.bound.symbols:
        symbol.top_level = True
    binder.visit_all(statements)
    binder.bound.offered = binder.bound.exports
    if scoping.marks_exports:
        parts = map(_marked_part, binder.bound.exports.values())
        binder.bound.offered = {part.name: part for part in parts if part}
    return binder.bound


def _marked_part(first: Symbol) -> Symbol | None:
    """If only some overloads are exported, they make a value of their own."""
    marked = [each for each in (first, *first.sequels) if each.exported]
    if not marked or first.kind != symbols.FUNCTION or len(marked) > len(first.sequels):
        return first if marked else None
    part = Symbol(marked[0].identifier, first.kind, marked[0].node, first.depth, False)
    part.top_level, part.sequels = True, first.sequels
    return part


def bind_item(statement: tree.Statement, loose: frozenset[str], scoping: Scoping) -> Bound:
    """Top-level names stay unresolved, and the members of a top-level class are left out."""
    binder = _binder(loose, scoping)
    binder.scope_of([statement])
    for symbol in binder.bound.symbols:
        symbol.top_level = True
    binder.scopes.clear()
    binder.skipped_class = statement
    binder.visit(statement)
    return binder.bound


def bind_member(statement: tree.Statement, loose: frozenset[str], scoping: Scoping) -> Bound:
    binder = Binder(loose, scoping)
    binder.member(statement)
    return binder.bound


class Binder:
    def __init__(self, loose: frozenset[str], scoping: Scoping) -> None:
        self.scoping = scoping
        self.whole_statement: tree.Expression | None = None
        self.bound = Bound()
        self.loose = loose
        self.bound.volatile |= loose
        self.scopes: list[Scope] = []
        self.frames = [Frame(None)]
        self.skipped_class: tree.Statement | None = None
        # The variables whose first values are being bound.
        self.initialising: set[Symbol | None] = set()

    def visit(self, node: tree.Node) -> None:
        if visitor := _VISITORS.get(type(node)):
            visitor(self, node)
        else:
            self.visit_all(node.children())

    def visit_all(self, nodes: Iterable[tree.Node | None]) -> None:
        for node in nodes:
            if node is not None:
                self.visit(node)

    # Scopes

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
                kind = symbols.CONSTANT if statement.constant else symbols.VARIABLE
                for binding in statement.bindings:
                    self._add(binding.identifier, kind, binding, statement)
            elif isinstance(statement, tree.Import):
                scope.imports.append(statement)
            elif declared_kind := _DECLARED_KINDS.get(type(statement)):
                for identifier in tree.declared_identifiers(statement):
                    self._add(identifier, declared_kind, statement, statement)

    def _add(
        self,
        identifier: tree.Identifier,
        kind: str,
        node: tree.Node,
        statement: tree.Statement | None = None,
    ) -> Symbol:
        in_loop = bool(self.frames[-1].loops)
        symbol = identifier.symbol = Symbol(identifier, kind, node, len(self.frames), in_loop)
        self.bound.symbols.append(symbol)
        if statement:
            symbol.statement_start, symbol.exported = statement.start, tree.is_exported(statement)
            symbol.repetition = symbols.repetition(statement, self.scoping)
        if symbol.name in self.loose or not symbol.name:
            symbol.volatile = symbol.read = symbol.escapes = True
        first = self.scopes[-1].symbols.setdefault(symbol.name, symbol)
        if first is not symbol and symbol.name:
            _repeat(first, symbol)
        return symbol

    def _scoped(self, identifier: tree.Identifier, kind: str, node: tree.Node) -> None:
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

    # Expressions

    def _name(self, node: tree.Name) -> None:
        for symbol in self._resolve(node):
            symbol.read = symbol.escapes = True

    def _owner(self, node: tree.Expression) -> None:
        if type(node) is tree.Name:
            for symbol in self._resolve(node):
                symbol.read = True
        elif type(node) is tree.This:
            self._this(node)
        else:
            self.visit(node)

    def _member(self, node: tree.Member) -> None:
        self._owner(node.owner)
        self.bound.members.add(node.identifier.name)

    def _index(self, node: tree.Index) -> None:
        self._owner(node.owner)
        self.visit(node.index)

    def _binary(self, node: tree.Binary) -> None:
        if node.operator == tree.PIPE:
            self._note_call()
        self.visit(node.left)
        self.visit(node.right)

    def _note_call(self) -> None:
        for region in self.frames[-1].regions:
            region.calls = True

    def _call(self, node: tree.Call | tree.ParentCall) -> None:
        self._note_call()
        self.visit_all(node.children())
        if isinstance(node, tree.ParentCall):
            self._this(node)

    def _whole_this(self, node: tree.This) -> None:
        self.bound.shares_this = True
        self._this(node)

    def _this(self, node: tree.Node) -> None:
        for frame in reversed(self.frames):
            if frame.function:
                frame.function.uses_this = True
            if frame.has_own_this:
                return

    def _write(self, node: Write) -> None:
        target = node.target
        if type(target) is tree.Name:
            self._write_name(node, target)
        else:
            self.visit(target)
            if isinstance(target, tree.Member | tree.Index):
                self.bound.stores.append(target)
            in_member = len(self.frames) == 2 and self.frames[1].has_own_this
            if in_member and isinstance(target, tree.Member) and type(target.owner) is tree.This:
                self.bound.own_stores[target] = None
        if isinstance(node, tree.Assign):
            self.visit(node.value)

    def _write_name(self, node: Write, target: tree.Name) -> None:
        depth = len(self.frames)
        keys: list[symbols.Key] = [*self._resolve(target)]
        for symbol in keys:
            assert isinstance(symbol, Symbol)
            symbol.assigned = symbol.escapes = True
            symbol.volatile |= symbol.depth < depth or bool(target.maybe)
            symbol.changed_midway |= node is not self.whole_statement
            symbol.read |= isinstance(node, tree.Step) or node.operator is not None
        if target.symbol is None:
            keys.append(target.name)
            self.bound.assigned.add(target.name)
            if depth > 1 or target.maybe:
                self.bound.volatile.add(target.name)
        for key in keys:
            self.bound.writes.setdefault(key, []).append(node)
            for region in self.frames[-1].regions:
                region.writes.setdefault(key, []).append(node)

    def _function(self, node: tree.Function, has_own_this: bool = False) -> None:
        self.frames.append(Frame(node, has_own_this))
        self.bound.has_functions = True
        self.visit_all([*(parameter.annotation for parameter in node.parameters), node.result])
        self.scope_of([])
        for parameter in node.parameters:
            self._add(parameter.identifier, symbols.PARAMETER, parameter).ready = True
        self._block(node.body, self.scoping.parameters_in_body)
        self._close_scope(node)
        self.frames.pop()

    def _later(self, nodes: Iterable[tree.Node | None], has_own_this: bool = False) -> None:
        """Binds code that may be evaluated later than the statement it stands in."""
        self.frames.append(Frame(None, has_own_this))
        self.visit_all(nodes)
        self.frames.pop()

    # Statements

    def _block(self, node: tree.Block, shares_scope: bool = False) -> None:
        (self._foresee if shares_scope else self.scope_of)(node.statements)
        for statement in node.statements:
            if statement.broken:
                self._leave(self.frames[-1].regions)
            self.visit(statement)
        if not shares_scope:
            self._close_scope(node)

    def _evaluate(self, node: tree.Evaluate) -> None:
        self.whole_statement = node.expression
        self.visit(node.expression)

    def _print(self, node: tree.Print) -> None:
        self._note_call()
        self.visit_all(node.values)

    def _close_scope(self, node: tree.Node) -> None:
        for symbol in self.scopes.pop().symbols.values():
            symbol.scope_start, symbol.scope_end = node.start, node.end

    @staticmethod
    def _leave(regions: list[Region]) -> None:
        for region in regions:
            region.way_out = True

    def _declare(self, node: tree.Declare) -> None:
        for binding in node.bindings:
            if binding.annotation:
                self._later([binding.annotation])
            if binding.value:
                self.initialising.add(binding.identifier.symbol)
                self.visit(binding.value)
                self.initialising.remove(binding.identifier.symbol)
            self._ready(binding.identifier)

    def _declare_function(self, node: tree.DeclareFunction) -> None:
        self._ready(node.function.identifier)
        self._function(node.function)

    def _inline_function(self, node: tree.InlineFunction) -> None:
        [identifier] = tree.declared_identifiers(node.declaration)
        if symbol := identifier.symbol:
            symbol.read = symbol.escapes = True
            symbol.early |= node.doubtful
            symbol.doubtful = node.doubtful
            symbol.captured |= symbol.depth < len(self.frames)
        self._declare_function(node.declaration)

    def _leaving(self, node: tree.Return | tree.Yield | tree.Throw) -> None:
        function = self.frames[-1].function
        if function is None and not isinstance(node, tree.Throw):
            self.bound.misplaced.append(node)
        elif function and isinstance(node, tree.Yield):
            function.yields = True
        self._leave(self.frames[-1].regions)
        self.visit_all([node.value])

    def _defer(self, node: tree.Defer) -> None:
        if function := self.frames[-1].function:
            function.defers = True
        else:
            self.bound.misplaced.append(node)
        self._note_call()
        self._later([node.value])

    def _jump(self, node: tree.Jump) -> None:
        crossed: list[tree.Node] = []
        for target in reversed(self.frames[-1].targets):
            if _is_target(node, target):
                node.target = target
                break
            crossed.append(target)
        if node.target is None or (isinstance(node.target, tree.Case) and not node.target.test):
            node.target = None
            self.bound.misplaced.append(node)
            return
        self.bound.jumped_to.add((node.target, type(node)))
        crossed += [node.target] * (type(node) is not tree.Continue)
        self._leave([self.bound.regions[each] for each in crossed if isinstance(each, tree.Loop)])

    def _switch(self, node: tree.Switch) -> None:
        targets = self.frames[-1].targets
        self.visit(node.subject)
        for case in node.cases:
            self.visit_all([case.test])
            targets += [node, case]
            self._block(case.body)
            del targets[-2:]

    def _open_region(self, node: tree.Node) -> None:
        region = self.bound.regions[node] = Region()
        self.frames[-1].regions.append(region)

    @contextmanager
    def _repeated(self, node: tree.Loop) -> Iterator[None]:
        frame = self.frames[-1]
        self._open_region(node)
        frame.loops.append(node)
        frame.targets.append(node)
        yield
        for stack in (frame.regions, frame.loops, frame.targets):
            stack.pop()

    def _counted_loop(self, node: tree.CountedLoop) -> None:
        self.visit_all([node.first, node.last, node.step])
        with self._repeated(node):
            self._scoped(node.counter, symbols.COUNTER, node)
            self._block(node.body)
        self._close_scope(node)

    def _each_loop(self, node: tree.EachLoop) -> None:
        self.visit(node.source)
        self._scoped(node.variable.identifier, symbols.ITEM, node.variable)
        self.bound.symbols[-1].in_loop |= not self.scoping.one_loop_variable
        with self._repeated(node):
            self._block(node.body, self.scoping.loop_variable_in_body)
        self._close_scope(node)

    def _conditional_loop(self, node: tree.ConditionalLoop) -> None:
        self.scope_of([node.setup] if node.setup else [])
        for symbol in self.scopes[-1].symbols.values():
            symbol.kind = symbols.ITEM
        self.visit_all([node.setup])
        with self._repeated(node):
            self.visit(node.condition)
            self.whole_statement = node.step
            self.visit_all([node.step])
            self._block(node.body)
        self._close_scope(node)

    def _try(self, node: tree.Try) -> None:
        for part in (node.body, node.handler, node.cleanup):
            if part is None:
                continue
            self._open_region(part)
            if part is node.handler:
                self._scoped(node.caught, symbols.CAUGHT, node)
            self._block(part)
            if part is node.handler:
                self._close_scope(part)
            self.frames[-1].regions.pop()

    def _record(self, node: tree.Record) -> None:
        self.visit_all([node.parent])
        self._ready(node.identifier)
        self._later(field.annotation for field in node.fields)

    def _class(self, node: tree.Class) -> None:
        self.visit_all([node.parent])
        self._ready(node.identifier)
        self.bound.classes.append(node)
        if node is not self.skipped_class:
            for member in node.members:
                self.member(member.statement)

    def member(self, statement: tree.Statement) -> None:
        if isinstance(statement, tree.DeclareFunction):
            self._function(statement.function, has_own_this=True)
        elif isinstance(statement, tree.Declare):
            for binding in statement.bindings:
                self._later([binding.annotation, binding.value], has_own_this=True)

    def _import(self, node: tree.Import) -> None:
        self.bound.imports.append(node)
        if self.scopes:
            self.scopes[-1].imports_run += 1

    def _nothing(self, node: tree.Node) -> None:
        pass


def _repeat(first: Symbol, later: Symbol) -> None:
    rivals = (first, *first.sequels) if first.kind == symbols.FUNCTION else (first,)
    if any(symbols.clash(each.repetition, later.repetition) for each in rivals):
        later.repeats = first
        return
    later.continues = first
    first.sequels += (later,)
    first.assigned |= first.kind == symbols.VARIABLE


def _is_target(jump: tree.Jump, target: tree.Loop | tree.Switch | tree.Case) -> bool:
    if isinstance(jump, tree.Fallthrough):
        return isinstance(target, tree.Case)
    if isinstance(target, tree.Loop):
        return not jump.label or bool(target.label and target.label.name == jump.label.name)
    is_bare = isinstance(jump, tree.Break) and not jump.label and not jump.loops_only
    return is_bare and isinstance(target, tree.Switch) and target.breakable


_DECLARED_KINDS: dict[type, str] = {
    tree.DeclareFunction: symbols.FUNCTION,
    tree.Class: symbols.CLASS,
    tree.Record: symbols.RECORD,
}
_VISITORS: dict[type, Callable[[Binder, Any], None]] = {
    tree.Literal: Binder._nothing,
    tree.Name: Binder._name,
    tree.This: Binder._whole_this,
    tree.ParentMember: Binder._this,
    tree.Member: Binder._member,
    tree.Index: Binder._index,
    tree.Binary: Binder._binary,
    tree.Logical: Binder._binary,
    tree.Call: Binder._call,
    tree.ParentCall: Binder._call,
    tree.Assign: Binder._write,
    tree.Step: Binder._write,
    tree.Function: Binder._function,
    tree.InlineFunction: Binder._inline_function,
    tree.Block: Binder._block,
    tree.Declare: Binder._declare,
    tree.DeclareFunction: Binder._declare_function,
    tree.Evaluate: Binder._evaluate,
    tree.Print: Binder._print,
    tree.Return: Binder._leaving,
    tree.Yield: Binder._leaving,
    tree.Throw: Binder._leaving,
    tree.Defer: Binder._defer,
    tree.Break: Binder._jump,
    tree.Continue: Binder._jump,
    tree.Fallthrough: Binder._jump,
    tree.Switch: Binder._switch,
    tree.CountedLoop: Binder._counted_loop,
    tree.EachLoop: Binder._each_loop,
    tree.ConditionalLoop: Binder._conditional_loop,
    tree.Try: Binder._try,
    tree.Record: Binder._record,
    tree.Class: Binder._class,
    tree.Import: Binder._import,
}
