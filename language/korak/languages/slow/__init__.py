"""Slow, a small dynamically typed scripting language."""

from korak.analysis.binding.scoping import Scoping
from korak.language import Language

SLOW = Language(
    __name__,
    name="Slow",
    extension=".slo",
    scoping=Scoping(parameters_in_body=True, loop_variable_in_body=True),
)
