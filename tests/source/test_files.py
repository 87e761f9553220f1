"""Programs saved in every ordinary way give the same result, or a message that names the cause."""

import codecs
import os
import unicodedata
from pathlib import Path

import pytest

from korak.source.files import UnreadableFile, decode
from tests.cli.conftest import korak  # noqa: F401
from tests.support import check, output

CLEAN = (Path(__file__).parents[2] / "examples" / "banka.boss").read_text("utf-8")
SAVED = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "two marks": codecs.BOM_UTF8 + CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16-be with a mark": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16-le without one": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1250": CLEAN.encode("cp1250"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", CLEAN).encode(),
    "no-break spaces": CLEAN.replace("    ", "\xa0" * 4).encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_result_is_that_of_the_clean_file(way):
    file = decode(SAVED[way], "a.boss")
    assert file.guessed == (way == "windows-1250")
    assert file.encode(file.text) == SAVED[way]
    assert output(file.text) == output(CLEAN)
    assert check(file.text) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x7fELF\2\1\0\0\0\0\x81\0\3", "is not a text file"),
        (b"\n\n\0" + CLEAN.encode(), "line 3 holds a NUL character"),
        ('ispis("üśČ");'.encode("cp852"), "is neither UTF-8 nor Windows-1250"),
        (codecs.BOM_UTF8 + CLEAN.encode("cp1250"), "is not valid utf-8"),
        (CLEAN.encode("utf-16")[:-1], "is not valid utf-16"),
    ],
    ids=["binary", "nul", "dos", "false mark", "cut off"],
)
def test_a_refusal_names_the_cause(data, cause):
    with pytest.raises(UnreadableFile) as refusal:
        decode(data, "a.boss")
    assert cause in refusal.value.reason.render()


@pytest.mark.parametrize(
    ("command", "printed"), [("run", "č\n"), ("check", "Checked 1 file: no problems.\n")]
)
def test_a_guess_about_an_imported_file_is_announced(korak, command, printed):  # noqa: F811
    korak.save("moj čas/w.boss", 'funkcija f() { vrati "č"; }', "cp1250")
    korak.save("moj čas/prazna.boss", "")
    main = korak.save("moj čas/A b.BOSS", 'paket "w.boss"; paket "prazna.boss"; ispis(f());')
    result = korak(command, main)
    assert (result.returncode, result.stdout) == (0, printed)
    [notice] = result.stderr.splitlines()
    assert "w.boss is not UTF-8, so it was read as Windows-1250" in notice


@pytest.mark.skipif(os.name == "nt", reason="links need special rights")
def test_imports_that_are_no_files(korak):  # noqa: F811
    (korak.folder / "folder.boss").mkdir()
    (korak.folder / "krug.boss").symlink_to("krug.boss")
    result = korak("check", korak.save("a.boss", 'paket "folder.boss"; paket "krug.boss";'))
    assert "folder.boss is a folder, not a file" in result.stdout
    assert "krug.boss is a link that leads in a circle" in result.stdout
