"""Answers the requests about one stop: calls, scopes, variables and watches."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from korak.debugging.debugger import Debugger
from korak.debugging.stack import Frame, Variable
from korak.debugging.values import parts, shown
from korak.debugging.watches import Watch
from korak.reporting.messages import Message
from korak_dap.connection import BAD_ARGUMENT, Arguments, Connection, Json, Refused
from korak_dap.launch import Launch

LONGEST_INLINE, LONGEST_VALUE, LONGEST_ANSWER = 40, 200, 10_000
# For a client that does not ask in pages.
MOST_FRAMES, MOST_PARTS = 1000, 10_000

MAIN = Message("main program", "glavni program")
LOCALS = Message("Locals", "Lokalne")
OUTER = Message("Enclosing", "Vanjske")
GLOBALS = Message("Globals", "Globalne")
VARIABLES = Message("Variables", "Varijable")


class Part(NamedTuple):
    """`path` is an expression that gives it.

    A watch's value may be undone once it is shown, so `visit` makes it again for each use.
    """

    name: str
    value: Any
    path: str | None
    visit: Callable[[Callable[[Any], Any]], Any] | None = None


# Gives the parts from a start to a stop.
Parts = Callable[[int, int], list[Json]]


class View:
    """Ids begin after `last_id`, so one from an earlier stop is refused, and not misread."""

    def __init__(
        self, debugger: Debugger, launch: Launch, connection: Connection, last_id: int
    ) -> None:
        self._debugger, self._launch, self._connection = debugger, launch, connection
        self._inspection = debugger.recording.inspection
        self.last_id = last_id
        self._frames: dict[int, Frame] = {}
        self._frame_ids: dict[int, int] = {}
        # By reference: how to read the parts, and whether they are numbered elements.
        self._parts: dict[int, tuple[Parts, bool]] = {}

    def stack_trace(self, arguments: Arguments) -> Json:
        start, levels = arguments.get("startFrame", int, 0), arguments.get("levels", int, 0)
        frames = islice(self._calls(), start, start + (levels or MOST_FRAMES))
        described = [self._describe_frame(each) for each in frames]
        return {"stackFrames": described, "totalFrames": self._debugger.frame.depth}

    def _calls(self) -> Iterator[Frame]:
        frame: Frame | None = self._debugger.frame
        while frame:
            yield frame
            frame = frame.caller

    def _new_id(self) -> int:
        self.last_id += 1
        return self.last_id

    def _describe_frame(self, frame: Frame) -> Json:
        connection, file = self._connection, frame.site.file
        if frame.depth not in self._frame_ids:
            self._frame_ids[frame.depth] = self._new_id()
            self._frames[self.last_id] = frame
        path = self._launch.spellings.get(file.path, file.path)
        line, column = file.source.position(frame.offset)
        before = file.source.line_text(line)[:column].encode("utf-16-le", "surrogatepass")
        main = MAIN.template(connection.locale) if frame.depth == 1 else os.path.basename(path)
        return {
            "id": self._frame_ids[frame.depth],
            "name": frame.site.name or main,
            "source": {"name": os.path.basename(path), "path": connection.client_path(path)},
            "line": line + connection.first_line,
            "column": len(before) // 2 + connection.first_column,
        }

    def _frame(self, arguments: Arguments) -> Frame:
        frame = self._frames.get(arguments.get("frameId", int))
        if frame is None:
            raise Refused(BAD_ARGUMENT(name="frameId"))
        return frame

    def scopes(self, arguments: Arguments) -> Json:
        frame = self._frame(arguments)
        function = frame.site.function
        groups: dict[Message, dict[str, Variable]] = {LOCALS if function else VARIABLES: {}}
        groups |= {OUTER: {}, GLOBALS: {}} if function else {}
        variables = frame.variables()
        meant = {each.name: each for each in variables}
        for each in variables:
            outside = OUTER if each.function else GLOBALS
            group = next(iter(groups)) if each.function is function else outside
            if each.listed:
                groups[group][each.name] = each
        scopes: list[Json] = []
        for title, group_variables in groups.items():
            if title is OUTER and not group_variables:
                continue
            listed = [
                Part(name, each.value, name if meant[name] is each else None)
                for name, each in group_variables.items()
            ]
            reference = self._reference(partial(self._listed, listed), False)
            hint = {"presentationHint": "locals"} if not scopes else {}
            name = title.template(self._connection.locale)
            scopes.append(
                {"name": name, "variablesReference": reference, "expensive": False, **hint}
            )
        return {"scopes": scopes}

    def inline_values(self, arguments: Arguments) -> Json:
        lines = []
        for line, values in self._frame(arguments).mentions().items():
            pairs = (
                f"{name} = {shown(self._inspection, each, LONGEST_INLINE)}"
                for name, each in values.items()
            )
            lines.append({"line": line + self._connection.first_line, "text": ", ".join(pairs)})
        return {"lines": lines}

    def _listed(self, listed: list[Part], start: int, stop: int) -> list[Json]:
        return [self._describe(each) for each in listed[start:stop]]

    def _reference(self, read: Parts, are_elements: bool) -> int:
        self._parts[self._new_id()] = read, are_elements
        return self.last_id

    def variables(self, arguments: Arguments) -> Json:
        found = self._parts.get(arguments.get("variablesReference", int))
        if found is None:
            raise Refused(BAD_ARGUMENT(name="variablesReference"))
        read, are_elements = found
        if arguments.get("filter", str, "") == ("named" if are_elements else "indexed"):
            return {"variables": []}
        start, count = arguments.get("start", int, 0), arguments.get("count", int, 0)
        return {"variables": read(start, start + (count or MOST_PARTS))}

    def _describe(self, part: Part, longest: int = LONGEST_VALUE) -> Json:
        inspection, value = self._inspection, part.value
        described: Json = {"name": part.name, "value": shown(inspection, value, longest)}
        described |= {"type": inspection.type_name(value), "variablesReference": 0}
        if part.path:
            described["evaluateName"] = part.path
        shape = inspection.shape(value)
        if shape and shape.size:
            are_elements = shape.pairing is None
            described["variablesReference"] = self._reference(
                partial(self._inside, part), are_elements
            )
            described["indexedVariables" if are_elements else "namedVariables"] = shape.size
        return described

    def _inside(self, owner: Part, start: int, stop: int) -> list[Json]:
        inspection = self._inspection

        def visit_part(index: int, use: Callable[[Any], Any]) -> Any:
            assert owner.visit is not None
            return owner.visit(lambda whole: use(next(parts(inspection, whole, index))[1]))

        def describe(whole: Any) -> list[Json]:
            described = []
            for index, (key, value) in enumerate(parts(inspection, whole, start, stop), start):
                path = owner.path and inspection.member_path(owner.path, whole, key)
                visit = partial(visit_part, index) if owner.visit else None
                described.append(self._describe(Part(key, value, path, visit)))
            return described

        found: list[Json] = owner.visit(describe) if owner.visit else describe(owner.value)
        return found

    def evaluate(self, arguments: Arguments) -> Json:
        debugger, text = self._debugger, arguments.get("expression", str)
        has_frame = arguments.values.get("frameId") is not None
        frame = self._frame(arguments) if has_frame else debugger.frame
        is_whole = arguments.get("context", str, "") in ("repl", "clipboard")
        longest = LONGEST_ANSWER if is_whole else LONGEST_VALUE
        visit = partial(Watch(debugger.language, text).evaluate, debugger.recording, frame)
        answer: Json = visit(lambda value: self._describe(Part("", value, None, visit), longest))
        del answer["name"]
        answer["result"] = answer.pop("value")
        return answer
