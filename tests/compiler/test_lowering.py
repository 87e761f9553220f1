"""Programs that press on the limits and habits of CPython, to which they are compiled."""

import pytest

from tests.support import output, run


def lines(source):
    return output(source).splitlines()


def test_closures_of_every_kind_of_loop_keep_their_own_pass():
    assert lines("""
        var fs = [], n = 0;
        dok (n < 2) { var k = ++n; fs.dodaj(funkcija() => funkcija() => ++k); }
        radi { var k = ++n; funkcija f() => funkcija() => k; fs.dodaj(f); } dok (n < 4);
        fs.zaSvaki(funkcija(f) => ispis(f()(), f()()));
    """) == ["23", "34", "33", "44"]


def test_a_model_declared_in_a_loop_keeps_its_own_pass():
    assert lines("""
        var ms = [];
        za svako (i od 1 do 2) {
            model M { konstruktor() {} javno { var a = i; funkcija b() => i * 10; } }
            ms.dodaj(M);
        }
        ms.zaSvaki(funkcija(M) => ispis(M().a, " ", M().b()));
    """) == ["1 10", "2 20"]


def test_a_function_sees_a_later_name_only_once_it_exists():
    assert lines("""
        var x = 1;
        {
            funkcija f() => x;
            funkcija g() { y = 5; }
            ispis(f());
            probaj { g(); } spasi (e) { ispis(e.poruka); }
            var x = 2, y;
            g();
            ispis(f(), y);
        }
    """) == ["1", "y does not exist", "25"]


def test_jumps_leave_deeply_nested_loops_and_handlers():
    depth = 60
    opening = "".join(f"za svako (i{n} od 1 do 1) {{ probaj {{ " for n in range(depth))
    closing = "} spasi {} konačno { ++n; } } " * depth
    source = (
        f"var n = 0; funkcija f() {{ {opening} vrati i0 + i59; {closing} }} ispis(f(), ' ', n);"
    )
    assert output(source.replace("'", '"')) == "2 60\n"


def test_prekid_crosses_deeply_nested_branches():
    body = "ako (i == 2) { " * 150 + "prekid;" + " }" * 150
    assert lines(f"za svako (i od 1 do 5) {{ {body} ispis(i); }}") == ["1"]


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        pytest.param(" + ".join(["1"] * 5000), "5000", id="sum"),
        pytest.param(" && ".join(["tačno"] * 5000), "tačno", id="and"),
        pytest.param('" a "' + ".sreži()" * 3000, "a", id="calls"),
        pytest.param("(" * 190 + "1" + " + 1 + 1)" * 190, "381", id="brackets"),
        pytest.param("(funkcija() => " * 90 + "7" + ")()" * 90, "7", id="functions"),
    ],
)
def test_long_and_deep_expressions(expression, printed):
    assert lines(f"ispis({expression});") == [printed]


def test_a_long_chain_of_arms():
    arms = " ili ".join(f"ako (x == {n}) {{ ispis({n}); }}" for n in range(3000))
    assert lines(f"za svako (x od 2999 do 3000) {{ {arms} inače {{ ispis(-1); }} }}") == [
        "2999",
        "-1",
    ]


def test_operands_are_read_before_later_ones_change_them():
    assert lines("var a = 1; ispis(a + (a = 5), a); a += ++a; ispis(a);") == ["65", "11"]


def test_a_compound_assignment_evaluates_its_target_once():
    assert lines("""
        var n = [1, 2], o = {k: 1}, i = -1;
        funkcija dalje() { ispis("x"); vrati o; }
        n[++i] += 10;
        ++dalje().k;
        ispis(n, i, o);
    """) == ["x", "[11, 2]0{k: 2}"]


def test_recursion_goes_deep_through_methods_constructors_and_callbacks():
    assert lines("""
        model L {
            konstruktor(n) { @dalje = nedefinisano; ako (n > 0) { @dalje = L(n - 1); } }
            javno { funkcija broj() { ako (!@dalje) { vrati 0; } vrati 1 + @dalje.broj(); } }
        }
        funkcija d(n) { ako (n == 0) { vrati 0; } vrati [n - 1].primijeni(d)[0] + 1; }
        ispis(L(10000).broj(), " ", d(10000));
    """) == ["10000 10000"]


def test_an_error_names_its_span_and_the_calls():
    source = "funkcija f(n) => n[3];\nfunkcija g() => f([1]);\ng();"
    (report,) = run(source).reports
    assert source[report.diagnostic.start : report.diagnostic.end] == "n[3]"
    calls = [(report.source.line_of(call.offset), call.function) for call in report.calls]
    assert calls == [(0, "f"), (1, "g"), (2, None)]


def test_a_wrong_argument_is_blamed_on_the_call():
    source = 'funkcija f(a: broj) {}\nf("1");'
    (report,) = run(source).reports
    assert source[report.diagnostic.start : report.diagnostic.end] == 'f("1")'


def test_an_endless_loop_warns_once_however_often_it_is_reached():
    result = run("za svako (a od 1 do 3) { za svako (b od 1 do 2 korak 0) { prekid; } }")
    assert result.errors == ["Warning: Possible unintentional infinite loop"]
    assert result.status == 0


def test_a_misplaced_jump_keeps_the_program_from_starting():
    result = run("ispis(1);\nza svako (i od 1 do 2) { funkcija f() { prekid; } }")
    assert (result.stdout, result.errors) == ("", ["'prekid' can only stand inside a loop"])
