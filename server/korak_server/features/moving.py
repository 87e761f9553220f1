"""Updates imports when the editor moves or renames files and folders."""

import os

from lsprotocol import types

from korak.ide.moving import move_edits
from korak.ide.snapshot import Snapshot
from korak.languages import by_path
from korak.reporting.diagnostics import Edit
from korak.reporting.messages import Message
from korak.source.paths import canonical
from korak_server.diagnostics import Json
from korak_server.places import current_files, shown_path, workspace_edit
from korak_server.server import KorakServer
from korak_server.uris import file_path

SEARCHED_NEARBY = Message(
    "Korak could look only at files near {folder}. If a program elsewhere imports what you "
    "moved, change the path there yourself.",
    "Korak je mogao pregledati samo datoteke blizu foldera {folder}. Ako premješteno uvozi i neki "
    "drugi program, promijeni putanju tamo ručno.",
)
LEFT_ALONE = Message(
    "Korak cannot safely change {files}. Change the paths of the imports there yourself.",
    "Korak ne može sigurno izmijeniti {files}. Putanje u uvozima tamo promijeni ručno.",
)


def register(server: KorakServer) -> None:
    everything = types.FileOperationFilter(types.FileOperationPattern("**/*"), scheme="file")
    options = types.FileOperationRegistrationOptions([everything])
    server.feature(types.WORKSPACE_WILL_RENAME_FILES, options)(will_move)
    server.feature(types.WORKSPACE_DID_RENAME_FILES, options)(moved)


def will_move(server: KorakServer, params: types.RenameFilesParams) -> Json | None:
    named = ((file_path(each.old_uri), file_path(each.new_uri)) for each in params.files)
    moves = {_entry(old): _entry(new) for old, new in named if old and new}
    programs = [old for old in moves if by_path(old) or os.path.isdir(old)]
    if not programs and not any(map(server.engine.graph.importers, moves)):
        return None
    unseen = server.scanner.complete_for(programs)
    edits = move_edits(current_files(server), moves)
    if unsafe := [file for file in edits if not _is_safe(server, file, edits[file])]:
        files = ", ".join(sorted(os.path.basename(file.path) for file in unsafe))
        server.tell(types.MessageType.Warning, LEFT_ALONE(files=files))
    if unseen:
        server.tell(types.MessageType.Warning, SEARCHED_NEARBY(folder=shown_path(server, unseen)))
    edits = {file: each for file, each in edits.items() if file not in unsafe}
    return workspace_edit(server, edits) if edits else None


def moved(server: KorakServer, params: types.RenameFilesParams) -> None:
    server.scanner.rescan()


def _entry(path: str) -> str:
    """Resolves the folder but not the name, as moving a link does not move what it leads to."""
    folder, name = os.path.split(os.path.normpath(path))
    return os.path.join(canonical(folder), name)


def _is_safe(server: KorakServer, file: Snapshot, edits: list[Edit]) -> bool:
    """An editor would spoil a file in another encoding, or save two buffers over each other."""
    if not all(each.text.isprintable() for each in edits):
        return False
    document = server.documents.at_path(file.path)
    return not (server.documents.twin_of(document) if document else file.module.guessed_encoding)
