import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from korak_server.markup import escaped

session = pytest.mark.asyncio(loop_scope="session")


def at_end(editor, tmp_path, text):
    uri = editor.open(tmp_path / "a.boss", text)
    return types.TextDocumentIdentifier(uri), types.Position(text.count("\n"), 999)


async def completed(editor, place, trigger=None):
    kind = types.CompletionTriggerKind.TriggerCharacter
    context = trigger and types.CompletionContext(kind, trigger)
    params = types.CompletionParams(*place, context=context)
    return (await editor.client.text_document_completion_async(params)).items


@session
@pytest.mark.parametrize("typed", ["tac", "tač"])
async def test_completion_passes_the_editors_filter(editor, editor_name, tmp_path, typed):
    first = (await completed(editor, at_end(editor, tmp_path, f'"😋" + {typed}')))[0]
    assert first.text_edit.new_text == "tačno" and first.filter_text.startswith(typed)
    place = first.text_edit.insert if editor_name == "vscode" else first.text_edit.range
    assert place.start.character == {"vscode": 7, "neovim": 9}[editor_name]


@session
async def test_completion_documents_and_imports(editor, tmp_path):
    items = await completed(editor, at_end(editor, tmp_path, "// Moja.\nvar korito;\nkori"))
    own, imported = items[:2]
    assert editor.offers.completion_provider.resolve_provider
    assert (await editor.client.completion_item_resolve_async(own)).documentation.value == "Moja."
    assert imported.additional_text_edits[0].new_text == 'paket "matematika" {korijen};\n'


@session
async def test_a_division_opens_no_list(editor, tmp_path):
    assert not await completed(editor, at_end(editor, tmp_path, "var x = 1 /"), "/")


@session
async def test_hover_keeps_a_comment_as_text(editor, tmp_path):
    place = at_end(editor, tmp_path, '// ![a](b) <i>\nkonst x = "```";\nx')
    found = await editor.client.text_document_hover_async(types.HoverParams(*place))
    assert found.contents.value == (
        '````bosscript\nkonst x: tekst = "```"\n````\n\n!\\[a\\](b) \\<i\\>'
    )


@session
async def test_signature_help(editor, editor_name, tmp_path):
    place = at_end(editor, tmp_path, "funkcija č(a, b) {}\nč(1, ")
    found = await editor.client.text_document_signature_help_async(
        types.SignatureHelpParams(*place)
    )
    signature = found.signatures[0]
    assert (signature.label, found.active_parameter) == ("č(a, b)", 1)
    assert tuple(signature.parameters[1].label) == {"vscode": (5, 6), "neovim": (6, 7)}[editor_name]


@session
async def test_inlay_hints(editor, tmp_path):
    document, end = at_end(editor, tmp_path, "za svako (i od 3 do 1) {}")
    params = types.InlayHintParams(document, types.Range(types.Position(0, 0), end))
    (hint,) = await editor.client.text_document_inlay_hint_async(params)
    assert (hint.position.character, hint.text_edits[0].new_text) == (21, " korak -1")


@session
async def test_a_code_is_explained(editor):
    ask = editor.client.protocol.send_request_async
    page = await ask("korak/explain", {"code": "syntax"})
    assert page.startswith("# The text does not follow") and page.count("```bosscript") == 2
    with pytest.raises(JsonRpcInvalidParams, match="no code `nema`"):
        await ask("korak/explain", {"code": "nema"})


@session
async def test_an_unknown_document_gets_nothing(editor):
    place = types.TextDocumentIdentifier("file:///nema.boss"), types.Position(0, 0)
    assert not await completed(editor, place)
    assert await editor.client.text_document_hover_async(types.HoverParams(*place)) is None


@pytest.mark.parametrize(
    ("text", "markdown"),
    [
        ("# a\n\n    - b\n1. c", "\\# a  \n\n\\- b  \n1\\. c"),
        ("*a* http://b \x1b", "\\*a\\* http\\://b \\<U+001B\\>"),
        ("Obično (2.5), zar ne?", "Obično (2.5), zar ne?"),
    ],
)
def test_escaping(text, markdown):
    assert escaped(text) == markdown
