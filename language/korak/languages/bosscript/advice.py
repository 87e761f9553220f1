"""How to mend Bosscript's common mistakes."""

from __future__ import annotations

import re

from korak.analysis import types
from korak.analysis.inference.flow import Flow, Meaning
from korak.analysis.rules import Advice, Rules
from korak.analysis.types import Type
from korak.diagnostics import Edit, EditAtTop, Fix
from korak.languages.bosscript import habits, library, words
from korak.library import Builtin
from korak.messages import Message
from korak.source.text import line_break_of
from korak.spelling import nearest
from korak.syntax import messages as syntax
from korak.syntax import tree

DROP_QUOTES = Message(
    "a number is written without quotes: `{text}`", "broj se piše bez navodnika: `{text}`"
)
CONVERT = Message("turn it into a number first: `{text}`", "prvo ga pretvori u broj: `{text}`")
INPUT_IS_TEXT = Message(
    "`unos` gives text, even when you type digits; turn it into a number: `{text}`",
    "`unos` daje tekst čak i kad upišeš cifre; pretvori ga u broj: `{text}`",
)
TO_TEXT = Message("turn it into text first: `{text}`", "prvo ga pretvori u tekst: `{text}`")
USE_LENGTH = Message(
    "if you mean its length, write `{text}`", "ako misliš na dužinu, napiši `{text}`"
)
CALL_IT = Message(
    "to use the function's result, call it: `{text}`",
    "za rezultat funkcije treba je pozvati: `{text}`",
)
COMPARE = Message("compare it with something: `{text}`", "uporedi ga s nečim: `{text}`")
NO_VALUE_YET = Message(
    "it has no value here; give it one first", "ovdje još nema vrijednost; prvo mu je dodijeli"
)
HABIT = Message(
    "in Bosscript, '{found}' is written '{meant}'",
    "u Bosscriptu se umjesto '{found}' piše '{meant}'",
)
NO_CONTINUE = Message(
    "Bosscript has no 'continue'; put the rest of the loop's body under an 'ako'",
    "Bosscript nema 'continue'; ostatak tijela petlje stavi pod 'ako'",
)
IN_PACKAGE = Message(
    "it is in the package '{package}': `{text}`", "nalazi se u paketu '{package}': `{text}`"
)
THROUGH_THIS = Message(
    "a model reaches its members through '@': `@{name}`",
    "model do svojih članova dolazi preko '@': `@{name}`",
)
STEP_DIRECTION = Message(
    "change the sign of the step, or leave 'korak' out and the loop finds its own direction",
    "promijeni predznak koraka ili izostavi 'korak', pa će petlja sama naći smjer",
)
STEP_NOT_ZERO = Message(
    "give a step that is not 0, or leave 'korak' out",
    "zadaj korak koji nije 0 ili izostavi 'korak'",
)
LONGEST_QUOTE = 40
_ATOMS = (
    tree.Name,
    tree.Call,
    tree.Member,
    tree.Index,
    tree.Group,
    tree.Literal,
    tree.ArrayLiteral,
)


def _replacing(node: tree.Node, help: Message, text: str, safe: bool = False) -> Advice:
    fix = Fix(syntax.REPLACE(text=text), Edit(node.start, node.end, text), safe=safe)
    return Advice(help(text=text), [fix])


def _wrapping(flow: Flow, node: tree.Expression, help: Message, before: str, after: str) -> Advice:
    if not before and not isinstance(node, _ATOMS):
        before, after = "(", ")" + after
    written = flow.source(node)
    shown = f"{before}{written if len(written) <= LONGEST_QUOTE else '…'}{after}"
    edits = Edit(node.start, node.start, before), Edit(node.end, node.end, after)
    return Advice(help(text=shown), [Fix(syntax.REPLACE(text=shown), *edits)])


class BosscriptAdvice(Rules):
    def conversion(self, flow: Flow, node: tree.Expression, found: Type, wanted: int) -> Advice:
        detail = found.detail
        if found.kinds == types.NOTHING:
            return Advice(NO_VALUE_YET()) if isinstance(node, tree.Name) else Advice()
        takes_nothing = (type(detail) is types.Signature and detail.parameters == ()) or (
            isinstance(detail, Builtin) and detail.takes(0)
        )
        if takes_nothing and not wanted & types.FUNCTION:
            return _wrapping(flow, node, CALL_IT, "", "()")
        if wanted == types.NUMBER:
            return self._to_number(flow, node, found)
        if wanted == types.TEXT and not found.kinds & types.NOTHING:
            return _wrapping(flow, node, TO_TEXT, "", ".tekst()")
        if wanted == types.BOOLEAN and found.kinds in (types.NUMBER, types.TEXT):
            return _wrapping(
                flow, node, COMPARE, "", " != 0" if found.kinds == types.NUMBER else ' != ""'
            )
        return Advice()

    def _to_number(self, flow: Flow, node: tree.Expression, found: Type) -> Advice:
        if found.kinds == types.ARRAY:
            return _wrapping(flow, node, USE_LENGTH, "", ".dužina")
        if found.kinds & ~types.NOTHING != types.TEXT:
            return Advice()
        if isinstance(node, tree.Literal):
            digits = node.value.strip()
            is_number = re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", digits)
            return _replacing(node, DROP_QUOTES, digits, safe=True) if is_number else Advice()
        is_input = self._is_input(flow, node)
        return _wrapping(flow, node, INPUT_IS_TEXT if is_input else CONVERT, "brojOd(", ")")

    def _is_input(self, flow: Flow, node: tree.Expression | None) -> bool:
        if isinstance(node, tree.Name) and isinstance(meaning := flow.resolve(node), Meaning):
            declared = meaning.symbol.node if meaning.symbol else None
            node = declared.value if isinstance(declared, tree.Binding) else None
        callee = node.callee if isinstance(node, tree.Call) else None
        return isinstance(callee, tree.Name) and callee.name == "unos"

    def name_advice(self, flow: Flow, node: tree.Name) -> Advice | None:
        name = node.name
        if flow.is_own_member(name):
            fix = Fix(syntax.REPLACE(text=f"@{name}"), Edit(node.start, node.start, "@"), safe=True)
            return Advice(THROUGH_THIS(name=name), [fix])
        if name == "continue":
            return Advice(NO_CONTINUE())
        following = flow.source(tree.Missing(node.end, node.end + 1))
        if name == "console" and flow.source(tree.Missing(node.end, node.end + 5)) == ".log(":
            return _habit("console.log", "ispis", node.start, node.end + 4)
        if meant := habits.NAMES.get(name):
            return _habit(name, meant, node.start, node.end + (meant == "@" and following == "."))
        for package in library.PACKAGE_NAMES:
            table = library.package(package)
            if table and table.get(name) and (len(name) > 1 or following == "("):
                return _importing(flow, package)
        if meant := nearest(name, ("tačno", "netačno", "nedefinisano", "prekid")):
            return _replacing(node, syntax.WRITE, meant)
        return None

    def member_habit(self, name: str) -> str | None:
        return habits.MEMBERS.get(name)

    def type_habit(self, name: str) -> str | None:
        return habits.TYPES.get(name.lower()) or nearest(name, words.TYPE_NAMES)

    def step_advice(self, flow: Flow, node: tree.CountedLoop, rising: bool | None) -> Advice:
        step = node.step
        assert step is not None
        written = flow.source(step)
        dropping = Fix(syntax.REMOVE(text=f"korak {written}"), Edit(node.last.end, step.end, ""))
        if rising is None or flow.peek(step).constant == 0:
            return Advice(STEP_NOT_ZERO(), [dropping])
        if isinstance(step, tree.Unary) and step.operator == "-":
            flipped = flow.source(step.operand)
        else:
            flipped = f"-{written}" if isinstance(step, _ATOMS) else f"-({written})"
        flipping = Fix(syntax.REPLACE(text=f"korak {flipped}"), Edit(step.start, step.end, flipped))
        return Advice(STEP_DIRECTION(), [flipping, dropping])

    def increment(self, name: str, rising: bool) -> str:
        return f"{'++' if rising else '--'}{name};"


def _habit(found: str, meant: str, start: int, end: int) -> Advice:
    fix = Fix(syntax.REPLACE(text=meant), Edit(start, end, meant), safe=True)
    return Advice(HABIT(found=found, meant=meant), [fix])


def _importing(flow: Flow, package: str) -> Advice:
    statement = f'paket "{package}";'
    edit = EditAtTop(0, 0, statement + line_break_of(flow.text, 0))
    fix = Fix(syntax.ADD(text=statement), edit, safe=True)
    return Advice(IN_PACKAGE(package=package, text=statement), [fix])
