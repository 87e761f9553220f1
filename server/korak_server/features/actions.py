"""Code actions, and the lens that runs a program."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from lsprotocol import types

from korak.ide import fixes
from korak.ide.refactorings import refactorings_at
from korak.ide.snapshot import Snapshot
from korak.reporting.diagnostics import Diagnostic, Edit
from korak.reporting.messages import Message, Phrase
from korak_server.diagnostics import Json
from korak_server.documents import Document
from korak_server.places import workspace_edit
from korak_server.server import KorakServer

QUICK_FIX, FIX_ALL, REWRITE, RUN = "quickfix", "source.fixAll", "refactor.rewrite", "source.run"
MOST_QUICK_FIXES = 50

RUN_LENS = Message("▶ Run", "▶ Pokreni")
RUN_FILE = Message("Run file", "Pokreni datoteku")
STOP_PROGRAM = Message("Stop program", "Zaustavi program")
FIX_ALL_TITLE = Message("Apply all safe fixes", "Primijeni sve sigurne ispravke")


def register(server: KorakServer) -> None:
    options = types.CodeActionOptions(code_action_kinds=[QUICK_FIX, REWRITE, FIX_ALL, RUN])
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, options)(code_actions)
    server.feature(types.TEXT_DOCUMENT_CODE_LENS)(code_lenses)


def code_lenses(server: KorakServer, params: types.CodeLensParams) -> list[Json]:
    document = server.documents.get(params.text_document.uri)
    if document is None or not document.module.tree.items:
        return []
    top = server.positions.json_range(document.module.source, 0, 0)
    return [{"range": top, "command": _run_command(server, document, RUN_LENS())}]


def _run_command(server: KorakServer, document: Document, title: Phrase, *options: Json) -> Json:
    shown = title.render(server.locale)
    return {"title": shown, "command": "korak.run", "arguments": [document.uri, *options]}


def code_actions(server: KorakServer, params: types.CodeActionParams) -> list[Json]:
    document = server.documents.get(params.text_document.uri)
    if document is None or document.is_revision:
        return []
    actions, only = _Actions(server, document, params), params.context.only
    makers = {
        QUICK_FIX: actions.quick_fixes,
        REWRITE: actions.rewrites,
        FIX_ALL: actions.fix_all,
        RUN: actions.run,
    }
    wanted = [kind for kind in makers if not only or any(_is_a(kind, each) for each in only)]
    if not server.supports("text_document.code_action.code_action_literal_support"):
        # Such a client takes nothing but bare commands.
        return [each["command"] for each in actions.run() if RUN in wanted]
    return [{"kind": kind, **each} for kind in wanted for each in makers[kind]()]


def _is_a(kind: str, asked: str) -> bool:
    return not asked or kind == asked or kind.startswith(asked + ".")


class _Actions:
    def __init__(
        self, server: KorakServer, document: Document, params: types.CodeActionParams
    ) -> None:
        self._server = server
        self._document = document
        self._file = Snapshot(server.engine, document.module)
        self._context = params.context
        self._source = document.module.source
        self._start, self._end = server.positions.span(self._source, params.range)

    @cached_property
    def _diagnostics(self) -> list[Diagnostic]:
        engine, module = self._server.engine, self._document.module
        is_small = engine.is_small(module)
        return engine.diagnostics(module) if is_small else engine.diagnostics_so_far(module)

    def quick_fixes(self) -> Iterator[Json]:
        found = fixes.quick_fixes(self._source, self._diagnostics, self._start, self._end)
        convert = self._server.diagnostics.convert
        for fix, mends in found[:MOST_QUICK_FIXES]:
            action = self._editing(fix.title, fix.edits)
            action["diagnostics"] = [convert(self._document.module, each) for each in mends]
            if self._server.supports("text_document.code_action.is_preferred_support"):
                action["isPreferred"] = fix.safe
            yield action

    def rewrites(self) -> Iterator[Json]:
        for fix in refactorings_at(self._file, self._start):
            yield self._editing(fix.title, fix.edits)

    def fix_all(self) -> Iterator[Json]:
        if edits := fixes.fix_all(self._diagnostics):
            yield self._editing(FIX_ALL_TITLE(), edits)

    def run(self) -> Iterator[Json]:
        # A client that asks for source actions by itself, as on saving, applies them unseen.
        is_automatic = self._context.trigger_kind == types.CodeActionTriggerKind.Automatic
        has_lenses = self._server.supports("text_document.code_lens") is not None
        if is_automatic and self._context.only:
            return
        if not has_lenses:
            # Such an editor may freeze until the command is answered, as Emacs does.
            command = _run_command(self._server, self._document, RUN_FILE(), {"detached": True})
            yield {"title": command["title"], "command": command}
        if self._server.runs.plain(self._document):
            title = STOP_PROGRAM().render(self._server.locale)
            yield {"title": title, "command": {"title": title, "command": "korak.stop"}}

    def _editing(self, title: Phrase, edits: Sequence[Edit]) -> Json:
        edit = workspace_edit(self._server, {self._file: edits})
        return {"title": title.render(self._server.locale), "edit": edit}
