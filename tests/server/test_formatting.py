import pytest
from lsprotocol import types

from tests.server.editor import span

pytestmark = pytest.mark.asyncio(loop_scope="session")

TEXT = '{\nf("😀",1);\nb=2;\n}\n'


def described(edits):
    return [(*span(edit), edit.new_text) for edit in edits]


async def test_a_document_takes_the_editors_indentation(editor, editor_name):
    uri = editor.open("untitled:format", TEXT)
    params = types.DocumentFormattingParams(
        types.TextDocumentIdentifier(uri), types.FormattingOptions(2, insert_spaces=True)
    )
    comma = {"vscode": 7, "neovim": 9}[editor_name]
    assert described(await editor.client.text_document_formatting_async(params)) == [
        *((1, 0, 1, 0, "  "), (1, comma, 1, comma, " ")),
        *((2, 0, 2, 0, "  "), (2, 1, 2, 1, " "), (2, 2, 2, 2, " ")),
    ]
    editor.replace(uri, "a=1;\na=(;")
    assert await editor.client.text_document_formatting_async(params) is None
    assert "the mistake in line 2" in editor.client.messages[-1].message


async def test_a_range(editor):
    params = types.DocumentRangeFormattingParams(
        text_document=types.TextDocumentIdentifier(editor.open("untitled:range", TEXT)),
        range=types.Range(types.Position(2, 0), types.Position(3, 0)),
        options=types.FormattingOptions(4, insert_spaces=False),
    )
    edits = await editor.client.text_document_range_formatting_async(params)
    assert described(edits) == [(2, 0, 2, 0, "\t"), (2, 1, 2, 1, " "), (2, 2, 2, 2, " ")]
