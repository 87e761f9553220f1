"""Follows the whole program until no cell grows any more."""

from __future__ import annotations

from functools import partial

from korak.analysis.binding.bound import Region
from korak.analysis.binding.symbols import Symbol
from korak.compiler.linker import Linker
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
from korak.syntax import tree

# About two seconds' work. A program that needs more runs unoptimised.
MOST_STEPS = 600_000


def prove(linker: Linker) -> Prover | None:
    """A whole literal that starts off a variable of fractions is better a float, so once the
    first proof has shown which those are, it is done again."""
    try:
        proof = Prover(linker, set(), MOST_STEPS).finish()
        real = {
            literal
            for literal, symbol in proof.literal_stores.items()
            if proof.cell(symbol).value.kinds & abstract.REAL
        }
        return Prover(linker, real, MOST_STEPS).finish() if real else proof
    except GiveUp:
        return None


class Prover(Evaluation):
    """A statement's handler says whether the code after it can be reached from it."""

    function: heap.Function | None = None

    def finish(self) -> Prover:
        self.regions: dict[tree.Node, Region] = {}
        for unit in self.linker.units.values():
            self.regions.update(unit.bound.regions)
            self.pending[partial(self._start, unit.statements)] = None
        while self.pending:
            self.task = next(iter(self.pending))
            del self.pending[self.task]
            self.known, self.this, self.model, self.function = {}, ANYTHING, None, None
            self.task()
        return self

    def _start(self, statements: list[tree.Statement]) -> None:
        self.run(tree.Block(0, 0, statements, braced=False))

    def run(self, node: tree.Statement) -> bool:
        goes_on: bool | None = getattr(self, f"run_{type(node).__name__.lower()}")(node)
        return goes_on is not False

    def run_block(self, node: tree.Block) -> bool:
        goes_on = all([self.run(statement) for statement in node.statements])  # noqa: C419
        for statement in node.statements:
            for identifier in tree.declared_identifiers(statement):
                self.known.pop(_symbol(identifier), None)
        return goes_on

    def run_empty(self, node: tree.Statement) -> None:
        pass

    run_import = run_empty

    def run_evaluate(self, node: tree.Evaluate) -> None:
        self.value(node.expression)

    def run_declare(self, node: tree.Declare) -> None:
        for binding in node.bindings:
            self.assign(_symbol(binding.identifier), self._initial(binding), binding.value)

    def _initial(self, binding: tree.Binding) -> Abstract:
        value = self.value(binding.value) if binding.value else NO_VALUE
        return self.passed(value, binding.annotation, NONE)

    # Control flow

    def run_break(self, node: tree.Break) -> bool:
        return False

    def run_if(self, node: tree.If) -> bool:
        arrivals: list[Known] = []
        for arm in node.arms:
            holds, fails = self.branches(arm.condition)
            self.known, rest = (fails, holds) if arm.negated else (holds, fails)
            if self.run(arm.body):
                arrivals.append(self.known)
            self.known = rest
        if node.otherwise is None or self.run(node.otherwise):
            arrivals.append(self.known)
        self.known = arrivals[0] if arrivals else {}
        for known in arrivals[1:]:
            self.known = meet_paths(self.known, known)
        return bool(arrivals)

    def _unchanged_by(self, *parts: tree.Node | None) -> Known:
        written = {key for part in parts if part for key in self.regions[part].writes}
        return {symbol: value for symbol, value in self.known.items() if symbol not in written}

    def run_countedloop(self, node: tree.CountedLoop) -> None:
        first, last = self.value(node.first).only(NUMBERS), self.value(node.last).only(NUMBERS)
        step = self.value(node.step).only(NUMBERS) if node.step else None
        after = self._unchanged_by(node)
        self.known = after.copy()
        self.assign(_symbol(node.counter), arithmetic.counter(first, last, step))
        self.run(node.body)
        self.known = after

    def run_conditionalloop(self, node: tree.ConditionalLoop) -> None:
        after = self._unchanged_by(node)
        self.known = after.copy()
        if node.tests_first:
            self.known = self.branches(node.condition)[0]
        self.run(node.body)
        if not node.tests_first:
            self.branches(node.condition)
        self.known = after

    def run_try(self, node: tree.Try) -> None:
        after = self._unchanged_by(node.body, node.handler, node.cleanup)
        self.run(node.body)
        for part in filter(None, (node.handler, node.cleanup)):
            self.known = after.copy()
            self.assign(_symbol(node.caught), abstract.TEXT if node.message_only else ANYTHING)
            self.run(part)
        self.known = after

    # Functions

    def _function(self, node: tree.Function, is_method: bool = False) -> heap.Function:
        site = self.site(node, heap.Function, lambda: heap.Function(node, self._body))
        site.model = self.model
        if node.uses_this and not is_method:
            self.write(site.this, self.escape(self.this))
        return site

    def of_function(self, node: tree.Function) -> Abstract:
        return of_site(self._function(node))

    def run_declarefunction(self, node: tree.DeclareFunction) -> None:
        self.assign(_symbol(node.function.identifier), self.value(node.function))

    def _body(self, site: heap.Function) -> None:
        self.function, self.model, self.this = site, site.model, self.read(site.this)
        for parameter, cell in zip(site.node.parameters, site.arguments, strict=True):
            arriving = self.values[parameter] = self.read(cell)
            self.assign(_symbol(parameter.identifier), self.passed(arriving, parameter.annotation))
        if self.run(site.node.body):
            self.write(site.result, self.passed(NO_VALUE, site.node.result))

    def run_return(self, node: tree.Return) -> bool:
        assert self.function is not None
        value = self.value(node.value) if node.value else NO_VALUE
        self.write(self.function.result, self.passed(value, self.function.node.result))
        return False

    # Types

    def run_record(self, node: tree.Record) -> None:
        if node.parent:
            self.assign(_symbol(node.identifier), ANYTHING)
        else:
            site = self.site(node, heap.Record, lambda: heap.Record(node))
            self.assign(_symbol(node.identifier), of_site(site))

    def run_class(self, node: tree.Class) -> None:
        parent = None
        if node.parent:
            value = self.value(node.parent)
            if value == abstract.NOTHING:
                return
            parent = next(iter(value.sites), None)
            if value.kinds or len(value.sites) > 1 or not isinstance(parent, heap.Model):
                raise GiveUp
        site = self.site(node, heap.Model, lambda: self._model(node, parent))
        self.assign(_symbol(node.identifier), of_site(site))

    def _model(self, node: tree.Class, parent: heap.Site | None) -> heap.Model:
        assert parent is None or isinstance(parent, heap.Model)
        model = heap.Model(node, parent, _symbol(node.identifier).top_level)
        outer, self.model = self.model, model
        for member in node.members:
            statement, private = member.statement, member.role == tree.Role.PRIVATE
            if isinstance(statement, tree.Declare):
                for field in statement.bindings:
                    model.own[field.identifier.name] = heap.Member(
                        private, field, statement.constant
                    )
            elif isinstance(statement, tree.DeclareFunction):
                function = self._function(statement.function, is_method=True)
                if statement.function.identifier is None:
                    model.constructor = function
                else:
                    method = model.own[statement.function.identifier.name] = heap.Member(
                        private, None
                    )
                    method.method = function
        self.model = outer
        self.pending[partial(self._initialise, model)] = None
        return model

    def _initialise(self, model: heap.Model) -> None:
        self.model, self.this = model, self.read(model.initialised)
        for name, member in model.own.items():
            if member.field is None:
                continue
            value = self._initial(member.field)
            for site in self.this.sites:
                assert isinstance(site, heap.Instance)
                if member.field.value or name not in _set_before_use(site.model):
                    site.put(self, name, value)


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
        if each.lineage[1:] and own and any(map(looks, next(own[0].children(), own[0]).children())):
            return names
        statements += own[bool(each.lineage[1:]) :]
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
