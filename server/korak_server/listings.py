"""Finds the programs under a folder, in small steps and with bounded work."""

from __future__ import annotations

import contextlib
import os
import time
from collections.abc import Generator, Iterator
from dataclasses import dataclass, field

from korak.languages import by_path
from korak.source.folders import is_hidden, is_searched
from korak.source.paths import canonical

# Some file systems keep times only to two seconds, so a younger folder may change unnoticed.
SETTLED_SECONDS = 3


@dataclass(slots=True)
class _Listing:
    state: object = None
    entries: int = 0
    programs: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    folders: list[str] = field(default_factory=list)


class Listings:
    """One search. A folder that has not changed since the `earlier` one is not listed again."""

    def __init__(self, earlier: Listings | None = None) -> None:
        self.programs: dict[str, None] = {}
        self._earlier = earlier._folders if earlier else {}
        self._folders: dict[str, _Listing] = {}

    def search(self, root: str, entries: int) -> Iterator[None]:
        """Nearest folders first, until `entries` names were seen. It pauses at each `yield`."""
        pending = [root]
        for folder in pending:
            if entries <= 0:
                return
            if folder not in self._folders:
                listing = self._folders[folder] = yield from self._list(folder, entries)
                self.programs.update(dict.fromkeys(listing.programs))
                self.programs.update(dict.fromkeys(map(canonical, listing.links)))
                pending += listing.folders
                entries -= listing.entries
                yield

    def _list(self, folder: str, most: int) -> Generator[None, None, _Listing]:
        listing = _Listing()
        with contextlib.suppress(OSError, ValueError):
            status = os.stat(folder)
            state = status.st_mtime_ns, status.st_ctime_ns, status.st_ino
            if (known := self._earlier.get(folder)) and known.state == state:
                return known
            is_settled = time.time() - status.st_mtime > SETTLED_SECONDS
            with os.scandir(folder) as found:
                for entry in found:
                    if listing.entries == most:
                        return listing
                    _add(listing, entry)
                    yield
            listing.state = state if is_settled else None
        return listing


def _add(listing: _Listing, entry: os.DirEntry[str]) -> None:
    listing.entries += 1
    if entry.is_dir(follow_symlinks=False):
        if is_searched(entry.path):
            listing.folders.append(entry.path)
    elif by_path(entry.name) and not is_hidden(entry.name):
        (listing.links if entry.is_symlink() else listing.programs).append(entry.path)
