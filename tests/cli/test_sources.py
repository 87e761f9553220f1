"""How the commands find and read their files."""

import os

import pytest

from korak.cli.sources import source_files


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
def test_a_pattern_that_the_shell_left_is_expanded(korak, monkeypatch, patterns, expected):
    for name in "a.boss", "a.txt", "bc.boss", ".e.boss", "čas [1]/d.boss":
        korak.save(name, "")
    monkeypatch.chdir(korak.folder)
    complaints = []
    found = [each.replace(os.sep, "/") for each in source_files(patterns, complaints.append)]
    said = [each.render() for each in complaints]
    assert (found, said) == (expected, [] if expected else ["no program matches *.ys"])


def test_a_program_reads_input_that_excel_saved(korak):
    korak.save("ulaz.csv", "Šarić;5\rČolić;4\r\n", "cp1250")
    with open(korak.folder / "ulaz.csv", "rb") as data:
        process = korak.start(korak.save("a.boss", 'ispis(unos(), "|", unos());'), stdin=data)
        assert process.communicate(timeout=60) == ("Šarić;5|Čolić;4\n", "")


@pytest.mark.parametrize(
    ("command", "printed"), [("run", "č\n"), ("check", "Checked 1 file: no problems.\n")]
)
def test_a_guess_about_an_imported_file_is_announced(korak, command, printed):
    korak.save("moj čas/w.boss", 'funkcija f() { vrati "č"; }', "cp1250")
    korak.save("moj čas/prazna.boss", "")
    main = korak.save("moj čas/A b.BOSS", 'paket "w.boss"; paket "prazna.boss"; ispis(f());')
    result = korak(command, main)
    assert (result.returncode, result.stdout) == (0, printed)
    [notice] = result.stderr.splitlines()
    assert "w.boss is not UTF-8, so it was read as Windows-1250" in notice


@pytest.mark.skipif(os.name == "nt", reason="links need special rights")
def test_imports_that_are_no_files(korak):
    (korak.folder / "folder.boss").mkdir()
    (korak.folder / "krug.boss").symlink_to("krug.boss")
    result = korak("check", korak.save("a.boss", 'paket "folder.boss"; paket "krug.boss";'))
    assert "folder.boss is a folder, not a file" in result.stdout
    assert "krug.boss is a link that leads in a circle" in result.stdout
