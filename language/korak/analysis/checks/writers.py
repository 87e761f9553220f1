"""Who may assign a variable that a function shares with the code around it."""

from __future__ import annotations

from collections import Counter

from korak.analysis.binding.bound import VariableKey
from korak.analysis.facts import Facts
from korak.analysis.inference.flow import Flow
from korak.syntax import tree


def is_sole_writer(flow: Flow, key: VariableKey, place: tree.Node) -> bool:
    """Whether the function around `place` assigns the variable, and no other function does."""
    writes = flow.unit.bound.writes.get(key)
    if flow.depth == 1 or not writes:
        return False
    parts = tree.descendants(flow.unit.item.node)
    functions = [each for each in parts if isinstance(each, tree.Function)]

    def function_around(node: tree.Node) -> tree.Function | None:
        around = (each for each in functions if each.start <= node.start < each.end)
        return max(around, key=lambda each: each.start, default=None)

    if set(map(function_around, writes)) - {None} != {function_around(place)}:
        return False
    return not isinstance(key, str) or flow.ask(_has_one_writing_unit, key)


def _has_one_writing_unit(facts: Facts, name: str) -> bool:
    summary = facts.summary
    if not facts.is_own(name) or summary.is_exported(name) or name in summary.unparsed_names:
        return False
    if "writing units" not in facts.memo:
        units = (each for unit in facts.units for each in (unit, *unit.members))
        facts.memo["writing units"] = Counter(n for each in units for n in each.bound.volatile)
    counts = facts.memo["writing units"]
    return isinstance(counts, Counter) and counts[name] == 1
