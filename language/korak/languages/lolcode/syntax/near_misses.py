"""Keywords of several words that are nearly right, such as `DIFFERENCE OF`.

The grammar takes their words for names, so one counts only if the file cannot have such names.
"""

import re
from functools import lru_cache

from korak.languages.lolcode.syntax.words import CLOSERS, KEYWORDS
from korak.reporting.spelling import nearest

# How far past its first word a near miss is looked for.
REACH = 50

# Misspelt closers are the block parser's; the other two are too short to be told from names.
_LEFT_OUT = {*CLOSERS, "IM IN", "HOW IZ"}
_PHRASES = sorted(
    (each.split() for each in KEYWORDS - _LEFT_OUT if " " in each),
    key=lambda phrase: (-len(phrase), phrase),
)
_WORDS = sorted({word for phrase in _PHRASES for word in phrase})
_IN_ENGLISH = {
    **{"DIFFERENCE": "DIFF", "QUOTIENT": "QUOSHUNT", "MODULO": "MOD", "SUMA": "SUM"},
    **{"HAVE": "HAS", "HAZ": "HAS", "REALLY": "RLY", "YEAH": "YA", "YES": "YA", "OH": "O"},
    **{"IS": "IZ", "YOUR": "YR", "UR": "YR", "OFF": "OF", "LIKE": "LIEK", "AND": "AN"},
}
_OPERAND = r' {1,9}[\w"]'
_LONE_WORDS = {"AND": "AN", "DIFFERENT": "DIFFRINT"}
# What has to follow the first word of a keyword, if that word is to stand for all of it.
_CUT_SHORT = {
    **{
        phrase[0]: (" ".join(phrase), r" [^\r\n,]{1,40} AN ")
        for phrase in _PHRASES
        if phrase[1:] == ["OF"]
    },
    "FOUND": ("FOUND YR", _OPERAND),
}
# It may as well be `BOTH SAEM`.
del _CUT_SHORT["BOTH"]
_GAP = r"(?:[ \t\xa0]|(?:\.\.\.|…)\s*+)"
# What may stand before a new name. Each is searched for by itself, which is far quicker.
_DECLARING = (rf"HAS(?:{_GAP}++AN?\b)?", rf"IZ{_GAP}++\S++", "YR", "GIMMEH", "IM", "'Z", "!!")
_DECLARED = rf"(?={_GAP}*+(\w{{1,12}}+)\b)"
_NEXT_WORD = r"[ \t]{1,9}([A-Za-z]{1,12})(?=[\s,?]|\Z)"
# With this word, a file can declare any name.
_ANY_NAME = "SRS"


@lru_cache(maxsize=4096)
def _resembled(word: str) -> frozenset[str]:
    """The words of keywords that this one is, or may be meant as."""
    upper = word.upper()
    if upper in _WORDS:
        return frozenset({upper, _IN_ENGLISH.get(upper, upper)})
    meant = _IN_ENGLISH.get(upper) or _LONE_WORDS.get(word)
    if meant:
        return frozenset({meant})
    return frozenset(each for each in _WORDS if word.isupper() and nearest(word, [each]))


@lru_cache(maxsize=2)
def lookalike_names(text: str) -> frozenset[str]:
    """The names that the file may declare and that look like a keyword's word."""
    if _ANY_NAME in text:
        return frozenset({_ANY_NAME})
    declared = set().union(*(re.findall(each + _DECLARED, text) for each in _DECLARING))
    return frozenset(filter(_resembled, declared))


@lru_cache(maxsize=4096)
def may_begin_keyword(word: str) -> bool:
    return word in _LONE_WORDS or any(phrase[0] in _resembled(word) for phrase in _PHRASES)


def near_miss(text: str, start: int, word: str, begins_statement: bool) -> tuple[str, int] | None:
    """The keyword that is meant by the words from `start` on, and where they end."""
    resembled, written, ends = _resembled(word), [word], [start + len(word)]
    while len(written) < 3 and (found := re.compile(_NEXT_WORD).match(text, ends[-1])):
        written.append(found[1])
        ends.append(found.end())
    for phrase in _PHRASES:
        used = written[: len(phrase)]
        is_near = phrase[0] in resembled and len(used) == len(phrase) and used != phrase
        is_near = is_near and all(map(frozenset.__contains__, map(_resembled, used), phrase))
        # Further on, small letters are more likely a text without quotes. `i` is a counter.
        fits = begins_statement or all(map(str.isupper, used))
        if is_near and fits and (word != "i" or phrase[1] == "HAS") and _has_undeclared(text, used):
            return " ".join(phrase), ends[len(phrase) - 1]
    meant, follower = _CUT_SHORT.get(word) or (_LONE_WORDS.get(word, ""), _OPERAND)
    if meant and re.compile(follower).match(text, ends[0]) and _has_undeclared(text, [word]):
        return meant, ends[0]
    return None


def _has_undeclared(text: str, words: list[str]) -> bool:
    declared = lookalike_names(text)
    return _ANY_NAME not in declared and not set(words) <= declared | KEYWORDS
