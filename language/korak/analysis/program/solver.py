"""Goes through the program in rounds, until no cell grows after it was read.

First comes what a run of the file itself reaches. Then comes the rest: what importers may do, or
else the functions that nothing calls yet.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from korak.analysis import types
from korak.analysis.binding import bound
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.index.outline import Unit
from korak.analysis.inference.annotations import annotated
from korak.analysis.inference.context import Context
from korak.analysis.inference.world import Invocation
from korak.analysis.program.heap import MOST_SITES, Mark
from korak.analysis.program.runner import Runner
from korak.analysis.program.runs import Call, Callee, Code, Run
from korak.analysis.types import NEVER, UNKNOWN, Anchor, Site, Type
from korak.syntax import tree

# A program that needs more keeps the findings of the quick pass alone.
MOST_ROUNDS, MOST_FILES = 30, 100
_COMPUTED_NAMES = {bound.READS_COMPUTED, bound.WRITES_COMPUTED, bound.DECLARES_COMPUTED}


class Stage(NamedTuple):
    """The runs of the last round, and for each call one place that makes it."""

    runs: list[Run]
    callers: dict[Call, tuple[Code, tree.Node]]


class Solver:
    def __init__(self, runner: Runner, imports_run_statements: bool) -> None:
        self._runner = runner
        self._layout, self._heap, self._program = runner.layout, runner.heap, runner.program
        self._root = runner.layout.root
        self._imports_run_statements = imports_run_statements
        self._declared = {
            Anchor(path, name): value
            for path, file in self._layout.files.items()
            for name, value in self._layout.declared_values(file)
        }
        self._uncalled: list[Code] = []
        self._imagined: set[Anchor] = set()
        self._escapes_done = 0

    def solve(self) -> tuple[Stage, Stage] | None:
        """What the file's own run reaches, and all."""
        root, heap = self._root, self._heap
        if _COMPUTED_NAMES & root.summary.usages:
            return None
        for anchor, value in self._declared.items():
            heap.put(anchor, value)
        heap.is_open = root.has_unresolved_imports() or root.semantics.scoping.open_scopes
        reached = self._settle(lambda: None)
        if reached is None:
            return None
        if not root.is_closed():
            heap.is_open = True
        elif not any(True for _ in self._never_run()):
            return reached, reached
        whole = self._settle(self._run_the_rest)
        return whole and (reached, whole)

    def _settle(self, run_more: Callable[[], None]) -> Stage | None:
        runner = self._runner
        for _ in range(MOST_ROUNDS):
            runner.start_round()
            self._escapes_done = 0
            for name in sorted(self._program.unparsed):
                self._program.lose_top_level(name, is_assigned=True)
            for file in self._layout.files.values():
                self._run_top_level(file)
            self._catch_up()
            run_more()
            if not self._heap.is_stale:
                return Stage([each for each in runner.runs.values() if each], runner.callers)
        return None

    def _run_top_level(self, file: FileIndex) -> None:
        current, is_root = self._runner.current, file is self._root
        current.update(each for each in self._declared.items() if each[0].path == file.path)
        for unit in file.units:
            is_skipped = unit.outline.runs and not is_root and not self._imports_run_statements
            if unit.is_function or is_skipped:
                continue
            run = self._runner.run(Call(Code(file.path, unit, unit.item.node)))
            assert isinstance(run, Run)
            for name, value in run.variables.items():
                anchor = Anchor(file.path, name)
                if is_root and unit.outline.runs and file.is_imported():
                    # An import may skip this statement.
                    value = types.join(value, current.get(anchor, UNKNOWN))
                is_crowded = len(value.sites) > MOST_SITES
                current[anchor] = self._heap.untracked(value) if is_crowded else value
            for member in unit.members:
                if member.role is tree.Role.STATIC:
                    self._run_static(Anchor(file.path, unit.outline.class_names[0]), member)

    def _run_static(self, of: Anchor, member: Unit) -> None:
        """What a class itself holds is not tracked, so any code may call it or get its value."""
        if self._is_declared_type(of):
            self._run_from_outside(self._layout.member_code(of, member), NEVER)

    def _is_declared_type(self, anchor: Anchor) -> bool:
        return anchor in self._declared and bool(
            self._root.files[anchor.path].summary.declared[anchor.name][1].outline
        )

    def _catch_up(self) -> None:
        """Runs the calls that had to wait, and the code that has escaped."""
        runner, escaped = self._runner, self._heap.escaped
        while runner.waiting or self._escapes_done < len(escaped):
            while runner.waiting:
                self._escape_result(runner.run(runner.waiting.popleft()))
            fresh, self._escapes_done = list(escaped)[self._escapes_done :], len(escaped)
            self._run_escaped(
                [each for each in fresh if each.kinds & ~(types.ARRAY | types.OBJECT)]
            )

    def _run_escaped(self, sites: list[Site]) -> None:
        instances: dict[Anchor, Type] = {}
        for site in self._layout.in_order(sites):
            if isinstance(site.of, Callee):
                code, this = site.of
                if this is None and getattr(code.node, "uses_this", False):
                    this = types.join(self._heap.read(code), UNKNOWN)
                self._run_from_outside(code, this or NEVER)
            elif isinstance(site.of, Anchor):
                this = Type(types.INSTANCE, types.Instance(site.of, exact=False))
                this = this.made_at(site) if site.kinds == types.INSTANCE else this
                instances[site.of] = types.join(instances.get(site.of, NEVER), this)
        for of, this in instances.items():
            for ancestor in classes.kinship(self._root, of).lineage:
                for code in self._layout.members(ancestor):
                    is_method = (
                        code.unit.is_function and code.unit.role is not tree.Role.CONSTRUCTOR
                    )
                    if (is_method or this.untracked) and code.unit.role is not tree.Role.STATIC:
                        self._run_from_outside(code, this)
            for code in self._layout.defaults(of):
                self._run_from_outside(code, this)

    def _run_from_outside(self, code: Code, this: Type) -> None:
        self._escape_result(self._run_with_any_arguments(code, this))

    def _escape_result(self, run: Run | Type) -> None:
        given = [run.value, *run.variables.values()] if isinstance(run, Run) else [run]
        for value in given:
            self._heap.escape(value)

    def _run_with_any_arguments(self, code: Code, this: Type) -> Run | Type:
        # Narrowed here already, so that a call with just these types shares the run.
        context = Context(self._runner.standpoint(code), code.unit)
        arguments = (
            annotated(context, context.expectation(each.annotation)) for each in code.parameters
        )
        return self._runner.run(Call(code, this, tuple(arguments)))

    def _run_the_rest(self) -> None:
        if not self._root.is_closed():
            self._hand_to_importers()
        for code in self._uncalled:
            self._run_uncalled(code)
        self._catch_up()
        done = -1
        while done < len(self._uncalled):
            done = len(self._uncalled)
            for code in self._never_run():
                self._uncalled.append(code)
                self._run_uncalled(code)
                self._catch_up()

    def _hand_to_importers(self) -> None:
        root, heap = self._root, self._heap
        for path, file in self._layout.files.items():
            for name, (_, declaration) in file.summary.declared.items():
                anchor = Anchor(path, name)
                value = heap.read(anchor)
                heap.escape(value)
                # A variable without a value is there to be set.
                is_blank = (
                    value.kinds == types.NOTHING or name in file.surroundings.assigned_by_importers
                )
                is_shared = is_blank or (declaration.exported and file is root)
                if is_shared and declaration.kind is not SymbolKind.CONSTANT:
                    heap.put(anchor, UNKNOWN)

    def _never_run(self) -> Iterator[Code]:
        """The root file's. Those that no function names come first, as they may call the rest."""
        root, counts = self._root, self._runner.run_counts
        named = set[str]().union(
            *(each.bound.used_in_functions for unit in root.units for each in (unit, *unit.members))
        )
        own = [
            (anchor, value) for anchor, value in self._declared.items() if anchor.path == root.path
        ]
        codes: list[Code] = []
        for _, value in sorted(own, key=lambda each: each[0].name in named):
            codes += (
                each.of.code
                for each in self._layout.in_order(value.sites)
                if isinstance(each.of, Callee)
            )
        # A child is declared after its parent, and may have what the parent's methods use.
        for anchor, _ in reversed(own):
            if self._is_declared_type(anchor):
                codes += (each for each in self._layout.members(anchor) if each.unit.is_function)
        codes += (each for each in self._program.closures if each.path == root.path)
        return (code for code in codes if not counts[code])

    def _run_uncalled(self, code: Code) -> None:
        of = code.owner.anchor if code.owner and code.depth == 1 else None
        this = types.join(self._heap.read(code), UNKNOWN) if code.depth > 1 else NEVER
        if of and classes.outline_of(self._root, of).is_trait:
            this = Type(types.INSTANCE, types.Instance(of, exact=False))
        elif of:
            if not self._heap.read((Mark.INSTANCES, of)).kinds or of in self._imagined:
                self._imagine_instance(of)
            this = self._heap.read((Mark.INSTANCES, of))
        self._run_with_any_arguments(code, this)

    def _imagine_instance(self, of: Anchor) -> None:
        """For a class of which the program makes none yet."""
        self._imagined.add(of)
        [declared] = self._declared[of].sites
        constructor = self._layout.constructor(of)
        arguments = (UNKNOWN,) * len(constructor.parameters if constructor else ())
        call = Invocation(declared.node, self._declared[of], None, arguments)
        self._program.construct(call, declared._replace(kinds=types.INSTANCE), of)
