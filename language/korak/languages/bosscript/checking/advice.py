"""How to mend Bosscript's common mistakes."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from korak.analysis import faults, types
from korak.analysis.checks.rewrites import (
    ATOMS,
    CONVERT,
    calling,
    replacing,
    spaced_edit,
    unquoting,
    wrapping,
)
from korak.analysis.checks.scene import Advisor, Scene
from korak.analysis.findings import Advice
from korak.analysis.index.file import FileIndex
from korak.analysis.inference.likeness import (
    NUMERAL,
    ORDERINGS,
    accesses_in,
    is_same,
    written_value,
)
from korak.analysis.types import Type
from korak.languages.bosscript.checking import missing_methods
from korak.languages.bosscript.checking.name_advice import advice_for
from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.syntax import habits, words
from korak.library import Builtin
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.syntax import messages as syntax
from korak.syntax import tree
from korak.syntax.contracts import Heading

INPUT_IS_TEXT = Message(
    "`unos` gives text, even when you type digits; turn it into a number: `{text}`",
    "`unos` daje tekst čak i kad upišeš cifre; pretvori ga u broj: `{text}`",
)
TO_TEXT = Message("turn it into text first: `{text}`", "prvo ga pretvori u tekst: `{text}`")
USE_LENGTH = Message(
    "if you mean its length, write `{text}`", "ako misliš na dužinu, napiši `{text}`"
)
USE_LAST_INDEX = Message(
    "if you mean its last index, write `{text}`", "ako misliš na zadnji indeks, napiši `{text}`"
)
CALCULATE_FIRST = Message(
    "the text is joined first; put the calculation in brackets: `{text}`",
    "tekst se spaja prije računanja; stavi račun u zagrade: `{text}`",
)
COMPARE = Message("compare it with something: `{text}`", "uporedi ga s nečim: `{text}`")
NO_VALUE_YET = Message(
    "it has no value here; give it one first", "ovdje još nema vrijednost; prvo dodijeli vrijednost"
)
NO_RESULT = Message(
    "the call gives no value; a function hands one back with 'vrati'",
    "poziv ne daje vrijednost; da bi je dala, funkciji treba 'vrati'",
)
JOIN_AS_TEXT = Message(
    "'+' joins texts only when the left side is text: `{text}`",
    "'+' spaja tekstove samo kad je lijeva strana tekst: `{text}`",
)
TWO_COMPARISONS = Message("write two comparisons: `{text}`", "napiši dva poređenja: `{text}`")
WHOLE_COMPARISON = Message(
    "each side needs a whole comparison: `{text}`", "svakoj strani treba cijelo poređenje: `{text}`"
)
ONLY_NUMBERS_ORDER = Message(
    "only numbers are smaller or larger; `sortiraj` puts texts in order, and `brojOd` reads digits",
    "manji ili veći su samo brojevi; tekstove slaže `sortiraj`, a cifre u broj pretvara `brojOd`",
)
TEST_PRESENCE = Message(
    "to ask whether it has a value, write `{text}`",
    "za provjeru ima li vrijednost napiši `{text}`",
)
NOT_EMPTY = Message(
    "to ask whether it has elements, write `{text}`",
    "za provjeru ima li elemenata napiši `{text}`",
)
NOT_IN_QUOTES = Message(
    "where it gets its value, write `{text}` without quotes",
    "tamo gdje dobija vrijednost napiši `{text}` bez navodnika",
)
_TRUTH_WORDS = ("tačno", "tacno", "netačno", "netacno")
STEP_DIRECTION = Message(
    "change the sign of the step, or leave 'korak' out and the loop finds its own direction",
    "promijeni predznak koraka ili izostavi 'korak', pa će petlja sama naći smjer",
)
STEP_NOT_ZERO = Message(
    "give a step that is not 0, or leave 'korak' out",
    "zadaj korak koji nije 0 ili izostavi 'korak'",
)


def _to_text(scene: Scene, node: tree.Expression, help: Message) -> Advice:
    if isinstance(node, tree.Literal):
        return replacing(scene, node, help, f'"{scene.source(node)}"')
    return wrapping(scene, node, help, "", ".tekst()")


def _array_as_number(scene: Scene, node: tree.Expression) -> Advice:
    """A loop includes its bound, so which number is meant depends on where it starts."""
    loop = scene.parent_of(node)
    if type(loop) is tree.CountedLoop:
        is_index = any(
            is_same(owner, node) and getattr(index, "symbol", None) is loop.counter.symbol
            for _, owner, index in accesses_in(scene.semantics, loop.body)
        )
        if is_index or 0 in map(written_value, (loop.first, loop.last)):
            return wrapping(scene, node, USE_LAST_INDEX, "", ".zadnji()")
    return wrapping(scene, node, USE_LENGTH, "", ".dužina")


def _may_be_words(*texts: Type) -> bool:
    """False for texts that probably stand for numbers: typed ones, and digits in quotes."""
    written = [each.constant for each in texts if isinstance(each.constant, str)]
    if written:
        return not all(map(NUMERAL.fullmatch, written))
    return not any(each.sites for each in texts)


def _whole_comparison(scene: Scene, joint: tree.Logical, name: str, test: str) -> Advice:
    """For `x == 1 || 2`. A value equals one or the other, but differs from one and the other."""
    text = f"{name} {test} {scene.source(joint.right)}"
    sign = "||" if test == "==" else "&&"
    if joint.operator == sign:
        return replacing(scene, joint.right, WHOLE_COMPARISON, text)
    advice = replacing(scene, joint, WHOLE_COMPARISON, f"{scene.source(joint.left)} {sign} {text}")
    is_part = tree.Logical in (type(joint.left), type(scene.parent_of(joint)))
    return Advice(advice.help) if is_part else advice


class BosscriptAdvisor(Advisor):
    constant_keyword = "konst"
    return_keyword = "vrati"
    adding_form = "{}.dodaj(…)"
    own_member = "@{}"
    length_form = "{}.dužina"
    member_habits: ClassVar[Mapping[str, str]] = habits.MEMBERS
    bad_bound = own.BOUNDS
    no_this = own.NO_THIS
    bad_parent_class = own.BAD_PARENT_MODEL
    bad_parent_record = own.BAD_PARENT_RECORD
    no_parent = own.NO_PARENT
    no_parent_call = own.NO_PARENT_CALL

    def conversion(self, scene: Scene, node: tree.Expression, found: Type, wanted: int) -> Advice:
        if found.kinds == types.NOTHING:
            if isinstance(node, tree.Call) or any(
                type(each.node) is tree.Function for each in found.sites
            ):
                return Advice(NO_RESULT())
            return Advice() if isinstance(node, tree.Literal) else Advice(NO_VALUE_YET())
        is_function = isinstance(found.detail, types.Signature | Builtin)
        if is_function and not wanted & types.FUNCTION:
            return calling(scene, node, found)
        if wanted == types.NUMBER:
            return self._to_number(scene, node, found)
        if wanted == types.TEXT and found.kinds in (types.NUMBER, types.BOOLEAN):
            return _to_text(scene, node, TO_TEXT)
        return self._to_boolean(scene, node, found) if wanted == types.BOOLEAN else Advice()

    def operation_advice(self, scene: Scene, fault: faults.BadOperands) -> Advice | None:
        node, _, (_, left), (_, right) = fault
        if type(node) is not tree.Binary:
            return None
        if node.operator == "+" and right.kinds == types.TEXT and not left.kinds & types.NOTHING:
            joining = _to_text(scene, node.left, JOIN_AS_TEXT)
            adding = self._to_number(scene, node.right, right)
            if left.kinds != types.NUMBER or not adding.fixes:
                return joining
            first, second = (
                (adding, joining)
                if isinstance(node.right, tree.Literal) or self._is_input(scene, node.right)
                else (joining, adding)
            )
            return Advice(first.help, [*first.fixes, *second.fixes]).unsure()
        is_of_texts = node.operator in ORDERINGS and left.kinds == right.kinds == types.TEXT
        if is_of_texts and _may_be_words(left, right):
            return Advice(ONLY_NUMBERS_ORDER())
        inner = node.left
        if left.kinds == types.TEXT and type(inner) is tree.Binary and inner.operator == "+":
            calculation = tree.TextRange(inner.right.start, node.end)
            return wrapping(scene, calculation, CALCULATE_FIRST, "(", ")")
        if node.operator in ORDERINGS and type(inner) is tree.Binary:
            middle = inner.right
            if inner.operator in ORDERINGS and isinstance(middle, tree.Name | tree.Member):
                rest = scene.between(middle.start, node.end)
                return replacing(scene, node, TWO_COMPARISONS, f"{scene.source(inner)} && {rest}")
        return None

    def _to_boolean(self, scene: Scene, node: tree.Expression, found: Type) -> Advice:
        if isinstance(node, tree.Literal):
            match scene.parent_of(node):
                case (
                    tree.Logical(
                        left=tree.Binary(left=tree.Name(name=name), operator="==" | "!=" as test)
                        | tree.Logical(
                            right=tree.Binary(
                                left=tree.Name(name=name), operator="==" | "!=" as test
                            )
                        )
                    ) as joint
                ):
                    return _whole_comparison(scene, joint, name, test)
            if node.value in _TRUTH_WORDS:
                return replacing(scene, node, syntax.WRITE, node.value)
            return Advice()
        if found.constant in _TRUTH_WORDS:
            return Advice(NOT_IN_QUOTES(text=found.constant))
        if found.kinds in (types.NUMBER, types.TEXT):
            empty = "0" if found.kinds == types.NUMBER else '""'
            advice = wrapping(scene, node, COMPARE, "", f" != {empty}")
            # A variable with other text may well have been meant to hold a truth value.
            is_unclear = (
                found.kinds == types.TEXT
                and isinstance(node, tree.Name)
                and not self._is_input(scene, node)
            )
            return Advice(advice.help) if is_unclear else advice
        if found.kinds == types.ARRAY:
            return wrapping(scene, node, NOT_EMPTY, "", ".dužina > 0")
        if found.kinds & types.FUNCTION:
            return Advice()
        return wrapping(scene, node, TEST_PRESENCE, "postoji(", ")")

    def _to_number(self, scene: Scene, node: tree.Expression, found: Type) -> Advice:
        if found.kinds == types.ARRAY:
            return _array_as_number(scene, node)
        if found.kinds & ~types.NOTHING != types.TEXT:
            return Advice()
        if isinstance(node, tree.Literal):
            return unquoting(scene, node, safe=True)
        is_input = self._is_input(scene, node)
        return wrapping(scene, node, INPUT_IS_TEXT if is_input else CONVERT, "brojOd(", ")")

    def _is_input(self, scene: Scene, node: tree.Expression) -> bool:
        if not isinstance(node, tree.Name):
            return _reads_input(node)
        if node.symbol is None:
            return scene.ask(_starts_as_input, node.name)
        declared = node.symbol.node
        return isinstance(declared, tree.Binding) and _reads_input(declared.value)

    def name_advice(self, scene: Scene, fault: faults.Undefined) -> Advice | None:
        return advice_for(scene, fault)

    def last_index(self, owner: str, length: str, kinds: int) -> str:
        return f"{owner}.zadnji()" if kinds == types.ARRAY else f"{length} - 1"

    def adding_methods(
        self, scene: Scene, node: tree.Class, missing: Sequence[Heading]
    ) -> Sequence[Fix]:
        return missing_methods.adding(scene, node, missing)

    def parent_call_habit(self, name: str) -> str | None:
        meant = habits.NAMES.get(name) or nearest(name, [words.PARENT_CALL])
        return meant if meant == words.PARENT_CALL else None

    def step_advice(self, scene: Scene, fault: faults.WrongStep) -> Advice:
        node, step = fault.at, fault.at.step
        assert step is not None
        written = scene.source(step)
        dropping = Fix(syntax.REMOVE(text=f"korak {written}"), Edit(node.last.end, step.end, ""))
        if fault.step == 0:
            return Advice(STEP_NOT_ZERO(), [dropping])
        if isinstance(step, tree.Unary) and step.operator == "-":
            flipped = scene.source(step.operand)
        else:
            flipped = f"-{written}" if isinstance(step, ATOMS) else f"-({written})"
        flipping = Fix(syntax.REPLACE(text=f"korak {flipped}"), spaced_edit(scene, step, flipped))
        return Advice(STEP_DIRECTION(), [flipping, dropping])


def _reads_input(node: tree.Expression | None) -> bool:
    callee = node.callee if isinstance(node, tree.Call) else None
    return isinstance(callee, tree.Name) and callee.name == "unos"


def _starts_as_input(file: FileIndex, name: str) -> bool:
    if not file.is_declared(name):
        return False
    statement = file.units[file.summary.declared[name][0]].item.node
    bindings = statement.bindings if isinstance(statement, tree.Declare) else ()
    return any(each.identifier.name == name and _reads_input(each.value) for each in bindings)
