import os
import re
import select
import sys

import pytest

from korak.cli.repl import history

ESCAPES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
CTRL_C, CTRL_D, UP = "\x03", "\x04", "\x1b[A"

PIPED = """\
var ime = unos("Ime?")
Željka
funkcija f(n) {


    vrati n * 2;
}
f(21)
nema
var = 1
ako (netačno) {
    ispis("ne");
}
inače {
    ispis(unos());
}
da
ime
[1,
"""


def test_piped_entries_run_one_by_one_and_survive_errors(korak):
    result = korak("repl", input=PIPED)
    assert (result.returncode, result.stdout) == (0, "Ime?\n42\nda\nŽeljka\n")
    assert result.stderr.count("error[") == 3
    assert "1 | nema\n" in result.stderr


def test_an_entry_can_end_the_process(korak):
    result = korak("repl", "bosscript", input='paket "sistem"\n1\nzatvoriProces(7)\n2\n')
    assert (result.returncode, result.stdout, result.stderr) == (7, "1\n", "")


def test_help_and_exit_are_understood_unless_the_program_has_the_name(korak):
    result = korak("repl", input="pomoć\nvar help = 1, exit = 2\nhelp\nexit\nizlaz()\n3\n")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.startswith("Upiši kod")
    assert result.stdout.endswith("\n1\n2\n")


def test_an_unknown_language_is_wrong_usage(korak):
    result = korak("repl", "cobol")
    assert result.returncode == 2
    assert "not `cobol`" in result.stderr


def test_history_keeps_entries_of_several_lines_and_skips_damage(tmp_path):
    path = tmp_path / "state" / "history"
    history.append(str(path), "f(\n\n\t1)")
    path.write_bytes(path.read_bytes() + b"\xff\x00\n\x1b[2J\n")
    history.append(str(path), "\tčaj")
    assert history.load(str(path)) == ["f(\n\n\t1)", "čaj"]


def test_a_large_history_is_cut_down(tmp_path):
    path = tmp_path / "history"
    path.write_text("".join(f"{number}\n" for number in range(200_000)))
    assert history.load(str(path)) == path.read_text().split()
    assert history.load(str(path)) == [str(number) for number in range(199_000, 200_000)]


class Screen:
    """`korak repl` on a pseudo-terminal that it controls, so that Ctrl-C becomes a signal."""

    def __init__(self, korak, descriptors, term, words):
        import fcntl
        import termios

        self.keyboard, device = os.openpty()
        descriptors.append(self.keyboard)
        termios.tcsetwinsize(device, (24, 100))
        self.unread = ""
        self.process = korak.start(
            "repl",
            *words,
            env={"TERM": term, "XDG_STATE_HOME": str(korak.folder / "state")},
            **dict.fromkeys(("stdin", "stdout", "stderr"), device),
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(device)
        self.greeting = self.type("", ">")

    def type(self, keys, *awaited):
        """Gives what appears up to the last of the awaited texts."""
        os.write(self.keyboard, keys.encode())
        pattern = re.compile(".*?" + ".*?".join(map(re.escape, awaited)), re.DOTALL)
        while not (found := pattern.match(self.unread)):
            assert select.select([self.keyboard], [], [], 30)[0], self.unread
            self.unread += os.read(self.keyboard, 65536).decode(errors="replace")
            self.unread = ESCAPES.sub("", self.unread)
        self.unread = self.unread[found.end() :]
        return found[0]

    def leave(self):
        self.type(CTRL_D, "\n")
        return self.process.wait(30)


@pytest.fixture
def screen(korak):
    if sys.platform == "win32":
        pytest.skip("needs a pty")
    descriptors = []
    yield lambda term="xterm", *words: Screen(korak, descriptors, term, words)
    for each in descriptors:
        os.close(each)


@pytest.mark.parametrize("term", ["xterm", "dumb"])
def test_ctrl_c_stops_only_the_entry(screen, term):
    user = screen(term)
    user.type("var x = 6 * 7; x\r", "42", ">")
    user.type("ako (tačno) {\r", ".")
    user.type(CTRL_C, "\n>")
    handlers = "spasi { x = 0; } konačno { x = 0; }"
    for body in ("ispis(x + 1); dok (x > 0) {}", "unos(x + 1);"):
        user.type(f"probaj {{ {body} }} {handlers}\r", "43")
        user.type(CTRL_C, "Stopped.", ">")
    user.type("x + brojOd(unos(x + 2))\r", "44")
    user.type("100\r", "142", ">")
    assert user.leave() == 0


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere entries run on another thread")
def test_ctrl_c_stops_a_regular_expression(screen):
    user = screen()
    search = f'Regex("(a+)+$").pronađi("{"a" * 60}b")'
    user.type(f'paket "regex"; ispis(6 * 7); {search}\r', "42")
    user.type(CTRL_C, "Stopped.", ">")
    assert user.leave() == 0


def test_tab_completes_and_texts_show_in_quotes(screen):
    user = screen()
    user.type('var riječi = ["5", 5]; riječi\r', '["5", 5]', '\n["5", 5]', ">")
    user.type("rijec\t", "riječi")
    user.type(".duz\t", "žina")
    user.type(" * 21\r", "42", ">")
    user.type("exit\r", "\n")
    assert user.process.wait(30) == 0


def test_history_comes_back_in_the_next_sitting(screen):
    first = screen("xterm", "--lang", "bs")
    assert "za izlaz pritisni Ctrl-D" in first.greeting
    first.type("[6 *\r7]\r", "[42]", ">")
    assert first.leave() == 0
    assert "[42]" in screen().type(UP + "\r", "[42]")


def test_a_pasted_program_is_one_entry_even_without_a_history_file(screen, korak):
    korak.save("state", "not a folder")
    program = "ako (netačno) {\r\tispis(1);\r}\rinače {\r\tispis(6 * 7);\r}\r"
    assert "error" not in screen().type(f"\x1b[200~{program}\x1b[201~\r", "42", ">")
