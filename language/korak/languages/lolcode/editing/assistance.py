"""LOLCODE's part in completion and hover."""

from collections.abc import Sequence
from typing import ClassVar

from korak.analysis.binding.scoping import SymbolKind
from korak.ide.assistance import Assistance, Fitting, Snippet
from korak.ide.cursor import Cursor
from korak.languages.lolcode.checking.advice import listed
from korak.languages.lolcode.editing.calls import open_call
from korak.languages.lolcode.editing.docs import KEYWORD_DOCS
from korak.languages.lolcode.library.tables import LIBRARIES
from korak.languages.lolcode.runtime.values import show
from korak.languages.lolcode.syntax import words
from korak.languages.lolcode.syntax.lexer import JOIN
from korak.syntax import tree
from korak.syntax.tokens import NAME, NUMBER, TEXT

_SNIPPETS = [
    Snippet(f"{word} …", body, KEYWORD_DOCS[word])
    for word, body in (
        ("HOW IZ I", "HOW IZ I ${1:name} YR ${2:value}\n\t$0\nIF U SAY SO"),
        ("IM IN YR", "IM IN YR ${1:i} ITZ 0\n\tTIL ${2:10}\n\t$0\n\tUPPIN $1\nIM OUTTA YR $1"),
        ("O RLY", "O RLY?\n\tYA RLY\n\t\t$1\n\tNO WAI\n\t\t$0\nOIC"),
        ("WTF", "WTF?\n\tOMG ${1:1}\n\t\t$0\n\t\tGTFO\nOIC"),
        ("O HAI IM", "O HAI IM ${1:name}\n\t$0\nKTHX"),
    )
]
_VALUES = (*words.OPERATORS, *words.CONSTANTS, "IT", "ME", "SRS", "I IZ")
_STATEMENTS = (
    *("I HAS A", "VISIBLE", "INVISIBLE", "GIMMEH", "UPPIN", "NERFIN", "GTFO", "FOUND YR", "O RLY?"),
    *("WTF?", "HOW IZ I", "IM IN YR", "IM IN", "O HAI IM", *_VALUES),
)
_BEFORE_NEW_NAME = ("I HAS A", "HAS A", "HOW IZ I", "O HAI IM", "HAI")
_BEFORE_REFERENCE = ("GIMMEH", "UPPIN", "NERFIN", "I IZ", "HOW IZ", "IM LIEK", "IM IN", "IM IN YR")
_VALUE_ENDS = (NAME, NUMBER, TEXT, "IT", "ME", "MKAY", *words.CONSTANTS, *words.TYPES)
_AFTER_VALUE = ("AN", "AN YR", "YR", "MKAY", "IZ", "A")
# By a statement's first token, the keywords that only such a statement has.
_LATER_WORDS = {
    **dict.fromkeys((NAME, "ME", "SRS"), ("R", "HAS A", "IS NOW A")),
    "IM IN YR": ("TIL", "WILE"),
}


class LolcodeAssistance(Assistance):
    keyword_docs: ClassVar = {
        **KEYWORD_DOCS,
        **{name: each.doc for name, each in LIBRARIES.items()},
    }
    declaring_words: ClassVar = {
        SymbolKind.VARIABLE: "I HAS A",
        SymbolKind.FUNCTION: "HOW IZ I",
        SymbolKind.LABEL: "IM IN YR",
    }
    member_signs = ()
    line_comment = "BTW"

    def quoted(self, text: str) -> str:
        return show(text)

    def heading(self, name: str, parameters: Sequence[str]) -> str:
        return name + listed(parameters)

    open_call = staticmethod(open_call)

    def comment_lines(self, comment: str) -> list[str]:
        inner = comment[4:-4] if comment.startswith("OBTW") else comment.removeprefix("BTW")
        return [line.strip() for line in inner.splitlines()]

    def fitting(self, cursor: Cursor) -> Fitting:
        previous = cursor.kind()
        if previous in ("", ",") or (cursor.begins_line and previous != JOIN):
            return _statement(cursor)
        head = next((each for each in reversed(cursor.tokens) if each.first), cursor.tokens[0])
        if previous in ("'Z", "IZ", "!!"):
            return Fitting(("SRS",), names=previous == "!!", members=True)
        if previous == "CAN HAS":
            return Fitting(tuple(LIBRARIES))
        if previous == "GTFO":
            return Fitting(_loop_names(cursor))
        if previous == "IM OUTTA YR":
            return Fitting(_closed_loop(cursor))
        if previous in ("A", "IS NOW A"):
            return Fitting(words.TYPES, names=cursor.tokens[-2:][0].value == "LIEK")
        is_parameter = head.kind.startswith("HOW IZ") and previous.endswith("YR")
        if previous in _BEFORE_NEW_NAME or is_parameter:
            return Fitting()
        if previous in _BEFORE_REFERENCE:
            return Fitting(names=True)
        if previous not in _VALUE_ENDS:
            return Fitting((*_VALUES, *("A", "LIEK") * (previous == "ITZ")), names=True)
        if cursor.kind(2) in ("I HAS A", "HAS A", "IM IN YR"):
            return Fitting(("ITZ", *("UPPIN YR", "NERFIN YR") * (head.kind == "IM IN YR")))
        return Fitting((*_LATER_WORDS.get(head.kind, ()), *_AFTER_VALUE, *_VALUES), names=True)


def _loop_names(cursor: Cursor) -> list[str]:
    """The names of the loops that a jump from here can leave, innermost first."""
    names: list[str] = []
    for node in cursor.around:
        if isinstance(node, tree.Function | tree.ObjectBlock):
            names.clear()
        elif isinstance(node, tree.NamedLoop) and node.label.name:
            names.insert(0, node.label.name)
    return names


def _closed_loop(cursor: Cursor) -> list[str]:
    """The name of the loop whose closer has just been typed."""
    piece = cursor.piece
    if piece is None:
        return []
    loops = (
        each for each in piece.path_to(cursor.previous_end) if isinstance(each, tree.NamedLoop)
    )
    return [each.label.name for each in loops if each.label.name][-1:]


def _statement(cursor: Cursor) -> Fitting:
    inner = cursor.tokens[cursor.bracket.index].kind if cursor.bracket else ""
    clauses = words.CLAUSES_OF.get(inner, ())
    if clauses and cursor.kind(2 if cursor.kind() == "," else 1) == "?":
        return Fitting(clauses[:1])
    closer = words.BLOCKS.get(inner) or ("KTHXBYE" if cursor.tokens else "HAI")
    tests = ("TIL", "WILE") if _loop_names(cursor) else ()
    return Fitting((*_STATEMENTS, *tests, *clauses, closer), _SNIPPETS, names=True)


ASSISTANCE = LolcodeAssistance()
