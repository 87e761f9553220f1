"""What a check can see, and what it can ask of the language."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar

from korak.analysis import faults
from korak.analysis.findings import Advice, Finding, Place
from korak.analysis.index import classes
from korak.analysis.index.file import Variable
from korak.analysis.index.outline import Unit
from korak.analysis.inference.context import MOST_RECALLED, Context, Meaning
from korak.analysis.inference.frame import Owner
from korak.analysis.types import UNKNOWN, Type
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message, Phrase
from korak.syntax import messages as syntax
from korak.syntax import tree
from korak.syntax.contracts import Heading

DID_YOU_MEAN = Message("did you mean '{name}'?", "misliš li na '{name}'?")
GETS_VALUE = Message("'{name}' is declared here", "ime '{name}' je deklarisano ovdje")


def replacement(node: tree.Node, text: str, safe: bool = False) -> Fix:
    return Fix(syntax.REPLACE(text=text), Edit(node.start, node.end, text), safe=safe)


def respelling(node: tree.Node, meant: str | None) -> Advice | None:
    return Advice(DID_YOU_MEAN(name=meant), [replacement(node, meant)]) if meant else None


class Scene:
    """One unit after inference. Adding `shift` to an offset in it gives one in the `text`."""

    def __init__(
        self, context: Context, advisor: Advisor, text: str, shift: int, unit: Unit | None = None
    ) -> None:
        self.context = context
        self.advisor = advisor
        self.text = text
        self._shift = shift
        self.unit = unit or context.unit
        self.semantics = context.semantics
        self.type_name = context.semantics.type_name
        self.ask, self.ask_here = context.ask, context.ask_here
        self.findings: list[Finding] = []

    def source(self, node: tree.Node) -> str:
        return self.between(node.start, node.end)

    def between(self, start: int, end: int) -> str:
        return self.text[start + self._shift : end + self._shift]

    def enclosing(self, node: tree.Node) -> list[tree.Node]:
        """From its parent up to its item. It is empty after very many findings, to save time."""
        paths: list[list[tree.Node]] = [[self.unit.item.node]]
        while paths and len(self.findings) <= MOST_RECALLED:
            path = paths.pop()
            for child in path[0].children():
                if child is node:
                    return path
                if child.start <= node.start and node.end <= child.end:
                    paths.append([child, *path])
        return []

    def parent_of(self, node: tree.Node) -> tree.Node | None:
        return next(iter(self.enclosing(node)), None)

    def call_of(self, node: tree.Node) -> tree.Call | None:
        parent = self.parent_of(node)
        return parent if isinstance(parent, tree.Call) and parent.callee is node else None

    def type_of(self, node: tree.Node) -> Type:
        return self.context.types.get(node, UNKNOWN)

    def variable_of(self, node: tree.Name) -> Variable | None:
        meaning = self.context.meanings.get(node)
        return meaning.variable if isinstance(meaning, Meaning) and meaning.place else None

    def has_finding(self, code: str, around: tree.Node) -> bool:
        """Whether such a fault was lately reported within the node."""
        places = (each.at for each in self.findings[-MOST_RECALLED:] if each.code == code)
        return any(around.start <= each.start <= each.end <= around.end for each in places)

    def origin(self, node: tree.Expression) -> tuple[Place, Phrase] | None:
        """The declaration of the variable or function that a wrong value comes from."""
        node = tree.ungrouped(node)
        node = node.callee if isinstance(node, tree.Call) else node
        if isinstance(node, tree.Name):
            meaning = self.context.meanings.get(node)
            if isinstance(meaning, Meaning):
                return meaning.place, GETS_VALUE(name=node.name)
        return None

    def replacing_operator(self, node: tree.Node, sign: str) -> list[Fix]:
        """For the operator between its two parts. There is no fix if a comment stands there too."""
        left, right = node.children()
        between = self.between(left.end, right.start)
        written = between.split()
        if len(written) != 1 or len(written[0]) > len("==="):
            return []
        start = left.end + between.index(written[0])
        # `a-b` with a negative `b` must not become `a--b`.
        text = sign + " " * (between.endswith(written[0]) and type(right) is tree.Unary)
        return [Fix(syntax.REPLACE(text=sign), Edit(start, start + len(written[0]), text))]

    def is_member(self, name: str, owner: Owner | None) -> bool:
        if owner is None or owner.anchor is None:
            return False
        declared = self.ask(classes.member, owner.anchor, name)
        return bool(declared) or name in self.ask(classes.stored_fields, owner.anchor)


class Advisor:
    """A language's own words and fixes."""

    variable_keyword: ClassVar[str] = "var"
    constant_keyword: ClassVar[str] = "const"
    return_keyword: ClassVar[str] = "return"
    block_signs: ClassVar[tuple[str, str]] = ("{", "}")
    # How a value's length is written.
    length_form: ClassVar[str] = "len({})"
    adding_form: ClassVar[str] = "{}.add(…)"
    # How a method names a member of its own object.
    own_member: ClassVar[str] = "this.{}"
    # What people write who come from another language, and what this one has for it.
    name_habits: ClassVar[Mapping[str, str]] = {}
    member_habits: ClassVar[Mapping[str, str]] = {}
    # Headlines in the language's own terms.
    bad_bound: ClassVar[Message]
    no_this: ClassVar[Message]
    bad_parent_class: ClassVar[Message]
    bad_parent_record: ClassVar[Message]
    no_parent: ClassVar[Message]
    no_parent_call: ClassVar[Message]

    def own_check(self, scene: Scene, fault: faults.Fault) -> Finding | None:
        """For a fault that the language words in its own way."""
        return None

    def call_form(self, name: str, parameters: Sequence[str]) -> str:
        return f"{name}({', '.join(parameters)})"

    def assigning(self, target: str) -> str:
        """What stands before the value in an assignment."""
        return f"{target} = "

    def increment(self, name: str, rising: bool) -> str:
        """A statement that moves a counter by one."""
        return f"{'++' if rising else '--'}{name};"

    def turned_step(self, step: str) -> str:
        """A step by one, the other way."""
        return step.replace("++", "--") if "++" in step else step.replace("--", "++")

    def last_index(self, owner: str, length: str, kinds: int) -> str:
        """Of a value of these kinds, given how it and its length are written."""
        return f"{length} - 1"

    def declaring(self, target: tree.Name, assignment: tree.Assign) -> Edit:
        """Turns a plain assignment into a declaration."""
        return Edit(target.start, target.start, f"{self.variable_keyword} ")

    def conversion(self, scene: Scene, node: tree.Expression, found: Type, wanted: int) -> Advice:
        """How to turn this expression into one of the wanted kinds."""
        return Advice()

    def operation_advice(self, scene: Scene, fault: faults.BadOperands) -> Advice | None:
        """For operands that call for more than turning one into a number."""
        return None

    def name_advice(self, scene: Scene, fault: faults.Undefined) -> Advice | None:
        """For an unknown name that is a habit from elsewhere, or needs an import."""
        return respelling(fault.at, self.name_habits.get(fault.at.name))

    def parent_call_habit(self, name: str) -> str | None:
        return None

    def adding_methods(
        self, scene: Scene, node: tree.Class, missing: Sequence[Heading]
    ) -> Sequence[Fix]:
        return ()

    def step_advice(self, scene: Scene, fault: faults.WrongStep) -> Advice:
        return Advice()
