import io

import pytest

from korak.execution.prompt import Prompt
from korak.languages import by_id
from korak.runtime.console import Console
from korak.runtime.stack import on_deep_stack

BOSSCRIPT = by_id("bosscript")
STYLE = BOSSCRIPT.load("runtime.prompt")(BOSSCRIPT)


def enter(entries, out, report, language="bosscript", **options):
    prompt = Prompt(by_id(language), Console(io.StringIO(), out, out), report, **options)
    on_deep_stack(lambda: [prompt.enter(entry + "\n") for entry in entries])


def sitting(*entries):
    """The lines shown, with `!` and the marked text in the place of an error."""
    out = io.StringIO()

    def report(each):
        out.write(f"!{each.source.text[each.diagnostic.start : each.diagnostic.end].strip()}\n")

    enter(entries, out, report)
    return out.getvalue().splitlines()


@pytest.mark.parametrize(
    "entry",
    [
        *("", "// ništa", "1 + 2", "var x = 1", "x // kraj", "{a: 1}", "{}", "ako (x) { f(); }"),
        *('ispis("a";', 'ispis("a);', 'ispis("a)', "1 + )", "}", "var = 3", "{ f(1; }", "'", "#"),
        *('"a\nb"', 'ispis("{")', "/* { */", "“a", "inače", "ako (x) f()"),
        pytest.param("(" * 190 + "1" + ")" * 190, id="deep"),
    ],
)
def test_complete_entries(entry):
    assert STYLE.is_complete(entry + "\n")


@pytest.mark.parametrize(
    "entry",
    [
        *("1 +", "var x =", "f(1,", "[1,\n2", "x.", "{a: 1,", '"a', 'ispis("a', "/* a", "`a"),
        *("ako (x)", "dok (x)", "funkcija f()", "funkcija f() =>", "model A", "probaj {}"),
        *("za svako (i od 1 do 3)", "radi {}", "ako (x) {} inače", "ako (x) {} ili"),
        *("funkcija f() {\n\n\n", "funkcija f() {\nvar = ;", "f(funkcija() {\ng();"),
    ],
)
def test_unfinished_entries(entry):
    assert not STYLE.is_complete(entry + "\n")


@pytest.mark.parametrize(
    ("entries", "shown"),
    [
        (["1 + 2", '"a"', "{a: [1]}", "nedefinisano", "ispis(4)"], ["3", "a", "{a: [1]}", "4"]),
        (["var x = 1", "var x = x + 1", "x"], ["2"]),
        (["var x = 1", "funkcija f() => x", "var x = 5", "f()"], ["5"]),
        (["funkcija f() => g()", "f()", "funkcija g() => 7", "f()"], ["!g", "7"]),
        (["var n = 0", "funkcija f() { n += 2; }", "f(); f(); n"], ["4"]),
        (["konst k = 1", "k = 2", "k", "var k = 3", "k += 1; k"], ["!k", "1", "4"]),
        (["var a = 1; nema; var b = 2;", "a", "b"], ["!nema", "1", "!b"]),
        (["var x = 1", "konst x = nema", "x += 1; x"], ["!nema", "2"]),
        (["ako (tačno) { var u = 1; }", "u"], ["!u"]),
        (["var = 3", "vrati 1", "2"], ["!=", "!vrati", "2"]),
        (["var brojOd = 3", "brojOd"], ["3"]),
        (["model A { konstruktor() {} javno { var v = 4; } }", "var a = A()", "a.v"], ["4"]),
        (["tip T { a: broj; }", "funkcija f(t: T) => t.a", "f(T(3))"], ["3"]),
    ],
)
def test_entries_share_one_scope(entries, shown):
    assert sitting(*entries) == shown


def test_imports_last_and_reach_earlier_functions(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "alat.boss").write_text("funkcija duplo(n) => n * 2;")
    entries = ["funkcija f() => duplo(2)", 'paket "alat.boss"; nema', "duplo(5)", "f()"]
    assert sitting(*entries) == ["!nema", "10", "4"]


@pytest.mark.parametrize(
    ("language", "entries", "marked", "advice"),
    [
        ("bosscript", ["print(1)"], "print", "'ispis'"),
        ("bosscript", ['var n = "5"', "nema", "za svako (i od 1 do n) {}"], "n", "without quotes"),
        ("bosscript", ["var n = 1", "var n = [1]", "n.push(2)"], "push", "'dodaj'"),
        ("bosscript", ["var zbir = 1", "funkcija f() => zbri", "f()"], "zbri", "'zbir'"),
        ("slow", ["var total = 1", "totla"], "totla", "'total'"),
        ("ysharp", ["var total = 1", "totla"], "totla", "'total'"),
        ("lolcode", ["I HAS A total ITZ 1", "VISIBLE totla"], "totla", "'total'"),
    ],
)
def test_an_error_has_the_advice_that_a_file_gets(language, entries, marked, advice):
    reports = []
    enter(entries, io.StringIO(), reports.append, language)
    found = reports[-1].diagnostic
    assert reports[-1].source.text[found.start : found.end] == marked
    assert advice in found.help.render()


@pytest.mark.parametrize(
    ("language", "entry", "shown"),
    [
        ("bosscript", '{a: ["5", 5, "\\"\\n\x1b"]}', '{a: ["5", 5, "\\"\\n<U+001B>"]}'),
        ("ysharp", "[\"5\", '5', 5]", "[ \"5\" , '5' , 5 ]"),
        ("slow", '"5"', '"5"'),
        ("lolcode", '"5"', '"5"'),
    ],
)
def test_texts_can_show_in_quotes(language, entry, shown):
    out = io.StringIO()
    enter([entry], out, print, language, quotes_texts=True)
    assert out.getvalue() == shown + "\n"
