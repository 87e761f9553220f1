"""Runs a program, stops it where the user wants, and moves through its history."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from korak.debugging import history as histories
from korak.debugging.history import OUTSIDE, Point, depth_of, is_return, step_of
from korak.debugging.inspection import Refusal
from korak.debugging.library import recorded_library
from korak.debugging.probes import HERE, RETURNS
from korak.debugging.recording import Recording
from korak.debugging.stack import Frame
from korak.debugging.watches import TALKS, Watch, WatchError
from korak.execution.program import run as run_program
from korak.language import Language
from korak.reporting.diagnostics import Severity
from korak.reporting.messages import Message, Phrase
from korak.reporting.reports import Report
from korak.runtime.console import Console
from korak.syntax import tree

# A program may stop with its stack nearly used up.
_SPARE_FRAMES = 2000

HISTORY_ENDS = Message(
    "The history goes back no further: it keeps the latest {count} steps and changes, "
    "and fewer while the values are large.",
    "Historija ne ide dalje unazad: čuva zadnjih {count} koraka i promjena, "
    "a manje dok su vrijednosti velike.",
)
BAD_CONDITION = Message(
    "The condition of the breakpoint on line {number} cannot be worked out: {reason}",
    "Uslov tačke prekida u liniji {number} se ne može izračunati: {reason}",
)


class Motion(Enum):
    CONTINUE = auto()
    INTO = auto()
    OVER = auto()
    OUT = auto()
    BACK = auto()
    REVERSE = auto()


class Reason(Enum):
    ENTRY = auto()
    STEP = auto()
    BREAKPOINT = auto()
    PAUSE = auto()
    ERROR = auto()


class Stop(NamedTuple):
    reason: Reason
    notice: Phrase | None = None


# For the offset of each step to stop at, the condition of each breakpoint there, if it has one.
Breakpoints = Mapping[int, Sequence[Watch | None]]


class Debugger:
    """`on_stop` is called from inside the program, which runs on when it returns.

    It calls `move` until that gives None. The history can also be walked after the run has ended.
    Only `pause` and `set_breakpoints` may be called from another thread.
    """

    def __init__(self, language: Language, on_stop: Callable[[Stop], None]) -> None:
        self.language, self._on_stop = language, on_stop
        self.recording = Recording(language, self._arrive)
        self.history = self.recording.history
        # The uncaught error. It is the last point of the history.
        self.failure: Report | None = None
        self._breakpoints: dict[str, Breakpoints] = {}
        self._motion, self._depth = Motion.CONTINUE, 0
        # A step back retraces these points. They are ids, so that no value is kept alive.
        self._stepped_from: list[int] = []
        self._pending: Reason | None = None
        self._needs_arming, self._armed_sites = True, 0

    def run(
        self,
        path: str,
        text: str,
        console: Console,
        report: Callable[[Report], None],
        *,
        stop_on_entry: bool = False,
        open_files: Mapping[str, str] | None = None,
        encoding: str | None = None,
    ) -> int:
        """Gives the exit status."""

        def tell(told: Report) -> None:
            if self.history.is_rehearsal:
                raise Refusal(TALKS())
            report(told)
            here = self.recording.globals.get(str(HERE.name), OUTSIDE)
            if told.diagnostic.severity == Severity.ERROR and here is not OUTSIDE:
                self.failure = told
                self.history.log(here)
                self._stop(Stop(Reason.ERROR))

        self._pending = Reason.ENTRY if stop_on_entry else self._pending
        with recorded_library(self.recording.inspection, self.history):
            status = run_program(
                path,
                text,
                self.language,
                console,
                tell,
                open_files=open_files,
                encoding=encoding,
                lowering=self.recording.lowering,
            )
        if self.failure is None and self.history.is_at_present:
            # However the program ended, the history ends in a point.
            self.history.log((OUTSIDE, 1))
        return status

    def pause(self) -> None:
        self._pending = Reason.PAUSE
        self._interrupt()

    def set_breakpoints(self, path: str, breakpoints: Breakpoints) -> None:
        """`path` is canonical."""
        self._breakpoints = {**self._breakpoints, path: breakpoints}
        self._interrupt()

    @property
    def is_at_failure(self) -> bool:
        return self.failure is not None and self.history.is_at_present

    @property
    def frame(self) -> Frame:
        """The innermost call."""
        frame = Frame(self.recording, step_of(self.history.point))
        if self.failure and self.is_at_failure and self.failure.path == frame.site.file.path:
            start = self.failure.diagnostic.start
            if frame.site.node.start <= start < frame.site.node.end:
                frame.offset = start
        return frame

    def move(self, motion: Motion) -> Stop | None:
        """None if the history does not reach far enough, so that the program has to run on."""
        self._pending = None
        if motion in (Motion.BACK, Motion.REVERSE):
            return self._go_back(motion)
        point = self.history.point
        if motion is Motion.CONTINUE:
            self._stepped_from.clear()
        else:
            self._stepped_from.append(id(point))
        self._motion, self._depth, self._needs_arming = motion, depth_of(point), True
        while self.history.forward():
            if self.is_at_failure:
                return Stop(Reason.ERROR)
            if stop := self._stop_due():
                return stop
        return None

    # Running

    def _arrive(self) -> None:
        if stop := self._stop_due():
            self._stop(stop)
        # An import or a watch may have added sites.
        if self._needs_arming or self._armed_sites != len(self.recording.stops):
            self._arm()

    def _stop(self, stop: Stop) -> None:
        frames = sys.getrecursionlimit()
        sys.setrecursionlimit(frames + _SPARE_FRAMES)
        try:
            self._on_stop(stop)
        finally:
            sys.setrecursionlimit(frames)

    def _interrupt(self) -> None:
        self._needs_arming = True
        self._stop_everywhere()

    def _stop_everywhere(self) -> None:
        count = len(self.recording.stops)
        self.recording.stops[:count] = [True] * count

    def _arm(self) -> None:
        """Has the program call `_arrive` only where it may have to stop."""
        stops, self._needs_arming = self.recording.stops, False
        self._armed_sites = len(stops)
        if self._motion is Motion.CONTINUE:
            stops[RETURNS] = False
            for number, site in self.recording.sites.items():
                stops[number] = site.offset in self._breakpoints.get(site.file.path, ())
        # Another thread may have interrupted meanwhile.
        if self._motion is not Motion.CONTINUE or self._needs_arming or self._pending:
            self._stop_everywhere()

    def _stop_due(self) -> Stop | None:
        point = self.history.point
        depth, motion = depth_of(point), self._motion
        if is_return(point):
            has_left = motion is not Motion.CONTINUE and 0 < depth < self._depth
            return Stop(Reason.STEP) if has_left else None
        if self._pending:
            return Stop(self._pending)
        if stop := self._breakpoint(point):
            return stop
        deepest = {Motion.INTO: depth, Motion.OVER: self._depth, Motion.OUT: self._depth - 1}
        return Stop(Reason.STEP) if depth <= deepest.get(motion, 0) else None

    def _breakpoint(self, point: Point) -> Stop | None:
        site = self.recording.sites[point[0]]
        breakpoints = self._breakpoints.get(site.file.path)
        if not breakpoints or site.offset not in breakpoints:
            return None
        conditions, frame = breakpoints[site.offset], Frame(self.recording, step_of(point))
        try:
            holds = any(not it or it.evaluate(self.recording, frame, bool) for it in conditions)
        except WatchError as error:
            # Before its first pass, a loop has no variable yet.
            begins_loop = isinstance(site.node, tree.Loop) and not site.repeats
            if error.code == "undefined-name" and begins_loop:
                return None
            notice = BAD_CONDITION(number=frame.line + 1, reason=error.reason)
            return Stop(Reason.BREAKPOINT, notice)
        return Stop(Reason.BREAKPOINT) if holds else None

    # Going back

    def _go_back(self, motion: Motion) -> Stop:
        if motion is Motion.REVERSE:
            self._stepped_from.clear()
        goal = self._stepped_from.pop() if self._stepped_from else None
        depth = depth_of(self.history.point)
        while self.history.back():
            point = self.history.point
            if motion is Motion.REVERSE:
                stop = None if is_return(point) else self._breakpoint(point)
            else:
                depth = min(depth, depth_of(point))
                is_earlier_step = not is_return(point) and depth_of(point) == depth
                is_goal = id(point) == goal if goal else is_earlier_step
                stop = Stop(Reason.STEP) if is_goal else None
            if stop:
                return stop
        self._stepped_from.clear()
        if self.history.is_whole:
            return Stop(Reason.STEP if motion is Motion.BACK else Reason.ENTRY)
        return Stop(Reason.STEP, HISTORY_ENDS(count=histories.MOST_ENTRIES))
