"""What the binder learns about a stretch of code as a whole."""

from enum import Enum, auto

from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.binding.symbols import Repetition, Sharing, Symbol
from korak.syntax import tree

# A local variable is known by its symbol, and one of the file's top level by its name.
VariableKey = Symbol | str
Write = tree.Assign | tree.Step


class Action(Enum):
    """What code does that matters to the whole file, where scopes are open."""

    READS = auto()
    USES_AS_VALUE = auto()
    ASSIGNS = auto()
    DECLARES = auto()
    MAKES_MEMBER = auto()
    # The same, but by the program's own code, and not by declaring a library.
    WRITES_MEMBER = auto()
    ENDS_PROGRAM = auto()


# An action with the top-level name or the member that it concerns. A computed name is empty.
Usage = tuple[Action, str]
READS_COMPUTED, WRITES_COMPUTED = (Action.READS, ""), (Action.ASSIGNS, "")
DECLARES_COMPUTED, ENDS_PROGRAM = (Action.DECLARES, ""), (Action.ENDS_PROGRAM, "")


class Region:
    """What the code of a loop, or of a part of a `Try`, does; nested functions aside."""

    __slots__ = ("writes", "way_out", "calls")

    def __init__(self) -> None:
        self.writes: dict[VariableKey, list[Write]] = {}
        self.way_out = False
        self.calls = False


class Bound:
    """What binding found in an item, or in a whole file."""

    def __init__(self) -> None:
        self.symbols: list[Symbol] = []
        # The top-level symbols of a whole file, and those of them that an import brings.
        self.exports: dict[str, Symbol] = {}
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
        self.writes: dict[VariableKey, list[Write]] = {}
        self.members: set[str] = set()
        self.usages: set[Usage] = set()
        # Assignments to a member or an element; and the fields that a method sets on `this`.
        self.stores: list[tree.Member | tree.Index] = []
        self.own_stores: dict[str, None] = {}


def repetition(statement: tree.Node, scoping: Scoping) -> Repetition:
    if isinstance(statement, tree.Declare):
        return Sharing.SAME_VARIABLE if statement.repeatable else None
    if not scoping.overloads or not isinstance(statement, tree.DeclareFunction):
        return None
    function = statement.function
    return Sharing.ANY_OVERLOAD if function.signature_broken else len(function.parameters)


def refuses(scoping: Scoping, kind: SymbolKind, target: tree.Name, write: tree.Node) -> bool:
    """Whether a symbol of this kind cannot be changed so. A parameter can always be stepped."""
    if kind is SymbolKind.PARAMETER and isinstance(write, tree.Step) and write.target is target:
        return False
    return kind is SymbolKind.CONSTANT or kind in scoping.fixed_kinds
