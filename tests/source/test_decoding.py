"""Data saved in every ordinary way is the same text, whether it comes whole or in pieces."""

import codecs
import os

import pytest

from korak.source.decoding import StreamDecoder, decode_text
from korak.source.files import decode
from korak.source.piped import open_piped

TEXT = "ime;ocjena\r\nĐorđe Šarić;5\r\n„ČEDO IVIĆ“;4\r\n"
SAVED = {
    **{name: TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1250")},
    "utf-16-be": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
}


@pytest.mark.parametrize("way", SAVED)
def test_whole_and_in_pieces(way):
    data = SAVED[way]
    assert decode_text(data) == TEXT
    for size in 1, 3, 1000:
        decoder = StreamDecoder()
        pieces = [decoder.decode(data[at : at + size]) for at in range(0, len(data), size)]
        assert "".join(pieces) + decoder.decode(b"", True) == TEXT


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"", ""),
        (b"a\0", "a\0"),
        (TEXT.encode("utf-16-le"), TEXT),
        ("ć".encode("cp1250"), "ć"),
        ("„IVIĆ“".encode("cp1250"), "„IVIĆ“"),
        ("\ufffd ș".encode(), "\ufffd ș"),
        ("čaj".encode() + b"\xff", "čaj\ufffd"),
        ("Šarić".encode()[:-1], "Šari\ufffd"),
        ("čaj".encode("utf-16")[:-1], "ča\ufffd"),
    ],
)
def test_short_and_damaged_data(data, text):
    assert decode_text(data) == text


@pytest.mark.parametrize("encoding", ["utf-8", "cp1250"])
@pytest.mark.parametrize("before", [4095, 8191, 200_000])
def test_the_first_letter_may_come_late(encoding, before):
    text = "a" * before + "č"
    assert decode_text(text.encode(encoding)) == text


def test_a_damaged_byte_does_not_turn_a_program_into_windows_1250():
    file = decode('ispis("čaša"); // '.encode() + b"\xe8", "a.boss")
    assert (file.text, file.guessed) == ('ispis("čaša"); // \ufffd', False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_a_piped_line_is_read_before_the_pipe_ends(encoding):
    reading, writing = os.pipe()
    os.write(writing, "Đorđe Šarić\r\nć".encode(encoding))
    stream = open_piped(reading)
    assert stream.readline() == "Đorđe Šarić\r\n"
    os.close(writing)
    assert stream.read() == "ć"
    os.close(reading)
