"""`korak trace`."""

import csv
import io


def test_a_row_shows_what_its_step_leaves(korak):
    program = """\
funkcija dupli(n) => 2 * n;
var n = brojOd(unos());
za svako (i od 1 do 2) {
    n = dupli(n);
}
ispis(n, "\\nkraj");
[][n];
"""
    done = korak("trace", korak.save("a.boss", program), input="3\n")
    assert done.stdout.splitlines() == [
        "line │ n  │ i │ n (dupli) │ output",
        "─────┼────┼───┼───────────┼───────",
        "   2 │ 3  │   │           │",
        "   3 │ 3  │ 1 │           │",
        "   4 │ 3  │ 1 │           │",
        "   1 │ 3  │   │ 3         │",
        "   4 │ 6  │ 1 │           │",
        "   3 │ 6  │ 2 │           │",
        "   4 │ 6  │ 2 │           │",
        "   1 │ 6  │   │ 6         │",
        "   4 │ 12 │ 2 │           │",
        "   3 │ 12 │   │           │",
        "   6 │ 12 │   │           │ 12",
        "     │    │   │           │ kraj",
        "   7 │ 12 │   │           │",
    ]
    assert done.returncode == 1 and "a.boss:7:1" in done.stderr


def test_a_users_text_stays_text(korak):
    printed = ["=1+1", "-5", "1/2", "a;=b", "*a*|<b>\x1b"]
    name = korak.save("a.slo", "".join(f'print("{each}")\n' for each in printed))
    rows = list(csv.reader(io.StringIO(korak("trace", name, "--format", "csv").stdout)))
    assert [row[-1] for row in rows[1:]] == ["'=1+1", "-5", "'1/2", "a;=b", "*a*|<b><U+001B>"]
    markdown = korak("trace", name, "--format=markdown").stdout.splitlines()
    assert markdown[-1] == r"| 5 | \*a\*\|\<b\>\<U+001B\> |"


def test_an_endless_program_is_cut_off_with_a_note(korak):
    done = korak("trace", korak.save("a.boss", "dok (tačno) {}"), "--steps", "3", "--lang", "bs")
    *table, _, note = done.stdout.splitlines()
    assert (done.returncode, len(table)) == (0, 2 + 3) and "nakon 3 koraka" in note


def test_wrong_usage(korak):
    for option in ("--steps=0", "--format=json"):
        done = korak("trace", "a.boss", option)
        assert done.returncode == 2 and option.partition("=")[0] in done.stderr
