"""Proves which expressions of a file only ever give a whole number, and what sort of one.

It ignores the order of statements. Each variable and each function's result starts with every
fact, and loses those that some value flowing into it lacks. What is not followed has none.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from korak.analysis.binding.symbols import Symbol
from korak.compiler.variables import Variables
from korak.syntax import tree

# A NATURAL number is not negative. A COUNT comes from a short literal by adding or subtracting
# tiny ones. To leave 64 bits it would take 2**60 operations in a row, which no run lives to see.
WHOLE, NATURAL, COUNT = 1, 2, 4
_ALL = WHOLE | NATURAL | COUNT
_SHORT, _TINY = 2**40, 4

# A variable, or the result of a function.
Cell = Symbol | tree.Function
# Gives the facts of a value, from what the cells hold now.
Source = Callable[[], int]


class Arithmetic(NamedTuple):
    """`signs` has the operators that give a whole number from whole numbers, each with its usual
    sign if it has one. `/` and `%` cut toward zero."""

    signs: Mapping[str, str]
    bits: int

    def sign_of(self, operator: str) -> str | None:
        return operator[0] if operator in ("++", "--") else self.signs.get(operator)


def is_tiny(value: object) -> bool:
    return type(value) is int and 0 <= value <= _TINY


class Wholes:
    def __init__(
        self, statements: list[tree.Statement], variables: Variables, arithmetic: Arithmetic
    ) -> None:
        self._variables, self._arithmetic = variables, arithmetic
        self._facts: dict[Cell, int] = {}
        self._flows: list[tuple[Cell, Source]] = []
        self._readers: dict[Cell, set[int]] = {}
        self._reader = -1
        self._known: dict[tree.Node, int] = {}
        # The functions whose names mean nothing else, and the arguments that names are called with.
        self._functions: dict[Symbol, tree.Function] = {}
        self._arguments: dict[tree.Node, list[tree.Expression]] = {}
        nodes = list(_walk(statements))
        for node, function in nodes:
            self._follow(node, function)
        for node, _ in nodes:
            if isinstance(node, tree.Name):
                self._pass_arguments(node)
        self._solve()

    def _solve(self) -> None:
        pending = set(range(len(self._flows)))
        while pending:
            self._reader = pending.pop()
            cell, source = self._flows[self._reader]
            old = self._facts.get(cell, 0)
            self._facts[cell] = new = old and old & source()
            self._known.clear()
            if new != old:
                pending |= self._readers.get(cell, set())

    # What flows where

    def _flow(self, cell: Cell | None, value: tree.Expression | None) -> None:
        self._flow_from(cell, lambda: self.of(value))

    def _flow_from(self, cell: Cell | None, source: Source) -> None:
        if cell:
            self._flows.append((_first(cell), source))

    def _track(self, symbol: Symbol | None) -> None:
        if symbol and self._variables.is_private(symbol):
            self._facts[_first(symbol)] = _ALL

    def _follow(self, node: tree.Node, function: tree.Function | None) -> None:
        match node:
            case tree.Declare():
                for binding in node.bindings:
                    self._track(binding.identifier.symbol)
                    self._flow(binding.identifier.symbol, binding.value)
            case tree.Assign(target=tree.Name() as name) | tree.Step(target=tree.Name() as name):
                for symbol in self._variables.symbols_of(name):
                    self._flow_from(symbol, lambda: self._stored(node))
            case tree.DeclareUnlessVisible() if node.value:
                for symbol in self._variables.symbols_of(node.target):
                    self._flow(symbol, node.value)
            case tree.EachLoop():
                self._track(node.variable.identifier.symbol)
                self._flow_from(node.variable.identifier.symbol, lambda: self._item(node))
            case tree.DeclareFunction():
                self._declare_function(node.function)
            case tree.InlineFunction():
                self._escape(node.declaration.function)
            case tree.Call(is_new=False):
                self._arguments[node.callee] = node.arguments
            case tree.Return():
                self._flow(function, node.value)
            case tree.Yield():
                self._flow(function, None)

    def _declare_function(self, node: tree.Function) -> None:
        symbol = node.identifier.symbol if node.identifier else None
        if symbol is None or not self._variables.is_private(symbol):
            return
        if symbol.assigned or symbol.redeclares or symbol.redeclarations or symbol.doubtful:
            return
        self._functions[symbol] = node
        self._facts[node] = _ALL if always_returns(node.body) else 0
        for parameter in node.parameters:
            self._track(parameter.identifier.symbol)

    def _pass_arguments(self, node: tree.Name) -> None:
        arguments = self._arguments.get(node)
        for function in filter(None, map(self._functions.get, self._variables.symbols_of(node))):
            if arguments is None or len(arguments) != len(function.parameters):
                self._escape(function)
                continue
            for parameter, value in zip(function.parameters, arguments, strict=True):
                self._flow(parameter.identifier.symbol, value)

    def _escape(self, function: tree.Function) -> None:
        """It is used as a value, so anything may be passed to it."""
        for parameter in function.parameters:
            self._flow(parameter.identifier.symbol, None)

    # The facts of values

    def of(self, node: tree.Expression | None) -> int:
        if node is None:
            return 0
        if node not in self._known:
            self._known[node] = self._evaluate(node)
        return self._known[node]

    def _evaluate(self, node: tree.Expression) -> int:
        match node:
            case tree.Literal(value=number) if type(number) is int:
                is_count = self._arithmetic.bits >= 64 and abs(number) < _SHORT
                return WHOLE | NATURAL * (number >= 0) | COUNT * is_count
            case tree.Name():
                return self._through(node, _first)
            case tree.Call(callee=tree.Name() as name, is_new=False):
                return self._through(name, self._functions.get)
            case tree.Group():
                return self.of(node.inner)
            case tree.Unary() if node.operator in self._arithmetic.signs:
                return self.of(node.operand) & WHOLE
            case tree.Binary():
                return self._operation(node.operator, node.left, node.right)
        return 0

    def _through(self, node: tree.Name, cell_of: Callable[[Symbol], Cell | None]) -> int:
        """The facts that hold whichever variable the name turns out to mean."""
        facts = _ALL if self._variables.means_variable(node) else 0
        for cell in map(cell_of, self._variables.symbols_of(node)):
            if cell is None:
                return 0
            self._readers.setdefault(cell, set()).add(self._reader)
            facts &= self._facts.get(cell, 0)
        return facts

    def _stored(self, node: tree.Assign | tree.Step) -> int:
        if isinstance(node, tree.Step):
            return self._operation(node.operator, node.target, tree.Literal(0, 0, 1))
        if node.operator:
            return self._operation(node.operator, node.target, node.value)
        return self.of(node.value)

    def _operation(self, operator: str, left: tree.Expression, right: tree.Expression) -> int:
        sign = self._arithmetic.sign_of(operator)
        if sign is None or not (facts := self.of(left)) or not self.of(right):
            return 0
        if sign in ("+", "-") and facts & COUNT and is_tiny(_written(right)):
            return facts if sign == "+" else facts & ~NATURAL
        return facts & (WHOLE | NATURAL) if sign == "%" else WHOLE

    def _item(self, loop: tree.EachLoop) -> int:
        """A loop that counts gives whole numbers, or fails."""
        source = tree.ungrouped(loop.source)
        if not isinstance(source, tree.Range) or not (source.first and source.last):
            return WHOLE * loop.counts
        bounds = filter(None, (source.first, source.last, source.step))
        if not loop.counts and not all(map(self.of, bounds)):
            return 0
        return WHOLE if source.step else WHOLE | self.of(source.first) & NATURAL


def _first(cell: Cell) -> Cell:
    """Declarations that repeat one another share a variable."""
    return (cell.redeclares or cell) if isinstance(cell, Symbol) else cell


def _written(node: tree.Expression) -> object:
    return node.value if isinstance(node, tree.Literal) else None


def _walk(statements: list[tree.Statement]) -> Iterator[tuple[tree.Node, tree.Function | None]]:
    """Each node, with the function around it."""
    pending: list[tuple[tree.Node, tree.Function | None]] = [(each, None) for each in statements]
    for node, function in pending:
        yield node, function
        inner = node if isinstance(node, tree.Function) else function
        pending += [(child, inner) for child in node.children()]


def always_returns(node: tree.Statement | None) -> bool:
    if isinstance(node, tree.Block):
        return any(map(always_returns, node.statements))
    if isinstance(node, tree.If):
        return all(map(always_returns, (*(arm.body for arm in node.arms), node.otherwise)))
    return isinstance(node, tree.Return | tree.Throw)
