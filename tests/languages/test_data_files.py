"""Ysharp's and LOLCODE's files keep the encoding that they were saved in."""

import codecs

import pytest

from tests.support import output, run

APPEND_AND_READ = {
    "ysharp": 'File.append("d", "š"); print File.read("d");',
    "lolcode": """CAN HAS STDIO?
        I HAS A f ITZ STDIO IZ OPEN YR "d" AN YR "a+" MKAY
        STDIO IZ SCRIBBEL YR f AN YR "š" MKAY
        STDIO IZ AGEIN YR f MKAY
        VISIBLE STDIO IZ LUK YR f AN YR 99 MKAY!""",
}


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "d"


@pytest.mark.parametrize("language", APPEND_AND_READ)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_appending_uses_the_encoding_of_the_file(data, language, encoding):
    data.write_bytes("čaj\r\n".encode(encoding))
    assert output(APPEND_AND_READ[language], language=language) == "čaj\r\nš"
    assert data.read_bytes() == "čaj\r\nš".encode(encoding)


def test_windows_1250_never_loses_a_letter(data):
    data.write_bytes("čaj".encode("cp1250"))
    assert run('File.append("d", "ж");', language="ysharp").status == 1
    output('File.write("d", File.read("d") + "ж");', language="ysharp")
    assert data.read_bytes() == codecs.BOM_UTF8 + "čajж".encode()
