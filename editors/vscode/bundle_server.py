"""Puts the server and its dependencies into out/server, a folder that any Python 3.11+ can run."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TARGET = HERE / "out" / "server"
ONLY_FOR_THE_REPL = "prompt_toolkit"
# With these, pip refuses any wheel that holds compiled code.
PURE_PYTHON = ("--only-binary=:all:", "--platform=any", "--implementation=py", "--abi=none")


def main() -> None:
    pyproject = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    project = pyproject["project"]
    needed = [each for each in project["dependencies"] if not each.startswith(ONLY_FOR_THE_REPL)]
    oldest = project["requires-python"].removeprefix(">=")

    shutil.rmtree(TARGET, ignore_errors=True)
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    options = ["--no-compile", f"--python-version={oldest}", f"--target={TARGET}", *PURE_PYTHON]
    if status := subprocess.call([*pip, *options, *needed]):
        sys.exit(status)
    shutil.rmtree(TARGET / "bin", ignore_errors=True)

    for package in pyproject["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]:
        source = ROOT / package
        shutil.copytree(source, TARGET / source.name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(TARGET / "korak_server" / "__main__.py", TARGET)


if __name__ == "__main__":
    main()
