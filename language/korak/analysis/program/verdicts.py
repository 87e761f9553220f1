"""Which of the runs' faults are reported, and where.

An error says that code fails whenever it is reached. So a fault counts only if every run that
reaches its place has it. Failing that, a call counts whose run surely meets it.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from korak.analysis import faults
from korak.analysis.faults import Fault
from korak.analysis.program import blame
from korak.analysis.program.runs import Code, Run
from korak.analysis.program.solver import Stage
from korak.syntax import tree

Key = tuple[type, tree.Node]


class Verdict(NamedTuple):
    """The `fault` of a `run`. With a `call`, it is sure only if the run is reached by that one."""

    fault: Fault
    run: Run
    in_try: bool
    stage: Stage
    call: tuple[faults.FailingCall, Run] | None = None


def verdicts(stage: Stage, is_judged: Callable[[Code], bool]) -> Iterator[Verdict]:
    runs_of: dict[Code, list[Run]] = {}
    for run in stage.runs:
        runs_of.setdefault(run.call.code, []).append(run)
    sure: dict[Key, Verdict] = {}
    for code, runs in runs_of.items():
        if any(run.faults for run in runs) and is_judged(code):
            sure.update(_sure_faults(runs, stage))
    for verdict in sure.values():
        if not isinstance(call := verdict.fault, faults.FailingCall):
            yield verdict
            continue
        _, *inner = blame.causes(call, verdict.run)
        if not any(_key(fault) in sure for fault, _ in inner):
            yield Verdict(*inner[-1], False, stage, (call, verdict.run))


def _key(fault: Fault) -> Key:
    return type(fault), fault.at


def _sure_faults(runs: list[Run], stage: Stage) -> dict[Key, Verdict]:
    found: dict[Key, Verdict] = {}
    for run in runs:
        for fault, in_try in () if run.call.is_meant_to_fail else run.faults:
            if type(fault) in faults.FROM_VALUES:
                found.setdefault(_key(fault), Verdict(fault, run, in_try, stage))
    for run in runs:
        own = {_key(fault) for fault, _ in run.faults}
        if run.call.is_meant_to_fail:
            # Such a run records no failing calls, so their absence proves nothing.
            own.update(key for key in found if key[0] is faults.FailingCall)
        for key in [key for key in found if key not in own and key[0] not in faults.IN_ANY_RUN]:
            if not any(start <= key[1].start and key[1].end <= end for start, end in run.skipped):
                del found[key]
    return found
