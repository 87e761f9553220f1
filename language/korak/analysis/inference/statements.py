"""Statements and functions. A statement's handler says whether it plainly ends in a jump."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from korak.analysis import types
from korak.analysis.checks import declarations, imports, names, type_faults, unused
from korak.analysis.checks.duplicate_member import duplicate_members
from korak.analysis.facts import Facts, Variable
from korak.analysis.index import classes
from korak.analysis.index.outline import signature
from korak.analysis.inference.flow import State
from korak.analysis.inference.open_scopes import OpenScopes
from korak.analysis.outcome import Outcome
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.library import Builtin, Effect
from korak.reporting import headlines
from korak.syntax import tree


class Inference(OpenScopes):
    function: tree.Function | None = None
    returned = types.NEVER

    def run(self) -> Outcome:
        node, outcome = self.unit.item.node, self.outcome
        if self.unit.is_member:
            self.top_level_member(node)
        elif isinstance(node, tree.DeclareFunction):
            outcome.result = self.function_body(node.function)
        else:
            self.statement(node)
            outcome.variables = self._top_level_variables()
        self.muted = False
        unused.unused_names(self)
        return outcome

    def _top_level_variables(self) -> dict[str, Type]:
        if self.state is None:
            return dict.fromkeys([*sorted(self.unit.bound.assigned), *self.declared_here], UNKNOWN)
        return {key: value for key, value in self.state.items() if isinstance(key, str)}

    def statement(self, node: tree.Statement) -> bool:
        if self.state is None and not self.rules.follows_flow:
            # What is known does not depend on the way here.
            self.state = {}
        # A block speaks for itself: what is broken is the header of the statement around it.
        muted, self.muted = self.muted, node.broken and type(node) is not tree.Block
        jumps: bool = self.handler(node)(self, node)
        self.muted = muted
        if node.broken:
            self.returned = UNKNOWN
            self.changes += 1
        is_plain = self.rules.follows_flow or isinstance(node, tree.Jump | tree.Return | tree.Throw)
        return jumps and is_plain and not node.broken

    def block(self, node: tree.Block) -> bool:
        jumps = False
        for index, statement in enumerate(node.statements):
            if self.statement(statement) and not jumps:
                jumps = True
                unused.unreachable(self, node.statements[index + 1 :])
        for statement in node.statements if self.state else ():
            for identifier in tree.declared_identifiers(statement):
                assert self.state is not None and identifier.symbol is not None
                self.state.pop(identifier.symbol, None)
        return jumps

    on_block = block

    def on_empty(self, node: tree.Empty) -> bool:
        return False

    def on_evaluate(self, node: tree.Evaluate) -> bool:
        expression = node.expression
        self.infer(expression)
        if self.state is None and type(expression) is tree.Call:
            callee = expression.callee
            meaning = self.resolve(callee) if type(callee) is tree.Name else None
            return isinstance(meaning, Builtin) and meaning.effect == Effect.ENDS
        return False

    # Declarations

    def declare(self, identifier: tree.Identifier, value: Type) -> None:
        symbol = identifier.symbol
        assert symbol is not None
        if self.observer:
            self.observer.typed(identifier, value)
        self.check_rival(symbol)
        if symbol.clashes_with:
            names.duplicate(self, symbol, symbol.clashes_with)
            self.initial[symbol.clashes_with] = UNKNOWN
            self.set(symbol.name if symbol.top_level else symbol.clashes_with, UNKNOWN)
        elif symbol.redeclares:
            self.set(symbol.redeclares, value)
        elif symbol.top_level:
            volatile = self.ask(Facts.is_volatile, symbol.name)
            anchor, expected = (
                Anchor(self.facts.path, symbol.name),
                self.expectation(symbol.annotation),
            )
            variable = Variable(UNKNOWN, symbol.kind, expected, anchor, volatile)
            self.declared_here[symbol.name] = variable
            self.set(symbol.name, value)
        else:
            if symbol.escapes:
                value = self.exposed(value)
            self.declared_at[symbol] = self.changes
            self.initial[symbol] = value if self.state is not None else UNKNOWN
            self.set(symbol, value)

    def on_declare(self, node: tree.Declare) -> bool:
        for binding in node.bindings:
            value = self._initial_value(binding)
            self.computed_keys(binding.identifier)
            if value.kinds == types.FUNCTION and not (
                self.is_thorough or self.rules.follows_function_values
            ):
                value = Type(types.FUNCTION)
            self.declare(binding.identifier, UNKNOWN if node.broken else value)
        return False

    def _initial_value(self, binding: tree.Binding) -> Type:
        self._annotation(binding.annotation)
        if binding.value is None:
            return self.rules.blank
        expected = self.expectation(binding.annotation)
        because = binding.annotation, type_faults.declared_as(binding.identifier.name, expected)
        return self.admit(binding.value, self.infer(binding.value), expected, because, True)

    def _annotation(self, annotation: tree.Annotation | None) -> None:
        """Its names are looked up when a value arrives, which may be later."""
        if annotation and self.rules.looks_up_annotations:
            self.depth += 1
            declarations.annotation_names(self, annotation)
            self.depth -= 1

    def on_import(self, node: tree.Import) -> bool:
        imports.check(self, node)
        self.changes += 1
        return False

    # Functions

    def on_declarefunction(self, node: tree.DeclareFunction) -> bool:
        identifier = node.function.identifier
        assert identifier is not None and identifier.symbol is not None
        first = identifier.symbol.redeclares or identifier.symbol
        self.initial[first] = declared = self.declared_function(first)
        value = self.on_function(node.function)
        value = declared if first.redeclarations else value
        self.declare(identifier, value)
        self.initial[identifier.symbol] = value
        return False

    def on_inlinefunction(self, node: tree.InlineFunction) -> Type:
        self.on_declarefunction(node.declaration)
        [identifier] = tree.declared_identifiers(node.declaration)
        return self.initial[identifier.symbol] if identifier.symbol else UNKNOWN

    def on_function(self, node: tree.Function) -> Type:
        name = node.identifier.name if node.identifier else "λ"
        returns = types.as_content(self.function_body(node))
        declared = signature(node, self.facts.path, name, None)
        return Type(types.FUNCTION, declared._replace(returns=returns))

    @contextmanager
    def _own_flow(self, function: tree.Function | None, this: Type) -> Iterator[None]:
        """For code that runs at another time than the code around it."""
        flow = self.state, self.open_loops, self.changes, self.endings
        context = self.function, self.returned, self.this, self.muted
        self.state, self.open_loops = None if self.state is None else {}, 0
        self.function, self.returned, self.this = function, types.NEVER, this
        self.depth += 1
        yield
        self.depth -= 1
        self.state, self.open_loops, self.changes, self.endings = flow
        self.function, self.returned, self.this, self.muted = context

    def function_body(self, node: tree.Function, this: Type = UNKNOWN) -> Type:
        """Checks it, and gives what it returns."""
        self.computed_keys(node.identifier, *(each.identifier for each in node.parameters))
        is_reachable = self.state is not None
        with self._own_flow(node, this):
            self.muted = node.signature_broken
            for parameter in node.parameters:
                self._annotation(parameter.annotation)
                expected = None if self.muted else self.expectation(parameter.annotation)
                self.declare(parameter.identifier, self.annotated(expected))
            self._annotation(node.result)
            self.block(node.body)
            is_damaged = any(node.start <= each.start <= node.end for each in self.unit.item.errors)
            if self.state is not None and not is_damaged:
                declarations.missing_return(self, node)
                self.returned = types.join(self.returned, self.rules.implied_result)
            return self.returned if is_reachable and not is_damaged and not node.yields else UNKNOWN

    def on_return(self, node: tree.Return) -> bool:
        value = self.infer(node.value) if node.value else types.NO_VALUE
        function = self.function
        if function is None:
            return self.rules.scoping.open_scopes
        if function.result and not function.signature_broken:
            expected = self.expectation(function.result)
            because = function.result, type_faults.result_needs(expected)
            self.admit(node.value or tree.Missing(node.start, node.end), value, expected, because)
        if self.state is not None:
            self.returned = types.join(self.returned, value)
        self.state = None
        return True

    def on_throw(self, node: tree.Throw) -> bool:
        self.infer(node.value)
        self.state = None
        return True

    def on_yield(self, node: tree.Yield) -> bool:
        self.infer(node.value)
        self.changes += 1
        return False

    def on_defer(self, node: tree.Defer) -> bool:
        with self._own_flow(None, self.this or UNKNOWN):
            self.infer(node.value)
        return False

    def on_print(self, node: tree.Print) -> bool:
        for value in node.values:
            self.infer(value)
        return False

    # Branches

    def on_if(self, node: tree.If) -> bool:
        after: State = None
        jumps = True
        for arm in node.arms:
            holds, fails = self.condition(arm.condition)
            self.state, rest = (fails, holds) if arm.negated else (holds, fails)
            jumps &= self.block(arm.body)
            after, self.state = self.merged(after, self.state), rest
        jumps &= self.block(node.otherwise) if node.otherwise else False
        self.state = self.merged(after, self.state)
        return jumps

    def on_try(self, node: tree.Try) -> bool:
        # An error may come between any two assignments.
        interrupted = self.forget(self.fork(), self.written_in(node.body))
        earlier_jumps = len(self.jumps)
        in_try, self.in_try = self.in_try, True
        jumps = self.block(node.body)
        self.in_try, after = in_try, self.state
        self.state = None if interrupted is None else interrupted.copy()
        self.declare(node.caught, self.rules.caught_type(node))
        jumps &= self.block(node.handler)
        self.state = after = self.merged(after, self.state)
        if node.cleanup is None:
            return jumps
        cleaned = self.written_in(node.cleanup)
        for _, state in self.jumps[earlier_jumps:]:
            self.forget(state, cleaned)
        self.state = self.forget(interrupted, self.written_in(node.handler))
        jumps |= self.block(node.cleanup)
        if after is not None and self.state is not None:
            after.update({key: self.current(key) for key in cleaned})
        self.state = after if self.state is not None else None
        return jumps

    # Types

    def on_record(self, node: tree.Record) -> bool:
        self._type_header(node)
        for field in node.fields:
            self._annotation(field.annotation)
        return False

    def _type_header(self, node: tree.Class | tree.Record) -> None:
        parent = self.infer(node.parent) if node.parent else UNKNOWN
        if node.parent:
            declarations.parent(self, node, node.parent, parent)
        for fault in duplicate_members(node, self.rules.scoping):
            self.add(fault)
        view = None
        if isinstance(node, tree.Class) and self.rules.constructs_with_new:
            inherited = self.class_view(parent) if parent.kinds == types.FUNCTION else None
            view = classes.inner_view(node, inherited, self.facts.path)
            if node.parent and inherited and inherited.sealed:
                self.report(
                    "type-mismatch", node.parent, headlines.SEALED(name=inherited.lineage[0])
                )
        self.declare(node.identifier, Type(types.FUNCTION, view))

    def on_class(self, node: tree.Class) -> bool:
        self._type_header(node)
        for fault in node.faults:
            self.add(fault.shifted(0))
        if node is self.unit.item.node:
            return False
        outer = self.in_class, self.own_class, self.class_name, self.class_has_parent
        self.in_class, self.own_class = True, None
        self.class_name, self.class_has_parent = node.identifier.name, node.parent is not None
        for member in node.members:
            self._member(member.statement, Type(types.INSTANCE))
        self.in_class, self.own_class, self.class_name, self.class_has_parent = outer
        return False

    def top_level_member(self, node: tree.Statement) -> None:
        self.in_class = True
        self.own_class, self.class_name, self.class_has_parent = self.ask(classes.owner_of_asker)
        detail = self.own_class and types.Instance(self.own_class, exact=False)
        self.outcome.result = self._member(node, Type(types.INSTANCE, detail))

    def _member(self, node: tree.Statement, this: Type) -> Type:
        if isinstance(node, tree.DeclareFunction):
            must_call_parent = self.class_has_parent and not self.rules.constructs_with_new
            if node.function.identifier is None and must_call_parent:
                declarations.parent_call(self, node.function, self.class_name)
            return self.function_body(node.function, this)
        for field in node.bindings if isinstance(node, tree.Declare) else ():
            with self._own_flow(None, this):
                self.muted = node.broken
                value = self._initial_value(field)
                if node is self.unit.item.node:
                    self.note_field(field.identifier.name, UNKNOWN if node.broken else value)
        return UNKNOWN
