"""The members of `Path`. Results use the system's separator; `/` is understood everywhere."""

import os
from collections.abc import Iterable

from korak.languages.ysharp.library.tables import PATH
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.values import clamped
from korak.runtime.errors import ProgramError, quote


def _split(path: str) -> tuple[str, list[str]]:
    """Its root, which may be empty, and its names."""
    drive, rest = os.path.splitdrive(path.replace("/", os.sep))
    return drive + os.sep * rest.startswith(os.sep), [name for name in rest.split(os.sep) if name]


def _joined(root: str, names: Iterable[str]) -> str:
    return root + os.sep.join(names)


@PATH.pure(
    "join(first: string, ...more: string): string",
    "The parts as one path.",
    "Dijelovi spojeni u jednu putanju.",
)
def _join(*parts: str) -> str:
    return _joined(*_split(os.sep.join(filter(None, parts))))


@PATH.pure("getFileName(p: string): string?", "Its last name, or null.", "Zadnje ime ili null.")
def _file_name(path: str) -> str | None:
    names = _split(path)[1]
    return names[-1] if names else None


PATH.outside("isFileExist(p: string): bool", "Whether it is a file.", "Da li je to datoteka.")(
    os.path.isfile
)
PATH.outside("isDirExist(p: string): bool", "Whether it is a folder.", "Da li je to folder.")(
    os.path.isdir
)
PATH.pure(
    "isAbsolute(p: string): bool", "Whether it starts at a root.", "Da li počinje od korijena."
)(os.path.isabs)
PATH.pure("getRoot(p: string): string?", "Its root, or null.", "Njen korijen ili null.")(
    lambda p: _split(p)[0] or None
)
PATH.pure(
    "getNameCount(p: string): int",
    "How many names it has, without the root.",
    "Koliko imena ima, bez korijena.",
)(lambda p: len(_split(p)[1]))
PATH.pure(
    "getExtension(p: string): string?",
    "The extension with its dot, or null.",
    "Ekstenzija s tačkom ili null.",
)(lambda p: os.path.splitext(_file_name(p) or "")[1] or None)
PATH.pure(
    "resolve(base: string, p: string): string",
    "`p` if it is absolute, else `p` within `base`.",
    "`p` ako je apsolutna, a inače `p` unutar `base`.",
)(lambda base, p: _join(os.path.join(base, p)))


@PATH.pure(
    "getParent(p: string): string?",
    "The path without its last name, or null.",
    "Putanja bez zadnjeg imena ili null.",
)
def _parent(path: str) -> str | None:
    root, names = _split(path)
    return (_joined(root, names[:-1]) or None) if names else None


@PATH.pure(
    "subPath(p: string, from: number, to: number): string",
    "Its names from index `from` to before `to`.",
    "Njena imena od indeksa `from` do ispred `to`.",
)
def _part(path: str, first: float, stop: float) -> str:
    names, start, end = _split(path)[1], clamped(first), clamped(stop)
    if not 0 <= start < end <= len(names):
        raise ProgramError(own.BAD_PART(start=start, end=end, length=len(names)))
    return _joined("", names[start:end])


@PATH.pure(
    "normalize(p: string): string",
    "Without `.`, and without each `..` that undoes a name.",
    "Bez `.` i bez svakog `..` koji poništava neko ime.",
)
def _normalize(path: str) -> str:
    normal = os.path.normpath(_join(path))
    return "" if normal == os.curdir else normal


@PATH.pure(
    "relativize(base: string, p: string): string",
    "The way from `base` to `p`. It fails if only one is absolute.",
    "Put od `base` do `p`. Javlja grešku ako je samo jedna apsolutna.",
)
def _relativize(base: str, path: str) -> str:
    (root, start), (other_root, end) = _split(_normalize(base)), _split(_normalize(path))
    while start and end and os.path.normcase(start[0]) == os.path.normcase(end[0]):
        del start[0], end[0]
    if os.path.normcase(root) != os.path.normcase(other_root) or os.pardir in start:
        raise ProgramError(own.NO_WAY(base=quote(base), path=quote(path)))
    return _joined("", [os.pardir] * len(start) + end)
