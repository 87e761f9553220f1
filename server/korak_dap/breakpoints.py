"""Finds the steps that the client's breakpoints mean."""

import os
from itertools import count
from typing import NamedTuple

from korak.compiler.program import ProgramFile
from korak.debugging.places import Places
from korak.debugging.watches import Watch, WatchError
from korak.language import Language
from korak.languages import by_path
from korak.reporting.messages import Message, Phrase
from korak.source.files import UnreadableFile, read_file
from korak_dap.connection import Arguments, Connection, Json, Refused
from korak_dap.session import Session

NO_STEP = Message(
    "Nothing runs on this line or after it", "U ovoj liniji i poslije nje se ništa ne izvršava"
)
NO_PROGRAM = Message("This file is no part of the program", "Ova datoteka nije dio programa")


class Wish(NamedTuple):
    """A breakpoint as the client asked for it, before it is moved to a line that runs."""

    id: int
    line: int
    condition: str


class Breakpoints:
    """Those set before the launch are placed again after it, as it may bring unsaved texts."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._ids = count(1)
        self._early: dict[str, tuple[list[Wish], list[Json]]] = {}

    def set(self, arguments: Arguments, session: Session | None) -> Json:
        source = Arguments(arguments.get("source", dict), "source")
        path = self._connection.own_path(source.get("path", str))
        lines = [{"line": line} for line in arguments.get("lines", list, [])]
        asked = [
            Arguments(each, "breakpoints") for each in arguments.get("breakpoints", list, lines)
        ]
        wishes = [
            Wish(next(self._ids), each.get("line", int), each.get("condition", str, "").strip())
            for each in asked
        ]
        placed = self._place(path, wishes, session)
        if session is None:
            self._early[path] = wishes, placed
        return {"breakpoints": placed}

    def hand_to(self, session: Session) -> None:
        for path, (wishes, told) in self._early.items():
            for placed in self._place(path, wishes, session):
                if placed not in told:
                    self._connection.event("breakpoint", reason="changed", breakpoint=placed)

    def _place(self, written: str, wishes: list[Wish], session: Session | None) -> list[Json]:
        path = session.launch.path_of(written) if session else os.path.abspath(written)
        language = by_path(written)
        if session and path == session.launch.path:
            language = session.launch.language
        if language is None:
            return [self._unverified(wish, NO_PROGRAM()) for wish in wishes]
        try:
            text = session.text_of(path) if session else read_file(path).text
        except (Refused, UnreadableFile) as error:
            return [self._unverified(wish, error.reason) for wish in wishes]
        places = Places(ProgramFile(language, path, text))
        conditions: dict[int, list[Watch | None]] = {}
        placed = [self._add(wish, language, places, conditions) for wish in wishes]
        if session:
            session.debugger.set_breakpoints(path, conditions)
        return placed

    def _add(
        self,
        wish: Wish,
        language: Language,
        places: Places,
        conditions: dict[int, list[Watch | None]],
    ) -> Json:
        line = places.line_for(wish.line - self._connection.first_line)
        if line is None:
            return self._unverified(wish, NO_STEP())
        try:
            condition = Watch(language, wish.condition, True) if wish.condition else None
        except WatchError as error:
            return self._unverified(wish, error.reason)
        for offset in places.offsets(line):
            conditions.setdefault(offset, []).append(condition)
        return {"id": wish.id, "verified": True, "line": line + self._connection.first_line}

    def _unverified(self, wish: Wish, reason: Phrase) -> Json:
        message = reason.render(self._connection.locale)
        return {"id": wish.id, "verified": False, "line": wish.line, "message": message}
