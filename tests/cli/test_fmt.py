import codecs
import os

import pytest

from korak.cli.rewriting import NotRewritten, rewrite

UNTIDY, TIDY, BROKEN = 'ispis( "č" ) ;', 'ispis("č");\n', "ispis( 1"


def test_a_folder_is_formatted_around_the_files_that_cannot_be(korak):
    for name, text in ("a.boss", BROKEN), ("b.boss", UNTIDY), ("c.boss", TIDY):
        korak.save(name, text)
    result = korak("fmt")
    assert (result.returncode, result.stdout) == (1, "Formatted b.boss\n")
    assert "a.boss:1:9" in result.stderr
    assert [path.read_text("utf-8") for path in sorted(korak.folder.iterdir())] == [
        BROKEN,
        TIDY,
        TIDY,
    ]
    assert korak("fmt", "--check", "b.boss").returncode == 0


def test_encodings_marks_and_line_ends_are_kept(korak):
    forms = {"utf-8": codecs.BOM_UTF8, "utf-16-be": codecs.BOM_UTF16_BE, "cp1250": b""}
    for encoding, mark in forms.items():
        (korak.folder / f"{encoding}.boss").write_bytes(mark + "č=1;\r\nb;".encode(encoding))
    assert korak("fmt").returncode == 0
    for encoding, mark in forms.items():
        expected = mark + "č = 1;\r\nb;\r\n".encode(encoding)
        assert (korak.folder / f"{encoding}.boss").read_bytes() == expected


def test_check_and_diff_write_nothing(korak):
    name = korak.save("a.boss", UNTIDY)
    result = korak("fmt", "--check")
    assert (result.returncode, result.stdout) == (1, "Would format a.boss\n")
    result = korak("fmt", "--diff")
    diff = f"--- a.boss\n+++ a.boss\n@@ -1 +1 @@\n-{UNTIDY}\n\\ No newline at end of file\n+{TIDY}"
    assert (result.returncode, result.stdout) == (0, diff)
    assert (korak.folder / name).read_text("utf-8") == UNTIDY


@pytest.mark.parametrize(("text", "status", "output"), [(UNTIDY, 0, TIDY), (BROKEN, 1, BROKEN)])
def test_standard_input(korak, text, status, output):
    result = korak("fmt", "-", input=text)
    assert (result.returncode, result.stdout) == (status, output)


def test_standard_input_with_a_damaged_byte_comes_out_unchanged(korak):
    damaged = 'ispis( "čaša" ); // '.encode() + b"\xe8"
    process = korak.start("fmt", "-")
    process.stdin.buffer.write(damaged)
    process.stdin.close()
    assert (process.stdout.buffer.read(), process.wait()) == (damaged, 2)


@pytest.mark.skipif(os.name == "nt", reason="needs links and modes")
def test_links_permissions_and_read_only_files(korak):
    real, locked = (korak.folder / korak.save(name, UNTIDY) for name in ("a.boss", "b.boss"))
    real.chmod(0o750)
    locked.chmod(0o444)
    (korak.folder / "link.boss").symlink_to(real)
    result = korak("fmt", "b.boss", "missing.boss", "link.boss")
    assert result.returncode == 2
    assert result.stderr.splitlines() == [
        "korak: b.boss is read-only, so it was left as it is",
        "korak: missing.boss does not exist",
    ]
    assert (real.read_text("utf-8"), locked.read_text("utf-8")) == (TIDY, UNTIDY)
    assert real.stat().st_mode & 0o777 == 0o750
    assert (korak.folder / "link.boss").is_symlink()


def test_a_failed_write_leaves_the_file_and_nothing_else(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.boss"
    path.write_bytes(b"saved meanwhile")
    with pytest.raises(NotRewritten):
        rewrite(str(path), b"old", b"new")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(NotRewritten):
        rewrite(str(path), b"saved meanwhile", b"new")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"saved meanwhile"]
