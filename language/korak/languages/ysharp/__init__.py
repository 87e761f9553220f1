"""Ysharp, a dynamically typed scripting language with classes and `do … end` blocks."""

from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.language import Language

YSHARP = Language(
    __name__,
    name="Ysharp",
    extension=".ys",
    imports_come_first=True,
    links_before_start=True,
    scoping=Scoping(
        parameters_in_body=True,
        one_loop_variable=True,
        prefers_earlier=True,
        overloads=True,
        marks_exports=True,
        fixed_kinds=(SymbolKind.PARAMETER, SymbolKind.CAUGHT, SymbolKind.CLASS),
    ),
)
