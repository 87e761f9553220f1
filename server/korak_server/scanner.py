"""Keeps the programs of the workspace folders in the engine, whether they are open or not."""

import gc
import logging
import os
import time
from collections.abc import Generator, Iterable, Iterator
from itertools import chain, islice

from korak.analysis.project.graph import reached
from korak.languages import by_path
from korak.reporting.messages import Message
from korak.source.files import UnreadableFile
from korak.source.folders import SKIPPED_FOLDERS, is_hidden
from korak.source.paths import canonical
from korak_server.diagnostics import Diagnostics
from korak_server.host import Host
from korak_server.listings import Listings
from korak_server.progress import Progress
from korak_server.spellings import lineage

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
        self.programs: list[str] = []
        self.is_watched = False
        self._server = server
        self._diagnostics = diagnostics
        self._listings = Listings()
        self._scan: Generator[None] | None = None
        self._is_due = False
        self._announced = server.engine.disk_version, self.programs, self.folders

    @property
    def is_busy(self) -> bool:
        return self._is_due or self._scan is not None

    def complete(self) -> None:
        """Reads every program into the engine now, without relying on the client's watcher."""
        self._abandon()
        self._is_due = False
        for _ in self._steps(in_background=False):
            pass

    def complete_for(self, paths: Iterable[str]) -> str | None:
        """As `complete`, but looks farther for the importers of these files or folders.

        Gives a folder if some may still be unseen: the one where the search ended.
        """
        self._abandon()
        outside = [os.path.dirname(each) for each in paths if not self.covers(each)]
        around = [each for folder in outside for each in islice(lineage(folder), 2)]
        for _ in self._steps(in_background=False, around=around):
            pass
        unread = (each for each in self._listings.programs if self._is_left_out(each))
        return next(
            chain(around[::-1], outside, self._listings.unfinished, map(os.path.dirname, unread)),
            None,
        )

    def covers(self, path: str) -> bool:
        """Whether a real path is in the workspace, if only through a link."""
        for each in lineage(self._server.documents.spellings.of(path)):
            if each in self.folders:
                return True
            if is_hidden(name := os.path.basename(each)) or name in SKIPPED_FOLDERS:
                return False
        return os.path.abspath(os.sep) in self.folders

    def _is_left_out(self, path: str) -> bool:
        """A file that is no text imports nothing, but one that was not tried or is locked may."""
        if path in self._server.engine.modules or not os.path.isfile(path):
            return False
        return len(self._listings.programs) > MOST_PROGRAMS or not os.access(path, os.R_OK)

    def set_folders(self, folders: Iterable[str]) -> None:
        self.folders = list(dict.fromkeys(map(os.path.normpath, folders)))
        self._server.documents.spellings.set_folders(self.folders)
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

    def _steps(self, in_background: bool, around: list[str] | None = None) -> Generator[None]:
        server, engine = self._server, self._server.engine
        listings = Listings(self._listings)
        for folder in self.folders:
            yield from listings.search(canonical(folder), ENTRIES_PER_FOLDER, around is not None)
        server.documents.spellings.set_links(dict(listings.links))
        # This adds nothing for a document in a folder that was searched already.
        folders = [os.path.dirname(each.file) for each in server.documents if each.file]
        for folder in [*folders, *(around or ())]:
            yield from listings.search(folder, ENTRIES_AROUND_A_DOCUMENT)
        self._listings = listings
        programs = dict.fromkeys(islice(listings.programs, MOST_PROGRAMS))
        self.programs = list(programs)
        yield from self._read_all(self.programs, in_background)

        opened = [each.module.path for each in server.documents]
        wanted = reached([*programs, *opened], engine.graph.imports)
        for path in [each for each in engine.modules if each not in programs]:
            if path in wanted:
                self.read(path, in_background)
            else:
                engine.forget(path)
            yield
        state = engine.disk_version, self.programs, self.folders
        if self._announced != state:
            self._announced = state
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
        is_long = in_background and size_of(path) > LONGEST_IN_BACKGROUND
        if is_long and not (known and engine.is_current(known)):
            engine.forget(path)
            return
        try:
            engine.link(engine.load_canonical(path, language))
        except UnreadableFile:
            pass
        except Exception:
            logger.exception("Could not index %s", path)
            engine.forget(path)


def size_of(path: str) -> int:
    try:
        return os.path.getsize(path)
    except (OSError, ValueError):
        return 0
