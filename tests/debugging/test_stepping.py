"""Where the debugger stops, what it shows there, and what a watch may do."""

import tracemalloc
from importlib import import_module

import pytest

from korak.compiler.program import ProgramFile
from korak.debugging import history, watches
from korak.debugging.debugger import Motion, Reason
from korak.debugging.inspection import load_inspection
from korak.debugging.places import Places
from korak.languages import DEFAULT_LANGUAGE, LANGUAGES
from korak.library import Effect, Table
from tests.debugging.driving import drive, states
from tests.support import output
from tests.test_structure import modules_in

SUM = """\
funkcija kvadrat(x) {
    var k = x * x;
    vrati k;
}
var zbir = 0;
za svako (i od 1 do 2) {
    zbir += kvadrat(i);
}
ispis(zbir);
"""


def lines(source, language="bosscript", motion=Motion.INTO):
    return [calls[0][1] for calls in states(source, language, motion)]


def last_variables(source, language="bosscript"):
    return states(source, language)[-1][0][2]


def to_line(driver, line):
    while driver.line != line:
        yield Motion.INTO


def test_into_and_over():
    assert lines(SUM) == [5, 6, 7, 2, 3, 7, 6, 7, 2, 3, 7, 6, 9]
    assert lines(SUM, motion=Motion.OVER) == [5, 6, 7, 6, 7, 6, 9]


def test_out_stops_in_the_calling_line():
    def script(driver):
        yield from to_line(driver, 2)
        assert driver.state == [
            ("kvadrat", 2, {"zbir": "0", "x": "1"}),
            (None, 7, {"zbir": "0", "i": "1"}),
        ]
        yield Motion.OUT
        assert driver.state == [(None, 7, {"zbir": "0", "i": "1"})]

    drive(SUM, script)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("var i = 0;\nradi {\n++i;\n}\ndok (i < 2);", [1, 3, 5, 3, 5]),
        ("ako (1 > 2) {\nispis(1);\n}\nili ako (2 > 1) {\nispis(2);\n}", [1, 4, 5]),
        ("probaj {\n[][1];\nispis(1);\n} spasi {\nispis(2);\n} konačno {\nispis(3);\n}", [2, 5, 7]),
    ],
)
def test_each_test_of_a_condition_is_a_step(source, expected):
    assert lines(source) == expected


def test_continue_leads_to_the_header():
    source = "for var i = 0; i < 2; i++ do\nif i == 0 then do\ncontinue;\nend\nend"
    assert lines(source, "ysharp") == [1, 2, 3, 1, 2, 1]


def test_a_generator_is_called_by_whoever_resumes_it():
    source = "func g() {\nyield 1\nyield 2\n}\nfor x in g() {\nprint(x)\n}"
    stacks = [[name for name, *_ in calls] for calls in states(source, "slow") if calls[0][1] == 3]
    assert stacks == [["g", None]]


@pytest.mark.parametrize(
    ("language", "source", "expected"),
    [
        (
            "bosscript",
            'paket "strukture"; model T { konstruktor() { @x = "a\\"b"; } privatno { var x; } }'
            "var t = T(), n = [1.0, tačno, nedefinisano], o = {k: n}, m = Mapa(); m.postavi(1, []);"
            "n.dodaj(n); ispis();",
            {
                "t": 'T {x: "a\\"b"}',
                "n": "[1.0, tačno, nedefinisano, [...]]",
                "o": "{k: [1.0, tačno, nedefinisano, [...]]}",
                "m": "Mapa{1: []}",
            },
        ),
        (
            "slow",
            'var m = {"a": [1u]}\nvar b\nfor i in range(1u) { print(i)\n}',
            {"m": '{"a": [1u]}', "b": "—", "i": "0u"},
        ),
        (
            "ysharp",
            'class P { var x = \'c\'; } var p = new P(); var a = [1, "b"]; var h = {"k": a}; print 1;',
            {"p": "P {x='c'}", "a": '[ 1 , "b" ]', "h": '{"k"=[ 1 , "b" ]}'},
        ),
        (
            "lolcode",
            'I HAS A b ITZ A BUKKIT\nb HAS A s ITZ WIN\nI HAS A SRS "n" ITZ "x"\nVISIBLE 1',
            {"b": "BUKKIT {s: WIN}", "n": '"x"'},
        ),
    ],
)
def test_values_are_in_the_users_terms(language, source, expected):
    assert last_variables(source, language) == expected


def test_a_closure_sees_its_own_pass():
    source = (
        "var f = []; za svako (i od 1 do 2) { var k = i * 10; f.dodaj(funkcija() => k); } f[0]();"
    )
    inside = next(calls[0] for calls in states(source) if calls[0][0] == "λ")
    assert (inside[2]["i"], inside[2]["k"]) == ("1", "10")


CHANGING = {
    "bosscript": """paket "strukture"; var n = [3, 1, 2], o = {a: 1}, s = Skup(), r = Red(), m = Mapa();
        funkcija sve() { n.dodaj(0); n.dodajNaPočetak(7); n[1] = 9; n.izbaci(); n.izbaciPrvi(); n.sortiraj();
        n.sortirajSa(funkcija(a, b) => b - a); [5, 6].zaSvaki(n.dodaj); ++o.a; o["b"] = 2; s.dodajSve([1, 2, 3]);
        s.izbaci(1); s.dodaj(1); r.dodaj(1); r.dodajSve([2, 3]); r.izbaci(); r.izbaciZadnji(); m.postavi("k", 1);
        m.postavi("k", 2); m.isprazni(); vrati n; }
        sve(); ispis(n, o, s, r, m);""",
    "slow": """var n = [1]\nvar m = {}\nvar r = range(3)\nfunc sve() {\nn.append(2)\nn[0] = 5\nm[1] = 2\nm.set("a", n)
        for x in r { n.append(x) }\nreturn n\n}\nsve()\nprint(n, m)""",
    "ysharp": """var n = [3, 1]; var m = {"a": 1, "b": 2}; var i = n.iter(); class P { var x = 1; } var p = new P();
        var s = new Set(); var q = new PriorityQueue(); var d = new LinkedList(); var b = new StringBuilder();
        function sve() do s.add(1); s.add(2); s.remove(1); q.enqueue(1, 2); q.enqueue(2, 1); q.dequeue(); d.addLast(1);
        d.addFirst(2); d.set(0, 3); d.removeLast(); b.append(['a'], 0, 1); b.insert(0, "b"); n.add(2); n.set(0, 4); n.sort(); n.shift(); n.insert(1, 8); m.remove("a"); m.put("a", 3);
        p.x = i.getNext(); return n; end sve(); print n.toString() + m.toString() + p.x + s.toString() + q.toString() + d.toString() + b.toString();""",
    "lolcode": """I HAS A n ITZ A BUKKIT\nn HAS A k ITZ 1\nI HAS A z ITZ 0\nHOW IZ I sve\nn'Z k R SUM OF n'Z k AN 1
        n HAS A SRS n'Z k ITZ 2\nSRS "z" R SUM OF z AN 1\nFOUND YR n\nIF U SAY SO\nI IZ sve MKAY\nVISIBLE n'Z k z""",
}


@pytest.mark.parametrize("language", CHANGING)
def test_neither_a_watch_nor_going_back_leaves_a_trace(language):
    def script(driver):
        call, seen = "I IZ sve MKAY" if language == "lolcode" else "sve()", []
        while not any(name == "sve" for name, *_ in driver.state):
            yield Motion.INTO
        while any(name == "sve" for name, *_ in driver.state):
            seen.append(driver.state)
            assert not driver.watch(call).startswith("!")
            assert driver.state == seen[-1]
            yield Motion.INTO
        assert seen[0] != seen[-1]
        for earlier in reversed(seen):
            yield Motion.BACK
            assert driver.state == earlier

    source = CHANGING[language]
    assert drive(source, script, language).stdout.getvalue() == output(source, language=language)


def test_input_output_and_files_are_not_repeated(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = 'paket "IO"; var d = Datoteka("a.txt");\nvar a = unos();\nd.dopiši(a);\nispis(a);\nispis(unos());'

    def script(driver):
        yield from to_line(driver, 5)
        for refused in ("unos()", "ispis(1)", '["x"].zaSvaki(d.dopiši)', "nasumični()"):
            assert "is not run here" in driver.watch(refused)
        assert (yield Motion.REVERSE).reason is Reason.ENTRY
        assert driver.variables == {}

    assert drive(source, script, stdin="1\n2\n").stdout.getvalue() == "1\n2\n"
    assert (tmp_path / "a.txt").read_text() == "1"


@pytest.mark.parametrize(
    ("language", "source", "answers"),
    [
        (
            "bosscript",
            'paket "matematika"; funkcija vrti() { dok (tačno) { probaj {} spasi {} } }'
            "model T { konstruktor(a) { @x = a;\nispis(); } privatno { var x; } }\nT(4);",
            {
                "@x + korijen(a)": "6",
                "[1].primijeni(funkcija(e) => e + a)": "[5]",
                "a = 1": "! A variable cannot be changed here, only looked at",
                "var b = 1;": "! Write one expression here, such as a variable's name",
                "vrti()": "! This was given up after 1000 steps",
                "nema": "! nema does not exist",
            },
        ),
        (
            "slow",
            "func g() { yield 1 }\nvar it = g()\nfunc f() { for x in it {} }\nvar a = 2\nprint(a)",
            {
                "a * 2": "4",
                "f()": "! A generator is not run here, as that could change what the program does",
                "exit(1)": f"! {watches.TALKS.en}",
            },
        ),
        (
            "ysharp",
            "class P { var x = 3; f(a) do\nprint a; end }\nnew P().f(1);",
            {"this.x + a": "4", "Math.abs(-2)": "2.0"},
        ),
        ("lolcode", "I HAS A a ITZ 2, SUM OF a AN 1\nVISIBLE a", {"IT": "3", 'SRS "a"': "2"}),
    ],
)
def test_watches(language, source, answers, monkeypatch):
    monkeypatch.setattr(watches, "MOST_STEPS", 1000)

    def script(driver):
        yield from to_line(driver, 5 if language == "slow" else 2)
        assert {text: driver.watch(text) for text in answers} == answers

    drive(source, script, language)


@pytest.mark.parametrize("key", ["x", "WIN", "_x", "č", "a b"])
def test_the_path_to_a_slot_can_be_watched(key):
    def script(driver):
        yield from to_line(driver, 2)
        assert driver.watch(driver.debugger.recording.inspection.member_path("b", None, key)) == "7"

    drive(f'I HAS A b ITZ A BUKKIT, b HAS A SRS "{key}" ITZ 7\nVISIBLE 1', script, "lolcode")


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.id)
def test_the_debugger_knows_every_built_in_that_is_not_pure(language):
    inspection, library = load_inspection(language), import_module(f"{language.package}.library")
    modules = modules_in(library) if hasattr(library, "__path__") else [library]
    tables = {each for it in modules for each in vars(it).values() if isinstance(each, Table)}
    impure = {it for it in tables if any(each.effect != Effect.PURE for each in it)}
    assert impure and impure <= set(inspection.tables())
    assert inspection.listed_changes.keys() <= {
        (it.name, each.name) for it in tables for each in it
    }


def test_an_uncaught_error_stops_in_its_call():
    source = "funkcija f(n) {\nprobaj { n[5]; } spasi {\nn[6];\n} konačno { ispis(1); } }\nf([1]);"

    def script(driver):
        assert (yield Motion.CONTINUE).reason is Reason.ERROR
        assert driver.state == [("f", 3, {"n": "[1]", "g": driver.variables["g"]}), (None, 5, {})]
        yield Motion.REVERSE
        assert (yield Motion.CONTINUE).reason is Reason.ERROR

    assert drive(source, script).status == 1


def run_loop(body, passes, check):
    source = f'var t = "x"; za svako (i od 1 do 20) => t += t;\nvar n = 0; dok (++n < {passes}) {{ {body} }}\nispis();'

    def script(driver):
        driver.debugger.set_breakpoints("untitled", {source.index("ispis"): [None]})
        yield Motion.CONTINUE
        check()
        stop = yield Motion.REVERSE
        assert "goes back no further" in stop.notice.render()
        assert 1 < int(driver.variables["n"]) < passes
        yield Motion.CONTINUE
        assert driver.variables["n"] == str(passes)

    drive(source, script)


def test_the_history_is_bounded_in_length(monkeypatch):
    monkeypatch.setattr(history, "MOST_ENTRIES", 100)
    run_loop("", 500, lambda: None)


@pytest.mark.parametrize(
    "body", ["var u = t + n;", "var u = {a: {b: [t + n]}};", "(funkcija(u) => 1)(t + n);"]
)
def test_the_history_is_bounded_in_size(body, monkeypatch):
    monkeypatch.setattr(history, "MOST_BYTES", 10 * 2**20)

    def check():
        assert tracemalloc.get_traced_memory()[1] < 25 * 2**20

    tracemalloc.start()
    try:
        run_loop(body, 100, check)
    finally:
        tracemalloc.stop()


def test_a_breakpoint_moves_to_a_line_that_runs():
    source = "// a\nfunkcija f() {\n  ispis(1,\n    2);\n}\n\nza svako (i od 1 do 2) => f();\n// z"
    places = Places(ProgramFile(DEFAULT_LANGUAGE, "untitled", source))
    assert [places.line_for(line) for line in range(8)] == [2, 2, 2, 2, 6, 6, 6, None]
    assert places.offsets(6) == [source.index("f();")]
