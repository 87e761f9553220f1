import json

import pytest

from tests.languages.bosscript.library.checks import failure, printed

IMPORT = 'paket "JSON"; paket "strukture";'


def reading(text):
    return f"objekatIzJSON({json.dumps(text, ensure_ascii=False)})"


READ = {
    '\ufeff[1, {"a": []}]\r\n': "[1, {a: []}]",
    '"č"': "č",
    "null": "nedefinisano",
    ' {"b": [1.0, -2e2, true, null], "a": {}}\n': "{b: [1, -200, tačno, nedefinisano], a: {}}",
    '{"a": 1, "b": 2, "a": 3}': "{a: 3, b: 2}",
    r'{"t": "\u010d\ud83d\ude00\\ud800"}': r"{t: č😀\ud800}",
    '{"n": 9007199254740993, "m": 1e999}': "{n: 9007199254740992, m: Infinity}",
    '{"n": ' + "9" * 5000 + "}": "{n: Infinity}",
}


@pytest.mark.parametrize("text", READ, ids=lambda text: text[:30])
def test_reading(text):
    assert printed(reading(text), IMPORT) == READ[text]


UNREADABLE = {
    "": "ends too soon",
    '{"a": [1': "ends too soon",
    "{\n  a: 1}": 'line 2, column 3, with "a: 1}"',
    '{"a": 1,}': "not valid JSON",
    '{"a": 01}': "not valid JSON",
    '{"a": "\n"}': "not valid JSON",
    "{} {}": "column 4",
    '{"a": -Infinity}': "number -Infinity",
    r'{"a": "\uD800x"}': r"\uD800 is only one half",
    r'{"\udc00": 1}': "only one half",
}


@pytest.mark.parametrize("text", UNREADABLE)
def test_unreadable(text):
    assert UNREADABLE[text] in failure(reading(text), IMPORT)


def test_endless_nesting_is_an_error():
    before = f'{IMPORT} var t = "["; za svako (i od 1 do 21) => t += t;'
    assert "too deeply" in failure("objekatIzJSON(t)", before)


WRITTEN = {
    "[1, 0.5, 1e21, 1e-7, 0/0, 1/0, nedefinisano]": "[1, 0.5, 1e+21, 1e-7, null, null, null]",
    '{"š\\"": "\\\\\\n\x01\x7f😀"}': '{"š\\"": "\\\\\\n\\u0001\x7f😀"}',
    "{f: ispis, a: tačno, g: funkcija() => 1}.zaključaj()": '{"a": true}',
    "[shared, shared]": "[[], []]",
    "Dijete()": '{"tajna": 1, "ime": "a"}',
    "[map, map.parovi()]": '[{}, [{"ključ": 1, "vrijednost": 2}]]',
}
VALUES = f"""{IMPORT}
var shared = []; var map = Mapa(); map.postavi(1, 2);
var cycle = {{}}; cycle.a = [cycle];
model Osnova {{ konstruktor() {{}} privatno {{ var tajna = 1; }} }}
model Dijete < Osnova {{
    konstruktor() {{ prototip(); }}
    javno {{ var ime = "a"; var f = ispis; funkcija g() {{}} }}
}}
"""


@pytest.mark.parametrize("expression", WRITTEN)
def test_writing(expression):
    assert printed(f"JSONTekst({expression})", VALUES) == WRITTEN[expression]


UNWRITABLE = {
    "ispis": "'funkcija'",
    "[Dijete]": "'funkcija'",
    '{a: "x".bajti()}': "'BajtNiz'",
    '"x".bajti().dobavi(0)': "'bajt'",
    "cycle": "contains itself",
}


@pytest.mark.parametrize("expression", UNWRITABLE)
def test_unwritable(expression):
    assert UNWRITABLE[expression] in failure(f"JSONTekst({expression})", VALUES)
