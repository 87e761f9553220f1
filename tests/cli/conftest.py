import os
import signal
import subprocess
import sys

import pytest

OUR_VARIABLES = ("KORAK_LANG", "KORAK_DEBUG", "NO_COLOR", "LC_ALL", "LC_MESSAGES")

# A shell's background job ignores Ctrl-C, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


class Korak:
    """The real command, in a folder of its own."""

    def __init__(self, folder):
        self.folder = folder
        self.started = []

    def save(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return name

    def start(self, *words, env=(), **streams):
        inherited = {key: value for key, value in os.environ.items() if key not in OUR_VARIABLES}
        process = subprocess.Popen(
            [sys.executable, "-m", "korak", *words],
            cwd=self.folder,
            env={**inherited, "LANG": "C.UTF-8", "TERM": "xterm", **dict(env)},
            encoding="utf-8",
            **{**dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE), **streams},
        )
        self.started.append(process)
        return process

    def __call__(self, *words, input="", **options):
        process = self.start(*words, **options)
        stdout, stderr = process.communicate(input, timeout=60)
        assert "Traceback" not in (stderr or "")
        return subprocess.CompletedProcess(words, process.returncode, stdout, stderr)


@pytest.fixture
def korak(tmp_path):
    command = Korak(tmp_path)
    yield command
    for process in command.started:
        with process:
            process.kill()
