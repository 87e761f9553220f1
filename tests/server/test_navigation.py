import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.server.editor import span

pytestmark = pytest.mark.asyncio(loop_scope="session")

TOOLS = "tip Par { a: broj; }\nfunkcija par() => Par(1);\n"
MAIN = 'paket "alati.boss";\nvar p = par();\np = par();\n'
CALL = types.Position(1, 9)


@pytest.fixture
def main(editor, tmp_path):
    """Only this file is open. A rename searches the folder above too, so that is the test's own."""
    (tmp_path := tmp_path / "work").mkdir()
    (tmp_path / "alati.boss").write_text(TOOLS)
    (tmp_path / "drugi.boss").write_text('paket "alati.boss" {par};\n')
    return types.TextDocumentIdentifier(editor.open(tmp_path / "main.boss", MAIN))


def name(uri):
    return uri.rpartition("/")[2]


async def test_definitions(editor, main):
    [link] = await editor.client.text_document_definition_async(types.DefinitionParams(main, CALL))
    assert name(link.target_uri) == "alati.boss"
    assert link.target_selection_range.start == types.Position(1, 9)
    params = types.TypeDefinitionParams(main, types.Position(1, 4))
    [link] = await editor.client.text_document_type_definition_async(params)
    assert link.target_selection_range.start == types.Position(0, 4)


async def test_references_and_highlights(editor, main):
    params = types.ReferenceParams(types.ReferenceContext(False), main, CALL)
    found = await editor.client.text_document_references_async(params)
    assert [name(each.uri) for each in found] == ["drugi.boss", "main.boss", "main.boss"]
    params = types.DocumentHighlightParams(main, types.Position(2, 0))
    found = await editor.client.text_document_document_highlight_async(params)
    assert [(span(each), each.kind) for each in found] == [((1, 4, 1, 5), 3), ((2, 0, 2, 1), 3)]


async def test_call_hierarchy(editor, main):
    client = editor.client
    params = types.CallHierarchyPrepareParams(main, CALL)
    [item] = await client.text_document_prepare_call_hierarchy_async(params)
    [call] = await client.call_hierarchy_incoming_calls_async(
        types.CallHierarchyIncomingCallsParams(item)
    )
    assert (call.from_.name, len(call.from_ranges)) == ("main.boss", 2)
    for caller, called in ((item, "Par"), (call.from_, "par")):
        params = types.CallHierarchyOutgoingCallsParams(caller)
        [call] = await client.call_hierarchy_outgoing_calls_async(params)
        assert call.to.name == called


async def test_rename_reaches_unopened_files(editor, main):
    client = editor.client
    assert editor.offers.rename_provider.prepare_provider
    place = await client.text_document_prepare_rename_async(types.PrepareRenameParams(main, CALL))
    assert (place.start.character, place.end.character) == (8, 11)
    edit = await client.text_document_rename_async(types.RenameParams(main, CALL, "novi"))
    changes = edit.changes or {each.text_document.uri: each.edits for each in edit.document_changes}
    counts = {name(uri): len(edits) for uri, edits in changes.items()}
    assert counts == {"alati.boss": 1, "drugi.boss": 1, "main.boss": 2}


async def test_a_refusal_is_an_error_with_the_reason(editor, main):
    with pytest.raises(JsonRpcException, match="`tacno` is a keyword"):
        await editor.client.text_document_rename_async(types.RenameParams(main, CALL, "tacno"))


async def test_an_unknown_document_has_no_answers(editor):
    unknown, client = types.TextDocumentIdentifier("untitled:nema"), editor.client
    assert not await client.text_document_definition_async(types.DefinitionParams(unknown, CALL))
    assert not await client.text_document_rename_async(types.RenameParams(unknown, CALL, "x"))
