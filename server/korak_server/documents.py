"""The documents that the editor has open. Their text lives in the engine's workspace."""

import os
from collections.abc import Iterator, Sequence

from lsprotocol import types

from korak.analysis.project.module import Module
from korak.ide.colours import Colouring
from korak.ide.folding import Folding
from korak.languages import by_id, by_path
from korak.source.paths import canonical
from korak_server import uris
from korak_server.engine import Engine
from korak_server.positions import Positions
from korak_server.spellings import Spellings


class Document:
    """`uri` is spelled as the client spells it. `file` is the real path that it names, if any."""

    __slots__ = ("uri", "version", "module", "file", "is_revision", "colouring", "folding")

    def __init__(self, uri: str, version: int, module: Module, file: str | None) -> None:
        self.uri = uri
        self.version = version
        self.module = module
        self.file = file
        self.is_revision = uris.is_revision(uri)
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
    def __init__(self, engine: Engine) -> None:
        self.spellings = Spellings()
        self._engine = engine
        self._by_key: dict[str, Document] = {}
        self._by_path: dict[str, Document] = {}

    def __iter__(self) -> Iterator[Document]:
        return iter(self._by_key.values())

    def __len__(self) -> int:
        return len(self._by_key)

    def get(self, uri: str) -> Document | None:
        return self._by_key.get(uris.key_of(uri))

    def texts_by_path(self) -> dict[str, str]:
        """What an import should see in place of the files on disk."""
        return {each.module.path: each.module.source.text for each in self if each.folder}

    def at_path(self, path: str) -> Document | None:
        return self._by_path.get(path)

    def uri_of(self, path: str) -> str:
        document = self._by_path.get(path)
        return document.uri if document else uris.uri_of(self.spellings.of(path))

    def twin_of(self, document: Document) -> Document | None:
        """Another buffer of the same file, opened through a link."""
        others = (each for each in self if each is not document and document.file)
        return next((each for each in others if each.file == document.file), None)

    def open(self, item: types.TextDocumentItem) -> Document | None:
        """None if the text is in no language of ours."""
        key, named = uris.key_of(item.uri), uris.named_path(item.uri)
        language = by_path(named or key) or by_id(item.language_id)
        if language is None:
            return None
        path, file = canonical(named or item.uri), None
        # A text that is not the file itself lies beside it, where its imports are.
        if named and uris.is_file(item.uri):
            file = path
            self.spellings.learn(named)
        elif named and (uris.is_revision(item.uri) or os.path.lexists(path)):
            path += "~"
        while path in self._by_path:
            path += "~"
        module = self._engine.open(path, item.text, language)
        document = Document(item.uri, item.version, module, file)
        self._by_key[key] = self._by_path[module.path] = document
        if document.is_revision:
            self._engine.revisions.add(module.path)
        return document

    def close(self, document: Document) -> None:
        del self._by_key[uris.key_of(document.uri)]
        self._release(document.module.path)
        if document.module.path == document.file and (twin := self.twin_of(document)):
            # From now on it is the buffer that importers read.
            aside = twin.module
            self._release(aside.path)
            twin.module = self._engine.open(document.module.path, aside.source.text, aside.language)
            self._by_path[twin.module.path] = twin

    def _release(self, path: str) -> None:
        del self._by_path[path]
        self._engine.revisions.discard(path)
        self._engine.close(path)
        if not by_path(path):
            self._engine.forget(path)
