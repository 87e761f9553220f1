"""Which statements are steps, and which of them a breakpoint on a line means."""

from bisect import bisect_left

from korak.compiler.program import ProgramFile
from korak.syntax import tree

# These have nothing to show by themselves.
_NO_STEPS = tree.Block | tree.Empty | tree.Try | tree.DeclareFunction | tree.Class | tree.Record
_COMPOUND = tree.Loop | tree.If | tree.Arm | tree.Switch


def is_step(file: ProgramFile, node: tree.Statement) -> bool:
    """A loop is also a step after each pass, and an `If` at each further condition."""
    if isinstance(node, tree.Import):
        return node.source.value not in file.language.library().package_names
    if isinstance(node, tree.DeclareMember):
        return not isinstance(node.value, tree.Function)
    if isinstance(node, tree.ConditionalLoop):
        return node.tests_first
    return not isinstance(node, _NO_STEPS)


def start_of(node: tree.Node) -> int:
    """The offset of its step."""
    if isinstance(node, tree.ConditionalLoop) and not node.tests_first:
        return node.condition.start
    return node.condition.start if isinstance(node, tree.Arm) else node.start


class Places:
    """The steps of a file, by line. Lines count from 0."""

    def __init__(self, file: ProgramFile) -> None:
        self._file = file
        # On each line, the step of each function at which a breakpoint stops.
        self._chosen: dict[int, dict[tree.Node | None, tree.Node]] = {}
        # For the further lines of a statement, the line where it begins.
        self._beginnings: dict[int, int] = {}
        for statement in file.statements:
            self._visit(statement, None)
        self._lines = sorted(self._chosen)

    def line_for(self, line: int) -> int | None:
        """Where a breakpoint that is set on this line stops."""
        if line in self._beginnings and line not in self._chosen:
            return self._beginnings[line]
        following = bisect_left(self._lines, line)
        return self._lines[following] if following < len(self._lines) else None

    def offsets(self, line: int) -> list[int]:
        return [start_of(node) for node in self._chosen[line].values()]

    def _visit(self, node: tree.Node, function: tree.Node | None, is_own: bool = True) -> None:
        is_statement = isinstance(node, tree.Statement) and is_step(self._file, node)
        if is_own and (is_statement or isinstance(node, tree.Loop | tree.Arm)):
            self._add(node, function)
        function = node if isinstance(node, tree.Function) else function
        # A field, the setup of a loop and the first arm of an `If` are parts of other steps.
        part: tree.Node | None = None
        match node:
            case tree.ClassMember(statement=part) | tree.ConditionalLoop(setup=part):
                pass
            case tree.If(arms=[part, *_]):
                pass
        for child in node.children():
            self._visit(child, function, child is not part)

    def _add(self, node: tree.Node, function: tree.Node | None) -> None:
        line_of = self._file.source.line_of
        line = line_of(start_of(node))
        chosen = self._chosen.setdefault(line, {})
        earlier = chosen.get(function)
        # In a loop of one line, the body is what one wants to see.
        if earlier is None or (isinstance(earlier, tree.Loop) and earlier.end >= node.end):
            chosen[function] = node
        if not isinstance(node, _COMPOUND) and not _holds_statements(node):
            further = range(line + 1, line_of(node.end - 1) + 1)
            self._beginnings.update(dict.fromkeys(further, line))


def _holds_statements(node: tree.Node) -> bool:
    return any(isinstance(each, tree.Block) for each in tree.descendants(node))
