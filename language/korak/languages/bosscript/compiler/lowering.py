"""Bosscript's run-time helpers, and the choice between its plain and optimising lowerings."""

from functools import partial
from types import MethodType

from korak.compiler.linker import LoweringSetup, MakeLowering
from korak.compiler.program import Program
from korak.languages.bosscript.compiler.plain import BosscriptLowering
from korak.languages.bosscript.runtime import calls, control, members, models, operators
from korak.languages.bosscript.runtime.annotations import conform
from korak.runtime.support import by_name

_HELPERS = {
    "bind": MethodType,
    **by_name(calls.callee, operators.truth, conform),
    **by_name(control.bound, control.passes, control.caught),
    **by_name(members.get, members.put, members.method, members.parent_member),
    **by_name(members.get_at, members.put_at, members.method_at, members.parent_method),
    **by_name(models.Model, models.Record, models.parent_model, models.parent_record),
    **by_name(models.Trait, models.listed_trait),
}


def _optimise(program: Program) -> MakeLowering | None:
    """A program with no loop and no function is over before it could gain anything."""
    if not any(file.bound.regions or file.bound.has_functions for file in program.files.values()):
        return None
    from korak.languages.bosscript.compiler.optimiser.lowering import HELPERS, OptimisingLowering
    from korak.languages.bosscript.compiler.optimiser.prover import prove

    proof = prove(program)
    program.namespace.values.update(HELPERS)
    return partial(OptimisingLowering, proof=proof) if proof else None


LOWERING = LoweringSetup(BosscriptLowering, _HELPERS, _optimise)
