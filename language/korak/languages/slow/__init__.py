"""Slow, a small dynamically typed scripting language."""

from korak.language import Language, Scoping

SLOW = Language(
    __name__,
    name="Slow",
    extension=".slo",
    scoping=Scoping(parameters_in_body=True, loop_variable_in_body=True),
)
