"""The workspace folders, and news of their files from the client's watcher."""

from __future__ import annotations

import os
from concurrent.futures import Future
from typing import Any

from lsprotocol import types

from korak.languages import LANGUAGES, by_path
from korak.source.paths import canonical
from korak_server.server import KorakServer
from korak_server.uris import file_path

# A save is seen by the very next request; a checkout of many files is left to the background.
CHANGES_READ_AT_ONCE = 5


def register(server: KorakServer) -> None:
    server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)(folders_changed)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(files_changed)


def take_folders(server: KorakServer, params: dict[str, Any]) -> None:
    """From the params of `initialize`, where older clients name only a root."""
    folders, root = params.get("workspaceFolders"), params.get("rootPath")
    uris = [params.get("rootUri")]
    if isinstance(folders, list) and folders:
        uris = [each.get("uri") for each in folders if isinstance(each, dict)]
    if uris == [None] and isinstance(root, str) and os.path.isabs(root):
        server.scanner.set_folders([root])
    else:
        server.scanner.set_folders(_paths(uris))


def start(server: KorakServer) -> None:
    def answered(answer: Future[Any]) -> None:
        server.scanner.is_watched = not answer.cancelled()

    if server.supports("workspace.did_change_watched_files.dynamic_registration"):
        watchers: list[dict[str, object]] = [
            {"globPattern": f"**/*{each.extension}"} for each in LANGUAGES
        ]
        # A folder that is moved or deleted is reported without its files.
        comes_or_goes = types.WatchKind.Create | types.WatchKind.Delete
        watchers.append({"globPattern": "**/*", "kind": int(comes_or_goes)})
        method = types.WORKSPACE_DID_CHANGE_WATCHED_FILES
        params = types.RegistrationParams(
            [types.Registration(method, method, {"watchers": watchers})]
        )
        server.client_register_capability(params).add_done_callback(answered)


def folders_changed(server: KorakServer, params: types.DidChangeWorkspaceFoldersParams) -> None:
    removed = set(map(canonical, _paths([each.uri for each in params.event.removed])))
    kept = [each for each in server.scanner.folders if canonical(each) not in removed]
    server.scanner.set_folders([*kept, *_paths([each.uri for each in params.event.added])])


def files_changed(server: KorakServer, params: types.DidChangeWatchedFilesParams) -> None:
    if len(params.changes) <= CHANGES_READ_AT_ONCE:
        paths = map(canonical, _paths([each.uri for each in params.changes]))
        relevant = [path for path in paths if _may_matter(server, path)]
        if not relevant:
            return
        for path in relevant:
            if path in server.engine.modules:
                server.scanner.read(path)
    server.scanner.rescan()
    server.diagnostics.refresh_all()


def _may_matter(server: KorakServer, path: str) -> bool:
    """A path that is no file counts too, as it may be a folder of programs, or have been one."""
    return bool(by_path(path) or server.engine.graph.importers(path)) or not os.path.isfile(path)


def _paths(uris: list[Any]) -> list[str]:
    return [path for uri in uris if isinstance(uri, str) and (path := file_path(uri))]
