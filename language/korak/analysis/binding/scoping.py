"""Where a language's rules for names differ from the defaults."""

from enum import StrEnum, auto
from typing import NamedTuple


class SymbolKind(StrEnum):
    VARIABLE = auto()
    CONSTANT = auto()
    PARAMETER = auto()
    # The variable of a counted loop, which the loop sets anew for each pass.
    COUNTER = auto()
    # The variable of any other loop.
    LOOP_VARIABLE = auto()
    # A loop's name that is no variable.
    LABEL = auto()
    # The error that a handler receives.
    CAUGHT = auto()
    FUNCTION = auto()
    CLASS = auto()
    RECORD = auto()
    TRAIT = auto()


class Scoping(NamedTuple):
    # Parameters, or a loop's variable, share the body's scope, so it cannot declare them again.
    parameters_in_body: bool = False
    loop_variable_in_body: bool = False
    # All passes, and so all closures made in them, share the loop's variable.
    one_loop_variable: bool = False
    # A function sees a later declaration only if there is no earlier one of that name.
    prefers_earlier: bool = False
    # Functions of one name with different counts of parameters are one value.
    overloads: bool = False
    # An import brings only the declarations marked for it, and none that the file imports.
    marks_exports: bool = False
    # Like constants, symbols of these kinds cannot be assigned.
    fixed_kinds: tuple[SymbolKind, ...] = ()
    # Names may be computed, or be members of an object. Such a language has no imports.
    open_scopes: bool = False
