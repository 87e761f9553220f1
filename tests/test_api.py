import dataclasses
import json
import subprocess
import sys
import venv
from pathlib import Path

import pytest

import korak

BAD_BOUND = 'ispis("č😋");\nza svako (i od 1 do "10") { ispis(i); }\n'


def python(code, executable=sys.executable):
    return subprocess.run(
        [executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout


def test_check_gives_the_records_of_the_json_format(tmp_path):
    (tmp_path / "a.boss").write_text(BAD_BOUND, encoding="utf-8")
    command = [sys.executable, "-m", "korak", "check", "--lang", "en", "--format", "json", "a.boss"]
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True).stdout
    [problem] = korak.check(BAD_BOUND, language="bosscript", path="a.boss")
    assert [dataclasses.asdict(problem)] == json.loads(printed)
    assert dataclasses.astuple(problem)[:7] == ("a.boss", 2, 21, 2, 25, "error", "for-bounds-type")


def test_check_speaks_bosnian_on_request():
    assert korak.check(BAD_BOUND, locale="bs")[0].message != korak.check(BAD_BOUND)[0].message


def test_run_reads_and_prints():
    result = korak.run('ispis(unos(), "!"); ispis(unos());', stdin="č😋\r\nkraj")
    assert result == korak.RunResult(0, "č😋!\nkraj\n", "", stopped=False, truncated=False)


def test_a_failing_program_raises_nothing():
    result = korak.run(BAD_BOUND)
    assert (result.exit_code, result.stdout) == (1, "č😋\n")
    assert "For loop bounds must be of type broj" in result.stderr
    assert "<program>:2:21" in result.stderr


def test_imports_are_found_beside_the_path(tmp_path):
    (tmp_path / "b.boss").write_text('konst x = "da";')
    source = 'paket "b.boss"; ispis(x);'
    assert korak.check(source, path=tmp_path / "a.boss") == []
    assert korak.run(source, path=tmp_path / "a.boss").stdout == "da\n"


def test_a_timeout_stops_the_program():
    result = korak.run("var i = 0; dok (i >= 0) { i += 1; }", timeout=0.2)
    assert (result.stopped, result.exit_code) == (True, 130)


def test_much_output_is_cut_and_unread_input_is_no_obstacle():
    source = f'za svako (i od 1 do 20000) {{ ispis("{"x" * 99}"); }} ispis("kraj");'
    result = korak.run(source, stdin="y\n" * 1_000_000)
    assert (result.exit_code, result.truncated, len(result.stdout)) == (0, True, 1_000_000)
    assert result.stdout.endswith("x\nkraj\n")


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ({"source": b""}, TypeError),
        ({"source": "", "stdin": None}, TypeError),
        ({"source": "", "language": "cobol"}, ValueError),
        ({"source": "", "locale": "de"}, ValueError),
        ({"source": "", "timeout": 0}, ValueError),
        ({"source": "", "timeout": float("nan")}, ValueError),
    ],
)
def test_wrong_arguments_are_named(arguments, error):
    with pytest.raises(error, match=list(arguments)[-1]):
        korak.run(**arguments)


def test_run_works_where_korak_is_not_installed(tmp_path):
    builder = venv.EnvBuilder(symlinks=sys.platform != "win32")
    builder.create(tmp_path)
    root = str(Path(korak.__file__).parent.parent)
    code = f"import sys; sys.path.append({root!r}); import korak; print(korak.run('ispis(7);'))"
    assert "stdout='7\\n'" in python(code, builder.ensure_directories(tmp_path).env_exe)


def test_importing_korak_loads_nothing_else():
    code = "import sys; before = set(sys.modules); import korak; print(*set(sys.modules) - before)"
    assert python(code) == "korak\n"


def test_every_public_name_exists():
    assert all(getattr(korak, name) and name in dir(korak) for name in korak.__all__)
    assert not hasattr(korak, "Workspace")
