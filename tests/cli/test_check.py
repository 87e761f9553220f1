import json
import os
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
TEXT_BOUND = 'ispis("😋"); za svako (i od 1 do "5") => ispis(i);\n'
ENDLESS = "za svako (i od 1 do 5 korak -1) => ispis(i);\n"
BOUND_MESSAGE = "Type Error: For loop bounds must be of type broj"


def test_text_shows_an_excerpt_and_a_summary(korak):
    result = korak("check", korak.save("a.boss", TEXT_BOUND))
    assert (result.returncode, result.stderr) == (1, "")
    assert result.stdout.startswith(f"error[for-bounds-type]: {BOUND_MESSAGE}\n --> a.boss:1:33\n")
    assert result.stdout.endswith("\nChecked 1 file: 1 error.\n")


def test_json_counts_characters_from_one(korak):
    [found] = json.loads(korak("check", "--format=json", korak.save("a.boss", TEXT_BOUND)).stdout)
    assert found.pop("message").splitlines()[0] == BOUND_MESSAGE
    assert found == {
        "file": "a.boss",
        "line": 1,
        "column": 33,
        "end_line": 1,
        "end_column": 36,
        "severity": "error",
        "code": "for-bounds-type",
    }


def test_github_gets_one_escaped_line_a_diagnostic(korak):
    result = korak("check", "--format=github", korak.save("a,b%.boss", TEXT_BOUND))
    [line] = result.stdout.splitlines()
    assert line.startswith(
        "::error file=a%2Cb%25.boss,line=1,endLine=1,col=33,endColumn=36,title=for-bounds-type"
        f"::{BOUND_MESSAGE}%0A"
    )


def test_a_warning_fails_only_a_strict_check(korak):
    korak.save("a.boss", ENDLESS)
    assert korak("check").returncode == 0
    assert korak("check", "--strict").returncode == 1


def test_a_folder_gives_each_program_once_and_skips_what_is_not_the_users(korak):
    for name in ("b.boss", "a/c.boss", ".git/d.boss", "node_modules/e.boss", "._b.boss", "f.txt"):
        korak.save(name, ENDLESS)
    found = json.loads(korak("check", "--format=json", ".", "b.boss").stdout)
    assert [each["file"] for each in found] == ["b.boss", os.path.join("a", "c.boss")]


def test_an_unreadable_file_does_not_stop_the_rest(korak):
    korak.save("a.boss", "\0\1\2")
    korak.save("b.boss", ENDLESS)
    result = korak("check", "--format=json")
    assert (result.returncode, result.stderr) == (2, "korak: a.boss is not a text file\n")
    assert [each["file"] for each in json.loads(result.stdout)] == ["b.boss"]


def test_a_folder_without_programs_says_so(korak):
    result = korak("check", "--format=json")
    assert (result.returncode, result.stdout) == (0, "[]\n")
    assert "no file" in result.stderr


def test_the_example_of_mistakes_has_its_three(korak):
    found = json.loads(korak("check", "--format=json", str(EXAMPLES / "mistakes")).stdout)
    assert [each["code"] for each in found] == ["syntax", "for-bounds-type", "infinite-loop"]


def test_the_correct_example_is_clean_and_runs(korak):
    example = str(EXAMPLES / "petlje.boss")
    assert korak("check", example).stdout == "Checked 1 file: no problems.\n"
    assert "[2, 3, 5, 7, 11, 13, 17, 19, 23, 29]" in korak(example).stdout


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
def test_a_file_too_large_for_the_memory_is_named_as_such(korak):
    import resource

    korak.save("big.boss", "ispis(1);\n" * 200_000)
    cap = 100 * 2**20
    process = korak.start(
        "check", "big.boss", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    )
    _, errors = process.communicate()
    assert "not enough memory" in errors
