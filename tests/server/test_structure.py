"""Symbols, folding, selection, links, semantic tokens, the lens and code actions."""

import pytest
from lsprotocol import types

from tests.server.editor import span

pytestmark = pytest.mark.asyncio(loop_scope="session")

PROGRAM = 'paket "alati.boss";\nmodel Račun {\n    konstruktor() { }\n}\n'


def lines(first, last):
    return types.Range(types.Position(first, 0), types.Position(last, 0))


def opened(editor, folder, text):
    return types.TextDocumentIdentifier(editor.open(folder / "a.boss", text))


async def test_the_structure_of_a_file(editor, tmp_path):
    (tmp_path / "alati.boss").write_text("funkcija površinaKruga() => 1;", "utf-8")
    client, document = editor.client, opened(editor, tmp_path, PROGRAM)
    imported = (tmp_path / "alati.boss").resolve().as_uri()

    [model] = await client.text_document_document_symbol_async(types.DocumentSymbolParams(document))
    assert (model.name, model.kind) == ("Račun", types.SymbolKind.Class)
    assert [each.name for each in model.children] == ["konstruktor"]

    [link] = await client.text_document_document_link_async(types.DocumentLinkParams(document))
    assert (span(link), link.target.lower()) == ((0, 7, 0, 17), imported.lower())

    [found] = await client.workspace_symbol_async(types.WorkspaceSymbolParams("povrsinakr"))
    assert (found.name, found.location.uri) == ("površinaKruga", link.target)

    [fold] = await client.text_document_folding_range_async(types.FoldingRangeParams(document))
    assert (fold.start_line, fold.end_line, fold.end_character) == (1, 2, None)

    params = types.SelectionRangeParams(document, [types.Position(2, 6)])
    [selection] = await client.text_document_selection_range_async(params)
    assert (span(selection), span(selection.parent)) == ((2, 4, 2, 15), (2, 4, 2, 21))


async def test_semantic_tokens_are_split_and_counted_in_the_clients_units(
    editor, editor_name, tmp_path
):
    document = opened(editor, tmp_path, "/* č\r\n\r\n😋 */ konst ž = 1;\r\nž;")
    legend = editor.offers.semantic_tokens_provider.legend.token_types
    letter, emoji = {"vscode": (1, 2), "neovim": (2, 4)}[editor_name]

    def rows(answer):
        data = answer.data
        return [(*data[at : at + 3], legend[data[at + 3]]) for at in range(0, len(data), 5)]

    params = types.SemanticTokensParams(document)
    assert rows(await editor.client.text_document_semantic_tokens_full_async(params)) == [
        (0, 0, 3 + letter, "comment"),
        (2, 0, emoji + 3, "comment"),
        (0, emoji + 4, 5, "keyword"),
        (0, 6, letter, "variable"),
        (0, letter + 1, 1, "operator"),
        (0, 2, 1, "number"),
        (1, 0, letter, "variable"),
    ]
    params = types.SemanticTokensRangeParams(document, lines(3, 4))
    answer = await editor.client.text_document_semantic_tokens_range_async(params)
    assert rows(answer) == [(3, 0, letter, "variable")]


async def actions(editor, document, only=None, diagnostics=()):
    context = types.CodeActionContext(list(diagnostics), only)
    params = types.CodeActionParams(document, lines(0, 0), context)
    return await editor.client.text_document_code_action_async(params)


async def test_a_quick_fix_names_its_diagnostic(editor, tmp_path):
    document = opened(editor, tmp_path, "ispis(1)\n")
    found = await editor.diagnostics(document.uri)
    [fix] = await actions(editor, document, ["quickfix"], found)
    assert (list(fix.diagnostics), fix.is_preferred) == (found, True)
    edit = fix.edit
    [change] = (
        edit.document_changes[0].edits if edit.document_changes else edit.changes[document.uri]
    )
    assert (span(change), change.new_text) == ((0, 8, 0, 8), ";")


@pytest.mark.parametrize(
    ("only", "kinds"),
    [
        (None, ["quickfix", "refactor.rewrite", "source.fixAll"]),
        (["refactor"], ["refactor.rewrite"]),
        (["source.fixAll"], ["source.fixAll"]),
        (["source.fix", "refactor.extract"], []),
    ],
)
async def test_only_the_kinds_asked_for(editor, tmp_path, only, kinds):
    document = opened(editor, tmp_path, "funkcija f() => korijen(4);\n")
    found = [each.kind for each in await actions(editor, document, only)]
    assert [kind for kind in found if only or kind != "source.run"] == kinds


async def test_the_lens_runs_the_program(editor, tmp_path):
    document = opened(editor, tmp_path, "ispis(6 * 7);\n")
    [lens] = await editor.client.text_document_code_lens_async(types.CodeLensParams(document))
    result = await editor.command(lens.command.command, *lens.command.arguments)
    assert result["stdout"] == "42\n"
