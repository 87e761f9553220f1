"""Keeps the programs of the workspace folders in the engine, whether they are open or not."""

import gc
import logging
import os
import time
from collections.abc import Generator, Iterable, Iterator
from itertools import islice

from korak.analysis.project.graph import reached
from korak.languages import by_path
from korak.reporting.messages import Message
from korak.source.files import UnreadableFile
from korak.source.paths import canonical
from korak_server.diagnostics import Diagnostics
from korak_server.host import Host
from korak_server.listings import Listings
from korak_server.progress import Progress

SLICE_SECONDS = 0.002
ENTRIES_PER_FOLDER = 100_000
ENTRIES_AROUND_A_DOCUMENT = 5_000
MOST_PROGRAMS = 10_000
# Parsing cannot be paused, so a longer file waits until it is needed.
LONGEST_IN_BACKGROUND = 50_000
FILES_WORTH_PROGRESS = 200

READING = Message("Reading programs", "Čitanje programa")

logger = logging.getLogger(__name__)


class Scanner:
    def __init__(self, server: Host, diagnostics: Diagnostics) -> None:
        self.folders: list[str] = []
        self.is_watched = False
        self._server = server
        self._diagnostics = diagnostics
        self._listings = Listings()
        self._scan: Generator[None] | None = None
        self._is_due = False
        self._announced = server.engine.disk_version

    def complete(self) -> None:
        """Reads every program into the engine now, without relying on the client's watcher."""
        self._abandon()
        self._is_due = False
        for _ in self._steps(in_background=False):
            pass

    def set_folders(self, folders: Iterable[str]) -> None:
        self.folders = list(dict.fromkeys(folders))
        self._abandon()
        self.rescan()

    def rescan(self) -> None:
        """Asks for a scan in the background, after any that is under way."""
        self._is_due = True
        self._server.loop.when_idle(self._work)

    def _abandon(self) -> None:
        if self._scan:
            self._scan.close()
        self._scan = None

    def _work(self) -> None:
        if self._scan is None and self._is_due:
            self._scan, self._is_due = self._steps(in_background=True), False
        if self._scan is None or self._server.protocol.is_shut_down:
            return
        self._server.loop.when_idle(self._work)
        deadline = time.perf_counter() + SLICE_SECONDS
        for _ in self._scan:
            if time.perf_counter() > deadline:
                # A little at a time, or the collector would meet all the new trees in one pause.
                gc.collect(1)
                return
        self._scan = None

    def _steps(self, in_background: bool) -> Generator[None]:
        server, engine = self._server, self._server.engine
        listings = Listings(self._listings)
        for folder in self.folders:
            yield from listings.search(canonical(folder), ENTRIES_PER_FOLDER)
        # This adds nothing for a document in a folder that was searched already.
        for folder in [each.folder for each in server.documents if each.folder]:
            yield from listings.search(folder, ENTRIES_AROUND_A_DOCUMENT)
        self._listings = listings
        programs = dict.fromkeys(islice(listings.programs, MOST_PROGRAMS))
        yield from self._read_all(list(programs), in_background)

        opened = [each.module.path for each in server.documents]
        wanted = reached([*programs, *opened], engine.graph.imports)
        for path in [each for each in engine.modules if each not in programs]:
            if path in wanted:
                self.read(path, in_background)
            else:
                engine.forget(path)
            yield
        if self._announced != engine.disk_version:
            self._announced = engine.disk_version
            self._diagnostics.refresh_all()

    def _read_all(self, paths: list[str], in_background: bool) -> Iterator[None]:
        unread = sum(path not in self._server.engine.modules for path in paths)
        is_long = in_background and unread >= FILES_WORTH_PROGRESS
        progress = Progress(self._server, READING()) if is_long else None
        try:
            for done, path in enumerate(paths, 1):
                self.read(path, in_background)
                if progress:
                    progress.report(done, len(paths))
                yield
        finally:
            if progress:
                progress.end()

    def read(self, path: str, in_background: bool = True) -> None:
        """Brings one file up to date, or drops it if it cannot be read. `path` is canonical."""
        engine = self._server.engine
        known = engine.modules.get(path)
        language = known.language if known else by_path(path)
        if language is None:
            return
        if in_background and _is_long(path) and not (known and engine.is_current(known)):
            engine.forget(path)
            return
        try:
            engine.link(engine.load_canonical(path, language))
        except UnreadableFile:
            pass
        except Exception:
            logger.exception("Could not index %s", path)
            engine.forget(path)


def _is_long(path: str) -> bool:
    try:
        return os.path.getsize(path) > LONGEST_IN_BACKGROUND
    except (OSError, ValueError):
        return False
