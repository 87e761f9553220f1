"""The shared editor features, on LOLCODE. In a text, `;` is a line end."""

import pytest

from korak.ide.definitions import definitions
from korak.ide.doc_comments import comment_of
from korak.ide.hover import hover
from korak.ide.references import references
from korak.ide.rename import Refusal, rename
from korak.ide.symbols import flattened, outline
from tests.ide.answers import check_completion, indented, renamed, word_kinds
from tests.ide.fixture import fixture
from tests.languages.lolcode.test_running import BOX, END


def at(text):
    return fixture(text.replace("; ", "\n"), "lolcode")


@pytest.mark.parametrize(
    ("text", "offered", "withheld"),
    [
        ("I HAS A total; $0", "total,VISIBLE,I HAS A", "TIL,OIC"),
        ("I HAS A total, VISIBLE to$0", "total", ""),
        ("I HAS A total ITZ $0", "SUM OF,LIEK", "total,VISIBLE"),
        ("I HAS A total $0", "ITZ", "total"),
        ("I HAS A $0", "", "VISIBLE"),
        (f"HOW IZ I f YR a; I HAS A c; $0; {END}", f"a,c,f,{END}", "TIL"),
        ("HOW IZ I f YR a; I HAS A c; $0", "a,c", ""),
        (f"HOW IZ I f YR a; I HAS A c; {END}; $0", "f", "a,c"),
        ("IM IN YR i ITZ 0; GIMMEH c, $0; IM OUTTA i", "i,c,TIL", ""),
        ("IM IN YR i ITZ 0; IM IN YR j; IM OUTTA j; $0; IM OUTTA i", "i", "j"),
        ("IM IN YR i ITZ 0; IM OUTTA i; $0", "", "i,TIL"),
        ("IM IN YR a; IM IN YR c; GTFO $0; IM OUTTA c; IM OUTTA a", "a,c", "VISIBLE"),
        ("IM IN YR a; IM IN YR c; IM OUTTA YR $0", "c", "a"),
        ("O RLY?; $0", "YA RLY", "VISIBLE"),
        ("O RLY?; YA RLY; I HAS A c; NO WAI; $0; OIC", "OIC", "c,OMG"),
        ("MAEK 1 A $0", "YARN", "VISIBLE"),
        (f"{BOX}; VISIBLE b'Z $0", "x", "b,VISIBLE"),
        (f"{BOX}; VISIBLE b!!$0", "x,b", "VISIBLE"),
        ("BTW a $0", "", "VISIBLE"),
        ('VISIBLE "a $0', "", "AN"),
    ],
)
def test_completion(text, offered, withheld):
    check_completion(at(text), offered, withheld, ",")


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("I HAS A n ITZ SUM OF 1 2.5; VISIBLE $0n", "I HAS A n: NUMBAR"),
        ("GIMMEH line; VISIBLE $0line", "I HAS A line: YARN"),
        (f"HOW IZ I add YR a AN YR c, {END}; $0add 1 2", "HOW IZ I add YR a AN YR c"),
        ("IM IN YR up UPPIN YR i; GTFO $0up; IM OUTTA up", "IM IN YR up"),
    ],
)
def test_hover(text, code):
    assert hover(*at(text)).about.code == code


def test_hover_shows_comments_and_keywords():
    snapshot, offset = at(f"HAI 1.2; BTW Doubles it.; HOW IZ I f YR x, {END}; $0f 1; KTHXBYE")
    assert comment_of(snapshot, hover(snapshot, offset).about.target) == "Doubles it."
    assert "remainder" in hover(*at("MOD $0OF 1 2")).about.notes[0].render()


# Each `@` is the name, which is declared at the first.
FAMILIES = [
    'I HAS A @; O RLY?; YA RLY; GIMMEH @; VISIBLE ":{$0@}"; I HAS A n ITZ @; n; OIC',
    "IM IN YR @ ITZ 0; TIL 3; UPPIN @; GTFO @; IM OUTTA YR $0@; I HAS A n",
    "I HAS A @; IM IN YR @; IM IN @; GTFO $0@; IM OUTTA @; IM OUTTA @",
    "IM IN YR @; @ R 1; GTFO; IM OUTTA $0@",
    "I HAS A n; IM IN YR @ UPPIN YR i; VISIBLE n; GTFO $0@; IM OUTTA @",
    "IM IN YR l UPPIN YR @ TIL BOTH SAEM $0@ 2; TIL 1; IM OUTTA l",
    f"HOW IZ I f; GIMMEH @; GIMMEH @; VISIBLE $0@; {END}",
    "GIMMEH @; GIMMEH @; VISIBLE $0@",
    "I HAS A @ ITZ 0; I HAS A b ITZ A BUKKIT; b HAS A SRS @; b!!$0@",
    f"O HAI IM o; I HAS A @; HOW IZ I f, UPPIN @, ME'Z $0@, {END}; KTHX; o!!@; o!!“@”",
]


@pytest.mark.parametrize("text", FAMILIES)
def test_definition_references_and_rename(text):
    snapshot, offset = at(text.replace("@", "n"))
    places = [index for index, each in enumerate(at(text)[0].text) if each == "@"]
    assert [each.name[0] for each in definitions(snapshot, offset)] == places[:1]
    assert [each.span[0] for each in references(snapshot, offset)] == places
    assert renamed(snapshot, offset, "top") == at(text.replace("@", "top"))[0].text


@pytest.mark.parametrize(
    ("text", "new"),
    [
        ('I HAS A $0n; SRS "n"', "m"),
        (f"I HAS A $0x; {BOX}; b!!x", "m"),
        (f"I HAS A x; {BOX}; b!!x; b'Z $0x", "m"),
        (f"I HAS A $0n; {BOX}; IM IN b; VISIBLE n; IM OUTTA b", "x"),
        (f"I HAS A n; {BOX}; b'Z $0x; IM IN b; VISIBLE n; IM OUTTA b", "n"),
        ("IM IN YR $0a; IM IN YR c UPPIN YR i; GTFO a; IM OUTTA c; IM OUTTA a", "c"),
        ("I HAS A $0n", "MKAY"),
    ],
)
def test_rename_refuses_to_change_the_meaning(text, new):
    with pytest.raises(Refusal):
        rename(*at(text), new)


def test_symbols():
    snapshot, _ = at(
        f"O HAI IM o; I HAS A s; HOW IZ I m, I HAS A v, {END}; KTHX; HOW IZ I f, {END}"
    )
    found = [(each.name, each.kind, owner) for each, owner in flattened(outline(snapshot.module))]
    assert found == [
        *(("o", "variable", None), ("s", "field", "o"), ("m", "method", "o")),
        *(("v", "variable", "m"), ("f", "function", None)),
    ]


def test_semantic_tokens():
    snapshot, _ = at(f'HOW IZ I f YR a, SUM OF a\'Z x 1, {END} BTW c; f "s"')
    assert word_kinds(snapshot) == (
        "keyword function keyword parameter keyword parameter operator property number keyword "
        "comment function string"
    )


def test_formatting_indents():
    wanted = (
        "HAI 1.2\nIM IN YR a\n 1, O RLY?\n  YARLY, 2, WTF?\n   OMG 1\n    BTW c\n    VISIBLE 1 ...\n"
        "     2,\n  OIC\n  NO WAI\n   GTFO\n OIC\n O RLY?, YA RLY, OIC\nIM OUTTA a\nKTHXBYE\nrest\n"
    )
    snapshot, _ = at("\n".join(line.strip() for line in wanted.splitlines()))
    assert indented(snapshot) == wanted
