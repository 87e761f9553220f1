"""Slow's part in completion and hover."""

from typing import ClassVar

from korak.analysis.binding.scoping import SymbolKind
from korak.ide.assistance import Assistance, Fitting, Snippet
from korak.ide.cursor import Cursor
from korak.languages.slow.runtime.casts import CASTS
from korak.languages.slow.syntax.words import CONSTANTS
from korak.reporting.messages import Message
from korak.syntax import tree
from korak.syntax.tokens import NAME, NUMBER, TEXT

_WALK = Message(
    "`for … in …` runs its body for each item of a list, str, bytes, map or generator.",
    "`for … in …` prolazi kroz elemente liste, teksta, bajtova, mape ili generatora.",
)
_TRUTH = Message("A truth value.", "Logička vrijednost.")
KEYWORDS = {
    "var": Message("Declares a variable.", "Deklariše varijablu."),
    "const": Message(
        "Declares a name that cannot be assigned.", "Deklariše ime čija se vrijednost ne mijenja."
    ),
    "func": Message(
        "Declares a function. Inside an expression it also gives that function.",
        "Deklariše funkciju. Unutar izraza je ujedno i daje kao vrijednost.",
    ),
    "if": Message(
        'Runs its block unless the condition is `null`, `false`, zero, `""` or all zero bytes.',
        'Izvršava blok, osim ako je uslov `null`, `false`, nula, `""` ili sami nulti bajtovi.',
    ),
    "else": Message(
        "Runs when no condition before it held.", "Izvršava se ako nijedan uslov nije ispunjen."
    ),
    "switch": Message(
        "Runs the first `case` that equals the value, or else `default`.",
        "Izvršava prvi `case` koji je jednak vrijednosti, a inače `default`.",
    ),
    "case": Message(
        "Runs if its value equals that of the `switch`.",
        "Izvršava se ako mu je vrijednost jednaka onoj iza `switch`.",
    ),
    "default": Message(
        "Runs when no `case` matched.", "Izvršava se ako nijedan `case` ne odgovara."
    ),
    "fallthrough": Message(
        "Leaves this `case` and enters the next clause without testing it.",
        "Napušta ovaj `case` i bez provjere ulazi u sljedeću granu.",
    ),
    "for": _WALK,
    "in": _WALK,
    "while": Message(
        "Repeats the body while the condition holds.", "Ponavlja tijelo dok je uslov ispunjen."
    ),
    "break": Message("Leaves the nearest loop.", "Prekida najbližu petlju."),
    "continue": Message(
        "Goes on to the next pass of the nearest loop.",
        "Prelazi na sljedeći prolaz najbliže petlje.",
    ),
    "return": Message(
        "Ends the function, with a value or with `null`.",
        "Završava funkciju i vraća vrijednost ili `null`.",
    ),
    "defer": Message(
        "Evaluates the call when the function ends. The first deferred runs first.",
        "Izvršava poziv kad se funkcija završi. Prvi odgođeni se izvršava prvi.",
    ),
    "yield": Message(
        "Delivers the generator's next item, and waits until another is asked for.",
        "Daje sljedeći element generatora i čeka dok se ne zatraži novi.",
    ),
    "as": Message(
        "Casts everything on its left to a type.", "Pretvara sve sa svoje lijeve strane u dati tip."
    ),
    "true": _TRUTH,
    "false": _TRUTH,
    "null": Message("The empty value.", "Prazna vrijednost."),
}

_BLOCK = "{\n\t$0\n}"
_SNIPPETS = [
    Snippet(label, body, KEYWORDS[label.split()[0]])
    for label, body in (
        ("func …(…) {…}", "func ${1:name}($2) " + _BLOCK),
        ("for … in … {…}", "for ${1:i} in ${2:0}:${3:10} " + _BLOCK),
        ("while … {…}", "while ${1:condition} " + _BLOCK),
        ("if … {…}", "if ${1:condition} " + _BLOCK),
        ("switch … {…}", "switch ${1:value} {\n\tcase ${2:1} {\n\t\t$0\n\t}\n}"),
    )
]
_STATEMENTS = ("var", "const", "func", "if", "switch", "for", "while", *CONSTANTS)
_VALUE_ENDS = (NAME, NUMBER, TEXT, ")", "]", "}", *CONSTANTS)


class SlowAssistance(Assistance):
    keyword_docs = KEYWORDS
    declaring_words: ClassVar = {
        SymbolKind.VARIABLE: "var",
        SymbolKind.CONSTANT: "const",
        SymbolKind.FUNCTION: "func",
    }
    line_comment = "#"

    def fitting(self, cursor: Cursor) -> Fitting:
        previous = cursor.kind()
        owner = cursor.bracket_owner
        if isinstance(owner, tree.Switch) and previous in ("{", "}"):
            return Fitting(("case", "default"))
        if cursor.follows_line_end or (previous == "{" and isinstance(owner, tree.Block)):
            return _statement(cursor)
        if previous in ("var", "const", "func", "for") or isinstance(owner, tree.Function):
            return Fitting()
        if previous in ("as", "else"):
            return Fitting(tuple(CASTS) if previous == "as" else ("if",))
        if cursor.kind(2) == "for":
            return Fitting(("in",))
        if previous in _VALUE_ENDS:
            return Fitting(("else",) if _follows_arm(cursor) else ("as",))
        return Fitting((*CONSTANTS, "func"), names=True)


def _statement(cursor: Cursor) -> Fitting:
    keywords = ["else", *_STATEMENTS] if _follows_arm(cursor) else [*_STATEMENTS]
    if cursor.in_loop:
        keywords += ["break", "continue"]
    if cursor.function:
        keywords += ["return", "defer", "yield"]
    clauses = [each for each in cursor.around if isinstance(each, tree.Case | tree.Function)]
    if clauses and isinstance(clauses[-1], tree.Case) and clauses[-1].test:
        keywords.append("fallthrough")
    return Fitting(keywords, _SNIPPETS, names=True)


def _follows_arm(cursor: Cursor) -> bool:
    piece = cursor.piece
    if piece is None or cursor.kind() != "}":
        return False
    end = cursor.previous_end - piece.shift
    return any(isinstance(node, tree.Arm) and node.end == end for node in piece.nodes())


ASSISTANCE = SlowAssistance()
