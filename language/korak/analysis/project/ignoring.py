"""Comments that silence a code on their own line, or on the next if they stand alone."""

import re
from bisect import bisect_right
from functools import cache, partial

from korak.analysis.project.module import Module
from korak.reporting.diagnostics import Diagnostic
from korak.syntax.tokens import COMMENT

IGNORE = re.compile(r"korak:\s*ignore\[([^\]]*)\]")


def without_ignored(module: Module, found: list[Diagnostic]) -> list[Diagnostic]:
    if not found or "korak:" not in module.source.text:
        return found
    line_of, ignored_on = module.source.line_of, cache(partial(_ignored_codes, module))
    return [each for each in found if each.code not in ignored_on(line_of(each.start))]


def _ignored_codes(module: Module, line: int) -> set[str]:
    source = module.source
    ignored: set[str] = set()
    start, end = source.line_span(max(line - 1, 0))[0], source.line_span(line)[1]
    for found in IGNORE.finditer(source.text, start, end):
        codes = {code.strip() for code in found[1].split(",")}
        if not codes <= ignored and (comment := _comment_at(module, found.start())):
            stands_alone = not source.text[start : comment[0]].strip()
            if source.line_of(found.start()) == line or stands_alone:
                ignored |= codes
    return ignored


def _comment_at(module: Module, offset: int) -> tuple[int, int] | None:
    starts = module.tree.starts
    position = bisect_right(starts, offset) - 1
    lexer = module.language.parser().lexer_type(module.source.text)
    for token in lexer.tokens(starts[position] if position >= 0 else 0, comments=True):
        if token.end > offset:
            return (token.start, token.end) if token.kind == COMMENT else None
    return None
