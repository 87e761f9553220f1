"""Finding and replacing as Java does."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from korak.reporting.messages import Message, Phrase
from korak.runtime.errors import ProgramError, quote
from korak.runtime.patterns.dialect import FINAL_BACKSLASH, group_number

BAD_REPLACEMENT = Message(
    "Cannot use the replacement {text}: {reason}", "Zamjena {text} nije upotrebljiva: {reason}"
)
UNKNOWN_GROUP = Message("the pattern has no group {group}", "šablon nema grupu {group}")
STRAY_DOLLAR = Message(
    'a $ must name a group, as in $1 or ${{ime}}; write "\\\\$" for the sign itself',
    'znak $ mora označavati grupu, kao u $1 ili ${{ime}}; za sam znak napiši "\\\\$"',
)


def matches(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    # After an empty match `finditer` would try the same place again; Java moves on.
    position = 0
    while position <= len(text) and (found := pattern.search(text, position)):
        yield found
        position = max(found.end(), found.start() + 1)


def replaced(pattern: re.Pattern[str], text: str, replacement: str, most: int | None = None) -> str:
    pieces: list[str] = []
    parts, copied = None, 0
    for found in islice(matches(pattern, text), most):
        # A faulty replacement is an error only once something matches.
        parts = parts or _replacement_parts(replacement, pattern)
        pieces.append(text[copied : found.start()])
        pieces += [part if isinstance(part, str) else found[part] or "" for part in parts]
        copied = found.end()
    return "".join(pieces) + text[copied:]


def _replacement_parts(text: str, pattern: re.Pattern[str]) -> list[str | int]:
    """Literal texts and the numbers of groups."""

    def error(reason: Phrase) -> ProgramError:
        return ProgramError(BAD_REPLACEMENT(text=quote(text), reason=reason))

    token = re.compile(r"(?s)([^\\$]+)|\\(.)|\$\{(\w+)\}|\$(?=[0-9])")
    parts: list[str | int] = []
    position = 0
    while position < len(text):
        found = token.match(text, position)
        if not found:
            raise error(STRAY_DOLLAR() if text[position] == "$" else FINAL_BACKSLASH())
        position = found.end()
        if literal := found[1] or found[2]:
            parts.append(literal)
        elif name := found[3]:
            if name not in pattern.groupindex:
                raise error(UNKNOWN_GROUP(group=quote(name)))
            parts.append(pattern.groupindex[name])
        else:
            number, position = group_number(text, position, pattern.groups)
            if number > pattern.groups:
                raise error(UNKNOWN_GROUP(group=number))
            parts.append(number)
    return parts
