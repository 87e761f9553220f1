"""Signature help, and the libraries in the editor."""

import pytest

from korak.ide.hover import hover
from korak.ide.rename import Refusal, rename
from korak.ide.signature_help import signature_help
from tests.ide.answers import check_completion
from tests.ide.fixture import fixture
from tests.support import check

DECLARED = """CAN HAS STRING?
HOW IZ I f YR N AN YR Y, IF U SAY SO
O HAI IM cat
  HOW IZ I eat YR food, IF U SAY SO
KTHX
"""
F, AT = "f YR N AN YR Y", "AT YR text AN YR position: YARN"


def at(text):
    return fixture(DECLARED + text, "lolcode")


@pytest.mark.parametrize(
    ("text", "label", "active"),
    [
        ("I IZ f $0", F, 0),
        ("I IZ f YR$0", F, 0),
        ("I IZ f YR $0\nVISIBLE 1", F, 0),
        ("I IZ f YR 1 AN $0", F, 0),
        ("I IZ f YR 1 AN YR$0", F, 1),
        ("I IZ f YR 1 AN YR $0", F, 1),
        ("I IZ f YR 1 AN YR ...\n  $02 MKAY", F, 1),
        ("I IZ f YR $01 AN YR 2 MKAY", F, 0),
        ("VISIBLE I IZ f YR SUM OF 1 AN $0", F, 0),
        ("I IZ f YR 1 AN YR I IZ STRING'Z AT YR $0", AT, 0),
        ("I IZ f YR 1 AN YR STRING IZ LEN YR 1 MKAY $0", F, 1),
        ("I IZ f YR SMOOSH 1 2 MKAY $0", F, 0),
        ("f 1 AN $0", F, 1),
        ("HOW IZ I g\n  STRING IZ AT YR 1 AN YR $0\nIF U SAY SO", AT, 1),
        ("HOW IZ I g\n  HOW IZ I h YR z, IF U SAY SO\n  I IZ h YR $0\nIF U SAY SO", "h YR z", 0),
        ("cat IZ eat YR $0", "eat YR food", 0),
    ],
)
def test_signature_help(text, label, active):
    found = signature_help(*at(text))
    assert (found.callee.label, found.active) == (label, active)


def test_a_parameter_is_marked_as_a_whole_word():
    assert list(signature_help(*at("I IZ f YR $0")).callee.spans()) == [(5, 6), (13, 14)]


@pytest.mark.parametrize(
    "text",
    ["I IZ f$0", "I IZ f YR 1 MKAY $0", "I IZ f YR 1\n$0", "I IZ f YR 1, $0", "I IZ no YR $0"],
)
def test_no_signature_help(text):
    assert signature_help(*at(text)) is None


@pytest.mark.parametrize(
    ("text", "offered", "withheld"),
    [
        ("CAN HAS $0", "STDIO STDLIB", "f SOCKS"),
        ("VISIBLE $0", "STRING", "STDIO SOCKS"),
        ("I IZ STRING'Z $0", "LEN AT", "OPEN"),
        ("HOW IZ I g\n  STRING IZ $0\nIF U SAY SO", "LEN AT", "OPEN"),
    ],
)
def test_completion(text, offered, withheld):
    check_completion(at(text), offered, withheld)


@pytest.mark.parametrize(
    ("text", "code", "word"),
    [
        ("CAN HAS $0STDIO?", "STDIO", "files"),
        ("$0STRING IZ LEN YR 1", "STRING", "YARNs"),
        ("STRING IZ $0AT YR 1 AN YR 2", AT, "character"),
    ],
)
def test_hover(text, code, word):
    about = hover(*at(text)).about
    assert about.code == code
    assert word in about.notes[0].render()


@pytest.mark.parametrize("text", ["$0STRING IZ LEN YR 1", "STRING IZ $0LEN YR 1"])
def test_a_library_keeps_its_names(text):
    with pytest.raises(Refusal):
        rename(*at(text), "other")


def test_an_unused_library_gets_no_hint():
    assert check("HAI 1.2\nCAN HAS STDIO?\nKTHXBYE", "lolcode") == []
