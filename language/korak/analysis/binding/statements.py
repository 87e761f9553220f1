"""Binds blocks, declarations, functions and loops, and picks the method for each kind of node."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from korak.analysis.binding.jumps import Jumps
from korak.analysis.binding.scopes import Frame
from korak.analysis.binding.scoping import SymbolKind
from korak.syntax import tree


class Binder(Jumps):
    def visit(self, node: tree.Node) -> None:
        if visitor := _VISITORS.get(type(node)):
            visitor(self, node)
        else:
            self.visit_all(node.children())

    def _nothing(self, node: tree.Node) -> None:
        pass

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

    def _defer(self, node: tree.Defer) -> None:
        if function := self.frames[-1].function:
            function.defers = True
        else:
            self.bound.misplaced.append(node)
        self._note_call()
        self._later([node.value])

    # Declarations

    def _declare(self, node: tree.Declare) -> None:
        for binding in node.bindings:
            if binding.annotation:
                self._later([binding.annotation])
            if binding.value:
                self.initialising.add(binding.identifier.symbol)
                self.visit(binding.value)
                self.initialising.remove(binding.identifier.symbol)
            self._ready(binding.identifier)

    def _function(self, node: tree.Function, has_own_this: bool = False) -> None:
        self.frames.append(Frame(node, has_own_this))
        self.bound.has_functions = True
        self.visit_all([*(parameter.annotation for parameter in node.parameters), node.result])
        self.scope_of([])
        for parameter in node.parameters:
            self._add(parameter.identifier, SymbolKind.PARAMETER, parameter).ready = True
        self._block(node.body, self.scoping.parameters_in_body)
        self._close_scope(node)
        self.frames.pop()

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

    # Branches and loops

    def _switch(self, node: tree.Switch) -> None:
        targets = self.frames[-1].targets
        self.visit(node.subject)
        for case in node.cases:
            self.visit_all([case.test])
            targets += [node, case]
            self._block(case.body)
            del targets[-2:]

    def _counted_loop(self, node: tree.CountedLoop) -> None:
        self.visit_all([node.first, node.last, node.step])
        with self._repeated(node):
            self._scoped(node.counter, SymbolKind.COUNTER, node)
            self._block(node.body)
        self._close_scope(node)

    def _each_loop(self, node: tree.EachLoop) -> None:
        self.visit(node.source)
        self._scoped(node.variable.identifier, SymbolKind.LOOP_VARIABLE, node.variable)
        self.bound.symbols[-1].in_loop |= not self.scoping.one_loop_variable
        with self._repeated(node):
            self._block(node.body, self.scoping.loop_variable_in_body)
        self._close_scope(node)

    def _conditional_loop(self, node: tree.ConditionalLoop) -> None:
        self.scope_of([node.setup] if node.setup else [])
        for symbol in self.scopes[-1].symbols.values():
            symbol.kind = SymbolKind.LOOP_VARIABLE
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
                self._scoped(node.caught, SymbolKind.CAUGHT, node)
            self._block(part)
            if part is node.handler:
                self._close_scope(part)
            self.frames[-1].regions.pop()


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
