"""Follows the whole program until no cell grows any more."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from korak.analysis.binding.bound import Region
from korak.analysis.binding.symbols import Symbol
from korak.compiler.program import Program
from korak.languages.bosscript.compiler.optimiser import abstract, arithmetic, heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    ANYTHING,
    NO_VALUE,
    NONE,
    NUMBERS,
    Abstract,
    of_site,
)
from korak.languages.bosscript.compiler.optimiser.evaluation import (
    Evaluation,
    GiveUp,
    Known,
    meet_paths,
)
from korak.languages.bosscript.compiler.optimiser.proof import Proof
from korak.syntax import tree

# About two seconds' work. A program that needs more runs unoptimised.
MOST_STEPS = 600_000


def prove(program: Program) -> Proof | None:
    """None if the program is beyond the proof.

    A variable that starts as `0` and later holds fractions is quicker as a float throughout. The
    first run finds such literals, and a second one takes them as floats.
    """
    try:
        first = Prover(program, set()).finish()
        stores = first.literal_stores.items()
        real = {at for at, symbol in stores if first.cell(symbol).value.kinds & abstract.REAL}
        return (Prover(program, real).finish() if real else first).proof
    except GiveUp:
        return None


class Prover:
    """Follows statements, and has `flow` evaluate the expressions in them."""

    def __init__(self, program: Program, real_literals: set[tree.Node]) -> None:
        self.flow = Evaluation(program, real_literals, MOST_STEPS, self._body)
        self.heap = self.flow.heap
        self.function: heap.Function | None = None
        self.regions: dict[tree.Node, Region] = {}
        for file in program.files.values():
            self.regions.update(file.bound.regions)
            top_level = tree.Block(0, 0, file.statements, braced=False)
            self.heap.pending[partial(self.run, top_level)] = None

    def finish(self) -> Evaluation:
        while self.heap.pending:
            self.heap.task = next(iter(self.heap.pending))
            del self.heap.pending[self.heap.task]
            self.flow.known, self.flow.this, self.flow.model = {}, ANYTHING, None
            self.heap.task()
        return self.flow

    def run(self, node: tree.Statement) -> bool:
        """Whether the code after it can be reached. It can, unless the handler gives False."""
        return _STATEMENTS[type(node)](self, node) is not False

    def _block(self, node: tree.Block) -> bool:
        goes_on = all([self.run(statement) for statement in node.statements])  # noqa: C419
        for statement in node.statements:
            for identifier in tree.declared_identifiers(statement):
                self.flow.known.pop(_symbol(identifier), None)
        return goes_on

    def _evaluate(self, node: tree.Evaluate) -> None:
        self.flow.value(node.expression)

    def _declare(self, node: tree.Declare) -> None:
        for binding in node.bindings:
            self.flow.assign(_symbol(binding.identifier), self._initial(binding), binding.value)

    def _initial(self, binding: tree.Binding) -> Abstract:
        value = self.flow.value(binding.value) if binding.value else NO_VALUE
        return self.flow.passed(value, binding.annotation, NONE)

    # Control flow

    def _if(self, node: tree.If) -> bool:
        arrivals: list[Known] = []
        for arm in node.arms:
            holds, fails = self.flow.branches(arm.condition)
            self.flow.known, rest = (fails, holds) if arm.negated else (holds, fails)
            if self.run(arm.body):
                arrivals.append(self.flow.known)
            self.flow.known = rest
        if node.otherwise is None or self.run(node.otherwise):
            arrivals.append(self.flow.known)
        self.flow.known = arrivals[0] if arrivals else {}
        for known in arrivals[1:]:
            self.flow.known = meet_paths(self.flow.known, known)
        return bool(arrivals)

    def _unchanged_by(self, *blocks: tree.Node | None) -> Known:
        written = {key for block in blocks if block for key in self.regions[block].writes}
        return {key: value for key, value in self.flow.known.items() if key not in written}

    def _counted_loop(self, node: tree.CountedLoop) -> None:
        first, last = (self.flow.value(each).only(NUMBERS) for each in (node.first, node.last))
        step = self.flow.value(node.step).only(NUMBERS) if node.step else None
        after = self._unchanged_by(node)
        self.flow.known = after.copy()
        self.flow.assign(_symbol(node.counter), arithmetic.counter(first, last, step))
        self.run(node.body)
        self.flow.known = after

    def _conditional_loop(self, node: tree.ConditionalLoop) -> None:
        after = self._unchanged_by(node)
        self.flow.known = after.copy()
        if node.tests_first:
            self.flow.known = self.flow.branches(node.condition)[0]
        self.run(node.body)
        if not node.tests_first:
            self.flow.branches(node.condition)
        self.flow.known = after

    def _try(self, node: tree.Try) -> None:
        after = self._unchanged_by(node.body, node.handler, node.cleanup)
        self.run(node.body)
        for block in filter(None, (node.handler, node.cleanup)):
            self.flow.known = after.copy()
            self.flow.assign(_symbol(node.caught), abstract.TEXT if node.message_only else ANYTHING)
            self.run(block)
        self.flow.known = after

    # Functions

    def _declare_function(self, node: tree.DeclareFunction) -> None:
        self.flow.assign(_symbol(node.function.identifier), self.flow.value(node.function))

    def _body(self, site: heap.Function) -> None:
        self.function = site
        self.flow.model, self.flow.this = site.model, self.heap.read(site.this)
        for parameter, cell in zip(site.node.parameters, site.arguments, strict=True):
            arriving = self.flow.proof.values[parameter] = self.heap.read(cell)
            admitted = self.flow.passed(arriving, parameter.annotation)
            self.flow.assign(_symbol(parameter.identifier), admitted)
        if self.run(site.node.body):
            self.heap.write(site.result, self.flow.passed(NO_VALUE, site.node.result))

    def _return(self, node: tree.Return) -> bool:
        assert self.function is not None
        value = self.flow.value(node.value) if node.value else NO_VALUE
        self.heap.write(self.function.result, self.flow.passed(value, self.function.node.result))
        return False

    # Types

    def _record(self, node: tree.Record) -> None:
        if node.parent:
            self.flow.assign(_symbol(node.identifier), ANYTHING)
        else:
            site = self.flow.accesses.site(node, heap.Record, lambda: heap.Record(node))
            self.flow.assign(_symbol(node.identifier), of_site(site))

    def _class(self, node: tree.Class) -> None:
        """A trait is taken as a model without a constructor, which therefore makes nothing."""
        bases = []
        for name in filter(None, (node.parent, *node.traits)):
            value = self.flow.value(name)
            if value == abstract.UNREACHED:
                return
            base = next((each for each in value.sites if isinstance(each, heap.Model)), None)
            if value.kinds or len(value.sites) > 1 or base is None:
                raise GiveUp
            bases.append(base)
        parent = bases.pop(0) if node.parent else None
        site = self.flow.accesses.site(node, heap.Model, lambda: self._model(node, parent, bases))
        self.flow.assign(_symbol(node.identifier), of_site(site))

    def _model(
        self, node: tree.Class, parent: heap.Model | None, traits: list[heap.Model]
    ) -> heap.Model:
        model = heap.Model(node, parent, _symbol(node.identifier).top_level)
        outer, self.flow.model = self.flow.model, model
        for member in node.members:
            statement, private = member.statement, member.role == tree.Role.PRIVATE
            if isinstance(statement, tree.Declare):
                for field in statement.bindings:
                    declared = heap.ModelMember(private, field, statement.constant)
                    model.own[field.identifier.name] = declared
            elif isinstance(statement, tree.DeclareFunction) and not statement.function.required:
                function = self.flow.function(statement.function, is_method=True)
                if statement.function.identifier is None:
                    model.constructor = function
                else:
                    declared = heap.ModelMember(private, None)
                    declared.method = function
                    model.own[statement.function.identifier.name] = declared
        for trait in traits:
            model.own.update({name: it for name, it in trait.own.items() if not model.member(name)})
        self.flow.model = outer
        self.heap.pending[partial(self._initialise, model)] = None
        return model

    def _initialise(self, model: heap.Model) -> None:
        self.flow.model, self.flow.this = model, self.heap.read(model.initialised)
        for name, member in model.own.items():
            if member.field is None:
                continue
            value = self._initial(member.field)
            for site in self.flow.this.sites:
                assert isinstance(site, heap.Instance)
                if member.field.value or name not in _set_before_use(site.model):
                    site.put(self.heap, name, value)


_STATEMENTS: dict[type[tree.Statement], Callable[[Prover, Any], bool | None]] = {
    **dict.fromkeys((tree.Empty, tree.Import), lambda self, node: True),
    tree.Block: Prover._block,
    tree.Evaluate: Prover._evaluate,
    tree.Declare: Prover._declare,
    tree.Break: lambda self, node: False,
    tree.If: Prover._if,
    tree.CountedLoop: Prover._counted_loop,
    tree.ConditionalLoop: Prover._conditional_loop,
    tree.Try: Prover._try,
    tree.DeclareFunction: Prover._declare_function,
    tree.Return: Prover._return,
    tree.Record: Prover._record,
    tree.Class: Prover._class,
    tree.Trait: Prover._class,
}


def _symbol(identifier: tree.Identifier | None) -> Symbol:
    assert identifier is not None and identifier.symbol is not None
    return identifier.symbol


def _set_before_use(model: heap.Model) -> set[str]:
    """The fields that the constructors assign before any code can look at the instance."""

    def looks(node: tree.Node) -> bool:
        seeing = tree.This | tree.ParentMember | tree.ParentCall | tree.Return
        return any(isinstance(each, seeing) for each in tree.descendants(node))

    names: set[str] = set()
    statements: list[tree.Statement] = []
    for each in reversed(model.lineage):
        if not each.constructor or any(one.field and looks(one.field) for one in each.own.values()):
            return names
        own = each.constructor.node.body.statements
        if each.lineage[1:] and own:
            # The first statement is the call of the parent's constructor.
            call = next(iter(own[0].children()), own[0])
            if any(map(looks, call.children())):
                return names
            own = own[1:]
        statements += own
    for statement in statements:
        store = statement.expression if isinstance(statement, tree.Evaluate) else None
        if isinstance(store, tree.Assign) and not store.operator and not looks(store.value):
            target = store.target
            if isinstance(target, tree.Member) and isinstance(target.owner, tree.This):
                names.add(target.identifier.name)
                continue
        if looks(statement):
            break
    return names
