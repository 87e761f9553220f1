import json

import pytest

from tests.languages.bosscript.library.checks import failure, printed

pytestmark = pytest.mark.filterwarnings("error")

IMPORT = 'paket "regex"; paket "JSON";'


def literal(text):
    return json.dumps(text, ensure_ascii=False)


def replacing(pattern, text, replacement):
    return f"Regex({literal(pattern)}).zamijeni({literal(text)}, {literal(replacement)})"


MATCH = f'{IMPORT} var r = Regex("a|ab"); var place = r.pronađi("😀 ab").lokacija;'
RESULTS = {
    "r, r.šablon, r == r, r == Regex(r.sablon)": "{šablon: a|ab}a|abtačnonetačno",
    'r.pronadji("xa")': "{vrijednost: a, lokacija: {pocetak: 1, kraj: 1}}",
    'r.pronađi("x"), r.potpunoPoklapanje("abc")': "nedefinisanonedefinisano",
    'r.potpunoPoklapanje("ab").vrijednost': "ab",
    'r.pronađiSve("aba").primijeni(funkcija(m) => m.lokacija.kraj)': "[0, 2]",
    'Regex("").pronađiSve("")': "[{vrijednost: , lokacija: {pocetak: 0, kraj: -1}}]",
    'place.početak, place["početak"], place.pocetak': "222",
    "place == {kraj: 2, pocetak: 2}, tipOd(place), place.ključevi()": "tačnoobjekat[pocetak, kraj]",
    "JSONTekst(place)": '{"pocetak": 2, "kraj": 2}',
    "place.pocetak = 7, place.x = 8, place.početak, place": "787{pocetak: 7, kraj: 2, x: 8}",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_result(expression):
    assert printed(expression, MATCH) == RESULTS[expression]


# Each text has its matches in angle brackets.
MARKED = [
    ("o*", "<>p<oo><>l<>"),
    ("a*?", "<>a<>a<>"),
    ("^a|(?<=b)c", "<a>ab<c>"),
    (r"\w+\b", "<ku>ć<a>"),
    (r"\p{Lu}\p{Ll}+", "<Čaša> čaj"),
    (r"[^\P{L}a]+|\pN", "a<žb>-<½>"),
    (r"(?i)\P{Lu}", "aAč<1>"),
    (r"(?i)[čk]", "<č>Č<K>"),
    (r"\p{Punct}\p{Space}\p{Digit}", "<_\t1>«\t1"),
    (r"\p{Upper}\p{Lower}\p{Alpha}\p{Alnum}", "<Abc1> Čbc1"),
    (r"(?<x>.)\k<x>", "a<bb>"),
    (r"(a)\11", "<aa1>"),
    (r"a\Z", "a\n<a>\n"),
    (r"a\z", "a\n"),
    (r"\Q.*\\E+|[\Q]^\E]|\Q(", "a<.*\\\\><^><(>"),
    (r"\\Q.", "<\\Qa>"),
    (r"\x41\u010d\ud83d\ude00\t\č", "<Ač😀\tč>"),
    (r"[]a]|[\w-.]|[+--]|[~~||&]", "<]><.><,><|><&>!"),
    ("(?x) a + # [ (\n [ ] b\\ ", "<aa b >"),
    ("(?x:a b) c", "<ab c>"),
    ("(?i)(?s)a.(?-i:b)", "<A\nb> A\nB"),
    ("(?m)^a$", "<a>\n<a>\r\n<a>\r<a>"),
    (".+", "<a>\r\n<b>\r<c>"),
    ("(?s:.)+", "<a\r\n>"),
    ("(?m)^", "<>a\r\n<>\r\n<>b"),
    ("(?m)$", "a<>\r\n<>\r\nb<>"),
    ("$", "a\r\nb<>\r\n<>"),
    (r"a\Z", "a\r<a>\r"),
    (r"(?iu)č\u0161[đ-ž]", "<ČŠŽ> <čšđ>"),
    (r"(?iu)(ć)\1\w", "<ćĆa> ćĆč"),
    (r"(?iu)[č\d]+", "<Č1č>š"),
    (r"(?iu)[^č\W]+", "Č<sk>š"),
    (r"(?iu:č)č", "<Čč>ČČ"),
    ("(?u)č", "<č>Č"),
    ("a*+a|(?>b+)b|(?:c|(d))++e", "aabb<dcce>"),
    ("a{2}b{1,}c{0,1}?}", "<aabb}>"),
]


@pytest.mark.parametrize(("pattern", "marked"), MARKED)
def test_dialect(pattern, marked):
    text = marked.replace("<", "").replace(">", "")
    assert printed(replacing(pattern, text, "<$0>"), IMPORT) == marked


REFUSED = {
    "is not supported": r"""[a[b]] [a&&b] [[:alpha:]] \v \h \R \G \X \0 \E \N \U0041 \xg [\b] [\p]
        [a-\d] \p{IsLatin} \p{} (?U)a (?a)a (?P<n>a) (?#a) (?(1)a)""",
    "never closed": "(a [a [] [a-",
    "closes nothing": "a)",
    "must start a count": r"a{,2} a{ \b{g}",
    "nothing to repeat": "*a a** (|+) a{2}{3}",
    "lower character": "[z-a]",
    "must come first": "a(?i)b ((?i)a)",
    "group's name": r"(?<a_b>x) \k",
    "refers to a group": r"\1 (a\1) \k<x>",
    "same name": "(?<a>x)(?<a>y)",
    "fixed length": "(?<=a+)b",
    "greater than": "a{3,2}",
    "too large": "a{99999999999999999999}",
    "ends in a backslash": "a\\",
}


@pytest.mark.parametrize(
    ("pattern", "reason"),
    [(each, reason) for reason in REFUSED for each in REFUSED[reason].split()],
)
def test_refused_pattern(pattern, reason):
    assert reason in failure(f"Regex({literal(pattern)})", IMPORT)


@pytest.mark.parametrize(
    ("replacement", "result"),
    [("$2$1", "a"), ("${n}${n}", "aa"), ("$10$01", "a0a"), (r"\$1\\\n", r"$1\n"), ("", "")],
)
def test_replacement(replacement, result):
    assert printed(replacing("(?<n>a)(b)?", "-a-", replacement), IMPORT) == f"-{result}-"


@pytest.mark.parametrize(
    ("replacement", "reason"),
    [("$1", "no group 1"), ("${x}", 'no group "x"'), ("5$", "must name"), ("\\", "backslash")],
)
def test_a_faulty_replacement_fails_once_something_matches(replacement, reason):
    assert reason in failure(replacing("a", "a", replacement), IMPORT)
    assert printed(replacing("a", "b", replacement), IMPORT) == "b"
