"""Which variables only ever hold a whole number, so that arithmetic need not test them."""

from collections.abc import Callable, Container, Iterator

from korak.analysis.binding.symbols import Symbol
from korak.syntax import tree


class Wholes:
    """The `operators` give a whole number from whole numbers.

    `sure_symbol` gives the variable that a name must mean, if only the program's text assigns it.
    """

    def __init__(
        self,
        statements: list[tree.Statement],
        operators: Container[str],
        sure_symbol: Callable[[tree.Name], Symbol | None],
    ) -> None:
        self._operators = operators
        self._sure_symbol = sure_symbol
        self._variables: set[Symbol] = set()
        # For each variable, those computed from it. None stands for a value that may not be whole.
        users: dict[Symbol | None, list[Symbol]] = {}
        for node in tree.descendants(tree.Block(0, 0, statements, braced=False)):
            for symbol, value in self._writes(node):
                for source in self._sources(value):
                    users.setdefault(source, []).append(symbol)
        tainted = [each for each in users if each not in self._variables]
        for source in tainted:
            tainted += users.pop(source, ())
        self._variables.difference_update(tainted)

    def holds(self, node: tree.Expression) -> bool:
        return self._variables.issuperset(self._sources(node))

    def _writes(self, node: tree.Node) -> Iterator[tuple[Symbol, tree.Expression | None]]:
        match node:
            case tree.Binding(identifier=tree.Identifier(symbol=Symbol() as symbol)):
                self._variables.add(symbol)
                yield symbol, node.value
            case tree.Assign() | tree.Step() | tree.DeclareUnlessVisible():
                value = node if isinstance(node, tree.Step) else node.value
                if value and isinstance(node.target, tree.Name):
                    meant = node.target.symbol, *node.target.maybe
                    yield from ((each, value) for each in meant if isinstance(each, Symbol))

    def _sources(self, node: tree.Node | None) -> Iterator[Symbol | None]:
        if isinstance(node, tree.Name):
            yield self._sure_symbol(node)
        elif node and getattr(node, "operator", "") in self._operators:
            for operand in node.children():
                yield from self._sources(operand)
        elif not isinstance(node, tree.Literal) or type(node.value) is not int:
            yield None
