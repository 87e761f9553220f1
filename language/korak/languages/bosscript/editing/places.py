"""Which keywords, snippets and names fit where the cursor stands."""

from __future__ import annotations

from itertools import pairwise

from korak.analysis.binding.scoping import SymbolKind
from korak.ide.assistance import TYPE_KINDS, Fitting
from korak.ide.cursor import Cursor
from korak.languages.bosscript.editing import snippets
from korak.languages.bosscript.syntax import words
from korak.languages.bosscript.syntax.declarations import MEMBER_KEYWORDS, SECTION_ROLES
from korak.languages.bosscript.syntax.expressions import CONSTANTS
from korak.languages.bosscript.syntax.lexer import SNIPPET
from korak.syntax import tree
from korak.syntax.tokens import NAME, NUMBER, TEXT

VALUE_ENDS = (NAME, NUMBER, TEXT, SNIPPET, ")", "]", "@", "se", "prekid", *CONSTANTS)
STATEMENT_WORDS = (
    *("var", "konst", "funkcija", "ako", "osim ako", "za svako", "dok", "radi", "probaj"),
    *("tip", "model", words.TRAIT, "paket"),
)
ONLY_WORD_AFTER = {"za": "svako", "osim": "ako", "ili": "ako"}
# A new name or a bracket follows these.
NO_WORD_AFTER = (
    *("var", "konst", "funkcija", "tip", "model", "svako", "ako", "dok", "radi", "probaj"),
    *("spasi", "konačno", "konstruktor", "javno", "privatno"),
)

NO_SUGGESTIONS = Fitting()
VALUE = Fitting((*CONSTANTS, "funkcija"), snippets.VALUES, names=True)
ANNOTATION = Fitting(names=True, declared=TYPE_KINDS, types=True)
SECTION = Fitting(("konstruktor", *SECTION_ROLES), snippets.SECTIONS)
MEMBER = Fitting(MEMBER_KEYWORDS, snippets.MEMBERS)
TRAIT_MEMBER = Fitting(("funkcija",), snippets.TRAIT_MEMBERS)


def fitting(cursor: Cursor) -> Fitting:
    # After `.` or `@`, a keyword is a member's name.
    previous = NAME if cursor.kind(2) in (".", "@") and cursor.kind().isalpha() else cursor.kind()
    if previous in ONLY_WORD_AFTER:
        return Fitting((ONLY_WORD_AFTER[previous],))
    if previous == "<" and cursor.kind(3) in ("model", "tip"):
        kind = SymbolKind.CLASS if cursor.kind(3) == "model" else SymbolKind.RECORD
        return Fitting(names=True, declared=(kind,))
    if previous == "#":
        return Fitting(names=True, declared=(SymbolKind.TRAIT,))
    if previous == NAME and cursor.kind(2) == "#":
        return Fitting(("model",))
    if _in_annotation(cursor):
        return ANNOTATION
    if previous in NO_WORD_AFTER or _declares(cursor):
        return NO_SUGGESTIONS
    if found := _in_loop_header(cursor, previous) or _in_braces(cursor, previous):
        return found
    if _starts_statement(cursor, previous):
        return _statement(cursor)
    if previous in VALUE_ENDS or previous == "}":
        return NO_SUGGESTIONS
    return VALUE._replace(keywords=("se", *VALUE.keywords)) if previous == "vrati" else VALUE


def _in_annotation(cursor: Cursor) -> bool:
    if cursor.kind() == ":":
        return not isinstance(cursor.bracket_owner, tree.ObjectLiteral) or cursor.kind(2) == ")"
    is_open = cursor.kind() in ("||", "=>", "(", ",")
    return is_open and any(isinstance(each, tree.Annotation) for each in cursor.around)


def _declares(cursor: Cursor) -> bool:
    """Whether the word is a new parameter, counter or variable."""
    if cursor.kind() not in ("(", ","):
        return False
    bracket = cursor.bracket
    if bracket is None or isinstance(cursor.bracket_owner, tree.Block | tree.Class):
        return cursor.kind() == ","
    before = cursor.kind_before(bracket), cursor.kind_before(bracket, 2)
    if bracket.kind != "(" or before[1] in (".", "@"):
        return False
    follows_keyword = before[0] in ("funkcija", "konstruktor", "spasi", "svako")
    return follows_keyword or before == (NAME, "funkcija")


def _in_loop_header(cursor: Cursor, previous: str) -> Fitting | None:
    bracket = cursor.bracket
    if not bracket or cursor.kind_before(bracket) != "svako" or previous not in VALUE_ENDS:
        return None
    tokens = cursor.tokens[bracket.index :]
    written = {one.kind for before, one in pairwise(tokens) if before.kind not in (".", "@")}
    return Fitting([word for word in ("od", "do", "korak") if word not in written][:1])


def _in_braces(cursor: Cursor, previous: str) -> Fitting | None:
    """What fits directly inside an object, a `tip` or a model, where no statement can stand."""
    if not cursor.brackets:
        if not (cursor.piece and cursor.in_member and _ends_statement(cursor, previous)):
            return None
        # The role that the parser gave this member's item.
        role = cursor.piece.unit.item.context[0][0]
        return {tree.Role.CONSTRUCTOR: SECTION, words.TRAIT: TRAIT_MEMBER}.get(role, MEMBER)
    bracket = cursor.brackets[-1]
    node = cursor.bracket_owner if bracket.kind == "{" else None
    if isinstance(node, tree.ObjectLiteral):
        return NO_SUGGESTIONS if previous in ("{", ",") else None
    if isinstance(node, tree.Trait) and _ends_statement(cursor, previous):
        return TRAIT_MEMBER
    if isinstance(node, tree.Class) and _ends_statement(cursor, previous):
        return MEMBER if cursor.kind_before(bracket) in SECTION_ROLES else SECTION
    return NO_SUGGESTIONS if isinstance(node, tree.Record) else None


def _ends_statement(cursor: Cursor, previous: str) -> bool:
    """Whether a statement has just ended. A value at the end of a line counts, `;` or not."""
    return previous in ("", ";", "{", "}") or (cursor.begins_line and previous in VALUE_ENDS)


def _starts_statement(cursor: Cursor, previous: str) -> bool:
    bracket = cursor.bracket
    if bracket and (bracket.kind != "{" or type(cursor.bracket_owner) is tree.ObjectLiteral):
        return False
    if previous == "inače" or _ends_statement(cursor, previous):
        return True
    owners = (tree.Arm, tree.Loop, tree.Function)
    owner = next((each for each in cursor.around[::-1] if isinstance(each, owners)), None)
    if previous == "=>":
        return isinstance(owner, tree.Loop)
    end = cursor.previous_end - cursor.shift
    in_arm_header = isinstance(owner, tree.Arm) and owner.condition.end < end <= owner.body.start
    return previous == ")" and in_arm_header


def _statement(cursor: Cursor) -> Fitting:
    following = _continuations(cursor)
    keywords = [*following, *STATEMENT_WORDS, *CONSTANTS]
    if cursor.in_loop:
        keywords.append("prekid")
    if function := cursor.function:
        keywords.append("vrati")
        owner = cursor.piece.owner if cursor.piece else None
        is_constructor = cursor.tokens[0].kind == "konstruktor" and function is cursor.around[1]
        if owner and is_constructor and getattr(owner.node, "parent", None):
            keywords.append(words.PARENT_CALL)
    extra = [each for word in following for each in snippets.CONTINUATIONS.get(word, ())]
    return Fitting(keywords, [*extra, *snippets.STATEMENTS], names=True)


def _continuations(cursor: Cursor) -> list[str]:
    """The words that carry on a statement whose last part has just ended."""
    piece = cursor.piece
    if piece is None or not cursor.follows_statement:
        return []
    end = cursor.previous_end - piece.shift

    def ends_here(block: tree.Block) -> bool:
        return block.start < block.end == end and not cursor.is_in(block.start, block.end)

    found = []
    for node in piece.nodes():
        if isinstance(node, tree.Arm) and ends_here(node.body):
            found += ["inače"] if node.negated else ["inače", "ili ako"]
        elif isinstance(node, tree.Try) and ends_here(node.body):
            found.append("spasi")
        elif isinstance(node, tree.Try) and ends_here(node.handler):
            found.append("konačno")
    return found
