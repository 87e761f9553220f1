"""Lets the page step through a run, forwards and back, on the debugger's recording."""

from collections.abc import Callable
from contextlib import suppress

from korak.debugging.debugger import Debugger, Motion, Reason, Stop
from korak.debugging.history import depth_of, is_return
from korak.debugging.stack import Frame
from korak.debugging.values import shown
from korak.language import Language
from korak.reporting.reports import Report
from korak.runtime.console import Console
from korak.runtime.errors import STOPPED_STATUS, Halt
from korak.runtime.support import Box
from korak_web.page import Page, editor_offset

MOST_CALLS, MOST_VARIABLES, LONGEST_VALUE = 8, 100, 200


class Stepper:
    def __init__(self, language: Language, page: Page, locale: str) -> None:
        self._debugger = Debugger(language, self._pause)
        self._page, self._locale = page, locale
        self._main: Frame | None = None
        self._motion = Motion.INTO
        # The count is part of the history, so that a step back undoes it too.
        self._printed = Box()
        self._printed.value = 0
        page.on_piece = lambda: self._debugger.history.fill(self._printed, self._printed.value + 1)

    def run(self, path: str, text: str, console: Console, report: Callable[[Report], None]) -> int:
        """After its end, a run can be walked until the page lets it go."""
        status = self._debugger.run(path, text, console, report, stop_on_entry=True)
        if self._main and status != STOPPED_STATUS:
            with suppress(Halt):
                while True:
                    self._pause(Stop(Reason.STEP))
        return status

    def _pause(self, stop: Stop | None) -> None:
        """Moves as the page asks, and returns when the program itself has to run on."""
        self._main = self._main or self._debugger.frame
        while stop:
            stop = self._move(Motion[self._page.ask("pause", **self._describe(stop))])

    def _move(self, motion: Motion) -> Stop | None:
        history = self._debugger.history
        ran_to_end = self._has_ended and self._motion is Motion.CONTINUE
        self._motion = motion
        if motion is not Motion.BACK or not ran_to_end:
            return self._debugger.move(motion)
        # The debugger would look for an earlier step outside the main program.
        while is_return(history.point) and history.back():
            pass
        return Stop(Reason.STEP)

    @property
    def _has_ended(self) -> bool:
        return depth_of(self._debugger.history.point) == 0

    def _describe(self, stop: Stop) -> dict[str, object]:
        debugger, has_ended = self._debugger, self._has_ended
        frame = self._main if has_ended else debugger.frame
        assert frame is not None
        calls = [frame]
        while caller := calls[-1].caller:
            calls.append(caller)
        listed = calls if len(calls) <= MOST_CALLS else [*calls[: MOST_CALLS - 1], calls[-1]]
        return {
            "offset": None if has_ended else editor_offset(frame.site.file.source, frame.offset),
            "calls": [self._describe_call(each) for each in listed],
            "hiddenCalls": len(calls) - len(listed),
            "printed": self._printed.value,
            "canGoBack": self._can_go_back(),
            "canGoOn": not has_ended and not debugger.is_at_failure,
            "notice": stop.notice.render(self._locale) if stop.notice else None,
        }

    def _can_go_back(self) -> bool:
        history = self._debugger.history
        return not history.is_whole or (history.back() and history.forward())

    def _describe_call(self, frame: Frame) -> dict[str, object]:
        """The main program's variables are listed once, under it."""
        inspection, in_function = self._debugger.recording.inspection, bool(frame.site.function)
        values = {
            each.name: each.value
            for each in frame.variables()
            if each.listed and bool(each.function) == in_function
        }
        variables = [
            (name, shown(inspection, value, LONGEST_VALUE))
            for name, value in list(values.items())[-MOST_VARIABLES:]
        ]
        return {"name": frame.site.name, "depth": frame.depth, "variables": variables}
