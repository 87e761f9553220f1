"""Files as Notepad and Excel save them are read right, and writing to them loses nothing."""

import codecs
import errno
import os
from pathlib import Path
from unittest import mock

import pytest

from korak.runtime import text_files
from korak.source import replacing
from tests.languages.bosscript.library.checks import failure, printed
from tests.support import output, run

IO = 'paket "IO"; paket "JSON"; var d = Datoteka("a.csv");'
FILE = Path("a.csv")
TEXT = "ime;ocjena\r\nĐorđe Šarić;5\r\n"
# The mark and the encoding of a file, and those that it has once its text is replaced.
WAYS = {
    "utf-8": [(b"", "utf-8")] * 2,
    "utf-8 with a mark": [(codecs.BOM_UTF8, "utf-8")] * 2,
    "utf-16-le": [(codecs.BOM_UTF16_LE, "utf-16-le")] * 2,
    "utf-16-be": [(codecs.BOM_UTF16_BE, "utf-16-be")] * 2,
    "utf-16 with no mark": [(b"", "utf-16-le"), (codecs.BOM_UTF16_LE, "utf-16-le")],
    "windows-1250": [(b"", "cp1250"), (codecs.BOM_UTF8, "utf-8")],
}
every_way = pytest.mark.parametrize(("before", "after"), WAYS.values(), ids=WAYS)
posix = pytest.mark.skipif(os.name == "nt", reason="needs links and modes")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    FILE.write_bytes(TEXT.encode())


def saved(text, way):
    return way[0] + text.encode(way[1])


@every_way
def test_reading(before, after):
    FILE.write_bytes(saved(TEXT, before))
    shown = printed("d.sadržaj(), d.linije(), d.čitač().učitaj(3)", IO)
    assert shown == f"{TEXT}[ime;ocjena, Đorđe Šarić;5]ime"
    assert (
        output('const fs = import("fs")\nprint(fs.read("a.csv"))\n', language="slow") == TEXT + "\n"
    )
    FILE.write_bytes(saved('[\r\n{"ime": "Đula"}]', before))
    assert printed("objekatIzJSON(d.sadržaj())[0].ime", IO) == "Đula"


@every_way
@pytest.mark.parametrize(
    "program",
    ["d.postaviTekst(t);", "var p = d.pisač(); p.ispiši(t); p.zatvori();"],
    ids=["postaviTekst", "pisač"],
)
def test_replacing(before, after, program):
    FILE.write_bytes(saved(TEXT, before))
    output(f'{IO} var t = d.sadržaj() + "Ж😀"; {program}')
    assert FILE.read_bytes() == saved(TEXT + "Ж😀", after)
    assert os.listdir() == ["a.csv"]


@every_way
def test_appending(before, after):
    FILE.write_bytes(saved(TEXT, before))
    output(f'{IO} d.dopiši("Čedo;"); d.dopiši(4);')
    assert FILE.read_bytes() == saved(TEXT + "Čedo;4", before)


def test_a_log_is_read_again_only_if_something_else_changed_it():
    with mock.patch.object(text_files, "saved_as", wraps=text_files.saved_as) as reading:
        output(f'{IO} za svako (i od 1 do 5) {{ d.dopiši("č"); d.dopiši(i); }}')
    assert reading.call_count == 1
    FILE.write_bytes(TEXT.encode("cp1250"))
    output(f'{IO} d.dopiši("č");')
    assert FILE.read_bytes() == f"{TEXT}č".encode("cp1250")


def test_appending_what_the_encoding_lacks():
    FILE.write_bytes(TEXT.encode("cp1250"))
    assert 'Cannot add "Ж"' in failure('d.dopiši("aЖ")', IO)
    assert FILE.read_bytes() == TEXT.encode("cp1250")


def test_a_program_that_writes_its_own_mark_gets_one():
    for _ in range(2):
        output(f'{IO} d.postaviTekst("\ufeffč"); Datoteka("b").pisač().ispiši("\ufeffč");')
        assert FILE.read_bytes() == Path("b").read_bytes() == "č".encode("utf-8-sig")


def test_a_full_disk_leaves_the_old_text(monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr(os, "fsync", full)
    assert "disk is full" in failure('d.postaviTekst("novo")', IO)
    assert (FILE.read_bytes(), os.listdir()) == (TEXT.encode(), ["a.csv"])


def test_a_file_that_cannot_be_swapped_is_overwritten_or_put_back(monkeypatch):
    def refuse(draft, target):
        raise OSError(errno.EACCES, "")

    def write_until_full(file, data):
        file.write(data[:100])
        if len(data) > 100:
            raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr(os, "replace", refuse)
    monkeypatch.setattr(replacing, "write_all", write_until_full)
    assert "disk is full" in failure(f'd.postaviTekst("{"x" * 101}")', IO)
    assert FILE.read_bytes() == TEXT.encode()
    output(f'{IO} d.postaviTekst("x");')
    assert (FILE.read_bytes(), os.listdir()) == (b"x", ["a.csv"])


def test_replacing_while_a_reader_is_open():
    assert printed("d.sadržaj()", f'{IO} var c = d.čitač(); d.postaviTekst("novo");') == "novo"


@posix
def test_replacing_keeps_links_and_rights():
    FILE.chmod(0o640)
    Path("veza").symlink_to(FILE)
    output(f'{IO} Datoteka("veza").postaviTekst("prvo");')
    assert (FILE.read_text(), FILE.stat().st_mode & 0o777) == ("prvo", 0o640)
    os.link(FILE, "drugo ime")
    output(f'{IO} d.postaviTekst("drugo");')
    assert Path("drugo ime").read_text() == "drugo"


def test_a_folder_is_called_a_folder():
    os.mkdir("f")
    for call in "sadržaj()", "linije()", 'postaviTekst("")', "dopiši(1)":
        assert "it is a folder" in failure(f'Datoteka("f").{call}', IO)


@pytest.mark.parametrize("call", ["linije()", 'postaviTekst("")', "kreirajDatoteku()"])
def test_an_error_shows_that_the_path_hides_an_escape(call):
    result = run(rf'{IO} Datoteka("nema/podaci\temp\novi.txt").{call};')
    assert "hides a tab or a line end" in result.errors[0]
    assert "write / between folders" in result.reports[0].diagnostic.help.render()


def test_so_does_a_failed_import():
    assert "hides a tab or a line end" in run(r'paket "lib\novi.boss";').errors[0]
