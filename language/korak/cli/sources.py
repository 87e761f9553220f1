"""From the paths on the command line to source files and their languages."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator

from korak.language import Language
from korak.languages import LANGUAGES, by_path
from korak.reporting.messages import Message, Phrase
from korak.source.files import FORBIDDEN, IS_FOLDER, MISSING, UNREADABLE, UnreadableFile
from korak.source.folders import is_hidden, is_searched
from korak.source.paths import canonical

EXTENSIONS = ", ".join(language.extension for language in LANGUAGES)

UNKNOWN_EXTENSION = Message(
    "the language of {path} is unknown: the file's name must end in {extensions}",
    "jezik datoteke {path} nije poznat: njeno ime mora završavati na {extensions}",
)
NO_MATCH = Message("no program matches {path}", "nijedan program ne odgovara uzorku {path}")


def language_of(path: str) -> Language:
    language = by_path(path)
    if not (language and os.path.lexists(path)):
        from korak.cli.near_files import advice_for_missing

        if advice := advice_for_missing(path):
            raise UnreadableFile(advice)
    if language:
        return language
    if os.path.isdir(path):
        raise UnreadableFile(IS_FOLDER(path=path))
    if not os.path.exists(path):
        raise UnreadableFile(MISSING(path=path))
    raise UnreadableFile(UNKNOWN_EXTENSION(path=path, extensions=EXTENSIONS))


def source_files(paths: list[str], complain: Callable[[Phrase], None]) -> Iterator[str]:
    """Each file once, however many of the paths lead to it. No path means this folder."""
    seen: set[str] = set()
    for path in expanded(paths, complain) if paths else [os.curdir]:
        for file in _files_at(path, complain):
            if (key := identity(file)) not in seen:
                seen.add(key)
                yield file


def only_file(paths: list[str], complain: Callable[[Phrase], None]) -> str | None:
    """None unless there is one path, and it stands for one file."""
    found = list(expanded(paths, complain))
    return found[0] if len(paths) == len(found) == 1 else None


def expanded(paths: list[str], complain: Callable[[Phrase], None]) -> Iterator[str]:
    """Does what Windows' shells leave undone: `*.boss` becomes the programs that it matches."""
    for path in paths:
        if os.name == "nt":
            # Tab completes a folder to "moj čas\", and Windows passes that last quote on to us.
            path = path.removesuffix('"')
        if ("*" not in path and "?" not in path) or os.path.lexists(path):
            yield path
            continue
        import glob

        found = sorted(glob.glob(path.replace("[", "[[]"), recursive=True))
        found = [each for each in found if by_path(each) or os.path.isdir(each)]
        if not found:
            complain(NO_MATCH(path=path))
        yield from found


def identity(path: str) -> str:
    return os.path.normcase(canonical(os.path.realpath(path)))


def _files_at(path: str, complain: Callable[[Phrase], None]) -> Iterator[str]:
    """A file itself, or the programs under a folder in the order of their names."""
    if not os.path.isdir(path):
        yield path
        return

    def unreadable(error: OSError) -> None:
        reason = FORBIDDEN if isinstance(error, PermissionError) else UNREADABLE
        complain(reason(path=error.filename))

    for folder, folders, names in os.walk(path, onerror=unreadable):
        folders[:] = sorted(name for name in folders if is_searched(os.path.join(folder, name)))
        for name in sorted(names):
            if by_path(name) and not is_hidden(name):
                yield os.path.join(folder, name).removeprefix(os.curdir + os.sep)
