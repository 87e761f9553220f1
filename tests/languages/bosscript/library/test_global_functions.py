import io

import pytest

from korak.languages.bosscript.library import GLOBALS
from korak.runtime import console
from tests.languages.bosscript.library.checks import failure, printed
from tests.support import output, run

RESULTS = {
    "postoji(nedefinisano)": "netačno",
    "postoji(netačno)": "tačno",
    "nasumični(1)": "0",
    "nasumicni(1.9)": "0",
    "brojOd(2.0)": "2.0",
    'brojOd(" 2.0 ")': "2",
    "brojOd(tačno) + 1": "2",
    "brojOd(netačno)": "0",
    "logičkiOd(netačno)": "netačno",
    "logičkiOd(tačno)": "tačno",
    "logičkiOd(0)": "netačno",
    "logičkiOd(-0.1)": "tačno",
    'logickiOd("NeTačno")': "netačno",
    "nizOd()": "[]",
    'nizOd(1, ["a"])': "[1, [a]]",
    "tipOd(nedefinisano)": "nedefinisano",
    "tipOd(funkcija() {})": "funkcija",
    "tip(1 < 2)": "logički",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_result(expression):
    assert printed(expression) == RESULTS[expression]


FAILURES = {
    "nasumični(0)": "at least 1, but got 0",
    "nasumični(0.5)": "at least 1, but got 0.5",
    "nasumični(1 / 0)": "Infinity",
    'brojOd("pet")': '"pet" cannot be turned into a number',
    "brojOd([])": "niz",
    "brojOd(nedefinisano)": "nedefinisano",
    'logičkiOd("da")': '"da" cannot',
    "logičkiOd({})": "objekat",
    "unos()": "the input has ended",
    "izazoviGrešku(1)": "broj",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression)


def test_printing_puts_nothing_between_values():
    assert output('ispis(1, "a", [2]); ispis();') == "1a[2]\n\n"


def test_warnings_and_errors_only_print():
    assert output('upozorenje("a", 1); greška("b"); ispis("c");') == "⚠ a1\n⚠ b\nc\n"


@pytest.mark.parametrize(("name", "colour"), [("upozorenje", 33), ("greška", 31)])
def test_colours_on_a_terminal(monkeypatch, name, colour):
    screen = io.StringIO()
    monkeypatch.setattr(console, "current", console.Console(screen, screen, screen, colour=True))
    GLOBALS.get(name).implementation("pazi")
    assert screen.getvalue() == f"\x1b[{colour}m⚠ pazi\x1b[0m\n"


def test_input_with_and_without_a_prompt():
    result = run('ispis([unos("Ime?"), unos(), unos(3)]);', stdin=" Ana \r\n\nkraj")
    assert result.stdout == "Ime?\n3\n[ Ana , , kraj]\n"


@pytest.mark.parametrize(("argument", "limit"), [("3", 3), ("", 100)])
def test_random_numbers_cover_exactly_their_range(argument, limit):
    lines = output(f"za svako (i od 1 do 5000) => ispis(nasumični({argument}));").split()
    assert set(lines) == {str(number) for number in range(limit)}


@pytest.mark.parametrize(
    ("thrown", "message", "caught"),
    [
        ('"loše {x}"', "loše {x}", "{poruka: loše {x}}"),
        ('{kod: 4, poruka: "nema"}', "nema", "{kod: 4, poruka: nema}"),
        ("{poruka: 404}", "404", "{poruka: 404}"),
        ("{kod: 4}", "{kod: 4}", "{kod: 4, poruka: {kod: 4}}"),
        ("{kod: 4}.zaključaj()", "{kod: 4}", "{kod: 4, poruka: {kod: 4}}"),
    ],
)
def test_throwing(thrown, message, caught):
    assert failure(f"izazoviGrešku({thrown})") == message
    assert output(f"probaj {{ izazoviGrešku({thrown}); }} spasi (e) {{ ispis(e); }}") == (
        caught + "\n"
    )


def test_throwing_leaves_a_locked_object_alone():
    before = "var z = {kod: 4}.zaključaj(); probaj { izazoviGrešku(z); } spasi {}"
    assert printed("z", before) == "{kod: 4}"
