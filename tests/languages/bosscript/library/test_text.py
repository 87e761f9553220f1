import pytest

from tests.languages.bosscript.library.checks import failure, printed
from tests.support import output, run

RESULTS = {
    '"čaša😀".dužina': "5",
    '"čaša".dužina()': "4",
    '"čaša".duzina': "4",
    '"".jePrazno()': "tačno",
    '" ".jePrazno()': "netačno",
    '"ČAŠA Đ".malimSlovima()': "čaša đ",
    '"džep ß".velikimSlovima()': "DŽEP SS",
    '" \\t\u00a0a b\\n\u2003".sreži()': "a b",
    '"korak".počinjeNa("ko")': "tačno",
    '"korak".počinjeNa("Ko")': "netačno",
    '"korak".pocinjeNa("")': "tačno",
    '"korak".završavaNa("ak")': "tačno",
    '"korak".završavaNa("ko")': "netačno",
    '"korak".sadrži("ora")': "tačno",
    '"korak".sadrži(".")': "netačno",
    '"".sadrži("")': "tačno",
    '"😀banana".podtekstIndeks("an")': "2",
    '"banana".podtekstIndeks("x")': "-1",
    '"banana".podtekstIndeks("")': "0",
    '"Sarajevo".podtekst(4)': "jevo",
    '"Sarajevo".podtekst(0, 4)': "Sara",
    '"Sarajevo".podtekst(8)': "",
    '"Sarajevo".podtekst(-0.5, 2.9)': "Sa",
    '"aaaaa".zamijeni("aa", "b")': "bba",
    '"a.b".zamijeni(".", "$0")': "a$0b",
    '"ab".zamijeni("", "-")': "-a-b-",
    '",a,,b,".razdvoji(",")': "[, a, , b, ]",
    '"".razdvoji(",").dužina': "1",
    '"č😀a".razdvoji("")': "[č, 😀, a]",
    '"".razdvoji("").dužina': "0",
    '" 7 ".broj() + 1': "8",
    '"5.0".broj()': "5",
    '"-.5".broj()': "-0.5",
    '"1e3".broj()': "1000",
    '"-Infinity".broj()': "-Infinity",
    '"TAČNO".logički()': "tačno",
    '"Netacno".logicki()': "netačno",
    '"č".bajti().veličina': "2",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_result(expression):
    assert printed(expression) == RESULTS[expression]


FAILURES = {
    '"abc".podtekst(4)': "the length is 3",
    '"abc".podtekst(-1, 2)': "from -1 to 2",
    '"abc".podtekst(0, 4)': "from 0 to 4",
    '"abc".podtekst(2, 1)': "ends before it starts",
    '"abc".podtekst(0 / 0)': "NaN",
    '"abc".podtekst(0, 1 / 0)': "Infinity",
    '"".broj()': '"" cannot be turned into a number',
    '"1,5".broj()': '"1,5" cannot be turned into a number',
    '"1\\n2".broj()': '"1\\n2" cannot',
    f'"{"x" * 100}".broj()': f'"{"x" * 40}…" cannot',
    '" tačno".logički()': "cannot be turned into a logički",
    '"abc".sadrži(1)': "tekst",
    '"abc".podtekst(0, nedefinisano)': "broj",
    '"abc".sreži(1)': "sreži",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression)


@pytest.mark.parametrize(("text", "advice"), [(" 1,5", "comma: 1.5"), ("a,b", "in digits")])
def test_advice_on_writing_a_number(text, advice):
    assert advice in run(f'"{text}".broj();').reports[0].diagnostic.help.render()


def test_methods_leave_the_text_as_it_was():
    assert output('var t = " a "; t.sreži(); t.velikimSlovima(); ispis(t);') == " a \n"
