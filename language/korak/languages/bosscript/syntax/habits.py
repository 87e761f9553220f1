"""What people write who come from another language, and what Bosscript has for it."""

import re
from functools import lru_cache

from korak.reporting.spelling import nearest

KEYWORDS = {
    "if": "ako",
    "else": "inače",
    "elif": "ili ako",
    "while": "dok",
    "for": "za svako",
    "function": "funkcija",
    "def": "funkcija",
    "func": "funkcija",
    "return": "vrati",
    "let": "var",
    "int": "var",
    "const": "konst",
    "class": "model",
    "constructor": "konstruktor",
    "public": "javno",
    "private": "privatno",
    "try": "probaj",
    "catch": "spasi",
    "except": "spasi",
    "finally": "konačno",
    "import": "paket",
}
NAMES = {
    **dict.fromkeys(("true", "True"), "tačno"),
    **dict.fromkeys(("false", "False"), "netačno"),
    **dict.fromkeys(("null", "undefined", "None", "nil"), "nedefinisano"),
    **dict.fromkeys(("print", "println", "printf"), "ispis"),
    **dict.fromkeys(("this", "self"), "@"),
    "input": "unos",
    "break": "prekid",
    "return": "vrati",
    "if": "ako",
    "while": "dok",
    "super": "prototip",
}
MEMBERS = {"length": "dužina", "push": "dodaj", "append": "dodaj", "pop": "izbaci"}
TYPES = {
    **dict.fromkeys(("number", "int", "float", "double"), "broj"),
    **dict.fromkeys(("string", "str"), "tekst"),
    **dict.fromkeys(("boolean", "bool"), "logički"),
    "array": "niz",
    "object": "objekat",
    "function": "funkcija",
    "any": "nepoznato",
    "void": "nedefinisano",
}

_WHOLE = "-?[0-9]{1,15}"
_THREE_PARTS = (
    r"(?s)\s*(?:(?:var|let|int)\s+)?(?P<counter>[\w$]+)\s*=\s*(?P<first>[^;]+?)\s*;"
    r"\s*(?P=counter)\s*(?P<test>[<>]=?)\s*(?P<last>[^;&|]+?)\s*;\s*(?:"
    r"(?P<before>\+\+|--)\s*(?P=counter)|(?P=counter)\s*(?P<after>\+\+|--)|"
    r"(?P=counter)\s*(?:(?P<sign>[+-])=|=\s*(?P=counter)\s*(?P<spelt>[+-]))\s*(?P<step>[\w$.]+))\s*"
)


@lru_cache(maxsize=4096)
def meant_keyword(word: str, candidates: tuple[str, ...]) -> str | None:
    """Which of the keywords a habit or a slip of the finger stands for."""
    if word in KEYWORDS:
        return KEYWORDS[word] if KEYWORDS[word] in candidates else None
    return nearest(word, candidates)


def counted_header(three_parts: str) -> str | None:
    """`i = 0; i < n; i++` as Bosscript writes it, if it is of such a plain kind."""
    parts = re.fullmatch(_THREE_PARTS, three_parts)
    if not parts:
        return None
    sign = (parts["before"] or parts["after"] or parts["sign"] or parts["spelt"])[0]
    last, test = parts["last"], parts["test"]
    if (sign == "+") != (test[0] == "<"):
        return None
    if len(test) == 1 and re.fullmatch(_WHOLE, last):
        last = str(int(last) + (-1 if test == "<" else 1))
    elif len(test) == 1:
        last += " - 1" if test == "<" else " + 1"
    # Such a loop never runs, but `za svako` would count the other way.
    are_known = re.fullmatch(_WHOLE, parts["first"]) and re.fullmatch(_WHOLE, last)
    if are_known and (int(last) - int(parts["first"])) * int(sign + "1") < 0:
        return None
    step = f" korak {sign.strip('+')}{parts['step']}" if parts["step"] not in (None, "1") else ""
    return f"za svako ({parts['counter']} od {parts['first']} do {last}{step})"
