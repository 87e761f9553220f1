"""Bosscript's style. The tree says what each token is for, and one pass places the tokens."""

from collections.abc import Sequence

from korak.ide.formatting.plan import BREAK, JOIN, KEEP, MARGIN, Placement
from korak.languages.bosscript.syntax.declarations import SECTION_ROLES
from korak.languages.bosscript.syntax.expressions import CONSTANTS
from korak.languages.bosscript.syntax.lexer import SNIPPET
from korak.languages.bosscript.syntax.words import KEYWORDS, TRAIT
from korak.source.text import LINE_BREAK
from korak.syntax import tree
from korak.syntax.items import Tree
from korak.syntax.parser import CLOSING
from korak.syntax.tokens import NAME, NUMBER, TEXT, Token

# Kinds for tokens whose spelling does not tell their job.
PREFIX, OBJECT, DO_WHILE = "<prefix>", "<object>", "<do-while>"
OPENING = frozenset({"(", "[", OBJECT})
VALUE_ENDS = frozenset({NAME, NUMBER, TEXT, SNIPPET, "@", ")", "]", "}", *CONSTANTS})
CALLED = VALUE_ENDS | {"funkcija", "konstruktor"}
CLAUSES = frozenset({"ili", "inače", "spasi", "konačno", DO_WHILE})
# What follows one of these shares its line.
LEADERS = frozenset(
    {"ako", "ili", "osim", "za", "svako", "dok", DO_WHILE, "spasi", PREFIX}
    | {"funkcija", "konstruktor", "model", "tip", "paket", "#", TRAIT}
)
_NAMES = frozenset({tree.Name, tree.Identifier, tree.NamedType, tree.Entry})
RESERVED = frozenset(KEYWORDS)
TIGHT_BEFORE = frozenset({",", ";", ":", "."}) | CLOSING
TIGHT_AFTER = OPENING | {".", "#", PREFIX}
_BLOCK, _STATEMENT, _BRACKETS = "block", "statement", "brackets"


class _TreeFacts:
    """What the tree knows of tokens, by their offsets."""

    def __init__(self, parsed: Tree) -> None:
        self.statement_ends: dict[int, int] = {}
        self.bodies: set[int] = set()
        self.kinds: dict[int, str] = {}
        self.names: set[int] = set()
        self.imports: set[int] = set()
        self.arrow_bodies: set[tree.Block] = set()
        for item, shift in parsed:
            self._note_item(item.node, shift)

    def _note_item(self, root: tree.Statement, shift: int) -> None:
        self._note_statements([root], shift)
        waiting: list[tree.Node] = [root]
        for node in waiting:
            if type(node) is tree.ClassMember:
                self._note_item(node.statement, shift + node.shift)
            elif type(node) in _NAMES:
                if node.start < node.end:
                    self.names.add(node.start + shift)
                waiting += node.children()
            elif type(node) is not tree.Literal:
                self._note(node, shift)
                waiting += node.children()

    def _note_statements(self, nodes: Sequence[tree.Node], shift: int) -> None:
        self.statement_ends.update((node.start + shift, node.end + shift) for node in nodes)

    def _note(self, node: tree.Node, shift: int) -> None:
        match node:
            case tree.Unary() | tree.Step():
                self.kinds[node.start + shift] = PREFIX
            case tree.ObjectLiteral():
                self.kinds[node.start + shift] = OBJECT
            case tree.Function() if not node.body.braced:
                self.arrow_bodies.add(node.body)
            case tree.Block() if node not in self.arrow_bodies:
                self._note_statements(node.statements, shift)
                if not node.braced:
                    self.bodies.update(each.start + shift for each in node.statements)
            case tree.ConditionalLoop() if not node.tests_first:
                self.kinds[node.header[0] + shift] = DO_WHILE
            case tree.Trait():
                self.kinds[node.start + shift] = TRAIT
            case tree.Record():
                self._note_statements(node.fields, shift)
            case tree.Import():
                self.imports.add(node.source.start + shift)

    def kinds_of(self, tokens: list[Token]) -> list[str]:
        kinds = []
        for index, token in enumerate(tokens):
            kind = self.kinds.get(token.start, token.kind)
            if kind in RESERVED and token.start in self.names:
                kind = NAME
            elif kind == "{" and tokens[index - 1].start in self.imports:
                kind = OBJECT
            kinds.append(kind)
        return kinds


class _Level:
    """An open block, statement or pair of brackets. It is indented from the line of `anchor`."""

    __slots__ = ("role", "anchor", "end", "elements", "function", "holds_block")

    def __init__(self, role: str, anchor: int, end: int = 0) -> None:
        self.role = role
        self.anchor = anchor
        self.end = end
        self.elements: list[int] = []
        # The `funkcija` whose body is still to come.
        self.function: int | None = None
        self.holds_block = False


class _Planner:
    def __init__(self, text: str, tokens: list[Token], parsed: Tree) -> None:
        self._text = text
        self._tokens = tokens
        self._facts = _TreeFacts(parsed)
        self._kinds = self._facts.kinds_of(tokens)
        self._levels = [_Level(_BLOCK, MARGIN)]
        self._last_block_owner: _Level | None = None
        self.places: list[Placement] = []
        for index in range(len(tokens)):
            self.places.append(self._place(index))

    def _place(self, index: int) -> Placement:
        levels, kind, start = self._levels, self._kinds[index], self._tokens[index].start
        while levels[-1].role == _STATEMENT and start >= levels[-1].end:
            levels.pop()
        previous = self._kinds[index - 1] if index else ""
        place = Placement(levels[-1].anchor, 1, KEEP, self._space(index, previous, kind))
        place.hugs = kind in ("(", "[", ")", "]", ",", ";")
        if kind in CLOSING:
            self._close(index, place)
        elif levels[-1].role == _BLOCK or start in self._facts.bodies:
            self._begin_statement(index, place, previous)
        elif kind in ("#", "model") and index > 1 and self._kinds[index - 2] == "#":
            place.steps, place.line = 0, BREAK
        elif kind in CLAUSES or kind == "{":
            follows_block = previous == "}" and self._last_block_owner is levels[-1]
            place.steps, place.line = 0, JOIN if follows_block or kind == "{" else BREAK
        else:
            self._go_on(index, place, previous)
        self._open(index, place)
        return place

    def _space(self, index: int, previous: str, kind: str) -> str:
        if previous == PREFIX:
            sign, following = self._tokens[index - 1].kind[0], self._tokens[index].kind[0]
            return " " if sign == following != "!" else ""
        if kind == ";" and previous in ("=>", "{"):
            return " "
        is_tight = (
            kind in TIGHT_BEFORE
            or previous in TIGHT_AFTER
            or (previous == "@" and kind == NAME)
            or (kind in ("(", "[") and previous in CALLED)
        )
        return "" if is_tight else " "

    def _begin_statement(self, index: int, place: Placement, previous: str) -> None:
        kind, token = self._kinds[index], self._tokens[index]
        if kind != ";":
            place.space = " "
        if kind == ";" and previous not in ("{", ""):
            place.line = JOIN
        elif token.start not in self._facts.bodies:
            place.line = BREAK
        elif kind == "{":
            place.line = JOIN
        if place.anchor == MARGIN:
            place.steps = 0
        # A section of a model is no node of the tree; it ends with its block.
        end = len(self._text) if kind in SECTION_ROLES else token.end
        end = self._facts.statement_ends.get(token.start, end)
        self._levels.append(_Level(_STATEMENT, index, end))

    def _go_on(self, index: int, place: Placement, previous: str) -> None:
        """Places a token in the middle of a statement or a list."""
        level, kind = self._levels[-1], self._kinds[index]
        if level.role == _BRACKETS:
            if previous == "," or index == level.anchor + 1:
                level.elements.append(index)
                return
            if kind != "," and self._is_list(level.anchor):
                place.anchor = level.elements[-1]
        if (
            previous in LEADERS
            or kind in (";", ":", OBJECT)
            or (previous, kind) in (("inače", "ako"), ("vrati", "se"), ("=", "["), ("@", NAME))
            or (kind in ("(", "[") and previous in VALUE_ENDS)
        ):
            place.line = JOIN

    def _is_list(self, opener: int) -> bool:
        return self._kinds[opener] != "(" or (opener > 0 and self._kinds[opener - 1] in CALLED)

    def _open(self, index: int, place: Placement) -> None:
        level, kind = self._levels[-1], self._kinds[index]
        if kind == "funkcija":
            level.function = index
        elif kind == "{":
            anchor = level.anchor if level.function is None else level.function
            if anchor != index:
                place.anchor = anchor
            place.opens, level.function = True, None
            self._levels.append(_Level(_BLOCK, anchor))
        elif kind in OPENING:
            place.opens = True
            self._levels.append(_Level(_BRACKETS, index))

    def _close(self, index: int, place: Placement) -> None:
        level = self._levels.pop()
        outer = self._levels[-1]
        place.steps, place.closes, place.line = 0, True, JOIN
        if level.role == _BRACKETS:
            outer.holds_block |= level.holds_block
            if self._spread(level):
                place.line = BREAK
            return
        self._last_block_owner = outer
        if self._kinds[index - 1] != "{":
            place.line, place.space, outer.holds_block = BREAK, " ", True
        if self._kinds[outer.anchor] in SECTION_ROLES:
            outer.end = self._tokens[index].end

    def _spread(self, level: _Level) -> bool:
        """Whether the brackets get lines of their own. If so, it also breaks what they hold."""
        kind, elements = self._kinds[level.anchor], level.elements
        if not elements:
            return False
        if kind == "(":
            return self._begins_line(elements[0])
        if not (kind == OBJECT and level.holds_block) and not any(map(self._begins_line, elements)):
            return False
        # An array keeps its rows; an object has one entry a line.
        is_object = kind == OBJECT and self._kinds[elements[0] + 1] == ":"
        for element in elements if is_object else elements[:1]:
            self.places[element].line = BREAK
        return True

    def _begins_line(self, index: int) -> bool:
        before, token = self._tokens[index - 1], self._tokens[index]
        return bool(LINE_BREAK.search(self._text, before.end, token.start))


class BosscriptStyle:
    def plan(self, text: str, tokens: list[Token], tree: Tree) -> list[Placement]:
        return _Planner(text, tokens, tree).places


FORMATTING = BosscriptStyle()
