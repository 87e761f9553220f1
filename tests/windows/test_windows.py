"""What only Windows can show. `make test-windows` runs these under Wine."""

import locale
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from korak.reporting.messages import environment_locale
from korak.runtime.stack import STACK_BYTES, on_deep_stack
from tests.cli.conftest import korak  # noqa: F401
from tests.languages.bosscript.library.checks import failure, printed
from tests.support import output, run

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")

IO = 'paket "IO";'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("f/g").mkdir(parents=True)
    Path("f/g/a.txt").write_text("a")
    Path("b.txt").write_text("b")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (r'Datoteka("f//g\\\\a.txt/").relativnaAdresa()', r"f/g\a.txt"),
        ('Datoteka("f/g/a.txt").roditelj()', "Datoteka(f/g)"),
        ('Datoteka("f/g").listaDatoteka()', "[Datoteka(f/g/a.txt)]"),
        (r'Datoteka("f\\g").listaDatoteka()', r"[Datoteka(f\g\a.txt)]"),
        ('Datoteka("C:/a").roditelj(), Datoteka("C:/").roditelj()', "Datoteka(C:/)nedefinisano"),
        ('Datoteka("C:/a/b").apsolutnaAdresa()', "C:/a/b"),
        (r'Datoteka("C:\\a/b").apsolutnaAdresa()', r"C:\a\b"),
        (r'Datoteka("\\\\skola\\razred\\a.txt").relativnaAdresa()', r"\\skola\razred\a.txt"),
        ('Datoteka("NUL").postaviTekst("a")', "nedefinisano"),
    ],
)
def test_paths(expression, expected):
    assert printed(expression, IO) == expected


def test_the_disk_of_a_bare_name():
    assert printed('Datoteka("b.txt").veličinaParticije()', IO) == str(shutil.disk_usage(".").total)


def test_a_hidden_escape_after_a_drive():
    assert "hides a tab" in failure(r'Datoteka("C:\temp\novi.txt").postaviTekst("a")', IO)


def test_a_file_that_another_program_holds():
    import _winapi

    held = _winapi.CreateFile("b.txt", _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0)
    result = run(f'{IO} Datoteka("b.txt").postaviTekst("novo");')
    _winapi.CloseHandle(held)
    assert "such as Excel" in result.reports[0].diagnostic.help.render()
    assert Path("b.txt").read_text() == "b"


def test_two_spellings_of_an_import_are_one_module():
    Path("f/Brojac.boss").write_text("var n = 0; funkcija broji() { n += 1; vrati n; }")
    Path("drugi.boss").write_text('paket "F/brojac.BOSS"; funkcija opet() { vrati broji(); }')
    assert output('paket "f/Brojac.boss"; paket "drugi.boss"; ispis(broji(), opet());') == "12\n"


def test_patterns_and_a_folder_as_tab_completes_it(korak):  # noqa: F811
    korak.save("a.boss", "ispis(1);")
    korak.save("moj čas/b.boss", "ispis(2);")
    assert korak("check", "*.boss", '.\\moj čas"').stdout == "Checked 2 files: no problems.\n"


@pytest.mark.parametrize(
    ("name", "expected"),
    [("bs-Latn-BA", "bs"), ("Croatian_Croatia.1250", "bs"), ("en-US", "en"), ("C", "en")],
)
def test_the_name_of_the_locale(name, expected, monkeypatch):
    for variable in "KORAK_LANG", "LC_ALL", "LC_MESSAGES", "LANG":
        monkeypatch.delenv(variable, raising=False)
    for function in "setlocale", "_setlocale":
        monkeypatch.setattr(locale, function, lambda category: name)
    assert environment_locale() == expected


def test_the_deep_stack_is_there():
    import ctypes

    def size():
        low, high = ctypes.c_size_t(), ctypes.c_size_t()
        ctypes.windll.kernel32.GetCurrentThreadStackLimits(ctypes.byref(low), ctypes.byref(high))
        return high.value - low.value

    assert on_deep_stack(size) >= STACK_BYTES - 2**20


def test_a_job_ends_its_process():
    from korak.execution.child.windows_job import WindowsJob

    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as process:
        job = WindowsJob(process.pid, 2**30)
        assert process.poll() is None
        job.close()
        process.wait(60)
