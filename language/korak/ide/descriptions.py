"""How a declaration, a built-in or a type is shown to the user."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from korak.analysis import types
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import CONSTRUCTOR
from korak.analysis.types import UNKNOWN, Anchor, Expected, Signature, Type
from korak.ide.assistance import assistance_of
from korak.ide.kinds import DeclarationKind, MemberKind
from korak.ide.snapshot import Snapshot
from korak.ide.targets import Local, MemberName, Target, declared_library
from korak.library import Builtin
from korak.reporting.messages import LOCALES, Message, Phrase
from korak.syntax import tree

MOST_KEYS_SHOWN = 8
LONGEST_TEXT_SHOWN = 60

_EITHER = Message(*(f"{{{locale}}}" for locale in LOCALES))
FROM_PACKAGE = Message("From the package `{name}`.", "Iz paketa `{name}`.")
IS_PRIVATE = Message(
    "Private: only its own model and the descendants can use it.",
    "Privatni član: dostupan je samo svom modelu i njegovim potomcima.",
)
IS_REQUIRED = Message(
    "Required: each model that lists the trait has its own version.",
    "Obavezna metoda: svaki model s ovom osobinom ima svoju verziju.",
)


class Description(NamedTuple):
    """`notes` are our words, with code in backticks. The user's comment is found by `target`."""

    code: str = ""
    notes: tuple[Phrase, ...] = ()
    target: Target | None = None


class Callee(NamedTuple):
    """The function that a call goes to. Each parameter is a pair: its name, and its full text."""

    name: str
    parameters: list[tuple[str, str]]
    result: str = ""
    variadic: bool = False
    # Its header, in a language that does not write it as `name(parameters)`.
    heading: str | None = None

    @property
    def label(self) -> str:
        listed = ", ".join(shown for _, shown in self.parameters)
        return _typed(self.heading or f"{self.name}({listed})", self.result)

    def spans(self) -> Iterator[tuple[int, int]]:
        """Where each parameter stands in the label."""
        label, end = self.label, len(self.name)
        for _, shown in self.parameters:
            found = re.compile(rf"(?<!\w){re.escape(shown)}(?!\w)").search(label, end)
            start, end = found.span() if found else (end, end)
            yield start, end


def note(doc: Message) -> Phrase:
    """Wraps documentation as a phrase, so that braces in it are not taken for placeholders."""
    return _EITHER(en=doc.en, bs=doc.bs)


def typed(name: str, annotation: Expected | tree.Annotation | None) -> str:
    return _typed(name, _written(annotation))


def _typed(name: str, written: str) -> str:
    return f"{name}: {written}" if written else name


def _written(annotation: Expected | tree.Annotation | None) -> str:
    return annotation.written if annotation else ""


def type_text(snapshot: Snapshot, value: Type, levels: int = 2) -> str:
    detail, semantics = value.detail, snapshot.semantics
    if value.kinds & types.NOTHING and detail:
        present = type_text(snapshot, value.only(~types.NOTHING), levels)
        return f"{present} || {semantics.type_name(types.NO_VALUE)}"
    if type(detail) is types.LibraryKind:
        return detail.name
    if type(detail) is types.Shape and detail.record:
        return detail.record.name
    if type(detail) is types.Shape and levels and detail.fields:
        shown = detail.fields[:MOST_KEYS_SHOWN]
        fields = [f"{key}: {type_text(snapshot, held, levels - 1)}" for key, held in shown]
        return "{" + ", ".join(fields + ["…"] * (len(shown) < len(detail.fields))) + "}"
    if type(detail) is types.Elements and levels and len(list(detail.element.each_kind())) == 1:
        return type_text(snapshot, detail.element, levels - 1) + "[]"
    return semantics.type_name(value)


def callee_of(snapshot: Snapshot, value: Type) -> Callee | None:
    detail = value.detail
    if isinstance(detail, Builtin):
        parameters = [
            (each.name, "..." * each.variadic + _typed(each.name + "?" * each.optional, each.type))
            for each in detail.parameters
        ]
        spaced = [(name, _spaced(shown)) for name, shown in parameters]
        return Callee(detail.name, spaced, _spaced(detail.result), detail.most_arguments is None)
    if type(detail) is types.Declared:
        return _constructor(snapshot.index, detail.anchor)
    if type(detail) is not Signature or detail.parameters is None:
        return None
    result = _result(snapshot, detail)
    is_known = result.kinds > types.NOTHING and result != UNKNOWN
    written = _written(detail.result) or (type_text(snapshot, result) if is_known else "")
    return Callee(detail.name, _parameters(detail.parameters), written)


def overloads_of(value: Type) -> list[Type]:
    """The function itself, and then each of its overloads."""
    others = value.detail.overloads if isinstance(value.detail, Builtin | Signature) else ()
    return [value, *(Type(types.FUNCTION, each) for each in others)]


def with_heading(snapshot: Snapshot, callee: Callee) -> Callee:
    shown = [text for _, text in callee.parameters]
    return callee._replace(heading=assistance_of(snapshot).heading(callee.name, shown))


def _spaced(written: str) -> str:
    return written.replace("||", " || ")


def _parameters(parameters: tuple[tuple[str, Expected | None], ...]) -> list[tuple[str, str]]:
    return [(name, typed(name, expected)) for name, expected in parameters]


def _constructor(index: FileIndex, anchor: Anchor) -> Callee | None:
    if not classes.kinship(index, anchor).is_class:
        return Callee(anchor.name, _parameters(classes.record_fields(index, anchor)))
    found = classes.member(index, anchor, CONSTRUCTOR)
    parameters = found.member.signature.parameters if found and found.member.signature else None
    return None if parameters is None else Callee(anchor.name, _parameters(parameters))


def _result(snapshot: Snapshot, signature: Signature) -> Type:
    if signature.anchor is None or signature.result:
        return signature.returns or UNKNOWN
    result = snapshot.at_end.result_of(signature.anchor)
    is_vague = result.kinds.bit_count() > 1 or result.kinds & types.REFERENCE_KINDS
    if not is_vague or not snapshot.solution:
        return result
    solved = snapshot.solution.result(signature.anchor)
    return result if solved == UNKNOWN else solved


def describe(snapshot: Snapshot, target: Target, value: Type = UNKNOWN) -> Description:
    """`value` is what inference knows at the place that asks."""
    if isinstance(target, Builtin):
        return _builtin(snapshot, target)
    if library := declared_library(snapshot, target):
        return Description(library.name, (note(library.doc),))
    if isinstance(target, MemberName):
        return Description(_declaration(snapshot, MemberKind.FIELD, target.name, value, ""))
    if isinstance(target, Local):
        symbol = target.symbol
        if isinstance(symbol.node, tree.Class | tree.Record):
            label = callee.label if (callee := local_constructor(symbol)) else symbol.name
            return Description(assistance_of(snapshot).declared(symbol.kind, label), (), target)
        if value == UNKNOWN and not symbol.assigned:
            value = target.piece.type_of(symbol.identifier)
        code = _declaration(snapshot, symbol.kind, symbol.name, value, _written(symbol.annotation))
        return Description(code, (), target)
    # The checker does not look into an import that is half-typed.
    snapshot = snapshot if target.path in snapshot.index.files else snapshot.of(target.path)
    if target.member:
        return _member(snapshot, target, value)
    return _top_level(snapshot, target, value)


def local_constructor(symbol: Symbol) -> Callee | None:
    """The constructor of a nested class or record, read from the tree: inference skips those."""
    node = symbol.node
    if isinstance(node, tree.Class) and (constructor := tree.constructor_of(node)):
        bindings = constructor.parameters
    elif isinstance(node, tree.Record) and not node.parent:
        bindings = node.fields
    else:
        return None
    pairs = [(each.identifier.name, each.annotation) for each in bindings]
    return Callee(symbol.name, [(name, typed(name, annotation)) for name, annotation in pairs])


def _builtin(snapshot: Snapshot, builtin: Builtin) -> Description:
    forms = (builtin, *builtin.overloads)
    notes = [note(each.doc) for each in forms]
    library, table = snapshot.semantics.library, builtin.table
    if table.name in library.package_names and library.package(table.name) is table:
        notes.append(FROM_PACKAGE(name=table.name))
    return Description("\n".join(_signature(snapshot, each) for each in forms), tuple(notes))


def _signature(snapshot: Snapshot, builtin: Builtin) -> str:
    callee = callee_of(snapshot, Type(types.FUNCTION, builtin)) if builtin.is_function else None
    return with_heading(snapshot, callee).label if callee else _spaced(builtin.signature)


def _top_level(snapshot: Snapshot, anchor: Anchor, value: Type) -> Description:
    home = snapshot.index.files[anchor.path]
    declaration = home.summary.declared[anchor.name][1]
    value = declared_value(snapshot, anchor) if value == UNKNOWN else value
    if declaration.outline is None:
        written = _written(declaration.expected)
        code = _declaration(snapshot, declaration.kind, anchor.name, value, written)
        return Description(code, (), anchor)
    assistance, parent = assistance_of(snapshot), declaration.outline.parent
    callee = _constructor(snapshot.index, anchor)
    code = assistance.declared(declaration.kind, callee.label if callee else anchor.name)
    code = "".join(f"{assistance.trait_sign}{each} " for each in declaration.outline.traits) + code
    return Description(f"{code} {assistance.parent_sign} {parent}" if parent else code, (), anchor)


def _member(snapshot: Snapshot, anchor: Anchor, value: Type) -> Description:
    name, shown = anchor.member or "", f"{anchor.name}.{anchor.member}"
    found = classes.member(snapshot.index, anchor._replace(member=None), name)
    value = declared_value(snapshot, anchor) if value == UNKNOWN else value
    if found is None:
        return Description(_declaration(snapshot, MemberKind.FIELD, shown, value, ""))
    member = found.member
    is_class = classes.kinship(snapshot.index, found.declarers[0]).is_class
    kind: DeclarationKind = SymbolKind.VARIABLE if is_class else MemberKind.FIELD
    if member.signature or member.constant:
        kind = SymbolKind.FUNCTION if member.signature else SymbolKind.CONSTANT
    code = _declaration(snapshot, kind, shown, value, _written(member.expected))
    notes = (IS_PRIVATE(),) * member.private + (IS_REQUIRED(),) * member.required
    return Description(code, notes, anchor)


def declared_value(snapshot: Snapshot, anchor: Anchor) -> Type:
    """What the declaration alone says, though other code may override or change it."""
    index, owner = snapshot.index, anchor._replace(member=None)
    if not anchor.member:
        found = snapshot.at_end.with_value(index.files[anchor.path].export(anchor.name))
        return found.type if isinstance(found, Variable) else UNKNOWN
    member = classes.member(index, owner, anchor.member)
    if member and member.member.signature:
        return Type(types.FUNCTION, member.member.signature)
    if not classes.kinship(index, owner).is_class:
        return UNKNOWN
    return snapshot.solution.field(owner, anchor.member) if snapshot.solution else UNKNOWN


def _declaration(
    snapshot: Snapshot, kind: DeclarationKind, name: str, value: Type, written: str
) -> str:
    assistance = assistance_of(snapshot)
    callees = filter(None, (callee_of(snapshot, each) for each in overloads_of(value)))
    if not written and (named := [each._replace(name=name) for each in callees]):
        forms = (with_heading(snapshot, each).heading or each.label for each in named)
        return "\n".join(assistance.declared(kind, form) for form in forms)
    if kind == SymbolKind.LABEL:
        code = name
    elif kind == SymbolKind.FUNCTION:
        code = f"{name}(…)"
    else:
        code = _typed(name, written or type_text(snapshot, value))
    if kind == SymbolKind.CONSTANT and (constant := value.constant) is not None:
        if isinstance(constant, str):
            cut = constant[:LONGEST_TEXT_SHOWN] + "…" * (len(constant) > LONGEST_TEXT_SHOWN)
            code += f" = {assistance.quoted(cut)}"
        else:
            code += f" = {snapshot.semantics.show_constant(constant)}"
    return assistance.declared(kind, code)
