"""Whether a missing `)` or `]` could as well belong earlier in its line, with another meaning."""

import re

from korak.reporting.diagnostics import Diagnostic

_OPERATOR = r"[-+*/%^<>=&|?]+"
_AFTER_VALUE = r"(?<!vrati)(?<!return)(?<!println)(?<=[\w)\]]) *\Z"
# What stands before a bracket that lasts to the end of its statement or head.
_OUTERMOST = r"(?:(?:^|[{};]|=>)\s*[\w.@]+|\b(?:ako|dok|svako)) *\Z"


def is_place_of_closer_unclear(error: Diagnostic, base: int, window: str) -> bool:
    """`window` is the text around the error from `base` on, with its texts masked."""
    closer = error.fixes[0].edits[0].text
    if not error.related or closer not in (")", "]"):
        return False
    opener = max(error.related[0].start - base, 0)
    before, inside = window[:opener].rpartition("\n")[2], window[opener + 1 : error.start - base]
    if "\n" in inside or re.search(r"\) *(?:\{|=>)", inside):
        return False
    # The parser gave the closers to the inner brackets, but the lost one may be theirs.
    depth = 0
    for sign in re.findall(rf"{_OPERATOR}|[(),]", inside):
        depth += (sign == "(") - (sign == ")")
        if depth and sign not in "()" and closer == ")":
            return True
    operators = len(re.findall(_OPERATOR, inside))
    if not re.search(_AFTER_VALUE, before):
        return closer == ")" and operators > 1
    if closer == "]":
        return bool(operators) or "." in inside
    return bool(operators) and not re.search(_OUTERMOST, before)
