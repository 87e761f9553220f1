"""The abstract value of each kind of expression."""

from __future__ import annotations

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler.linker import Linker
from korak.languages.bosscript.compiler.optimiser import abstract, arithmetic, heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    ANYTHING,
    BOOLEAN,
    NONE,
    NOTHING,
    NUMBERS,
    STR,
    TEXT,
    Abstract,
    join,
    of_site,
)
from korak.languages.bosscript.compiler.optimiser.accesses import PLAIN_KINDS, Accesses
from korak.languages.bosscript.compiler.optimiser.arithmetic import Plan
from korak.languages.bosscript.syntax import words
from korak.library import Builtin
from korak.syntax import tree

ONE = abstract.ints(1, 1)
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}

# What is known of variables at the current point, beyond what their cells say.
Known = dict[Symbol, Abstract]
# Each branch copies it, so past this size it is dropped, and the cells have to do.
MOST_KNOWN = 200


class GiveUp(Exception):
    """The program is beyond the proof, and runs with all its checks."""


def meet_paths(left: Known, right: Known) -> Known:
    return {symbol: join(value, right[symbol]) for symbol, value in left.items() if symbol in right}


class Evaluation(Accesses):
    def __init__(self, linker: Linker, real_literals: set[tree.Node], steps: int) -> None:
        super().__init__()
        self.linker = linker
        self.real_literals = real_literals
        self.steps = steps
        self.values: dict[tree.Node, Abstract] = {}
        self.variables: dict[Symbol, heap.Cell] = {}
        self.literal_stores: dict[tree.Node, Symbol] = {}
        self.stores: dict[tree.Node, tree.Node] = {}
        self.any_zero: dict[tree.Node, bool] = {}
        self.own_fields: set[str] = set()
        self.known: Known = {}
        self.this = ANYTHING
        self.model: heap.Model | None = None
        self.carry = NOTHING
        self.classes = [each for unit in linker.units.values() for each in unit.bound.classes]
        self.overloads = any(
            identifier.name in words.OPERATOR_METHODS
            for each in self.classes
            for member in each.members
            for identifier in tree.declared_identifiers(member.statement)
        )

    def value(self, node: tree.Expression) -> Abstract:
        self.steps -= 1
        if self.steps < 0:
            raise GiveUp
        found: Abstract = getattr(self, f"of_{type(node).__name__.lower()}")(node)
        self.values[node] = found
        return found

    # Variables

    def cell(self, symbol: Symbol) -> heap.Cell:
        return self.variables.setdefault(symbol, heap.Cell())

    def of_name(self, node: tree.Name) -> Abstract:
        if node.symbol in self.known and not node.maybe:
            return self.known[node.symbol]
        doubtful, certain = self.linker.meanings(node)
        found = NOTHING
        for meaning in (*doubtful, certain):
            if isinstance(meaning, Symbol):
                found = join(found, self.read(self.cell(meaning)))
            elif meaning:
                is_function = meaning.is_function
                held = ANYTHING if is_function else abstract.of_literal(meaning.implementation())
                found = join(found, held)
        return found

    def assign(self, symbol: Symbol, value: Abstract, source: tree.Node | None = None) -> None:
        if isinstance(source, tree.Literal) and type(source.value) is int:
            self.literal_stores[source] = symbol
        self.write(self.cell(symbol), value)
        if self.linker.is_steady(symbol):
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

    def of_literal(self, node: tree.Literal) -> Abstract:
        return abstract.of_literal(float(node.value) if node in self.real_literals else node.value)

    def of_foreign(self, node: tree.Foreign) -> Abstract:
        return NOTHING

    def of_this(self, node: tree.This) -> Abstract:
        return self.this

    def of_group(self, node: tree.Group) -> Abstract:
        return self.value(node.inner)

    def of_chain(self, node: tree.Chain) -> Abstract:
        for link in node.links:
            self.carry = self.value(link)
        return self.carry

    def of_carry(self, node: tree.Carry) -> Abstract:
        return self.carry

    def of_arrayliteral(self, node: tree.ArrayLiteral) -> Abstract:
        return self.array(node, [self.value(each) for each in node.elements])

    def of_objectliteral(self, node: tree.ObjectLiteral) -> Abstract:
        made = self.site(node, heap.Object, heap.Object)
        for entry in node.entries:
            assert isinstance(entry.key, tree.Literal)
            made.keys.add(entry.key.value)
            made.put(self, entry.key.value, self.value(entry.value))
        return of_site(made)

    # Operators

    def of_unary(self, node: tree.Unary) -> Abstract:
        operand = self.value(node.operand)
        if node.operator == "!":
            return BOOLEAN
        if not operand.within(NUMBERS):
            return abstract.ANY_NUMBER._replace(kinds=NUMBERS) if operand != NOTHING else NOTHING
        return operand if node.operator == "+" else arithmetic.negation(operand).result

    def of_binary(self, node: tree.Binary) -> Abstract:
        return self._operate(node, node.operator, self.value(node.left), node.right)

    def _operate(
        self, node: tree.Node, operator: str, left: Abstract, right_node: tree.Expression
    ) -> Abstract:
        if type(right_node) is tree.Binary:
            is_number = left.within(NUMBERS)
            self.any_zero[right_node] = is_number and arithmetic.hides_sign_of_zero(operator, left)
        right = self.value(right_node)
        result = BOOLEAN
        if operator not in ("==", "!="):
            result = self.plan(node, operator, left, right).result
        if operator == "+" and left.may_be(STR):
            result = join(result, TEXT)
        if not self.overloads:
            return result
        if left.is_opaque:
            result = join(result, self.escape(right))
        tried = (operator, "==") if operator == "!=" else (operator,)
        names = [name for name, symbol in words.OPERATOR_METHODS.items() if symbol in tried]
        for site in left.sites:
            for name in names if isinstance(site, heap.Instance) else ():
                assert isinstance(site, heap.Instance)
                if (member := site.model.member(name)) and member.method:
                    result = join(result, self.method(node, member.method, of_site(site), [right]))
        return result

    def plan(self, node: tree.Node, operator: str, left: Abstract, right: Abstract) -> Plan:
        any_zero = self.any_zero.get(node, False)
        return arithmetic.plan(operator, left.only(NUMBERS), right.only(NUMBERS), any_zero)

    def of_logical(self, node: tree.Logical) -> Abstract:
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
            self.values[node] = BOOLEAN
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
                if self.values[node.left].within(abstract.INT):
                    self._refine(known, node.right, _MIRRORED[operator], node.left)
        return holds, fails

    def _refine(
        self, known: Known, side: tree.Expression, operator: str, other: tree.Expression
    ) -> None:
        symbol = side.symbol if isinstance(side, tree.Name) and not side.maybe else None
        writes = (isinstance(each, tree.Assign | tree.Step) for each in tree.descendants(other))
        if symbol and self.linker.is_steady(symbol) and not any(writes):
            known[symbol] = arithmetic.refined(self.values[side], operator, self.values[other])

    # Members and calls

    def of_member(self, node: tree.Member) -> Abstract:
        return self.member(node, self.value(node.owner), node.identifier.name, None)

    def of_index(self, node: tree.Index) -> Abstract:
        return self.element(self.value(node.owner), self.value(node.index))

    def of_parentmember(
        self, node: tree.ParentMember, arguments: list[Abstract] | None = None
    ) -> Abstract:
        assert self.model is not None
        name = node.identifier.name
        hiding = self.member(node, self.this, node.through, None)
        result = self.member(node, hiding, name, arguments)
        member = self.model.lineage[1].member(name)
        if member and member.method:
            return join(result, self.method(node, member.method, self.this, arguments))
        return join(result, self.member(node, self.this, name, arguments))

    def of_parentcall(self, node: tree.ParentCall) -> Abstract:
        assert self.model is not None
        arguments = [self.value(each) for each in node.arguments]
        constructor = self.model.lineage[1].constructor if self.model.lineage[1:] else None
        return self.method(node, constructor, self.this, arguments) if constructor else NOTHING

    def of_call(self, node: tree.Call) -> Abstract:
        callee = node.callee
        builtin: object = None
        owner = held = NOTHING
        if isinstance(callee, tree.Member):
            owner = self.value(callee.owner)
        elif isinstance(callee, tree.Index):
            held, owner = self.value(callee), self.values[callee.owner]
        elif not isinstance(callee, tree.ParentMember):
            held = self.value(callee)
            builtin = self.linker.builtin_of(callee)
        arguments = [self.value(each) for each in node.arguments]
        if isinstance(callee, tree.Member):
            return self.member(node, owner, callee.identifier.name, arguments)
        if isinstance(callee, tree.ParentMember):
            return self.of_parentmember(callee, arguments)
        if isinstance(builtin, Builtin):
            return self.builtin(node, builtin, arguments)
        return self.call(node, held, arguments, owner)

    # Assignment

    def of_assign(self, node: tree.Assign | tree.Step) -> Abstract:
        target = node.target
        owner = index = NOTHING
        if node.operator:
            old = self.value(target)
        elif isinstance(target, tree.Member | tree.Index):
            for part in target.children():
                if isinstance(part, tree.Expression):
                    self.value(part)
        if isinstance(target, tree.Member | tree.Index):
            owner = self.values[target.owner]
            index = self.values[target.index] if isinstance(target, tree.Index) else TEXT
        if isinstance(node, tree.Step):
            value = self.plan(node, node.operator[0], old, ONE).result
        elif node.operator:
            value = self._operate(node, node.operator, old, node.value)
        else:
            value = self.value(node.value)
        if isinstance(target, tree.Name):
            self._assign_name(node, target, value)
        else:
            name = target.identifier.name if isinstance(target, tree.Member) else None
            self.stores[target] = node
            if isinstance(target, tree.Member) and owner.made_by(heap.Instance):
                self.own_fields.add(target.identifier.name)
            self.store(owner, name, value, index.may_be(STR))
        return value

    of_step = of_assign

    def _assign_name(self, node: tree.Assign | tree.Step, name: tree.Name, value: Abstract) -> None:
        doubtful, certain = self.linker.meanings(name)
        source = node.value if isinstance(node, tree.Assign) and not node.operator else None
        for symbol in (*doubtful, certain):
            if isinstance(symbol, Symbol):
                is_checked = (
                    isinstance(symbol.node, tree.Binding) and symbol.kind != SymbolKind.PARAMETER
                )
                annotation = symbol.annotation if is_checked else None
                self.assign(symbol, self.passed(value, annotation, NONE), source)
