"""Completion, and the documentation of the chosen item."""

import re
from typing import Any

from lsprotocol import types
from lsprotocol.types import CompletionItemKind as Kind

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.types import Anchor
from korak.ide.completion import complete
from korak.ide.completion.suggestions import Completion, Suggestion, filter_text
from korak.ide.descriptions import Description
from korak.ide.kinds import MemberKind, PathKind, WordKind
from korak.ide.snapshot import Snapshot
from korak.reporting.render import printable
from korak_server.diagnostics import Json
from korak_server.markup import documentation
from korak_server.places import cursor, snapshot_of, text_edits
from korak_server.server import KorakServer

ITEM = "text_document.completion.completion_item"
NAME_TRIGGERS, PATH_TRIGGERS = (".", "@", "#"), ('"', "/")
_REST_OF_WORD, _REST_OF_PATH = re.compile(r"[\w$\u0300-\u036f]+"), re.compile(r"[\w.-]+")
# The protocol's kinds, the best first. The last of each is one that every client knows.
KINDS = {
    SymbolKind.CONSTANT: (Kind.Constant, Kind.Variable),
    SymbolKind.FUNCTION: (Kind.Function,),
    SymbolKind.CLASS: (Kind.Class,),
    SymbolKind.TRAIT: (Kind.Interface,),
    SymbolKind.RECORD: (Kind.Struct, Kind.Class),
    MemberKind.METHOD: (Kind.Method,),
    MemberKind.FIELD: (Kind.Field,),
    WordKind.KEYWORD: (Kind.Keyword,),
    WordKind.SNIPPET: (Kind.Snippet,),
    WordKind.TYPE: (Kind.Class,),
    PathKind.PACKAGE: (Kind.Module,),
    PathKind.FILE: (Kind.File,),
    PathKind.FOLDER: (Kind.Folder, Kind.File),
}


def register(server: KorakServer) -> None:
    options = types.CompletionOptions(
        trigger_characters=[*NAME_TRIGGERS, *PATH_TRIGGERS], resolve_provider=True
    )
    server.feature(types.TEXT_DOCUMENT_COMPLETION, options)(on_completion)
    server.feature(types.COMPLETION_ITEM_RESOLVE)(on_resolve)


def on_completion(server: KorakServer, params: types.CompletionParams) -> Json:
    at = cursor(server, params.text_document, params.position)
    if at is None:
        return {"isIncomplete": False, "items": []}
    snapshot, offset = at
    found = complete(snapshot, offset, snippets=bool(server.supports(f"{ITEM}.snippet_support")))
    offered = found.suggestions
    if params.context and params.context.trigger_character in PATH_TRIGGERS:
        offered = [each for each in offered if isinstance(each.kind, PathKind)]
    items = _Items(server, snapshot, found, params.text_document.uri)
    # What matches depends on the spelling typed, so the client must ask again at each letter.
    return {
        "isIncomplete": bool(offered or found.typed),
        "items": [items.item(each, order) for order, each in enumerate(offered)],
    }


class _Items:
    def __init__(
        self, server: KorakServer, snapshot: Snapshot, found: Completion, uri: str
    ) -> None:
        self.server, self.snapshot, self.typed, self.uri = server, snapshot, found.typed, uri
        end = found.start + len(found.typed)
        typed = server.positions.json_range(snapshot.source, found.start, end)
        self.ranges = {"range": typed}
        if server.supports(f"{ITEM}.insert_replace_support"):
            is_path = any(isinstance(each.kind, PathKind) for each in found.suggestions)
            rest = (_REST_OF_PATH if is_path else _REST_OF_WORD).match(snapshot.text, end)
            whole = server.positions.json_range(
                snapshot.source, found.start, rest.end() if rest else end
            )
            self.ranges = {"insert": typed, "replace": whole}
        self.kinds = server.supports("text_document.completion.completion_item_kind.value_set")
        self.formats = server.supports(f"{ITEM}.documentation_format")
        self.has_label_details = server.supports(f"{ITEM}.label_details_support")
        self.resolves = "documentation" in (
            server.supports(f"{ITEM}.resolve_support.properties") or ()
        )

    def item(self, suggestion: Suggestion, order: int) -> Json:
        about, label = suggestion.about(), suggestion.label
        *better, plainest = KINDS.get(suggestion.kind, (Kind.Variable,))
        item: Json = {
            "label": label,
            "kind": next((each for each in better if each in (self.kinds or ())), plainest).value,
            "sortText": f"{order:03}",
            "filterText": filter_text(suggestion.key, self.typed),
            "textEdit": {**self.ranges, "newText": suggestion.text or label},
        }
        if suggestion.kind == WordKind.SNIPPET:
            item["insertTextFormat"] = types.InsertTextFormat.Snippet.value
        if about.code:
            item["detail"] = printable(about.code)
        if edit := suggestion.edit:
            item["additionalTextEdits"] = text_edits(self.server, self.snapshot, [edit])
            if self.has_label_details:
                item["labelDetails"] = {"description": printable(suggestion.origin)}
            else:
                item["detail"] = printable(f"{about.code} ({suggestion.origin})")
        if self.resolves and isinstance(about.target, Anchor) and not about.notes:
            item["data"] = [self.uri, *about.target[:3]]
        elif text := documentation(
            self.snapshot, about._replace(code=""), self.server.locale, self.formats
        ):
            item["documentation"] = (
                text if isinstance(text, str) else {"kind": text.kind.value, "value": text.value}
            )
        return item


def on_resolve(server: KorakServer, item: types.CompletionItem) -> types.CompletionItem:
    data: Any = item.data
    match data:
        case [str(uri), str(path), str(name), str() | None as member]:
            if snapshot := snapshot_of(server, uri):
                about = Description(target=Anchor(path, name, member))
                formats = server.supports(f"{ITEM}.documentation_format")
                item.documentation = documentation(snapshot, about, server.locale, formats)
    return item
