"""Figures with their targets, as Markdown tables."""

from __future__ import annotations

import os
import platform
import shutil
import sys
from collections.abc import Iterable, Sequence


class BenchmarkError(Exception):
    """A wrong answer or a missing tool: no figure would mean anything."""


def tool(name: str) -> str | None:
    """The one beside this Python, or else the one on PATH."""
    return shutil.which(name, path=os.path.dirname(sys.executable)) or shutil.which(name)


def needed_tool(name: str) -> str:
    if found := tool(name):
        return found
    raise BenchmarkError(f"{name} is not installed; `make bench` installs all but Node")


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f} ms"


def verdict(ratio: float, most: float | None) -> tuple[str, str, str]:
    """The cells for a ratio, its target and whether that is met."""
    shown = f"{ratio:.{3 if ratio < 1 else 2}f}×"
    if most is None:
        return shown, "", ""
    return shown, f"≤ {most:g}×", "yes" if ratio <= most else "**no**"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def machine() -> str:
    load = f", load average {os.getloadavg()[0]:.1f}" if hasattr(os, "getloadavg") else ""
    return (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores{load}, "
        f"Python {platform.python_version()}"
    )
