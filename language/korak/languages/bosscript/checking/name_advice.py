"""What an unknown name stands for: a habit from another language, a member, or an import."""

from korak.analysis import faults
from korak.analysis.checks.scene import Scene, replacement, respelling
from korak.analysis.findings import Advice
from korak.analysis.inference.standpoint import Standpoint
from korak.languages.bosscript import library
from korak.languages.bosscript.syntax import habits, words
from korak.languages.bosscript.syntax.messages import LISTING_PLACE
from korak.reporting.diagnostics import Edit, EditAtTop, Fix
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.source.text import line_break_of
from korak.syntax import messages as syntax
from korak.syntax import tree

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
CALLED_IN_PACKAGE = Message(
    "in Bosscript it is '{meant}', from the package '{package}'",
    "u Bosscriptu je to '{meant}', iz paketa '{package}'",
)
THROUGH_THIS = Message(
    "a model reaches its members through '@': `@{name}`",
    "model do svojih članova dolazi preko '@': `@{name}`",
)
LENGTH_IS_MEMBER = Message(
    "the length comes after the value: `{text}`", "dužina se piše iza vrijednosti: `{text}`"
)

MATHEMATICS = "matematika"
MATHEMATICAL_NAMES = {
    "sqrt": "korijen",
    "abs": "apsolutnaVrijednost",
    "round": "zaokruži",
    "PI": "pi",
}
LENGTH_FUNCTIONS = ("len", "length", "dužina", "duzina")
# These differ from ours in some cases, so the change needs a look.
SIMILAR_FUNCTIONS = {
    **dict.fromkeys(("parseInt", "parseFloat", "Number", "int", "float"), "brojOd"),
    **dict.fromkeys(("printf", "alert"), "ispis"),
    "prompt": "unos",
}
_HAVE_THIS = tree.Function, tree.Class
VALUES = ("tačno", "netačno", "nedefinisano")


def advice_for(scene: Scene, fault: faults.Undefined) -> Advice | None:
    node = fault.at
    name, parent = node.name, scene.parent_of(node)
    if parent is None:
        return None
    if isinstance(parent, tree.NamedType):
        return respelling(node, habits.TYPES.get(name.lower()) or nearest(name, words.TYPE_NAMES))
    if isinstance(parent, tree.Class) and node in parent.traits:
        may_be_comment = scene.between(node.start - 1, node.start) != "#"
        return Advice(LISTING_PLACE()) if may_be_comment else None
    if scene.is_member(name, fault.owner):
        fix = Fix(syntax.REPLACE(text=f"@{name}"), Edit(node.start, node.start, "@"), safe=True)
        return Advice(THROUGH_THIS(name=name), [fix])
    if isinstance(parent, tree.Assign | tree.Step) and parent.target is node:
        return None
    if name == "continue":
        return Advice(NO_CONTINUE())
    if advice := _habit(scene, node, parent) or _from_package(scene, node, parent):
        return advice
    if meant := nearest(name, ("prekid",) if isinstance(parent, tree.Evaluate) else VALUES):
        return Advice(syntax.WRITE(text=meant), [replacement(node, meant)])
    return None


def _habit(scene: Scene, node: tree.Name, parent: tree.Node) -> Advice | None:
    name, call = node.name, scene.call_of(node)
    if name == "console" and isinstance(parent, tree.Member) and parent.identifier.name == "log":
        return _written(parent, "console.log", "ispis")
    if call and name in SIMILAR_FUNCTIONS:
        return _written(node, name, SIMILAR_FUNCTIONS[name], safe=False)
    if call and name in LENGTH_FUNCTIONS and len(call.arguments) == 1:
        return _length(scene, call)
    meant = habits.NAMES.get(name)
    if meant is None:
        return None
    if meant in VALUES:
        return _written(node, name, meant)
    if meant in ("ispis", "unos"):
        return _written(node, name, meant) if call else None
    return _keyword(scene, node, meant) or Advice(HABIT(found=name, meant=meant))


def _keyword(scene: Scene, node: tree.Name, meant: str) -> Advice | None:
    """With a fix, if the keyword can stand here."""
    around = scene.enclosing(node)
    parent = around[0]
    if meant == "@":
        if not scene.unit.role and not any(isinstance(each, _HAVE_THIS) for each in around):
            return None
        end = parent.identifier.start if isinstance(parent, tree.Member) else node.end
        return _written(tree.TextRange(node.start, end), node.name, meant)
    if not any(isinstance(each, tree.Evaluate) and each.start == node.start for each in around):
        return None
    is_alone = isinstance(parent, tree.Evaluate)
    owners = [each for each in around if isinstance(each, tree.Loop | tree.Function)]
    if meant == "prekid" and is_alone and owners and isinstance(owners[0], tree.Loop):
        return _written(node, node.name, meant)
    if meant == "vrati" and any(isinstance(each, tree.Function) for each in owners):
        return _written(node, node.name, "vrati se" if is_alone else meant)
    return None


def _written(at: tree.Node, found: str, meant: str, safe: bool = True) -> Advice:
    return Advice(HABIT(found=found, meant=meant), [replacement(at, meant, safe)])


def _length(scene: Scene, call: tree.Call) -> Advice:
    value = call.arguments[0]
    is_plain = isinstance(value, tree.Name | tree.Member | tree.Index | tree.Call)
    text = f"{scene.source(value)}.dužina" if is_plain else f"({scene.source(value)}).dužina"
    return Advice(LENGTH_IS_MEMBER(text=text), [replacement(call, text)])


def _has(package: str, name: str) -> bool:
    table = library.package(package)
    return bool(table and table.get(name))


def _from_package(scene: Scene, node: tree.Name, parent: tree.Node) -> Advice | None:
    if node.name in ("Math", "math") and isinstance(parent, tree.Member):
        return _mathematical(scene, parent, parent.identifier.name)
    is_called = scene.call_of(node) is not None
    if is_called and node.name in MATHEMATICAL_NAMES:
        return _mathematical(scene, node, node.name)
    packages = [each for each in library.PACKAGE_NAMES if _has(each, node.name)]
    if not packages or (len(node.name) == 1 and not is_called):
        return None
    # A name that is not called may as well be a variable that was never declared.
    safe = is_called and len(packages) == 1
    fixes = [
        Fix(syntax.ADD(text=_import(each)), _import_edit(scene, each), safe=safe)
        for each in packages
    ]
    return Advice(IN_PACKAGE(package=packages[0], text=_import(packages[0])), fixes)


def _mathematical(scene: Scene, at: tree.Node, name: str) -> Advice | None:
    meant = MATHEMATICAL_NAMES.get(name, name)
    if not _has(MATHEMATICS, meant):
        return None
    edits = [Edit(at.start, at.end, meant)]
    if scene.ask_here(Standpoint.variable_ever, meant) is None:
        edits.insert(0, _import_edit(scene, MATHEMATICS))
    help = CALLED_IN_PACKAGE(meant=meant, package=MATHEMATICS)
    return Advice(help, [Fix(syntax.REPLACE(text=meant), *edits)])


def _import(package: str) -> str:
    return f'paket "{package}";'


def _import_edit(scene: Scene, package: str) -> Edit:
    return EditAtTop(0, 0, _import(package) + line_break_of(scene.text, 0))
