"""Keeps the prompt's entries between runs, as plain lines. Continued lines begin with a tab."""

from __future__ import annotations

import os
import re
import sys
from contextlib import suppress

MAX_ENTRIES = 1000
MAX_BYTES = 1 << 20

_DAMAGE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffd]")


def history_path(language_id: str) -> str:
    folder = os.environ.get("XDG_STATE_HOME", "")
    if not os.path.isabs(folder):
        if sys.platform == "win32":
            folder = os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/AppData/Local")
        elif sys.platform == "darwin":
            folder = os.path.expanduser("~/Library/Application Support")
        else:
            folder = os.path.expanduser("~/.local/state")
    return os.path.join(folder, "korak", f"{language_id}.history")


def load(path: str) -> list[str]:
    """The latest entries, oldest first. A file that has grown large is cut down to them."""
    try:
        if not os.path.isfile(path):
            return []
        with open(path, "rb") as file:
            skipped = file.seek(max(os.path.getsize(path) - MAX_BYTES, 0))
            text = file.read().decode(errors="replace").replace("\r\n", "\n")
    except OSError:
        return []
    records = re.split(r"\n(?!\t)", text)[1 if skipped else 0 :]
    entries = [each.replace("\n\t", "\n") for each in records if not _DAMAGE.search(each)]
    entries = [each for each in entries if each.strip()][-MAX_ENTRIES:]
    if skipped:
        with suppress(OSError):
            _write(spare := f"{path}.{os.getpid()}", "w", entries)
            os.replace(spare, path)
    return entries


def append(path: str, entry: str) -> None:
    with suppress(OSError):
        os.makedirs(os.path.dirname(path), exist_ok=True)
        if entry.strip() and (os.path.isfile(path) or not os.path.exists(path)):
            _write(path, "a", [entry])


def _write(path: str, mode: str, entries: list[str]) -> None:
    def private(name: str, flags: int) -> int:
        return os.open(name, flags, 0o600)

    with open(path, mode, encoding="utf-8", errors="replace", newline="\n", opener=private) as file:
        file.write("".join(each.strip().replace("\n", "\n\t") + "\n" for each in entries))
