"""Paths as the client spells them. The engine knows a file only by its real path."""

import os
from collections.abc import Iterable, Iterator, Mapping

from korak.source.paths import canonical


class Spellings:
    """An editor that is given another spelling of an open folder opens its files a second time."""

    def __init__(self) -> None:
        # Each maps a real path to a path that leads there.
        self._folders: dict[str, str] = {}
        self._links: Mapping[str, str] = {}
        self._opened: dict[str, str] = {}

    def set_folders(self, folders: Iterable[str]) -> None:
        self._folders = {canonical(each): each for each in folders}

    def set_links(self, links: Mapping[str, str]) -> None:
        self._links = links

    def learn(self, opened: str) -> None:
        for folder in lineage(os.path.dirname(opened)):
            self._opened[canonical(folder)] = folder

    def of(self, path: str) -> str:
        if spelled := _respelled(path, self._folders):
            return spelled
        path = _respelled(path, self._links) or path
        return _respelled(path, self._folders) or _respelled(path, self._opened) or path


def lineage(path: str) -> Iterator[str]:
    """The path, and the folders around it from the nearest on, without the root."""
    while (parent := os.path.dirname(path)) != path:
        yield path
        path = parent


def _respelled(path: str, spellings: Mapping[str, str]) -> str | None:
    real = next((each for each in lineage(path) if each in spellings), None)
    return real and spellings[real].rstrip(os.sep) + path[len(real) :]
