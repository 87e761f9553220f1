"""The server's text is the client's, whatever is typed and however it is addressed."""

import random
import re

import pytest
from lsprotocol import types

from tests.server.editor import span

pytestmark = pytest.mark.asyncio(loop_scope="session")

PIECES = [
    *'a čćđšž€😋\u030c\u0301\r\n\f\v\x1c\x85\u2028\u2029\ufeff"{}',
    "\r\n",
    "var x = 1;",
    "/*",
]
UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
BAD = 'za svako (i od 1 do "10") { ispis(i); }\n'


def random_text(chance, most):
    return "".join(chance.choices(PIECES, k=chance.randint(0, most)))


def places(text, encoding):
    """Each offset with a position for it, those past the end of a line or of the text included."""
    codec, unit = UNITS[encoding]
    found, start = [], 0
    parts = re.split("(\r\n|\r|\n)", text)
    for number, (line, ending) in enumerate(zip(parts[::2], [*parts[1::2], ""], strict=True)):
        for column in range(len(line) + 1):
            found.append((start + column, (number, len(line[:column].encode(codec)) // unit)))
        found.append((start + len(line), (number, 2**31 - 1)))
        start += len(line) + len(ending)
    return [*found, (len(text), (number + 1, 0)), (len(text), (number + 9, 3))]


@pytest.mark.parametrize("editor_name", ["vscode", "neovim", "refreshing"])
async def test_random_edits_leave_both_with_the_same_text(editor):
    encoding = editor.offers.position_encoding
    chance = random.Random(encoding)
    text = random_text(chance, 30)
    uri = editor.open("untitled:text", text)
    for _ in range(100):
        changes = []
        for _ in range(chance.randint(1, 5)):
            known = places(text, encoding)
            first = chance.randrange(len(known))
            (start, here), (end, there) = known[first], chance.choice(known[first : first + 8])
            typed = random_text(chance, 6)
            place = types.Range(types.Position(*here), types.Position(*there))
            changes.append(types.TextDocumentContentChangePartial(place, typed))
            text = text[:start] + typed + text[end:]
        editor.change(uri, *changes)
        assert await editor.probe("text", uri=uri) == text


@pytest.mark.parametrize("editor_name", ["vscode"])
async def test_a_burst_of_edits_ends_right_and_leaves_nothing_behind(editor):
    uri = editor.open("untitled:burst", BAD)
    editor.configure(None)
    for _ in range(1000):
        editor.edit(uri, (0, 0), (0, 0), "\n")
    [found] = await editor.diagnostics(uri)
    assert span(found) == (1000, 20, 1000, 24)
    assert await editor.probe("futures") == 0


@pytest.mark.parametrize("editor_name", ["vscode"])
async def test_a_windows_uri_is_one_document_in_any_spelling_and_is_echoed(editor):
    uri = editor.open("file:///c%3A/%C4%90aci/a.boss", 'ispis("da");')
    for spelling in ("file:///C:/Đaci/a.boss", "file:///C%3A/%C4%90aci/a.boss"):
        assert await editor.probe("text", uri=spelling) == 'ispis("da");'
    assert (await editor.run(uri))["stdout"] == "da\n"
    editor.replace(uri, BAD)
    assert len(await editor.diagnostics(uri)) == 1
