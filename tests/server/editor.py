"""A pytest-lsp client with the few things an editor does."""

import asyncio
import contextlib
import sys
from collections import defaultdict
from pathlib import Path

from lsprotocol import types
from pytest_lsp import client_capabilities, make_test_lsp_client

SERVER = [sys.executable, "-m", "korak_server", "--stdio"]
PROBED_SERVER = [sys.executable, str(Path(__file__).with_name("probed_server.py"))]
PATIENCE_SECONDS = 30


async def until(condition):
    """Polls, as pytest-lsp's own wait misses what came earlier."""
    async with asyncio.timeout(PATIENCE_SECONDS):
        while not (value := condition()):
            await asyncio.sleep(0.005)
    return value


def span(diagnostic):
    start, end = diagnostic.range.start, diagnostic.range.end
    return start.line, start.character, end.line, end.character


class Editor:
    def __init__(self):
        self.client = make_test_lsp_client()
        self.versions = {}
        self.pushes = defaultdict(list)
        self.output = defaultdict(list)
        features = self.client.protocol.fm.features
        publish = types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS
        features[publish] = lambda push: self.pushes[push.uri].append(push)
        features["korak/output"] = lambda chunk: self.output[chunk.runId].append(chunk)

    @classmethod
    @contextlib.asynccontextmanager
    async def started(cls, name, *, encoding=None, refresh=False, locale="en"):
        editor = cls()
        capabilities = client_capabilities(name)
        if encoding:
            capabilities.general.position_encodings = [encoding]
        if refresh:
            capabilities.workspace.diagnostics = types.DiagnosticWorkspaceClientCapabilities(True)
        await editor.client.start_io(*PROBED_SERVER)
        try:
            params = types.InitializeParams(capabilities=capabilities, locale=locale)
            editor.offers = (await editor.client.initialize_session(params)).capabilities
            editor.pulls = editor.offers.diagnostic_provider is not None
            yield editor
        finally:
            await editor.client.shutdown_session()
            await editor.client.stop()

    def open(self, place, text, language="bosscript"):
        uri = place if isinstance(place, str) else place.as_uri()
        self.versions[uri] = 1
        item = types.TextDocumentItem(uri, language, 1, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return uri

    def edit(self, uri, start, end, text):
        place = types.Range(types.Position(*start), types.Position(*end))
        self.change(uri, types.TextDocumentContentChangePartial(place, text))

    def replace(self, uri, text):
        self.change(uri, types.TextDocumentContentChangeWholeDocument(text))

    def change(self, uri, *changes):
        self.versions[uri] += 1
        document = types.VersionedTextDocumentIdentifier(version=self.versions[uri], uri=uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))

    def close(self, uri):
        del self.versions[uri]
        document = types.TextDocumentIdentifier(uri)
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(document))

    def configure(self, settings):
        params = types.DidChangeConfigurationParams(settings)
        self.client.workspace_did_change_configuration(params)

    async def diagnostics(self, uri, where=lambda found: True):
        """Those of the current version, once `where` holds for them."""
        async with asyncio.timeout(PATIENCE_SECONDS):
            while (found := await self._current(uri)) is None or not where(found):
                await asyncio.sleep(0.005)
        return found

    async def _current(self, uri):
        if self.pulls:
            params = types.DocumentDiagnosticParams(types.TextDocumentIdentifier(uri))
            return list((await self.client.text_document_diagnostic_async(params)).items)
        pushes = self.pushes[uri]
        is_current = pushes and pushes[-1].version == self.versions[uri]
        return list(pushes[-1].diagnostics) if is_current else None

    def command(self, name, *arguments, request_id=None):
        """Sent at once; the answer may be awaited later."""
        params = types.ExecuteCommandParams(name, list(arguments))
        return asyncio.wrap_future(
            self.client.protocol.send_request(
                types.WORKSPACE_EXECUTE_COMMAND, params, msg_id=request_id
            )
        )

    def probe(self, name, **params):
        return self.client.protocol.send_request_async(f"probe/{name}", params)

    def run(self, uri, **options):
        return self.command("korak.run", {"uri": uri, **options})

    def type_in(self, run_id, **fields):
        self.client.protocol.notify("korak/input", {"runId": run_id, **fields})

    def printed(self, run_id, stream="stdout"):
        return "".join(chunk.text for chunk in self.output[run_id] if chunk.stream == stream)

    async def reset(self):
        for uri in list(self.versions):
            self.close(uri)
        self.configure({"korak": {"language": "auto"}})
        await self.command("korak.stop")
        self.pushes.clear()
        self.output.clear()
