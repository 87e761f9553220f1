"""Members that do not exist, are private, or are constant."""

from korak.analysis import faults, types
from korak.analysis.binding.bound import Action
from korak.analysis.checks import rewrites
from korak.analysis.checks.names import CONSTANT_HERE
from korak.analysis.checks.scene import Scene, respelling
from korak.analysis.findings import Advice, Finding
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.library import Builtin
from korak.reporting import headlines
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.syntax import tree

MOST_LISTED = 8

ON_FUNCTION = Message(
    "'{name}' is looked for in the function '{function}' itself, not in its result",
    "'{name}' se traži u samoj funkciji '{function}', a ne u njenom rezultatu",
)
IT_HAS = Message("its members are: {names}", "članovi su: {names}")
PRIVATE_HERE = Message("it is declared as private here", "ovdje je deklarisan kao privatan")
ONLY_INSIDE = Message(
    "only code inside '{owner}' and its descendants can use it; make it public, or add a method",
    "mogu ga koristiti samo '{owner}' i nasljednici; učini ga javnim ili dodaj metodu",
)


def unknown(scene: Scene, fault: faults.UnknownMember) -> Finding:
    at, name, owner = fault
    detail, tables = owner.detail, scene.semantics.member_tables
    own: list[str] = []
    if type(detail) is types.Shape:
        own = [key for key, _ in detail.fields]
    elif type(detail) is types.Instance:
        own = [*scene.ask(classes.members, detail.of), *scene.ask(classes.stored_fields, detail.of)]
    models = sorted({each.of for each in owner.sites if isinstance(each.of, types.Anchor)})
    if owner.kinds == types.INSTANCE and not own:
        own = [name for each in models for name in scene.ask(classes.members, each)]
    if scene.semantics.scoping.open_scopes and not own:
        own = list(scene.ask(_slot_names))
    built_in = (table for kind in owner.each_kind() for table in tables(owner.only(kind)))
    own = [each for each in own if each and each != name]
    known = own + [spelling for table in built_in for spelling in table.by_spelling]
    habit = scene.advisor.member_habits.get(name)
    advice = respelling(at, habit if habit in known else nearest(name, known))
    if advice and not isinstance(at, tree.Identifier):
        advice = Advice(advice.help)
    access, because = scene.parent_of(at), None
    if isinstance(access, tree.Member | tree.Index):
        because = scene.origin(access.owner)
        if owner.kinds == types.FUNCTION and isinstance(detail, types.Signature | Builtin):
            advice = rewrites.calling(scene, access.owner, owner)
            message = ON_FUNCTION(name=name, function=detail.name)
            return Finding("unknown-member", at, message, None, advice, because)
        if owner.kinds == types.NOTHING:
            advice = scene.advisor.conversion(scene, access.owner, owner, types.OBJECT)
    present = owner.only(~types.NOTHING) if owner.kinds > types.NOTHING else owner
    kind = detail.name if type(detail) is types.LibraryKind else scene.type_name(present)
    if present.kinds == types.INSTANCE and models:
        kind = " || ".join(each.name for each in models)
    message = headlines.NO_MEMBER(owner=kind, name=name)
    advice = advice or _listing(own or [each.name for table in tables(owner)[:1] for each in table])
    return Finding("unknown-member", at, message, None, advice, because)


def _slot_names(file: FileIndex) -> tuple[str, ...]:
    return tuple(sorted(name for does, name in file.summary.usages if does is Action.WRITES_MEMBER))


def _listing(members: list[str]) -> Advice | None:
    names = list(dict.fromkeys(members))
    shown = ", ".join(names[:MOST_LISTED]) + (", …" if len(names) > MOST_LISTED else "")
    return Advice(IT_HAS(names=shown)) if names else None


def private(scene: Scene, fault: faults.PrivateMember) -> Finding:
    at, declared = fault
    message = headlines.PRIVATE(name=declared.member)
    advice = Advice(ONLY_INSIDE(owner=declared.name))
    return Finding("private-member", at, message, None, advice, (declared, PRIVATE_HERE()))


def constant(scene: Scene, fault: faults.ConstantMember) -> Finding:
    because = fault.declared, CONSTANT_HERE()
    return Finding("assign-to-constant", fault.at, headlines.CONSTANT(), because=because)
