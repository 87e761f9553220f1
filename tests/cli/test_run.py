import os
import shutil
import signal
import subprocess
import sys
import sysconfig

import pytest

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs signals or a pty")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs a main stack that grows")

SILENT_LOOP = 'ispis("počelo");\ndok (tačno) {}\n'
NATIVE_LOOP = f'paket "regex"; ispis("počelo"); probaj {{ Regex("(a+)+$").pronađi("{"a" * 40}b"); }} spasi {{ ispis(0); }} konačno {{ ispis(1); }}'
FAILING = 'funkcija f(n) => n[3];\nispis("a");\nf([1]);\n'


def test_streams_are_utf8_whatever_the_locale(korak):
    korak.save("a.boss", 'var grad = unos("Grad?");\nispis(grad[0], " č😋");')
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": "cp1252"}
    result = korak("a.boss", input="\ufeffŠamac\n", env=env)
    assert (result.returncode, result.stdout, result.stderr) == (0, "Grad?\nŠ č😋\n", "")


def test_an_error_follows_the_output_with_its_place_and_calls(korak):
    result = korak("run", korak.save("a.boss", FAILING), stderr=subprocess.STDOUT)
    assert result.returncode == 1
    assert result.stdout.startswith("a\nerror[")
    assert " --> a.boss:1:" in result.stdout
    assert "1 | funkcija f(n) => n[3];" in result.stdout
    assert result.stdout.endswith("  a.boss:3:1 in the main program\n")
    assert "\x1b" not in result.stdout


def test_an_endless_loop_warns_and_runs(korak):
    korak.save("a.boss", "za svako (i od 1 do 5 korak -1) { ispis(i); prekid; }")
    result = korak("a.boss")
    assert (result.returncode, result.stdout) == (0, "1\n")
    assert result.stderr.startswith(
        "⚠ Warning: Possible unintentional infinite loop\n --> a.boss:1"
    )


def test_endless_recursion_gives_a_short_report(korak):
    result = korak(korak.save("a.boss", "funkcija f(n) => f(n + 1);\nf(0);"))
    assert result.returncode == 1
    assert "more times" in result.stderr
    assert len(result.stderr.splitlines()) < 20


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["nema.boss"], "nema.boss does not exist"),
        (["run", "."], "is a folder"),
        (["notes.txt"], "must end in .boss"),
        (["run"], "takes one file"),
    ],
)
def test_what_cannot_be_run_is_one_line(korak, words, complaint):
    korak.save("notes.txt", "")
    result = korak(*words)
    [line] = result.stderr.splitlines()
    assert result.returncode == 2
    assert complaint in line


def test_a_guessed_encoding_is_announced_and_a_stated_one_is_not(korak):
    korak.save("a.boss", 'ispis("šž");', "cp1250")
    guessed = korak("a.boss")
    [notice] = guessed.stderr.splitlines()
    assert "Windows-1250" in notice
    assert guessed.stdout == "šž\n"
    korak.save("b.boss", 'ispis("šž");', "iso-8859-2")
    stated = korak("b.boss", "--encoding", "iso-8859-2")
    assert (stated.stdout, stated.stderr) == ("šž\n", "")


@pytest.mark.parametrize("command", ["run", "check"])
def test_a_file_past_the_limit_is_a_diagnostic(korak, command):
    result = korak(command, korak.save("a.boss", " " * 10_000_001))
    assert result.returncode == 1
    assert (result.stdout + result.stderr).startswith("error[limit]: This file is larger")


@linux_only
@pytest.mark.parametrize("source", [SILENT_LOOP, NATIVE_LOOP, 'unos("počelo");'])
def test_output_arrives_while_the_program_is_busy_and_ctrl_c_is_quiet(korak, source):
    process = korak.start(korak.save("a.boss", source))
    assert process.stdout.readline() == "počelo\n"
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130
    assert process.stdout.read() == process.stderr.read() == ""


@posix_only
def test_ctrl_c_ends_a_native_operation_on_a_thread_too(korak):
    import resource

    def forbid_a_deep_main_stack():
        resource.setrlimit(resource.RLIMIT_STACK, (2**22, 2**22))

    korak.save("a.boss", NATIVE_LOOP.replace("ispis", "unos", 1))
    process = korak.start("a.boss", preexec_fn=forbid_a_deep_main_stack)
    process.stdin.write("\n")
    process.stdin.flush()
    assert process.stdout.readline() == "počelo\n"
    process.send_signal(signal.SIGINT)
    # A shell shows this as 130.
    assert process.wait() == -signal.SIGINT
    assert process.stderr.read() == ""


@linux_only
def test_ctrl_c_ends_a_program_whose_output_nobody_reads(korak):
    process = korak.start(korak.save("a.boss", 'dok (tačno) => ispis("x");'))
    process.stdout.readline()
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130


def test_a_closed_pipe_ends_the_program_quietly(korak):
    process = korak.start(korak.save("a.boss", 'dok (tačno) => ispis("x");'))
    process.stdout.readline()
    process.stdout.close()
    assert process.wait() == 141
    assert process.stderr.read() == ""


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_lost_output_is_reported(korak):
    with open("/dev/full", "w") as full:
        result = korak(korak.save("a.boss", "ispis(1);"), stdout=full)
    [line] = result.stderr.splitlines()
    assert result.returncode == 2
    assert "the output cannot be written" in line


@posix_only
@pytest.mark.parametrize(("env", "is_coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_a_terminal_gets_colour(korak, env, is_coloured):
    screen, terminal = os.openpty()
    try:
        korak(korak.save("a.boss", FAILING), env=env, stderr=terminal)
        assert (b"\x1b[" in os.read(screen, 4096)) == is_coloured
    finally:
        os.close(screen)
        os.close(terminal)


def test_a_plain_run_imports_nothing_slow(korak):
    result = korak(korak.save("a.boss", "ispis(1);"), env={"PYTHONPROFILEIMPORTTIME": "1"})
    # What comes before `korak` is Python's own start-up, with the hooks of installed packages.
    modules = [line.rpartition("|")[2].strip() for line in result.stderr.splitlines()]
    imported = set(modules[modules.index("korak") :])
    assert "korak.execution.program" in imported
    assert not imported & {
        "argparse",
        "json",
        "dataclasses",
        "pathlib",
        "korak.reporting.render",
        "pygls",
    }


def test_python_files_in_the_folder_are_not_imported(korak):
    for name in ("ast", "json", "signal"):
        korak.save(f"{name}.py", "raise SystemExit(9)")
    korak.save("a.boss", 'paket "JSON"; ispis(1);')
    assert korak("a.boss").stdout == "1\n"
    # For `python -m korak`, Python itself would pick this file.
    korak.save("korak.py", "raise SystemExit(9)")
    command = [shutil.which("korak", path=sysconfig.get_path("scripts")), "run", "a.boss"]
    assert subprocess.check_output(command, cwd=korak.folder) == b"1\n"


def test_an_index_past_the_end_keeps_its_numbers_and_gets_advice(korak):
    source = "var n = [1, 2];\nza svako (i od 0 do n.dužina) { ispis(n[i]); }\n"
    errors = korak(korak.save("a.boss", source)).stderr
    assert "from 0 to 1 here" in errors
    assert "the loop includes this value" in errors
    assert "help: write `n.zadnji()`" in errors


def test_a_failure_comes_with_the_checkers_advice(korak):
    result = korak(
        korak.save("a.boss", "var n = unos();\nispis(1);\nza svako (i od 1 do n) {}\n"), input="3\n"
    )
    assert (result.returncode, result.stdout) == (1, "1\n")
    assert "turn it into a number: `brojOd(unos())`" in result.stderr
