"""Files that a call imports, as in Slow, and the expressions that surely hold one."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePath

from korak.analysis.types import Anchor
from korak.ide.naming import naming_of
from korak.ide.snapshot import Piece, Snapshot
from korak.library import Builtin
from korak.source.files import UnreadableFile
from korak.source.paths import beside, canonical
from korak.syntax import tree


def _is_import(piece: Piece, node: tree.Node) -> bool:
    function = naming_of(piece.snapshot).import_function
    match node:
        case tree.Call(callee=tree.Name() as callee, arguments=[_]) if callee.name == function:
            return isinstance(piece.meaning_of(callee), Builtin)
    return False


def import_calls(file: Snapshot) -> Iterator[tuple[Piece, tree.Node]]:
    """The argument of each call that imports a file."""
    function = naming_of(file).import_function
    for piece in file.pieces() if function and function in file.text else ():
        for node in piece.nodes() if function in piece.text_of(piece.node) else ():
            if isinstance(node, tree.Call) and _is_import(piece, node):
                yield piece, node.arguments[0]


def _written_paths(file: Snapshot) -> Iterator[str | None]:
    """What each import names; None where the program computes it."""
    return (_text(piece, argument) for piece, argument in import_calls(file))


def _text(piece: Piece, node: tree.Node) -> str | None:
    value = piece.type_of(node).constant
    return value if isinstance(value, str) else None


def _file(importer: Snapshot, written: str | None) -> Snapshot | None:
    """The path starts from the working folder, which is likely the file's own or one above it."""
    if not written or not written.endswith(importer.language.extension):
        return None
    above = (canonical(os.path.join(each, written)) for each in PurePath(importer.path).parents)
    for path in (beside(importer.path, written), *filter(os.path.isabs, above)):
        with suppress(UnreadableFile):
            return importer.of(importer.workspace.load_canonical(path, importer.language).path)
    return None


def imported_files(file: Snapshot) -> list[Snapshot]:
    return list(filter(None, (_file(file, each) for each in _written_paths(file))))


def importing_files(home: Snapshot) -> list[Snapshot]:
    """The known files that import it, directly or not, or that compute what they import."""
    if not naming_of(home).import_function:
        return []
    modules = [each for each in home.workspace.modules.values() if each.language is home.language]
    imports = {
        file: {home if each is None else _file(file, each) for each in _written_paths(file)}
        for file in (home.of(each.path) for each in modules)
    }
    found = [home]
    for target in found:
        found += [file for file in imports if target in imports[file] and file not in found]
    return found[1:]


def module_of(piece: Piece, node: tree.Node | None) -> Snapshot | None:
    """Follows names that nothing assigns, and the attributes of modules, back to an import."""
    return _module(piece, node, set()) if naming_of(piece.snapshot).import_function else None


def module_member(piece: Piece, node: tree.Member) -> Anchor | None:
    """The top-level name of another file that `module.name` reads."""
    home, name = module_of(piece, node.owner), node.identifier.name
    return Anchor(home.path, name) if home and name in home.module.summary.declared else None


def _module(piece: Piece, node: tree.Node | None, seen: set[tree.Node]) -> Snapshot | None:
    if node is None or node in seen:
        return None
    seen.add(node)
    match tree.ungrouped(node) if isinstance(node, tree.Expression) else node:
        case tree.Call() as call if _is_import(piece, call):
            return _file(piece.snapshot, _text(piece, call.arguments[0]))
        case tree.Binding(value=value):
            return _module(piece, value, seen)
        case tree.Name(symbol=symbol, maybe=maybe) if symbol and not maybe:
            return None if symbol.assigned else _module(piece, symbol.node, seen)
        case tree.Name(name=name, maybe=()):
            return _top_level(piece.snapshot, name, seen)
        case tree.Member(owner=owner, identifier=identifier):
            home = _module(piece, owner, seen)
            return _top_level(home, identifier.name, seen) if home else None
    return None


def _top_level(file: Snapshot, name: str, seen: set[tree.Node]) -> Snapshot | None:
    summary = file.module.summary
    if name not in summary.declared or name in summary.assigned:
        return None
    position = summary.declared[name][0]
    piece = file.piece(file.module.units[position], position)
    own = (each.node for each in piece.unit.bound.symbols if each.top_level and each.name == name)
    return _module(piece, next(own, None), seen)
