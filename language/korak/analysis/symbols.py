"""What the binder learns about names, loops and items."""

from __future__ import annotations

from korak.language import Scoping
from korak.syntax import tree

VARIABLE, CONSTANT, PARAMETER, COUNTER, CAUGHT = (
    "variable",
    "constant",
    "parameter",
    "counter",
    "caught",
)
# A loop's variable that the body may assign.
ITEM = "item"
# A loop's name that is no variable.
LABEL = "label"
FUNCTION, CLASS, RECORD = "function", "class", "record"

# How a declaration may share its name in one scope: as the same variable, as the overload with
# so many parameters, or not at all.
Repetition = str | int | None
SAME_VARIABLE, ANY_OVERLOAD = "same variable", -1
# That of a fallback, which is declared only if its name means nothing else by then.
UNLESS_VISIBLE = "unless visible"

# What code does that matters to the whole file, where scopes are open. The first three go with a
# name: a top-level one that is read, or is used as a value; a member, or "" for any, that is made.
Trait = tuple[str, str]
READ, PASSED, MEMBER = "read", "passed", "member"
READS_COMPUTED, WRITES_COMPUTED = (READ, ""), ("written", "")
DECLARES_COMPUTED, ENDS_PROGRAM = ("declared", ""), ("ends", "")

# What an open scope holds: variables; or the members of the object being built, of a loop's
# subject, of a function's receiver, or of the owner in a selection.
VARIABLES, OBJECT, SUBJECT, RECEIVER, SELECTED = range(5)


class OpenScope:
    """One that is asked for a name while the program runs.

    With a `function`, there is a receiver only if that function is used as a value.
    """

    __slots__ = ("kind", "function")

    def __init__(self, kind: int, function: Symbol | None = None) -> None:
        self.kind = kind
        self.function = function


def repetition(statement: tree.Node, scoping: Scoping) -> Repetition:
    if isinstance(statement, tree.Declare):
        return SAME_VARIABLE if statement.repeatable else None
    if not scoping.overloads or not isinstance(statement, tree.DeclareFunction):
        return None
    function = statement.function
    return ANY_OVERLOAD if function.signature_broken else len(function.parameters)


def clash(earlier: Repetition, later: Repetition) -> bool:
    if isinstance(earlier, int) and isinstance(later, int):
        return earlier == later != ANY_OVERLOAD
    return not earlier == later == SAME_VARIABLE


def refuses(scoping: Scoping, kind: str, target: tree.Name, write: tree.Node) -> bool:
    """Whether a symbol of this kind cannot be changed so. A parameter can always be stepped."""
    if kind == PARAMETER and isinstance(write, tree.Step) and write.target is target:
        return False
    return kind == CONSTANT or kind in scoping.fixed_kinds


class Symbol:
    """One declaration.

    `early`: some function refers to it that may run before it exists.
    `volatile`: code other than its own function's may assign it, so any call may change it.
    `changed_midway`: it is assigned inside a larger expression.
    `doubtful`: its declaration may be skipped, or be repeated in one run of its scope.
    `sequels`: the later declarations that rightly share its name; each `continues` this one.
    `escapes`: its value is used whole somewhere, so other code may get hold of it.
    Only where scopes are open: it is `passed` if it is read other than to be called, its `table`
    lists it for computed names, and its `rival` is a fallback of its name earlier in its scope.
    """

    __slots__ = (
        *("name", "kind", "identifier", "node", "annotation", "depth", "in_loop", "top_level"),
        *("ready", "read", "assigned", "volatile", "captured", "early", "escapes", "repeats"),
        *("statement_start", "changed_midway", "scope_start", "scope_end", "doubtful"),
        *("repetition", "continues", "sequels", "exported", "passed", "table", "rival"),
    )

    def __init__(
        self, identifier: tree.Identifier, kind: str, node: tree.Node, depth: int, in_loop: bool
    ) -> None:
        self.name = identifier.name
        self.kind = kind
        self.identifier = identifier
        self.node = node
        self.annotation = node.annotation if isinstance(node, tree.Binding) else None
        self.depth = depth
        self.in_loop = in_loop
        self.top_level = self.ready = self.read = self.assigned = self.volatile = False
        self.captured = self.early = self.escapes = self.changed_midway = self.doubtful = False
        self.statement_start = node.start
        self.scope_start, self.scope_end = node.start, node.end
        self.repeats: Symbol | None = None
        self.repetition: Repetition = None
        self.continues: Symbol | None = None
        self.sequels: tuple[Symbol, ...] = ()
        self.exported = self.passed = False
        self.table: OpenScope | None = None
        self.rival: Symbol | None = None

    @property
    def is_fallback(self) -> bool:
        return self.repetition == UNLESS_VISIBLE


# A local is known by its symbol, and a name of the file's top level by its text.
Key = Symbol | str
Write = tree.Assign | tree.Step


class Region:
    """What the code of a loop, or of a part of a `Try`, does; nested functions aside."""

    __slots__ = ("writes", "way_out", "calls")

    def __init__(self) -> None:
        self.writes: dict[Key, list[Write]] = {}
        self.way_out = False
        self.calls = False


class Bound:
    """What binding found in an item, or in a whole file."""

    def __init__(self) -> None:
        self.symbols: list[Symbol] = []
        self.exports: dict[str, Symbol] = {}
        # Those of them that an import brings.
        self.offered = self.exports
        self.has_functions = False
        self.names: list[tree.Name] = []
        self.regions: dict[tree.Node, Region] = {}
        self.misplaced: list[tree.Statement] = []
        # Each loop, switch and case that is jumped to, with the kind of jump.
        self.jumped_to: set[tuple[tree.Node, type]] = set()
        self.too_early: dict[tree.Name, Symbol] = {}
        self.imports: list[tree.Import] = []
        self.classes: list[tree.Class] = []
        # Names left to the top level: those assigned, and those assigned inside functions.
        self.assigned: set[str] = set()
        self.volatile: set[str] = set()
        self.used_in_functions: set[str] = set()
        self.writes: dict[Key, list[Write]] = {}
        self.members: set[str] = set()
        self.traits: set[Trait] = set()
        # Whether `@` is used whole, so that other code may get hold of it.
        self.shares_this = False
        # Assignments to a member or an element; and those of a method to its own instance.
        self.own_stores: dict[tree.Member, None] = {}
        self.stores: list[tree.Member | tree.Index] = []
