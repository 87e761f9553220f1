"""Runs a program with probes in its compiled code. Places are `(path, start, end)`."""

import io
from functools import partial

from korak.execution.program import run
from korak.languages import DEFAULT_LANGUAGE
from korak.languages.bosscript.compiler.plain import BosscriptLowering
from korak.runtime.console import Console
from korak.syntax import tree


class Trace:
    """A *step* is code that always runs as a whole, so any fault in it makes it fail."""

    def __init__(self, on_value):
        self.on_value = on_value
        self.steps = set()
        self.completed = set()
        self.ended_loops = set()
        self.reports = []
        self.status = None

    def completes(self, storage):
        def probe(value=None):
            self.completed.add(storage)
            return value

        self.steps.add(storage)
        return probe

    def evaluates(self, storage, kind):
        def probe(value):
            self.on_value(storage, kind, value)
            return value

        return probe

    def leaves(self, storage, passes_before_a_test):
        def probe(passes):
            if passes > passes_before_a_test:
                self.ended_loops.add(storage)

        return probe


class Watching(BosscriptLowering):
    def __init__(self, program, file, trace):
        super().__init__(program, file)
        self.trace = trace
        self.passes = {}
        # These are lowered as the old value, and the checker's last word is on the new one.
        self.targets = set()
        self.fallbacks = set()
        for node in (each for root in file.statements for each in tree.descendants(root)):
            if isinstance(node, tree.Assign | tree.Step):
                self.targets.add(node.target)
            elif isinstance(node, tree.Logical) and node.operator == "?:":
                self.fallbacks.add(node.right)

    def where(self, node):
        return self.file.path, node.start, node.end

    def probed(self, probe, value):
        return self.py("PROBE(VALUE)", PROBE=self.code.held(probe), VALUE=value)

    def step(self, node, value):
        return self.probed(self.trace.completes(self.where(node)), value)

    def expression(self, node):
        value = super().expression(node)
        if node not in self.targets and not isinstance(node, tree.Literal | tree.Group):
            value = self.probed(self.trace.evaluates(self.where(node), type(node)), value)
        return self.step(node, value) if node in self.fallbacks else value

    def condition(self, node):
        return self.step(node, super().condition(node))

    def counter_values(self, node):
        return self.step(tree.TextRange(*node.header), super().counter_values(node))

    def returned(self, value, at):
        result = super().returned(value, at)
        return self.step(value, result) if value else result

    def statement(self, node):
        if isinstance(node, tree.Loop):
            self.passes[node] = self.variables.hidden()
            self.variables.assign(self.passes[node], self.py("0"))
        elif isinstance(node, tree.Break):
            self.variables.assign(self.passes[node.target], self.py("0"))
        super().statement(node)
        if isinstance(node, tree.Loop):
            untested = isinstance(node, tree.ConditionalLoop) and not node.tests_first
            probe = self.trace.leaves(self.where(tree.TextRange(*node.header)), untested)
            self.code.discard(self.probed(probe, self.variables.load(self.passes[node])))
        elif isinstance(node, tree.Evaluate | tree.Declare | tree.Import):
            self.code.discard(self.step(node, self.py("None")))
        else:
            self.trace.steps.add(self.where(node))

    def loop_body(self, node):
        counted = self.py("PASSES + 1", PASSES=self.variables.load(self.passes[node]))
        count = self.code.collect(lambda: self.variables.assign(self.passes[node], counted))
        return count + super().loop_body(node)


def watch(path, files, on_value):
    trace = Trace(on_value)
    console = Console(io.StringIO(), io.StringIO(), io.StringIO())
    report, lowering = trace.reports.append, partial(Watching, trace=trace)
    trace.status = run(
        path, files[path], DEFAULT_LANGUAGE, console, report, open_files=files, lowering=lowering
    )
    return trace
