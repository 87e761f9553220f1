"""Which names of libraries a file declares itself. `CAN HAS` leaves those alone."""

import re
from functools import lru_cache

from korak.languages.lolcode.library.tables import LIBRARIES
from korak.languages.lolcode.syntax.lexer import LolcodeLexer
from korak.syntax.tokens import NAME

# Most files name a library only after `CAN HAS` and before a slot, and need no closer look.
_OTHER_USE = re.compile(rf"(?<!CAN HAS )(?:{'|'.join(LIBRARIES)})\b(?![ \t]*(?:\?|'Z|!!|IZ\b))")
_DECLARING = ("I HAS A", "HOW IZ I", "O HAI IM", "GIMMEH", "IM IN YR")


@lru_cache(maxsize=2)
def own_library_names(text: str) -> frozenset[str]:
    if not _OTHER_USE.search(text):
        return frozenset()
    names, head, previous = set(), "", ""
    for token in LolcodeLexer(text).tokens():
        if token.first:
            head, previous = token.kind, ""
        if token.kind == NAME and token.value in LIBRARIES:
            has_variables = head == "IM IN YR" or head.startswith("HOW IZ")
            if previous in _DECLARING or (has_variables and previous.endswith("YR")):
                names.add(token.value)
        previous = token.kind
    return frozenset(names)
