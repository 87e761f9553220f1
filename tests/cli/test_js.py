import subprocess

import pytest

from tests.javascript.comparing import NODE, needs_node

PROGRAM = 'paket "dio.boss";\nispis("Zdravo, ", unos("Ime?"), unos());\n\npadni();\n'
PART = '\n\nfunkcija padni() {\n    izazoviGrešku("kraj");\n}\n'


@needs_node
def test_node_reads_input_and_traces_an_error_back_to_the_program(korak):
    korak.save("dio.boss", PART)
    (korak.folder / "web").mkdir()
    assert korak(korak.save("a.boss", PROGRAM), "web/a.mjs").returncode == 0
    command = [NODE, "--enable-source-maps", korak.folder / "web/a.mjs"]
    done = subprocess.run(command, input="Đ\r\nž".encode(), capture_output=True, timeout=60)
    assert (done.returncode, done.stdout.decode()) == (1, "Ime?\nZdravo, Đž\n")
    assert b"dio.boss:4:" in done.stderr and b"a.boss:4:" in done.stderr


def test_without_a_target_it_is_printed(korak):
    done = korak("js", korak.save("a.boss", 'ispis("č");'))
    assert (done.returncode, done.stderr) == (0, "")
    assert 'console.log("č");\n//# sourceMappingURL=' in done.stdout


@pytest.mark.parametrize(
    ("source", "target", "status", "said"),
    [
        ("ispis(1", "staro.js", 1, "error[syntax]"),
        ('paket "./staro.js" {f};', "staro.js", 2, "is not replaced"),
        ("ispis(1);", "a.boss", 2, "is not replaced"),
        ("ispis(1);", "nema/a.js", 2, "cannot be written"),
    ],
)
def test_a_failure_changes_no_file(korak, source, target, status, said):
    korak.save("staro.js", "staro")
    done = korak("js", korak.save("a.boss", source), target)
    assert done.returncode == status and said in done.stderr
    files = {each.name: each.read_text() for each in korak.folder.iterdir()}
    assert files == {"a.boss": source, "staro.js": "staro"}


def test_a_pattern_that_the_shell_left_is_expanded(korak):
    korak.save("a.boss", "ispis(1);")
    assert "console.log" in korak("js", "*.boss").stdout


def test_other_languages_are_refused(korak):
    done = korak("js", korak.save("a.slo", ""))
    assert done.returncode == 2 and "only Bosscript" in done.stderr
