import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import Position

from korak.source.text import SourceText
from korak_server.positions import UTF8, UTF16, UTF32, Positions


@settings(derandomize=True, deadline=None)
@given(st.text("ač€😋\ud83d\f\u2028\r\n", max_size=20), st.sampled_from([UTF8, UTF16, UTF32]))
def test_offsets_survive_the_round_trip(text, encoding):
    source, positions = SourceText(text), Positions(encoding)
    for offset in range(len(text) + 1):
        if not (text[:offset].endswith("\r") and text[offset:].startswith("\n")):
            position = Position(*positions.line_and_character(source, offset))
            assert positions.offset(source, position) == offset


@pytest.mark.parametrize(
    ("encoding", "line", "character", "offset"),
    [(UTF16, 0, 2, 1), (UTF8, 0, 1, 0), (UTF8, 0, 5, 1), (UTF32, 0, 99, 2), (UTF16, 9, 0, 5)],
)
def test_a_place_that_does_not_exist_moves_back(encoding, line, character, offset):
    assert Positions(encoding).offset(SourceText("č😋\r\nb"), Position(line, character)) == offset


@pytest.mark.parametrize(
    ("offered", "chosen"), [(None, UTF16), (["ebcdic", UTF32, UTF8], UTF32), ([{}], UTF16)]
)
def test_the_first_known_encoding_is_chosen(offered, chosen):
    assert Positions.negotiate(offered).encoding == chosen
