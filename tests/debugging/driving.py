"""Drives the debugger in this process."""

import io

from korak.debugging.debugger import Debugger, Motion
from korak.debugging.values import shown
from korak.debugging.watches import Watch, WatchError
from korak.languages import by_id
from korak.runtime.console import Console


class Driver:
    """`script` is a generator function. It yields motions, and gets the stop that each leads to."""

    def __init__(self, source, script, language="bosscript", stdin="", path="untitled", **options):
        self.debugger = Debugger(by_id(language), self._on_stop)
        self.stdout, self.reports, self.failures = io.StringIO(), [], []
        self._script, self._has_begun, self.has_finished = script(self), False, False
        console = Console(io.StringIO(stdin), self.stdout, io.StringIO())
        report = self.reports.append
        self.status = self.debugger.run(
            path, source, console, report, stop_on_entry=True, **options
        )
        if self.failures:
            raise self.failures[0]

    def _on_stop(self, stop):
        while stop:
            try:
                motion = self._script.send(stop if self._has_begun else None)
            except StopIteration:
                motion, self.has_finished = Motion.CONTINUE, True
            except Exception as error:
                # Else it would pass for an error of the program.
                motion = Motion.CONTINUE
                self.failures.append(error)
            self._has_begun = True
            stop = self.debugger.move(motion)

    def show(self, value):
        return shown(self.debugger.recording.inspection, value, 500)

    @property
    def line(self):
        return self.debugger.frame.line + 1

    @property
    def variables(self):
        return self.variables_of(self.debugger.frame)

    def variables_of(self, frame):
        return {each.name: self.show(each.value) for each in frame.variables() if each.listed}

    @property
    def state(self):
        frame, calls = self.debugger.frame, []
        while frame and len(calls) < 3:
            calls.append((frame.site.name, frame.line + 1, self.variables_of(frame)))
            frame = frame.caller
        return calls

    def watch(self, text):
        debugger = self.debugger
        try:
            watch = Watch(debugger.language, text)
            return watch.evaluate(debugger.recording, debugger.frame, self.show)
        except WatchError as error:
            return f"! {error.reason.render()}"


def drive(source, script, language="bosscript", **options):
    driver = Driver(source, script, language, **options)
    assert driver.has_finished, "the program ended before the script"
    return driver


def states(source, language="bosscript", motion=Motion.INTO):
    seen = []

    def script(driver):
        while True:
            seen.append(driver.state)
            yield motion

    Driver(source, script, language)
    return seen
