"""Programs saved in every ordinary way give the same result, or a message that names the cause."""

import codecs
import unicodedata
from pathlib import Path

import pytest

from korak.source.files import UnreadableFile, decode
from tests.support import check, output

CLEAN = (Path(__file__).parents[2] / "examples" / "banka.boss").read_text("utf-8")
SAVED = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "two marks": codecs.BOM_UTF8 + CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16-be with a mark": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16-le without one": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1250": CLEAN.encode("cp1250"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", CLEAN).encode(),
    "no-break spaces": CLEAN.replace("    ", "\xa0" * 4).encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_result_is_that_of_the_clean_file(way):
    file = decode(SAVED[way], "a.boss")
    assert file.guessed == (way == "windows-1250")
    assert file.encode(file.text) == SAVED[way]
    assert output(file.text) == output(CLEAN)
    assert check(file.text) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x7fELF\2\1\0\0\0\0\x81\0\3", "is not a text file"),
        (b"\n\n\0" + CLEAN.encode(), "line 3 holds a NUL character"),
        ('ispis("üśČ");'.encode("cp852"), "is neither UTF-8 nor Windows-1250"),
        (codecs.BOM_UTF8 + CLEAN.encode("cp1250"), "is not valid utf-8"),
        (CLEAN.encode("utf-16")[:-1], "is not valid utf-16"),
    ],
    ids=["binary", "nul", "dos", "false mark", "cut off"],
)
def test_a_refusal_names_the_cause(data, cause):
    with pytest.raises(UnreadableFile) as refusal:
        decode(data, "a.boss")
    assert cause in refusal.value.reason.render()
