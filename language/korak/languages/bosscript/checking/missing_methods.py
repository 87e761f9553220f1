"""The fix that gives a model the methods that a trait requires, with bodies to fill in."""

import re
from collections.abc import Sequence

from korak.analysis.checks.scene import Scene
from korak.languages.bosscript.syntax.lexer import BosscriptLexer
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.source.text import line_break_of
from korak.syntax import tree
from korak.syntax.contracts import Heading

ADD_MISSING = Message("Add the missing methods", "Dodaj metode koje nedostaju")
_INDENTED_LINE = re.compile(r"[\r\n]([ \t]*)\S")


def adding(scene: Scene, node: tree.Class, missing: Sequence[Heading]) -> list[Fix]:
    """They go at the end of `javno`, or else into a new one at the end of the model."""
    taken = {
        word.name for each in node.members for word in tree.declared_identifiers(each.statement)
    }
    if any(each.name in taken for each in missing):
        return []
    source = scene.source(node)
    margin, step = _indentation(source)
    lines = [line for each in missing for line in (f"funkcija {each.written} {{", "}")]
    closer = _public_closer(source)
    if closer is None:
        closer, lines = len(source) - 1, ["javno {", *(step + line for line in lines), "}"]
    else:
        margin += step
    newline = line_break_of(source, 0)
    text = "".join(newline + margin + step + line for line in lines) + newline + margin
    start = len(source[:closer].rstrip())
    return [Fix(ADD_MISSING(), Edit(node.start + start, node.start + closer, text))]


def _indentation(source: str) -> tuple[str, str]:
    """That of the model itself, and what a block adds to it."""
    indents = sorted(set(_INDENTED_LINE.findall(source)), key=len) or [""]
    return indents[0], indents[1][len(indents[0]) :] if indents[1:] else "    "


def _public_closer(source: str) -> int | None:
    depth, is_public = 0, False
    for token in BosscriptLexer(source).tokens():
        depth += (token.kind == "{") - (token.kind == "}")
        if depth == 1 and is_public:
            return token.start
        is_public |= depth == 1 and token.kind == "javno"
    return None
