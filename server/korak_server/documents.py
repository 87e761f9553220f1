"""The documents that the editor has open. Their text lives in the engine's workspace."""

import os
from collections.abc import Iterator, Sequence

from lsprotocol import types
from pygls import uris

from korak.analysis.project.module import Module
from korak.analysis.project.workspace import Workspace
from korak.ide.colours import Colouring
from korak.ide.folding import Folding
from korak.languages import by_id, by_path
from korak.source.paths import canonical
from korak_server.positions import Positions


class Document:
    """`uri` is spelled as the client spells it."""

    __slots__ = ("uri", "version", "module", "colouring", "folding")

    def __init__(self, uri: str, version: int, module: Module) -> None:
        self.uri = uri
        self.version = version
        self.module = module
        self.colouring = Colouring()
        self.folding = Folding()

    @property
    def folder(self) -> str | None:
        """None for a text that is no file, such as an untitled one."""
        path = self.module.path
        return os.path.dirname(path) if os.path.isabs(path) else None

    def apply(
        self, changes: Sequence[types.TextDocumentContentChangeEvent], positions: Positions
    ) -> None:
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                self.module.edit(*positions.span(self.module.source, change.range), change.text)
            else:
                self.module.replace(change.text)


class Documents:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._by_key: dict[str, Document] = {}
        self._by_path: dict[str, Document] = {}

    def __iter__(self) -> Iterator[Document]:
        return iter(self._by_key.values())

    def __len__(self) -> int:
        return len(self._by_key)

    def get(self, uri: str) -> Document | None:
        return self._by_key.get(_key(uri))

    def at_path(self, path: str) -> Document | None:
        return self._by_path.get(path)

    def uri_of(self, path: str) -> str:
        document = self._by_path.get(path)
        return document.uri if document else uris.from_fs_path(path) or path

    def open(self, item: types.TextDocumentItem) -> Document | None:
        """None if the text is in no language of ours."""
        key = _key(item.uri)
        language = by_path(key) or by_id(item.language_id)
        if language is None:
            return None
        path = canonical(file_path(item.uri) or item.uri)
        # A file opened again through a link is a second buffer, with edits of its own.
        while path in self._by_path:
            path += "~"
        document = Document(item.uri, item.version, self._workspace.open(path, item.text, language))
        self._by_key[key] = self._by_path[document.module.path] = document
        return document

    def close(self, document: Document) -> None:
        del self._by_key[_key(document.uri)], self._by_path[document.module.path]
        self._workspace.close(document.module.path)
        if not by_path(document.module.path):
            self._workspace.forget(document.module.path)


def _key(uri: str) -> str:
    """The same for all spellings of a file's URI. Any other URI is its own key."""
    path = _spelled_path(uri)
    return os.path.normcase(path) if path else uri


def file_path(uri: str) -> str | None:
    path = _spelled_path(uri)
    return path if path and os.path.isabs(path) and "\0" not in path else None


def _spelled_path(uri: str) -> str | None:
    """It may be another system's, as when a Windows editor talks to a server in a container."""
    try:
        return uris.to_fs_path(uri)
    except ValueError:
        return None
