"""Bosscript's part in completion, hover and hints."""

import math
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.types import Type
from korak.ide.assistance import Assistance, Fitting, Passes
from korak.ide.cursor import Cursor
from korak.languages.bosscript.editing import docs, places
from korak.languages.bosscript.editing.passes import count_passes
from korak.languages.bosscript.runtime import counting
from korak.languages.bosscript.syntax import words


class BosscriptAssistance(Assistance):
    keyword_docs = docs.KEYWORDS
    type_docs = docs.TYPES
    declaring_words: ClassVar = {
        SymbolKind.VARIABLE: "var",
        SymbolKind.CONSTANT: "konst",
        SymbolKind.FUNCTION: "funkcija",
        SymbolKind.CLASS: "model",
        SymbolKind.RECORD: "tip",
        SymbolKind.TRAIT: words.TRAIT,
    }
    member_signs = (".", "@")
    parent_members = words.PARENT_MEMBERS
    parent_call = words.PARENT_CALL
    import_keyword = "paket"

    def fitting(self, cursor: Cursor) -> Fitting:
        return places.fitting(cursor)

    def import_statement(self, source: str, name: str) -> str:
        return f"paket {self.quoted(source)} {{{name}}};"

    def passes(self, first: Type, last: Type, step: Type | None) -> Passes | None:
        start, end = _number(first), _number(last)
        stride = _number(step) if step else None
        if stride == 0:
            return Passes(None)
        if start is None or end is None or (step and stride is None):
            return None
        return count_passes(start, end, stride or counting.implied_step(start, end))

    def implied_step(self, first: Type, last: Type) -> str | None:
        start, end = _number(first), _number(last)
        is_known = start is not None and end is not None
        return "korak -1" if is_known and counting.implied_step(start, end) < 0 else None


def _number(value: Type) -> Any:
    known = value.constant if value.kinds == types.NUMBER else None
    return None if known is None or math.isnan(known) else known


ASSISTANCE = BosscriptAssistance()
