"""Patterns on the command line, piped input, and the spelling of a name on disk."""

import os
import subprocess
import unicodedata

import pytest

from korak.cli.sources import source_files
from korak.source.paths import spelled_as_on_disk
from korak.source.piped import open_piped
from tests.cli.conftest import korak  # noqa: F401


@pytest.mark.parametrize(
    ("patterns", "expected"),
    [
        (["*.boss"], ["a.boss", "bc.boss"]),
        (["?.boss", "a.*"], ["a.boss"]),
        (["čas [1]/*.boss"], ["čas [1]/d.boss"]),
        (["*"], ["a.boss", "bc.boss", "čas [1]/d.boss"]),
        (["**/d.boss"], ["čas [1]/d.boss"]),
        (["*.ys"], []),
    ],
)
def test_a_pattern_that_the_shell_left_is_expanded(korak, monkeypatch, patterns, expected):  # noqa: F811
    for name in "a.boss", "a.txt", "bc.boss", ".e.boss", "čas [1]/d.boss":
        korak.save(name, "")
    monkeypatch.chdir(korak.folder)
    complaints = []
    assert [
        each.replace(os.sep, "/") for each in source_files(patterns, complaints.append)
    ] == expected
    assert [each.render() for each in complaints] == (
        [] if expected else ["no program matches *.ys"]
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_a_piped_line_is_read_before_the_pipe_ends(encoding):
    reading, writing = os.pipe()
    os.write(writing, "Đorđe Šarić\r\nć".encode(encoding))
    stream = open_piped(reading)
    assert stream.readline() == "Đorđe Šarić\r\n"
    os.close(writing)
    assert stream.read() == "ć"
    os.close(reading)


def test_a_program_reads_input_that_excel_saved(korak):  # noqa: F811
    with open(
        korak.folder / korak.save("ulaz.csv", "Šarić;5\rČolić;4\r\n", "cp1250"), "rb"
    ) as data:
        process = korak.start(
            korak.save("a.boss", 'ispis(unos(), "|", unos());'),
            stdin=data,
            stderr=subprocess.STDOUT,
        )
        assert process.communicate(timeout=60)[0] == "Šarić;5|Čolić;4\n"


def test_two_spellings_of_a_name_become_the_one_on_disk(tmp_path, monkeypatch):
    real = tmp_path / "Lib" / "Čas.boss"
    real.parent.mkdir()
    real.touch()
    # Stands in for the disk of a Mac, which finds every spelling.
    monkeypatch.setattr(os.path, "lexists", lambda path: True)
    written = tmp_path / "lib" / unicodedata.normalize("NFD", "čas.boss")
    assert spelled_as_on_disk(str(written)) == str(real)
    assert spelled_as_on_disk(str(real.with_name("nema"))) == str(real.with_name("nema"))
