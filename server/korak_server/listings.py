"""Finds the programs under a folder, in small steps and with bounded work."""

from __future__ import annotations

import os
import time
from collections.abc import Generator, Iterator
from dataclasses import dataclass, field

from korak.languages import by_path
from korak.source.folders import is_hidden, is_searched
from korak.source.paths import canonical
from korak_server.spellings import lineage

# Some file systems keep times only to two seconds, so a younger folder may change unnoticed.
SETTLED_SECONDS = 3


@dataclass(slots=True)
class _Listing:
    state: object = None
    entries: int = 0
    is_whole: bool = True
    programs: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    folders: list[str] = field(default_factory=list)
    folder_links: list[str] = field(default_factory=list)


class Listings:
    """One search. A folder that has not changed since the `earlier` one is not listed again."""

    def __init__(self, earlier: Listings | None = None) -> None:
        self.programs: dict[str, None] = {}
        # By the real path that each leads to.
        self.links: dict[str, str] = {}
        # The roots under which some folder was not read to its end.
        self.unfinished: dict[str, None] = {}
        self._earlier = earlier._folders if earlier else {}
        self._folders: dict[str, _Listing] = {}

    def search(self, root: str, entries: int, follows_links: bool = False) -> Iterator[None]:
        """Nearest folders first, until `entries` names were seen. It pauses at each `yield`."""
        pending = [root]
        for folder in pending:
            if folder in self._folders:
                continue
            if entries <= 0:
                self.unfinished[root] = None
                return
            listing = self._folders[folder] = yield from self._list(folder, entries)
            if not listing.is_whole:
                self.unfinished[root] = None
            files = {canonical(each): each for each in listing.links}
            folders = {canonical(each): each for each in listing.folder_links}
            # A link to a folder around this one gives no better name to anything.
            self.links |= files | {
                real: link for real, link in folders.items() if real not in lineage(link)
            }
            self.programs.update(dict.fromkeys([*listing.programs, *files]))
            pending += [*listing.folders, *(folders if follows_links else ())]
            entries -= listing.entries
            yield

    def _list(self, folder: str, most: int) -> Generator[None, None, _Listing]:
        listing = _Listing()
        try:
            status = os.stat(folder)
            state = status.st_mtime_ns, status.st_ctime_ns, status.st_ino
            if (known := self._earlier.get(folder)) and known.state == state:
                return known
            is_settled = time.time() - status.st_mtime > SETTLED_SECONDS
            with os.scandir(folder) as found:
                for entry in found:
                    if listing.entries == most:
                        listing.is_whole = False
                        return listing
                    _add(listing, entry)
                    yield
            listing.state = state if is_settled else None
        except (OSError, ValueError):
            listing.is_whole = not os.path.isdir(folder)
        return listing


def _add(listing: _Listing, entry: os.DirEntry[str]) -> None:
    listing.entries += 1
    if entry.is_dir(follow_symlinks=False):
        if is_searched(entry.path):
            listing.folders.append(entry.path)
    elif is_hidden(entry.name):
        return
    elif entry.is_symlink() and os.path.isdir(entry.path):
        listing.folder_links.append(entry.path)
    elif by_path(entry.name):
        (listing.links if entry.is_symlink() else listing.programs).append(entry.path)
