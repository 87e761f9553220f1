"""Advice that shows an expression rewritten, with the fix that does it."""

from korak.analysis import types
from korak.analysis.checks.scene import Scene
from korak.analysis.findings import Advice
from korak.analysis.inference.likeness import NUMERAL, is_parameter, names_function
from korak.analysis.types import Type
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.syntax import messages as syntax
from korak.syntax import tree

CALL_IT = Message(
    "a function runs only when brackets follow it: `{text}`",
    "funkcija se izvršava tek kad iza nje stoje zagrade: `{text}`",
)
GIVE_ARGUMENTS = Message(
    "a function runs only when brackets with its arguments follow it",
    "funkcija se izvršava tek kad iza nje stoje zagrade s argumentima",
)
DROP_QUOTES = Message(
    "a number is written without quotes: `{text}`", "broj se piše bez navodnika: `{text}`"
)
CONVERT = Message("turn it into a number first: `{text}`", "prvo ga pretvori u broj: `{text}`")
INPUT_IS_TEXT = Message(
    "what is typed in is text, even if it has only digits; turn it into a number: `{text}`",
    "ono što se upiše je tekst, čak i kad ima samo cifre; pretvori ga u broj: `{text}`",
)
LONGEST_QUOTE = 40
ATOMS = tree.Name, tree.Call, tree.Member, tree.Index, tree.Group, tree.Literal, tree.ArrayLiteral


def quoted(scene: Scene, node: tree.Node) -> str:
    written = scene.source(node)
    return written if len(written) <= LONGEST_QUOTE and written.isprintable() else "…"


def spaced_edit(scene: Scene, node: tree.Node, text: str) -> Edit:
    """Replaces the node without letting the new text grow together with its neighbours."""
    before = scene.between(node.start - 1, node.start)
    after = scene.between(node.end, node.end + 1)
    joins_before = before.isalnum() or before == text[0] == "-"
    return Edit(node.start, node.end, " " * joins_before + text + " " * after.isalnum())


def replacing(
    scene: Scene, node: tree.Node, help: Message, text: str, safe: bool = False
) -> Advice:
    fix = Fix(syntax.REPLACE(text=text), spaced_edit(scene, node, text), safe=safe)
    return Advice(help(text=text), [fix])


def wrapping(scene: Scene, node: tree.Node, help: Message, before: str, after: str) -> Advice:
    if not before and not isinstance(node, ATOMS):
        before, after = "(", ")" + after
    shown = before + quoted(scene, node) + after
    if before[:1].isalnum() and scene.between(node.start - 1, node.start).isalnum():
        before = " " + before
    edits = [Edit(node.start, node.start, before)] * bool(before)
    edits += [Edit(node.end, node.end, after)] * bool(after)
    return Advice(help(text=shown), [Fix(syntax.REPLACE(text=shown), *edits)])


def calling(scene: Scene, node: tree.Expression, function: Type) -> Advice:
    """For a function that stands where its result was meant."""
    if not types.takes_nothing(function):
        return Advice(GIVE_ARGUMENTS())
    name = getattr(function.detail, "name", "λ")
    if not names_function(node, function) and (name != "λ" or is_parameter(node)):
        # The brackets belong where the variable got the function.
        return Advice(CALL_IT(text="…()" if name == "λ" else f"{name}()"))
    return wrapping(scene, node, CALL_IT, "", "()")


def unquoting(scene: Scene, node: tree.Literal, safe: bool) -> Advice:
    digits = node.value.strip() if isinstance(node.value, str) else ""
    is_number = NUMERAL.fullmatch(digits)
    return replacing(scene, node, DROP_QUOTES, digits, safe) if is_number else Advice()
