"""Which files to search for the uses of a name."""

from korak.analysis.project.module import Module
from korak.ide.module_values import imported_files, importing_files
from korak.ide.snapshot import Snapshot
from korak.ide.targets import pieces_naming


def with_importers(snapshot: Snapshot) -> list[Snapshot]:
    """The files that can use this one's top-level names."""
    importers = snapshot.workspace.importers(snapshot.module)
    return [snapshot, *(snapshot.of(each.path) for each in importers), *importing_files(snapshot)]


def with_imports(files: list[Snapshot]) -> list[Snapshot]:
    """The files and all that they import, directly or not."""
    found, seen = list(files), set(files)
    for file in found:
        stated = (file.of(each.path) for each in file.imports.values() if isinstance(each, Module))
        for origin in (*stated, *imported_files(file)):
            if origin not in seen:
                found.append(origin)
                seen.add(origin)
    return found


def sharing_values(snapshot: Snapshot, member: str) -> list[Snapshot]:
    """The files that may use the member, following imports in both directions.

    A value can travel either way along an import, and takes its members with it.
    """
    found = dict.fromkeys([snapshot])
    pending = [snapshot]
    for start in pending:
        for file in with_imports(with_importers(start)):
            if file not in found and any(pieces_naming(file, member)):
                pending.append(file)
            found[file] = None
    return list(found)
