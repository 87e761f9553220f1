import pytest
from lsprotocol import types

from tests.server.editor import span, until
from tests.test_limits import PAST

pytestmark = pytest.mark.asyncio(loop_scope="session")

GOOD = "za svako (i od 1 do 10) { ispis(i); }\n"
BAD = 'za svako (i od 1 do "10") { ispis(i); }\n'
ENDLESS = "za svako (i od 1 do 10 korak -1) { ispis(i); }\n"
LIMIT_IS_NUMBER, LIMIT_IS_TEXT = "konst kraj = 10;\n", 'konst kraj = "10";\n'
IMPORTER = 'paket "granice.boss";\nza svako (i od 1 do kraj) { ispis(i); }\n'


def only(*names):
    return pytest.mark.parametrize("editor_name", names)


async def test_a_mistake_comes_and_goes_with_edits(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", GOOD)
    assert await editor.diagnostics(uri) == []

    editor.edit(uri, (0, 20), (0, 22), '"10"')
    [found] = await editor.diagnostics(uri)
    assert (found.code, found.source, found.severity) == ("for-bounds-type", "korak", 1)
    assert found.message.startswith("Type Error: For loop bounds must be of type broj")
    assert span(found) == (0, 20, 0, 24)

    editor.replace(uri, ENDLESS)
    [found] = await editor.diagnostics(uri)
    assert (found.code, found.severity) == ("infinite-loop", 2)


async def test_pull_or_push_but_never_both(editor, editor_name, tmp_path):
    uri = editor.open(tmp_path / "a.boss", BAD)
    await editor.diagnostics(uri)
    await editor.run(uri)
    assert editor.pulls == (editor_name == "neovim")
    assert bool(editor.pushes[uri]) != editor.pulls


@pytest.mark.parametrize(
    ("editor_name", "encoding", "width"),
    [("neovim", "utf-8", 6), ("vscode", "utf-16", 3), ("refreshing", "utf-32", 2)],
)
async def test_columns_after_wide_letters(editor, encoding, width, tmp_path):
    assert editor.offers.position_encoding == encoding
    uri = editor.open(tmp_path / "a.boss", 'ispis("č😋"); ' + GOOD)
    bound = len('ispis(""); ') + width + 20
    editor.edit(uri, (0, bound), (0, bound + 2), '"č😋"')
    [found] = await editor.diagnostics(uri)
    assert span(found) == (0, bound, 0, bound + width + 2)


async def test_only_lf_and_cr_end_a_line(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", 'ispis("a\fb\u2028c\x85");\r\n\r' + GOOD)
    editor.edit(uri, (2, 20), (2, 22), '"10"')
    [found] = await editor.diagnostics(uri)
    assert span(found) == (2, 20, 2, 24)


async def test_changes_of_one_message_apply_in_order(editor, tmp_path):
    def change(start, end, text):
        place = types.Range(types.Position(*start), types.Position(*end))
        return types.TextDocumentContentChangePartial(place, text)

    uri = editor.open(tmp_path / "a.boss", "ab\n")
    editor.change(
        uri,
        change((0, 0), (0, 999), "ispis(1);"),
        change((7, 0), (7, 0), "ispis(2);"),
        change((1, 6), (1, 7), "3"),
    )
    assert (await editor.run(uri))["stdout"] == "1\n3\n"


@only("vscode")
async def test_closing_clears_the_problems(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", BAD)
    assert await editor.diagnostics(uri)
    editor.close(uri)
    await until(lambda: not editor.pushes[uri][-1].diagnostics)


async def test_an_importer_follows_the_open_text_then_the_disk(editor, tmp_path):
    (tmp_path / "granice.boss").write_text(LIMIT_IS_NUMBER)
    main = editor.open(tmp_path / "a.boss", IMPORTER)
    library = editor.open(tmp_path / "granice.boss", LIMIT_IS_NUMBER)
    await editor.diagnostics(library)
    assert await editor.diagnostics(main) == []

    editor.replace(library, LIMIT_IS_TEXT)
    [found] = await editor.diagnostics(main, where=bool)
    assert found.code == "for-bounds-type"

    editor.close(library)
    await editor.diagnostics(main, where=lambda found: not found)


@only("refreshing")
async def test_a_pulling_client_is_told_when_an_import_changes(editor, tmp_path):
    library = editor.open(tmp_path / "granice.boss", LIMIT_IS_NUMBER)
    main = editor.open(tmp_path / "a.boss", IMPORTER)
    await editor.run(main)
    before = editor.client.diagnostic_refresh_count
    editor.replace(library, LIMIT_IS_TEXT)
    await until(lambda: editor.client.diagnostic_refresh_count > before)


async def test_the_language_setting_sent_or_asked_for(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", BAD)
    [english] = await editor.diagnostics(uri)

    editor.configure({"korak": {"language": "bs"}})
    await editor.diagnostics(uri, where=lambda found: found[0].message != english.message)

    editor.client.set_configuration({"language": "auto"}, section="korak")
    editor.configure(None)
    await editor.diagnostics(uri, where=lambda found: found[0].message == english.message)


async def test_an_untitled_text_is_checked(editor):
    [found] = await editor.diagnostics(editor.open("untitled:Untitled-1", BAD))
    assert found.code == "for-bounds-type"


@only("neovim")
async def test_spellings_of_a_uri_are_one_document(editor, tmp_path):
    uri = editor.open(tmp_path / "č a.boss", BAD)
    assert len(await editor.diagnostics(uri.replace("%C4%8D", "%c4%8d"))) == 1


@only("neovim")
async def test_only_open_documents_are_served(editor, tmp_path):
    (tmp_path / "a.boss").write_text(BAD)
    uri = (tmp_path / "a.boss").as_uri()
    editor.versions[uri] = 1
    editor.edit(uri, (0, 0), (0, 0), "x")
    assert await editor.diagnostics(uri) == []
    assert await editor.diagnostics(editor.open(tmp_path / "a.py", BAD, "python")) == []


@pytest.mark.parametrize("kind", ["size", "blocks"])
async def test_past_a_limit_there_is_one_diagnostic(editor, kind, tmp_path):
    uri = editor.open(tmp_path / "a.boss", PAST[kind])
    assert [found.code for found in await editor.diagnostics(uri)] == ["limit"]
