"""String literals that spell a name: a computed key, or a class's name in a test of a type."""

from collections.abc import Iterator

from korak.ide.naming import naming_of
from korak.ide.rename import refusals as say
from korak.ide.rename.refusals import Refusal, place_of
from korak.ide.snapshot import Piece, Snapshot
from korak.ide.targets import Access, Occurrence, pieces_naming
from korak.library import Builtin
from korak.syntax import tree


def texts_spelling(files: list[Snapshot], name: str) -> Iterator[Occurrence]:
    for file in files:
        for piece in pieces_naming(file, name):
            for holder in piece.nodes():
                for node in piece.children(holder):
                    if isinstance(node, tree.Literal) and node.value == name:
                        yield Occurrence(piece, node, name, Access.READ, None, holder)


def class_name_texts(files: list[Snapshot], name: str) -> list[Occurrence]:
    """The strings compared with the name of a value's type, which are renamed with the class."""
    found = []
    is_unique = sum(file.module.summary.class_names.count(name) for file in files) == 1
    for text in texts_spelling(files, name):
        holder = text.holder
        is_test = isinstance(holder, tree.Binary) and holder.operator in ("==", "!=")
        sides = holder.children() if holder and is_test else ()
        if is_unique and any(_names_a_type(text.piece, side) for side in sides):
            found.append(text)
        elif any(
            _names_a_type(piece, node)
            for file in files
            for piece in file.pieces()
            for node in piece.nodes()
        ):
            raise Refusal(say.IN_TEXT(name=name, place=place_of(text)))
    return found


def _names_a_type(piece: Piece, node: tree.Node) -> bool:
    match node:
        case tree.Group():
            return _names_a_type(piece, node.inner)
        case tree.Call(callee=tree.Name() as callee):
            called = piece.meaning_of(callee)
            wanted = piece.snapshot.semantics.type_name_function
            return isinstance(called, Builtin) and called.name == wanted
        case tree.Member():
            return node.identifier.name in naming_of(piece.snapshot).type_name_members
    return False
