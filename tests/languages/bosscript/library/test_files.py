import errno
import os
import shutil
import subprocess
import sys
from datetime import datetime

import pytest

from korak.languages.bosscript.library.packages import open_file
from tests.languages.bosscript.library.checks import failure, printed
from tests.support import check, output, run

IO = 'paket "IO"; var d = Datoteka("a.txt"); var nema = Datoteka("x/y"); var f = Datoteka("f");'
READER = IO + "var c = d.čitač();"
WRITER = IO + "var p = d.pisač();"
TEXT = "čaj\r\n\ndva\rtri😀\n"
posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX files")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_bytes(TEXT.encode())
    (tmp_path / "f").mkdir()
    for name in ("b", ".s", "Z"):
        (tmp_path / "f" / name).touch()
    return tmp_path


RESULTS = {
    "d, d.tip, d.ključevi()": "Datoteka(a.txt)objekat[]",
    'Datoteka("a//./../b/").relativnaAdresa()': "a/./../b",
    "nema.ime(), nema.roditelj(), d.roditelj()": "yDatoteka(x)nedefinisano",
    'Datoteka("/a").roditelj(), Datoteka("/").roditelj()': "Datoteka(/)nedefinisano",
    '[d.postoji(), nema.postoji(), Datoteka("").postoji()]': "[tačno, netačno, netačno]",
    "[d.jeDatoteka(), f.jeDatoteka()]": "[tačno, netačno]",
    "[d.jeFolder(), f.jeFolder()]": "[netačno, tačno]",
    '[Datoteka("f/.s").jeSakriven(), Datoteka(".f/s").jeSakriven()]': "[tačno, netačno]",
    "[d.dozvoljenoČitati(), nema.dozvoljenoCitati()]": "[tačno, netačno]",
    "[d.dozvoljenoPisati(), nema.dozvoljenoPisati()]": "[tačno, netačno]",
    "[f.dozvoljenoPokrenuti(), nema.dozvoljenoPokrenuti()]": "[tačno, netačno]",
    "[d.veličina(), nema.veličina(), nema.veličinaParticije()]": "[19, 0, 0]",
    "d.sadržaj()": TEXT,
    'nema.sadržaj(), Datoteka("a.txt/b").sadržaj()': "nedefinisanonedefinisano",
    "d.linije()": "[čaj, , dva, tri😀]",
    'Datoteka("f/b").linije().dužina': "0",
    'd.postaviTekst("š"), d.dopiši([1, "a"]), d.sadržaj()': "nedefinisanonedefinisanoš[1, a]",
    "f.listaDatoteka()": "[Datoteka(f/.s), Datoteka(f/Z), Datoteka(f/b)]",
    "d.listaDatoteka(), nema.listaDatoteka()": "nedefinisanonedefinisano",
    "[d.kreirajDatoteku(), f.kreirajDatoteku(), d.veličina()]": "[netačno, netačno, 19]",
    '[Datoteka("n").kreirajDatoteku(), Datoteka("n").jeDatoteka()]': "[tačno, tačno]",
    '[nema.kreirajFolder(), Datoteka("x").kreirajFolder()]': "[netačno, tačno]",
    "[nema.kreirajFoldere(), nema.kreiraj(), nema.jeFolder()]": "[tačno, netačno, tačno]",
    '[d.preimenuj("f/b"), d.postoji(), Datoteka("f/b").veličina()]': "[tačno, netačno, 19]",
    '[d.premjesti("f"), d.premjesti("x/y"), d.postoji()]': "[netačno, netačno, tačno]",
    "[d.poništi(), d.poništi(), f.poništi()]": "[tačno, netačno, netačno]",
    "[nema.kreiraj(), nema.poništi(), nema.postoji()]": "[tačno, tačno, netačno]",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_file(expression):
    assert {each.code for each in check(f"{IO} ispis({expression});")} <= {"missing-return"}
    assert printed(expression, IO).replace(os.sep, "/") == RESULTS[expression]


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        ("nema.linije()", "no such file or folder"),
        ("nema.čitač()", "Cannot read"),
        ("nema.pisač()", "Cannot write"),
        ('nema.postaviTekst("")', "Cannot write"),
        ("nema.dopiši(1)", "Cannot write"),
        ("nema.kreirajDatoteku()", "Cannot create"),
        ("f.sadržaj()", 'Cannot read "f"'),
        ('Datoteka("a\0")', "U+0000"),
        ('d.preimenuj("a\0")', "U+0000"),
        ("d.čitač().učitaj(-1)", "negative"),
        ("d.čitač().preskoči(-1)", "negative"),
        ('Datoteka("f/b").čitač().učitajLiniju()', "no more lines"),
        ('d.pisač().ispišiDio("abc", 2, 2)', "does not fit"),
        ('d.pisač().ispišiDio("abc", -1, 1)', "does not fit"),
        ('d.pisač().ispišiDio("abc", 2, -1)', "does not fit"),
    ],
)
def test_failure(expression, words):
    assert words in failure(expression, IO)


def test_failure_in_bosnian():
    assert run(IO + 'Datoteka("n").linije();', locale="bs").errors == [
        'Nije moguće čitati "n": ta datoteka ili folder ne postoji'
    ]


def test_absolute_path_and_disk(folder):
    assert printed('Datoteka("../a").apsolutnaAdresa()', IO) == (folder / ".." / "a").as_posix()
    assert printed('Datoteka("").apsolutnaAdresa()', IO) == str(folder)
    assert printed("d.veličinaParticije()", IO) == str(shutil.disk_usage(folder).total)


def test_time_of_last_change():
    os.utime("a.txt", ns=(0, 1_700_000_000_123_456_700))
    for name, seconds, nanoseconds in ("d", 1_700_000_000, 123_000_000), ("nema", 0, 0):
        local = datetime.fromtimestamp(seconds)
        before = f"{IO} var v = {name}.vrijemeZadnjePromjene();"
        shown = printed("[v.godina, v.sati, v.nanosekunde]", before)
        assert shown == str([local.year, local.hour, nanoseconds])


def test_malformed_bytes(folder):
    (folder / "a.txt").write_bytes("č".encode() + b"\xff" + "š".encode() + b"\xc4")
    assert printed("d.sadržaj(), d.linije()", IO) == "č\ufffdš\ufffd[č\ufffdš\ufffd]"


def test_move_to_another_disk(folder, monkeypatch):
    def refuse(source, target):
        raise OSError(errno.EXDEV, "")

    monkeypatch.setattr(os, "replace", refuse)
    assert printed('d.premjesti("f"), d.premjesti("f/b")', IO) == "netačnotačno"
    assert (folder / "f" / "b").read_bytes() == TEXT.encode()


@posix
def test_deleting_a_link_keeps_its_folder(folder):
    (folder / "veza").symlink_to("f")
    assert printed('Datoteka("veza").poništi(), f.listaDatoteka().dužina', IO) == "tačno3"


@pytest.mark.parametrize("chunk", [1, 2, 65536])
@pytest.mark.parametrize(
    ("calls", "expected"),
    [
        ("c.učitaj(0), c.učitaj(2.9), c.učitaj(1e30), c.učitaj(1)", f"[, ča, {TEXT[2:]}, ]"),
        ("c.učitajLiniju(), c.učitaj(2), c.učitajLinije()", "[čaj, \nd, [va, tri😀]]"),
        ("c.preskoči(4), c.jeSpreman(), c.preskoči(99), c.jeSpreman()", "[4, tačno, 11, netačno]"),
    ],
)
def test_reader(calls, expected, chunk, monkeypatch):
    monkeypatch.setattr(open_file, "CHUNK_BYTES", chunk)
    assert printed(f"[{calls}]", READER) == expected


def test_nothing_is_left_after_a_last_windows_line_end(folder):
    (folder / "a.txt").write_bytes(b"a\r\n")
    assert printed("c.učitajLiniju(), c.jeSpreman()", READER) == "anetačno"


@pytest.mark.parametrize("closing", ["c.zatvoriTok();", "c.učitajLinije();"])
@pytest.mark.parametrize(
    "call", ["jeSpreman()", "učitaj(0)", "učitajLiniju()", "učitajLinije()", "preskoči(0)"]
)
def test_closed_reader(closing, call):
    assert failure(f"c.{call}", f"{READER}{closing} c.zatvoriTok();") == "This reader is closed"


def test_writer(folder):
    calls = 'p.ispiši("č"); p.noviRed(); p.ispišiDio("a😀bc", 1, 2); p.dopišiLiniju("\\r");'
    output(f"{WRITER}{calls} p.isprazni(); p.zatvori();")
    assert (folder / "a.txt").read_bytes() == "č\n😀b\r\n".encode()


@pytest.mark.parametrize(
    "call", ['ispiši("")', 'ispišiDio("", 0, 0)', 'dopišiLiniju("")', "noviRed()", "isprazni()"]
)
def test_closed_writer(call):
    assert failure(f"p.{call}", f"{WRITER} p.zatvori(); p.zatvori();") == "This writer is closed"


def test_text_arrives_without_closing(folder):
    (folder / "p.boss").write_text(f'{WRITER} p.ispiši("ostaje");', encoding="utf-8")
    subprocess.run([sys.executable, "-m", "korak", "run", "p.boss"], check=True)
    assert (folder / "a.txt").read_text() == "ostaje"
