"""What a run may ask of the rest of the program, or tell it.

Telling is asking too: when a cached run is checked, its questions are put again in their order,
and so have their effects again.
"""

from typing import Protocol

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.outline import CONSTRUCTOR
from korak.analysis.inference.likeness import holds_any
from korak.analysis.inference.world import Held, Invocation, Result
from korak.analysis.program.heap import Heap, Mark
from korak.analysis.program.layout import Layout
from korak.analysis.program.runs import Call, Callee, Code, Run
from korak.analysis.types import NEVER, UNKNOWN, Anchor, Site, Type
from korak.syntax import tree


class Runner(Protocol):
    def run(self, call: Call, node: tree.Node | None = None) -> Run | Type:
        """For a call that cannot be followed just now, only what it gives."""


class Program:
    def __init__(self, layout: Layout, heap: Heap, runner: Runner) -> None:
        self.layout = layout
        self.heap = heap
        self._runner = runner
        self._root = layout.root
        files = layout.files.values()
        # Text that could not be parsed may do anything with members of these names.
        self.unparsed = set[str]().union(*(each.summary.unparsed_names for each in files))
        # The local functions that have been made. The dictionary is an ordered set.
        self.closures: dict[Code, None] = {}

    def make_closure(self, code: Code, this: Type) -> None:
        self.closures[code] = None
        self.heap.put(code, this)

    def lose_top_level(self, name: str, is_assigned: bool) -> None:
        for path, file in self.layout.files.items():
            if file.is_declared(name):
                self.heap.escape(self.heap.read(Anchor(path, name)))
                if is_assigned:
                    self.heap.put(Anchor(path, name), UNKNOWN)

    def may_be_stored(self, name: str) -> bool:
        return name in self.unparsed or self.heap.is_marked(Mark.ON_INSTANCE, name)

    def member(self, owner: Type, name: str) -> Held | None:
        values, is_everywhere = [], True
        receivers: dict[Anchor, list[Site]] = {}
        for site in owner.sites:
            if not site.kinds & types.OPEN_KINDS:
                continue
            held = self.heap.member(site, name)
            is_declared = isinstance(site.of, frozenset) and name in site.of
            if isinstance(site.of, Anchor) and (found := classes.member(self._root, site.of, name)):
                is_declared = not found.member.static
                if found.member.signature and is_declared:
                    receivers.setdefault(found.declarers[0], []).append(site)
            is_everywhere &= is_declared
            # A field that the class assigns counts even if a mistake keeps that code from running.
            if held or is_declared or self._is_assigned_by_class(site, name):
                values.append(held or NEVER)
        for of, sites in receivers.items():
            values.append(self.method(of, name, _instances(sites, of)))
        is_set_by_library = name in self._root.semantics.members_set_by_library
        if name in self.unparsed or (is_set_by_library and not is_everywhere):
            values.append(UNKNOWN)
        return Held(types.join_all(values), is_everywhere) if values else None

    def _is_assigned_by_class(self, site: Site, name: str) -> bool:
        if not isinstance(site.of, Anchor) or self._root.semantics.fields_are_declared:
            return False
        return name in classes.stored_fields(self._root, site.of)

    def method(self, of: Anchor, name: str, receiver: Type) -> Type:
        sites = frozenset(each.site(receiver) for each in self.layout.methods(of, name))
        signature = classes.outline_of(self._root, of).members[name].signature if sites else None
        return Type(types.FUNCTION, signature, sites, types.FUNCTION) if sites else NEVER

    def call(self, call: Invocation, caller: Code | Site, may_take_fewer: bool = False) -> Result:
        if not all(each.kinds for each in call.arguments):
            return Result()
        results = []
        for site in self.layout.in_order(call.callee.sites):
            if site.kinds != types.FUNCTION:
                continue
            if isinstance(site.of, Anchor):
                made = Site(types.INSTANCE, caller.path, caller.unit, call.node, site.of)
                count = self._parameter_count(site.of) if may_take_fewer else None
                results.append(
                    self.construct(call._replace(arguments=call.arguments[:count]), made, site.of)
                )
            elif isinstance(site.of, Callee):
                results.append(self._call_function(call, site.of, may_take_fewer))
        return _either([each for each in results if each])

    def _parameter_count(self, of: Anchor) -> int:
        if not classes.outline_of(self._root, of).is_class:
            return len(classes.members(self._root, of))
        constructor = self.layout.constructor(of)
        return len(constructor.parameters) if constructor else 0

    def _call_function(
        self, call: Invocation, callee: Callee, may_take_fewer: bool
    ) -> Result | None:
        code, this = callee
        assert isinstance(code.node, tree.Function)
        count = len(code.parameters)
        arguments = call.arguments[:count] if may_take_fewer else call.arguments
        if code.node.signature_broken:
            self.heap.escape(types.join_all(arguments))
            arguments = (UNKNOWN,) * count
        if len(arguments) != count:
            return None
        if this is None and code.node.uses_this:
            is_bound = call.receiver and self._root.semantics.binds_this_on_call
            this = call.receiver if is_bound else self.heap.read(code)
        run = self._runner.run(
            Call(code, this or NEVER, arguments, call.is_meant_to_fail), call.node
        )
        return _result(call, run)

    def construct(self, call: Invocation, site: Site, of: Anchor) -> Result | None:
        kinship = classes.kinship(self._root, of)
        if kinship.is_trait:
            return None
        if not classes.declared_type(self._root, of) or not kinship.whole:
            self.heap.escape(types.join_all([call.callee, *call.arguments]))
            detail = types.Instance(of, exact=True) if kinship.is_class else None
            return Result(Type(types.INSTANCE if kinship.is_class else types.OBJECT, detail))
        if not kinship.is_class:
            return self._make_record(call, site, of)
        this = _instances([site], of)
        results = self._initialise(this, of, call)
        for each in kinship.lineage:
            self.heap.put((Mark.INSTANCES, each), this)
        constructor = self.method(of, CONSTRUCTOR, this)
        results.append(self.call(call._replace(callee=constructor), site))
        # A parent's constructor runs without arguments if its child does not call it.
        for child, parent in zip(kinship.lineage, kinship.lineage[1:], strict=False):
            own = self.layout.constructor(child)
            if not own or not tree.starts_with_parent_call(own):
                implied = call._replace(callee=self.method(parent, CONSTRUCTOR, this), arguments=())
                self.call(implied, site)
        failure = next((each.failure for each in results if each.failure), None)
        return Result(this, all(each.returns for each in results), failure)

    def _initialise(self, this: Type, of: Anchor, call: Invocation) -> list[Result]:
        """Gives the fields their first values."""
        results, overwritten = [], self.layout.overwritten_fields(of)
        for each in reversed(classes.kinship(self._root, of).lineage):
            for code in self.layout.members(each):
                if type(code.node) is not tree.Declare or code.unit.role is tree.Role.STATIC:
                    continue
                uses_this = holds_any(code.node, (tree.This, tree.ParentMember))
                run = self._runner.run(Call(code, this if uses_this else NEVER), call.node)
                names = (field.identifier.name for field in code.node.bindings)
                fields = run.variables if isinstance(run, Run) else dict.fromkeys(names, UNKNOWN)
                for name, value in fields.items():
                    for site in this.sites if (each, name) not in overwritten else ():
                        self.heap.fill(site, [(name, value)])
                    if this.untracked:
                        self.heap.escape(value)
                results.append(_result(call, run))
        return results

    def _make_record(self, call: Invocation, site: Site, of: Anchor) -> Result | None:
        names = list(classes.members(self._root, of))
        if len(names) != len(call.arguments):
            return None
        site = site._replace(kinds=types.OBJECT, of=frozenset(names))
        self.heap.fill(site, zip(names, call.arguments, strict=True))
        shape = types.Shape(tuple((name, UNKNOWN) for name in names), of)
        return Result(Type(types.OBJECT, shape).made_at(site))


def _instances(sites: list[Site], ancestor: Anchor) -> Type:
    [of, *others] = {each.of for each in sites}
    exact = isinstance(of, Anchor) and not others and types.Instance(of, exact=True)
    detail = exact or types.Instance(ancestor, exact=False)
    return Type(types.INSTANCE, detail, frozenset(sites), types.INSTANCE)


def _result(call: Invocation, run: Run | Type) -> Result:
    if not isinstance(run, Run):
        return Result(run)
    is_failing = run.failure and not call.is_meant_to_fail
    return Result(
        run.value, run.returns, faults.FailingCall(call.node, run) if is_failing else None
    )


def _either(results: list[Result]) -> Result:
    if len(results) < 2:
        return results[0] if results else Result()
    failure = results[0].failure if all(each.failure for each in results) else None
    value = types.join_all(each.value for each in results)
    return Result(value, any(each.returns for each in results), failure)
