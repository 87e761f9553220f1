"""Every request that the server offers, all over the examples, cut off at random points.

It takes a seeded sample. `KORAK_SWEEP=all` takes every position, and cuts at every point.
"""

import os
import random
import re
from functools import cache
from itertools import accumulate
from pathlib import Path

import pytest
from lsprotocol import converters, types
from pygls.uris import to_fs_path
from pytest_lsp import client_capabilities

from korak.languages import by_path
from tests.server.session import Session

EVERYWHERE = os.environ.get("KORAK_SWEEP") == "all"
EXAMPLES = sorted(
    path
    for path in (Path(__file__).resolve().parents[2] / "examples").rglob("*")
    if by_path(path.name)
)
# The sample is shared out among the examples, so that more of them take no longer.
CUTS, POSITIONS_PER_CUT = max(32 // len(EXAMPLES), 1), 6
CONVERTER = converters.get_converter()
INTERNAL_ERROR = -32603
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}
FORMATTING = {"options": {"tabSize": 4, "insertSpaces": True}}

# By the capability that offers it: a request, and its params apart from the place.
OF_DOCUMENT = {
    "codeLens": ("codeLens", {}),
    "diagnostic": ("diagnostic", {}),
    "documentFormatting": ("formatting", FORMATTING),
    "documentLink": ("documentLink", {}),
    "documentSymbol": ("documentSymbol", {}),
    "foldingRange": ("foldingRange", {}),
    "semanticTokens": ("semanticTokens/full", {}),
}
OF_PLACE = {
    "callHierarchy": ("prepareCallHierarchy", {}),
    "codeAction": ("codeAction", {"context": {"diagnostics": []}}),
    "completion": ("completion", {}),
    "definition": ("definition", {}),
    "documentHighlight": ("documentHighlight", {}),
    "documentRangeFormatting": ("rangeFormatting", FORMATTING),
    "hover": ("hover", {}),
    "implementation": ("implementation", {}),
    "inlayHint": ("inlayHint", {}),
    "references": ("references", {"context": {"includeDeclaration": True}}),
    "selectionRange": ("selectionRange", {}),
    "semanticTokens": ("semanticTokens/range", {}),
    "signatureHelp": ("signatureHelp", {}),
    "typeDefinition": ("typeDefinition", {}),
}
# Commands run programs, and have tests of their own.
OTHERS = {"rename", "workspaceSymbol", "executeCommand"}


@cache
def client_named(name):
    known = CONVERTER.unstructure(client_capabilities(name)) if name != "bare" else {}
    return Session(capabilities=known)


def providers(client):
    offered = {key: value for key, value in client.offers.items() if value or value == {}}
    return {key.removesuffix("Provider"): offered[key] for key in offered if "Provider" in key}


class Sweep:
    def __init__(self, client, uri, text):
        self.client, self.uri, self.text = client, uri, text
        self.providers = providers(client)
        self.codec, self.unit = CODECS[client.offers["positionEncoding"]]
        self.columns = {uri: self.columns_of(text)}
        self.validated = set()

    def width(self, text):
        return len(text.encode(self.codec)) // self.unit

    def columns_of(self, text):
        """For each line, the places that are not inside a character."""
        return [{0, *accumulate(map(self.width, line))} for line in re.split("\r\n?|\n", text)]

    def position(self, offset):
        lines = self.text[:offset].split("\n")
        return {"line": len(lines) - 1, "character": self.width(lines[-1])}

    def retype(self, text):
        self.text, self.columns[self.uri] = text, self.columns_of(text)
        self.client.retype({"uri": self.uri}, text)

    def document(self):
        self.ask_each(OF_DOCUMENT, {})
        if "workspaceSymbol" in self.providers:
            self.ask("workspace/symbol", {"query": self.text[-2:]})

    def place(self, offset, length):
        position, end = self.position(offset), self.position(offset + length)
        place = {"position": position, "positions": [position]}
        self.ask_each(OF_PLACE, {**place, "range": {"start": position, "end": end}})
        if "rename" in self.providers:
            params = {"textDocument": {"uri": self.uri}, "position": position}
            allowed = self.ask("textDocument/prepareRename", params, may_refuse=True)
            self.ask("textDocument/rename", {**params, "newName": "sasvimNovo"}, not allowed)

    def ask_each(self, requests, place):
        for provider, (name, params) in requests.items():
            if provider in self.providers:
                params = {"textDocument": {"uri": self.uri}, **place, **params}
                self.follow(provider, self.ask(f"textDocument/{name}", params) or [])

    def follow(self, provider, result):
        """The requests that take an item of an earlier answer."""
        options = self.providers[provider]
        if provider == "callHierarchy":
            for item in result:
                self.ask("callHierarchy/incomingCalls", {"item": item})
                self.ask("callHierarchy/outgoingCalls", {"item": item})
        elif isinstance(options, dict) and options.get("resolveProvider"):
            items = result["items"] if isinstance(result, dict) else result
            kind = "completionItem" if provider == "completion" else provider
            for item in items[:: len(items) // 2 + 1]:
                self.ask(f"{kind}/resolve", item)

    def ask(self, method, params, may_refuse=False):
        self.client.sent.clear()
        reply = self.client.reply(method, params)
        try:
            if error := reply.get("error"):
                assert may_refuse and error["code"] != INTERNAL_ERROR, error
            elif result := reply["result"]:
                self.check(result, params.get("item", {}).get("uri", self.uri))
                if method not in self.validated:
                    self.validated.add(method)
                    CONVERTER.structure(
                        {"jsonrpc": "2.0", **reply}, types.METHOD_TO_TYPES[method][1]
                    )
        except Exception as error:
            error.add_note(f"{method} {params}\nin:\n{self.text}")
            raise
        return reply.get("result")

    def check(self, value, uri):
        """Every place in a result lies in the document that it is about."""
        if isinstance(value, list):
            for each in value:
                self.check(each, uri)
        if not isinstance(value, dict):
            return
        for line, character in places_in(value):
            if uri not in self.columns:
                self.columns[uri] = self.columns_of(Path(to_fs_path(uri)).read_text("utf-8"))
            assert 0 <= line < len(self.columns[uri]), (uri, line)
            assert character in self.columns[uri][line], (uri, line, character)
        owner = value.get("textDocument") or value.get("from") or value
        home = owner.get("uri") or owner.get("targetUri") or uri
        for key, inner in value.items():
            if key == "changes":
                for changed, edits in inner.items():
                    self.check(edits, changed)
            elif key != "data" and isinstance(inner, dict | list):
                self.check(inner, uri if key == "originSelectionRange" else home)


def places_in(value):
    if "character" in value:
        yield value["line"], value["character"]
    elif "start" in value and "end" in value:
        [start], [end] = places_in(value["start"]), places_in(value["end"])
        assert start <= end
    elif "startLine" in value:
        assert value["startLine"] < value["endLine"]
        yield value["startLine"], value.get("startCharacter", 0)
        yield value["endLine"], value.get("endCharacter", 0)
    elif value.keys() == {"data"}:
        data, line, character, length = value["data"], 0, 0, 0
        for at in range(0, len(data), 5):
            lines_down, distance = data[at : at + 2]
            assert lines_down > 0 or distance >= length, "tokens overlap"
            line, character = line + lines_down, distance + (0 if lines_down else character)
            length = data[at + 2]
            yield from ((line, character), (line, character + length))


def stops(text, chance):
    """Where to cut the text, and the places to ask about in what is left."""
    whole = len(text)
    for cut in (whole, *chance.sample(range(whole), CUTS - 1)):
        yield cut, [cut, *(chance.randint(0, cut) for _ in range(POSITIONS_PER_CUT - 1))]


def every_stop(text, chance):
    for cut in (len(text), chance.randrange(len(text))):
        yield cut, range(cut + 1)
    yield from ((cut, [cut]) for cut in range(len(text)))


@pytest.mark.parametrize("name", ["visual-studio-code", "neovim", "bare"])
def test_the_sweep_knows_every_request_on_offer(name):
    assert providers(client_named(name)).keys() <= {*OF_DOCUMENT, *OF_PLACE, *OTHERS}


def test_a_document_that_is_not_open_gets_no_error():
    sweep = Sweep(client_named("neovim"), EXAMPLES[0].with_name("nema.boss").as_uri(), "")
    sweep.document()
    sweep.place(0, 0)


@pytest.mark.timeout(0 if EVERYWHERE else 120)
@pytest.mark.parametrize("name", ["visual-studio-code", "neovim", "bare"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_no_request_fails_or_points_outside_its_document(path, name):
    client, text = client_named(name), path.read_text("utf-8")
    chance = random.Random(f"{path.name} {name}")
    document = client.open(path, text)
    sweep = Sweep(client, path.as_uri(), text)
    # One client is enough for the long way: they differ in the form of the answers alone.
    chosen = every_stop if EVERYWHERE and name == "neovim" else stops
    try:
        for cut, offsets in chosen(text, chance):
            sweep.retype(text[:cut])
            sweep.document()
            for offset in offsets:
                sweep.place(offset, chance.choice([0, 0, 5, 80]))
    finally:
        client.tell("textDocument/didClose", textDocument=document)
