import os
import unicodedata

from korak.source.paths import spelled_as_on_disk


def test_two_spellings_of_a_name_become_the_one_on_disk(tmp_path, monkeypatch):
    real = tmp_path / "Lib" / "Čas.boss"
    real.parent.mkdir()
    real.touch()
    # Stands in for the disk of a Mac, which finds every spelling.
    monkeypatch.setattr(os.path, "lexists", lambda path: True)
    written = tmp_path / "lib" / unicodedata.normalize("NFD", "čas.boss")
    assert spelled_as_on_disk(str(written)) == str(real)
    assert spelled_as_on_disk(str(real.with_name("nema"))) == str(real.with_name("nema"))
