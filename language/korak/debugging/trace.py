"""The table that a teacher draws: a row a step, with the variables as that step leaves them."""

from __future__ import annotations

import io
import os
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple, TextIO

from korak.debugging.debugger import Debugger, Motion, Stop
from korak.debugging.history import is_return
from korak.debugging.stack import Frame
from korak.debugging.values import shown
from korak.language import Language
from korak.reporting.reports import Report
from korak.runtime.console import Console
from korak.runtime.errors import Halt
from korak.syntax import tree

LONGEST_VALUE = 60


class Column(NamedTuple):
    name: str
    function: tree.Function | None


class Row(NamedTuple):
    """`line` counts from 1. `file` names the file, unless that is the main one."""

    file: str | None
    line: int
    values: dict[Column, str]
    output: str


class Trace:
    def __init__(self, language: Language, most_steps: int) -> None:
        self.rows: list[Row] = []
        self.is_cut_off = False
        self._most_steps = most_steps
        self._debugger = Debugger(language, self._on_stop)
        self._output = io.StringIO()
        # The step under way. If a call has returned into it, its values before that call.
        self._frame: Frame | None = None
        self._before: dict[Column, str] | None = None
        self._values_by_depth: dict[int, dict[Column, str]] = {}
        self._main_path = ""

    @property
    def unlisted_output(self) -> str:
        """What the step under way has printed."""
        return self._output.getvalue()

    def run(
        self,
        path: str,
        text: str,
        stdin: TextIO,
        report: Callable[[Report], None],
        locale: str = "en",
        encoding: str | None = None,
    ) -> int:
        """Gives the exit status, which is 0 if the program is cut off."""
        console = Console(stdin, self._output, self._output, locale=locale)
        run = self._debugger.run
        status = run(path, text, console, report, stop_on_entry=True, encoding=encoding)
        self._finish_step(None)
        self.is_cut_off |= len(self.rows) > self._most_steps
        del self.rows[self._most_steps :]
        return status

    def headings(self) -> dict[Column, str]:
        """In the order of appearance. A name that several functions use says whose it is."""
        columns = dict.fromkeys(column for row in self.rows for column in row.values)
        uses = Counter(column.name for column in columns)
        sites = self._debugger.recording.sites.values()
        owners = {site.function: f" ({site.name})" if site.function else "" for site in sites}
        return {
            each: each.name + (owners.get(each.function, "") if uses[each.name] > 1 else "")
            for each in columns
        }

    def _on_stop(self, stop: Stop) -> None:
        debugger = self._debugger
        if debugger.failure:
            return
        frame, has_returned = debugger.frame, is_return(debugger.history.point)
        self._main_path = self._main_path or frame.site.file.path
        self._finish_step(frame)
        if len(self.rows) >= self._most_steps and not has_returned:
            self.is_cut_off = True
            raise Halt(0)
        self._frame = frame
        self._before = self._values_by_depth.get(frame.depth) if has_returned else None
        debugger.move(Motion.INTO)

    def _finish_step(self, following: Frame | None) -> None:
        frame, self._frame = self._frame, None
        if frame is None:
            return
        values, output = self._values(frame), self.unlisted_output
        if following and following.depth == frame.depth and isinstance(frame.site.node, tree.Loop):
            # The loop has made its variable anew, or has ended and dropped it.
            values = self._values(following)
        self._output.seek(0)
        self._output.truncate()
        self._values_by_depth[frame.depth] = values
        # The rest of a step after a call gets a row only if there is something to see.
        if output or values != self._before:
            path = frame.site.file.path
            file = None if path == self._main_path else os.path.basename(path)
            self.rows.append(Row(file, frame.line + 1, values, output))

    def _values(self, frame: Frame) -> dict[Column, str]:
        inspection = self._debugger.recording.inspection
        values = {}
        for each in frame.variables():
            if each.listed:
                # The receivers of all methods share one column.
                function = None if each.name == inspection.receiver else each.function
                values[Column(each.name, function)] = shown(inspection, each.value, LONGEST_VALUE)
        return values
