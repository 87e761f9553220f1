"""The abstract value of each kind of expression."""

from collections.abc import Callable
from typing import Any

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler.program import Program
from korak.languages.bosscript.compiler.optimiser import abstract, arithmetic, heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    ANYTHING,
    BOOLEAN,
    NONE,
    NUMBERS,
    STR,
    TEXT,
    UNREACHED,
    Abstract,
    join,
    of_site,
)
from korak.languages.bosscript.compiler.optimiser.accesses import PLAIN_KINDS, Accesses
from korak.languages.bosscript.compiler.optimiser.proof import Proof
from korak.languages.bosscript.syntax import words
from korak.library import Builtin
from korak.syntax import tree

ONE = abstract.ints(1, 1)
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}

# What is known of variables at the current point, beyond what their cells say.
Known = dict[Symbol, Abstract]
# Each branch copies a `Known`, so a larger one is dropped and the cells are read instead.
MOST_KNOWN = 200


class GiveUp(Exception):
    """The program is beyond the proof, and runs with all its checks."""


def meet_paths(left: Known, right: Known) -> Known:
    return {symbol: join(value, right[symbol]) for symbol, value in left.items() if symbol in right}


class Evaluation:
    """Writes what it finds into `proof`. `follow` is run for each function that may be called."""

    def __init__(
        self, program: Program, real_literals: set[tree.Node], steps: int, follow: heap.Follow
    ) -> None:
        self.program, self.steps, self._follow = program, steps, follow
        self.accesses = Accesses()
        self.heap = self.accesses.heap
        self.proof = Proof(program, real_literals, self.accesses.assigned_members)
        self.variables: dict[Symbol, heap.Cell] = {}
        # The whole literals that are assigned straight to a variable.
        self.literal_stores: dict[tree.Node, Symbol] = {}
        # The state at the current point of the code.
        self.known: Known = {}
        self.this, self.carry = ANYTHING, UNREACHED
        self.model: heap.Model | None = None

    def value(self, node: tree.Expression) -> Abstract:
        self.steps -= 1
        if self.steps < 0:
            raise GiveUp
        found = self.proof.values[node] = _EXPRESSIONS[type(node)](self, node)
        return found

    # Variables

    def cell(self, symbol: Symbol) -> heap.Cell:
        return self.variables.setdefault(symbol, heap.Cell())

    def _name(self, node: tree.Name) -> Abstract:
        if node.symbol in self.known and not node.maybe:
            return self.known[node.symbol]
        doubtful, certain = self.program.meanings(node)
        found = UNREACHED
        for meaning in (*doubtful, certain):
            if isinstance(meaning, Symbol):
                found = join(found, self.heap.read(self.cell(meaning)))
            elif meaning:
                is_function = meaning.is_function
                held = ANYTHING if is_function else abstract.of_literal(meaning.implementation())
                found = join(found, held)
        return found

    def assign(self, symbol: Symbol, value: Abstract, source: tree.Node | None = None) -> None:
        if isinstance(source, tree.Literal) and type(source.value) is int:
            self.literal_stores[source] = symbol
        self.heap.write(self.cell(symbol), value)
        if self.program.is_steady(symbol):
            if len(self.known) > MOST_KNOWN:
                self.known.clear()
            self.known[symbol] = value

    def passed(
        self, value: Abstract, annotation: tree.Annotation | None, also: int = 0
    ) -> Abstract:
        """What is left of a value once it has passed an annotation."""
        choices = tree.named_types(annotation) if annotation else []
        for choice in choices:
            if choice.declared:
                self.value(choice.declared)
        if not choices or any(each.dimensions or each.name not in PLAIN_KINDS for each in choices):
            return value
        return value.only(sum({also, *(PLAIN_KINDS[each.name] for each in choices)}))

    # Simple expressions

    def _literal(self, node: tree.Literal) -> Abstract:
        is_real = node in self.proof.real_literals
        return abstract.of_literal(float(node.value) if is_real else node.value)

    def _chain(self, node: tree.Chain) -> Abstract:
        for link in node.links:
            self.carry = self.value(link)
        return self.carry

    def _array(self, node: tree.ArrayLiteral) -> Abstract:
        return self.accesses.array(node, [self.value(each) for each in node.elements])

    def _object(self, node: tree.ObjectLiteral) -> Abstract:
        made = self.accesses.site(node, heap.Object, heap.Object)
        for entry in node.entries:
            assert isinstance(entry.key, tree.Literal)
            made.keys.add(entry.key.value)
            made.put(self.heap, entry.key.value, self.value(entry.value))
        return of_site(made)

    def function(self, node: tree.Function, is_method: bool = False) -> heap.Function:
        site = self.accesses.site(node, heap.Function, lambda: heap.Function(node, self._follow))
        site.model = self.model
        if node.uses_this and not is_method:
            self.heap.write(site.this, self.heap.escape(self.this))
        return site

    # Operators

    def _unary(self, node: tree.Unary) -> Abstract:
        operand = self.value(node.operand)
        if node.operator == "!":
            return BOOLEAN
        if not operand.within(NUMBERS):
            return operand if operand == UNREACHED else abstract.ANY_NUMBER._replace(kinds=NUMBERS)
        return operand if node.operator == "+" else arithmetic.negation(operand).result

    def _binary(self, node: tree.Binary) -> Abstract:
        return self.operate(node, node.operator, self.value(node.left), node.right)

    def operate(
        self, node: tree.Node, operator: str, left: Abstract, right_node: tree.Expression
    ) -> Abstract:
        if type(right_node) is tree.Binary:
            hides_sign = left.within(NUMBERS) and arithmetic.hides_sign_of_zero(operator, left)
            self.proof.any_zero[right_node] = hides_sign
        right = self.value(right_node)
        result = BOOLEAN
        if operator not in ("==", "!="):
            result = self.proof.plan(node, operator, left, right).result
        if operator == "+" and left.may_be(STR):
            result = join(result, TEXT)
        if not self.proof.overloads:
            return result
        if left.is_opaque:
            result = join(result, self.heap.escape(right))
        tried = (operator, "==") if operator == "!=" else (operator,)
        names = [name for name, symbol in words.OPERATOR_METHODS.items() if symbol in tried]
        for site in left.sites:
            for name in names if isinstance(site, heap.Instance) else ():
                assert isinstance(site, heap.Instance)
                if (member := site.model.member(name)) and member.method:
                    returned = self.accesses.method(node, member.method, of_site(site), [right])
                    result = join(result, returned)
        return result

    def _logical(self, node: tree.Logical) -> Abstract:
        if node.operator != "?:":
            self.known = meet_paths(*self.branches(node))
            return BOOLEAN
        left, before = self.value(node.left), self.known.copy()
        right = self.value(node.right)
        self.known = meet_paths(before, self.known)
        return join(left._replace(kinds=left.kinds & ~NONE), right)

    def branches(self, node: tree.Expression) -> tuple[Known, Known]:
        """What is known where a condition holds, and where it does not."""
        if isinstance(node, tree.Logical) and node.operator != "?:":
            self.proof.values[node] = BOOLEAN
            holds, fails = self.branches(node.left)
            self.known = holds if node.operator == "&&" else fails
            right_holds, right_fails = self.branches(node.right)
            if node.operator == "&&":
                return right_holds, meet_paths(fails, right_fails)
            return meet_paths(holds, right_holds), right_fails
        self.value(node)
        holds, fails = self.known, self.known.copy()
        if type(node) is tree.Binary and node.operator in _OPPOSITE:
            for known, operator in ((holds, node.operator), (fails, _OPPOSITE[node.operator])):
                self._refine(known, node.left, operator, node.right)
                if self.proof.values[node.left].within(abstract.INT):
                    self._refine(known, node.right, _MIRRORED[operator], node.left)
        return holds, fails

    def _refine(
        self, known: Known, side: tree.Expression, operator: str, other: tree.Expression
    ) -> None:
        symbol = side.symbol if isinstance(side, tree.Name) and not side.maybe else None
        writes = (isinstance(each, tree.Assign | tree.Step) for each in tree.descendants(other))
        if symbol and self.program.is_steady(symbol) and not any(writes):
            values = self.proof.values
            known[symbol] = arithmetic.refined(values[side], operator, values[other])

    # Members and calls

    def _member(self, node: tree.Member) -> Abstract:
        return self.accesses.member(node, self.value(node.owner), node.identifier.name, None)

    def _index(self, node: tree.Index) -> Abstract:
        return self.accesses.element(self.value(node.owner), self.value(node.index))

    def _parent_member(
        self, node: tree.ParentMember, arguments: list[Abstract] | None = None
    ) -> Abstract:
        assert self.model is not None
        name = node.identifier.name
        hiding = self.accesses.member(node, self.this, node.through, None)
        result = self.accesses.member(node, hiding, name, arguments)
        member = self.model.lineage[1].member(name)
        if member and member.method:
            return join(result, self.accesses.method(node, member.method, self.this, arguments))
        return join(result, self.accesses.member(node, self.this, name, arguments))

    def _parent_call(self, node: tree.ParentCall) -> Abstract:
        assert self.model is not None
        arguments = [self.value(each) for each in node.arguments]
        constructor = self.model.lineage[1].constructor if self.model.lineage[1:] else None
        if constructor is None:
            return UNREACHED
        return self.accesses.method(node, constructor, self.this, arguments)

    def _call(self, node: tree.Call) -> Abstract:
        callee = node.callee
        builtin: object = None
        owner = held = UNREACHED
        if isinstance(callee, tree.Member):
            owner = self.value(callee.owner)
        elif isinstance(callee, tree.Index):
            held, owner = self.value(callee), self.proof.values[callee.owner]
        elif not isinstance(callee, tree.ParentMember):
            held = self.value(callee)
            builtin = self.program.builtin_of(callee)
        arguments = [self.value(each) for each in node.arguments]
        if isinstance(callee, tree.Member):
            return self.accesses.member(node, owner, callee.identifier.name, arguments)
        if isinstance(callee, tree.ParentMember):
            return self._parent_member(callee, arguments)
        if isinstance(builtin, Builtin):
            return self.accesses.builtin(node, builtin, arguments)
        return self.accesses.call(node, held, arguments, owner)

    # Assignment

    def _assignment(self, node: tree.Assign | tree.Step) -> Abstract:
        target = node.target
        owner = index = UNREACHED
        if node.operator:
            old = self.value(target)
        elif isinstance(target, tree.Member | tree.Index):
            for child in target.children():
                if isinstance(child, tree.Expression):
                    self.value(child)
        if isinstance(target, tree.Member | tree.Index):
            owner = self.proof.values[target.owner]
            index = self.proof.values[target.index] if isinstance(target, tree.Index) else TEXT
        if isinstance(node, tree.Step):
            value = self.proof.plan(node, node.operator[0], old, ONE).result
        elif node.operator:
            value = self.operate(node, node.operator, old, node.value)
        else:
            value = self.value(node.value)
        if isinstance(target, tree.Name):
            self._assign_name(node, target, value)
        else:
            name = target.identifier.name if isinstance(target, tree.Member) else None
            self.proof.stores[target] = node
            if isinstance(target, tree.Member) and owner.made_by(heap.Instance):
                self.proof.own_fields.add(target.identifier.name)
            self.accesses.store(owner, name, value, index.may_be(STR))
        return value

    def _assign_name(self, node: tree.Assign | tree.Step, name: tree.Name, value: Abstract) -> None:
        doubtful, certain = self.program.meanings(name)
        source = node.value if isinstance(node, tree.Assign) and not node.operator else None
        for symbol in (*doubtful, certain):
            if isinstance(symbol, Symbol):
                annotation = None if symbol.kind == SymbolKind.PARAMETER else symbol.annotation
                self.assign(symbol, self.passed(value, annotation, NONE), source)


_EXPRESSIONS: dict[type[tree.Expression], Callable[[Evaluation, Any], Abstract]] = {
    tree.Name: Evaluation._name,
    tree.Literal: Evaluation._literal,
    tree.Foreign: lambda self, node: UNREACHED,
    tree.This: lambda self, node: self.this,
    tree.Group: lambda self, node: self.value(node.inner),
    tree.Chain: Evaluation._chain,
    tree.Carry: lambda self, node: self.carry,
    tree.ArrayLiteral: Evaluation._array,
    tree.ObjectLiteral: Evaluation._object,
    tree.Function: lambda self, node: of_site(self.function(node)),
    tree.Unary: Evaluation._unary,
    tree.Binary: Evaluation._binary,
    tree.Logical: Evaluation._logical,
    tree.Member: Evaluation._member,
    tree.Index: Evaluation._index,
    tree.ParentMember: Evaluation._parent_member,
    tree.ParentCall: Evaluation._parent_call,
    tree.Call: Evaluation._call,
    **dict.fromkeys((tree.Assign, tree.Step), Evaluation._assignment),
}
