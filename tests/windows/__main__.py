"""`python -m tests.windows [PYTEST ARGUMENTS]` runs tests on CPython for Windows, under Wine."""

import shutil
import sys

from tests.windows import wine

LIBRARY = "tests/languages/bosscript/library"
TESTS = [
    "tests/windows",
    "tests/conformance",
    "tests/source",
    "tests/cli",
    "tests/server/test_protocol.py",
    "tests/server/test_running.py",
    "tests/server/test_workspace.py",
    *(f"{LIBRARY}/test_{name}.py" for name in ("files", "saved_files", "web", "telnet")),
    # There is no korak.exe, as pip does not run on that side.
    "--deselect=tests/cli/test_run.py::test_python_files_in_the_folder_are_not_imported",
    # Wine 8 lacks CopyFile2.
    f"--deselect={LIBRARY}/test_files.py::test_move_to_another_disk",
]

if not (shutil.which("wine") and shutil.which("wineserver")):
    sys.exit("These tests need Wine; on Debian: apt-get install wine wine64")
with wine.running():
    wine.install()
    status = wine.python("-m", "pytest", "-q", "-p", "no:cacheprovider", *(sys.argv[1:] or TESTS))
sys.exit(status)
