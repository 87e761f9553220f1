"""Ysharp's part in completion and hover."""

from typing import ClassVar

from korak.analysis.binding.scoping import SymbolKind
from korak.ide.assistance import TYPE_KINDS, Assistance, Fitting, Snippet
from korak.ide.cursor import Cursor
from korak.languages.ysharp.editing import docs
from korak.languages.ysharp.syntax import words
from korak.languages.ysharp.syntax.words import DECLARING_WORDS, VARIABLE_WORDS
from korak.syntax import tree
from korak.syntax.tokens import NAME, NUMBER, TEXT

_BLOCK = "do\n\t$0\nend"
_SNIPPETS = [
    Snippet(label, body, docs.KEYWORDS[label.split()[0]])
    for label, body in (
        ("function …(…) do … end", "function ${1:name}($2) " + _BLOCK),
        ("for … in … do … end", "for var ${1:i} in ${2:1}..${3:10} " + _BLOCK),
        ("for …; …; … do … end", "for var ${1:i} = 0; $1 < ${2:10}; $1++ " + _BLOCK),
        ("foreach … in … do … end", "foreach var ${1:item} in ${2:items} " + _BLOCK),
        ("while … do … end", "while ${1:condition} " + _BLOCK),
        ("if … then do … end", "if ${1:condition} then " + _BLOCK),
        ("try … catch …", "try do\n\t$1\nend catch (${2:error}) " + _BLOCK),
        ("class … {…}", "class ${1:Name} {\n\tconstructor($2) do\n\t\t$0\n\tend\n}"),
    )
]
_STATEMENTS = ("print", "println", "if", "for", "foreach", "while", "switch", "try", "throw", "do")
_VALUE_ENDS = (NAME, NUMBER, TEXT, ")", "]", *words.CONSTANTS)
_AFTER = {
    **dict.fromkeys((*VARIABLE_WORDS, "function", "class", "catch"), ()),
    **dict.fromkeys(("then", "else", "try", "finally"), ("do",)),
    **{"for": ("var",), "foreach": ("var",), "sealed": ("class",)},
    **{"export": DECLARING_WORDS, "static": VARIABLE_WORDS},
}


class YsharpAssistance(Assistance):
    keyword_docs = docs.KEYWORDS
    type_docs = docs.TAGS
    declaring_words: ClassVar = {
        SymbolKind.VARIABLE: "var",
        SymbolKind.CONSTANT: "const",
        SymbolKind.FUNCTION: "function",
        SymbolKind.CLASS: "class",
    }
    member_signs = (".", "?.")
    parent_sign = "extends"
    parent_call = "super"
    import_keyword = "use"

    def fitting(self, cursor: Cursor) -> Fitting:
        previous = cursor.kind()
        owner = cursor.bracket_owner
        if previous in _AFTER:
            return Fitting(_AFTER[previous])
        if previous == "extends":
            return Fitting(names=True, declared=TYPE_KINDS)
        in_signature = isinstance(owner, tree.Function)
        if previous == ":" and (
            in_signature or cursor.kind(3) in VARIABLE_WORDS or _ends_signature(cursor)
        ):
            return Fitting(names=True, declared=TYPE_KINDS, types=True)
        if in_signature:
            return Fitting()
        if previous in ("", ";", "do", "end", "{", "}"):
            if isinstance(owner, tree.Class) or (cursor.in_member and owner is None):
                return Fitting((*VARIABLE_WORDS, "static", words.CONSTRUCTOR))
            if isinstance(owner, tree.Switch):
                return Fitting(("case", "default", "end"))
            return _statement(cursor)
        if previous in _VALUE_ENDS:
            return Fitting(("extends",) if cursor.kind(2) == "class" else ("do", "then", "in"))
        if previous == ":" and isinstance(owner, tree.Switch):
            return Fitting(("do",))
        return Fitting([*_values(cursor), *["do"] * (previous in ("=>", "++", "--"))], names=True)


def _ends_signature(cursor: Cursor) -> bool:
    function = cursor.function
    return (
        cursor.kind(2) == ")" and function is not None and function.body not in cursor.around[:-1]
    )


def _values(cursor: Cursor) -> list[str]:
    in_class = cursor.in_member or any(isinstance(each, tree.Class) for each in cursor.around)
    return [*words.CONSTANTS, "new", *[words.THIS] * in_class]


def _statement(cursor: Cursor) -> Fitting:
    keywords = [*DECLARING_WORDS, *_STATEMENTS, *_values(cursor)]
    keywords += ["end"] if cursor.brackets else ["export", "use"]
    if cursor.kind() == "end":
        keywords += ["elif", "else", "catch", "finally"]
    if cursor.in_loop:
        keywords += ["break", "continue"]
    elif any(isinstance(each, tree.Case) for each in cursor.around):
        keywords.append("break")
    if function := cursor.function:
        keywords += ["return", *["super"] * (cursor.in_member and not function.identifier)]
    return Fitting(keywords, _SNIPPETS, names=True)


ASSISTANCE = YsharpAssistance()
