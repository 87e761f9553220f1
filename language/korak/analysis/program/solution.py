"""The solved program, as the editor's features and the tests read it."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from korak.analysis import types
from korak.analysis.index.outline import Unit
from korak.analysis.inference.context import Context
from korak.analysis.inference.world import Slot
from korak.analysis.program.heap import Mark
from korak.analysis.program.runner import Runner
from korak.analysis.program.runs import Code, Run
from korak.analysis.program.solver import Stage
from korak.analysis.program.verdicts import Verdict, verdicts
from korak.analysis.types import NEVER, UNKNOWN, Anchor, Type
from korak.syntax import tree


class Solution:
    """`reached` is what a run of the file itself gets to, and `whole` is all code."""

    def __init__(self, runner: Runner, reached: Stage, whole: Stage) -> None:
        self._runner = runner
        self.layout = runner.layout
        self.reached = reached
        self.whole = whole
        # For help in an editor, code outside the program is taken to change nothing.
        runner.heap.is_open = False

    def verdicts(self) -> Iterator[Verdict]:
        root = self.layout.root

        def is_settled(code: Code) -> bool:
            """Whether the file's own run has the last word: importers come after its top level."""
            is_statement = code.node is code.unit.item.node and not code.owner
            return code.path == root.path and (is_statement or root.is_closed())

        yield from verdicts(self.reached, is_settled)
        if self.whole is not self.reached:
            settled = {run.call.code for run in self.reached.runs if is_settled(run.call.code)}
            yield from verdicts(
                self.whole, lambda code: code.path == root.path and code not in settled
            )

    def context_of(self, run: Run) -> Context:
        """All that inference found in it. That is not kept, but quickly found again."""
        return self._runner.infer(run.call, run.asked)[1]

    @cached_property
    def _runs_in(self) -> dict[Unit, list[Run]]:
        found: dict[Unit, list[Run]] = {}
        for run in self.whole.runs:
            found.setdefault(run.call.code.unit, []).append(run)
        return found

    def types_in(self, unit: Unit) -> dict[tree.Node, list[Type]]:
        """The type of each node in each run that reaches it."""
        found: dict[tree.Node, list[Type]] = {}
        for run in self._runs_in.get(unit, ()):
            for node, value in self.context_of(run).types.items():
                found.setdefault(node, []).append(value)
        return found

    def parameters(self, path: str, name: str, member: str | None) -> dict[str, Type]:
        """What the callers pass to a function or a method, by the names of its parameters."""
        given: dict[str, list[Type]] = {}
        for run in self._runs_of(path, name, member):
            for parameter, value in zip(run.call.code.parameters, run.call.arguments, strict=True):
                given.setdefault(parameter.identifier.name, []).append(value)
        return {name: self.suggested(values) for name, values in given.items()}

    def result(self, anchor: Anchor) -> Type:
        runs = self._runs_of(anchor.path, anchor.name, anchor.member)
        return self.described(types.join_all(run.value for run in runs))

    def _runs_of(self, path: str, name: str, member: str | None) -> list[Run]:
        file = self.layout.files.get(path)
        if file is None or not file.is_declared(name):
            return []
        units = [file.units[file.summary.declared[name][0]]]
        if member is not None:
            units = file.class_units(name).declaring.get(member, [])
        runs = (run for unit in units[:1] for run in self._runs_in.get(unit, ()))
        return [
            run
            for run in runs
            if run.call.code.depth == 1 and type(run.call.code.node) is tree.Function
        ]

    def variable(self, anchor: Anchor) -> Type:
        return self.described(self._runner.heap.read(anchor))

    def field(self, of: Anchor, name: str) -> Type:
        return self.described(self._member(self._runner.heap.read((Mark.INSTANCES, of)), name))

    def suggested(self, values: Iterable[Type], levels: int = 2) -> Type:
        """One type for completion, with every key that any of them may have."""
        value = types.join_all(each for each in values if each.kinds != types.ANY_KIND)
        kinds, detail = value.kinds & ~types.NOTHING, value.detail
        sites = self.layout.in_order(value.sites) if levels else []
        if sites and kinds == types.ARRAY:
            detail = types.Elements(self.suggested([self._element(value)], levels - 1))
        elif sites and kinds == types.OBJECT and not getattr(detail, "record", None):
            names = (name for site in sites for name in self._runner.heap.names_in(site))
            held = ((name, self._member(value, name)) for name in dict.fromkeys(names))
            fields = tuple((name, self.suggested([each], levels - 1)) for name, each in held)
            detail = types.Shape(fields)
        return Type(value.kinds, detail) if value.kinds else UNKNOWN

    def _element(self, array: Type) -> Type:
        heap = self._runner.heap
        if heap.read((Mark.ELSEWHERE, Slot.ALL)).kinds or array.untracked:
            return heap.element(array)
        return types.join_all(heap.read((site, Slot.ALL)) for site in array.sites)

    def _member(self, owner: Type, name: str) -> Type:
        return types.join_all(self._runner.heap.member(site, name) or NEVER for site in owner.sites)

    def described(self, value: Type, levels: int = 2) -> Type:
        """The type with its contents in its detail, which is where the quick pass keeps them."""
        detail = value.detail
        if not value.kinds:
            return UNKNOWN
        if not levels or not value.sites:
            return Type(value.kinds, detail)
        if value.kinds & ~types.NOTHING == types.ARRAY:
            detail = types.Elements(self.described(self._element(value), levels - 1))
        elif type(detail) is types.Shape:
            fields = ((name, self._member(value, name)) for name, _ in detail.fields)
            detail = detail._replace(
                fields=tuple((name, self.described(held, levels - 1)) for name, held in fields)
            )
        return Type(value.kinds, detail)
