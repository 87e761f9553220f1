"""The file that was probably meant by a path that names none."""

import os
from itertools import islice

from korak.languages import by_path
from korak.reporting.messages import Message, Phrase
from korak.reporting.spelling import nearest, plain

MOST_NAMES = 5000

MEANT = Message(
    "{path} does not exist; did you mean {meant}?", "{path} ne postoji; misliš li na {meant}?"
)
SAVED_AS_TEXT = Message(
    "{path} does not exist, but {meant} does; rename it to {mended}",
    "{path} ne postoji, ali postoji {meant}; preimenuj tu datoteku u {mended}",
)


def advice_for_missing(path: str) -> Phrase | None:
    """Windows hides extensions, and its Notepad adds `.txt`."""
    if os.path.lexists(path):
        return None
    folder, typed = os.path.split(path)
    try:
        with os.scandir(folder or os.curdir) as entries:
            names = sorted(each.name for each in islice(entries, MOST_NAMES))
    except (OSError, ValueError):
        return None
    # For each way to type a program's name: its name on disk, and that name without `.txt`.
    known: dict[str, tuple[str, str]] = {}
    for name in names:
        mended = name[: -len(".txt")] if name.lower().endswith(".txt") else name
        for called in (mended, os.path.splitext(mended)[0]) if by_path(mended) else ():
            known.setdefault(plain(called), (name, mended))
    stem = plain(os.path.splitext(typed)[0])
    match = next((each for each in (plain(typed), stem) if each in known), None)
    # Compared without extensions, which would make `a.boss` look like `b.boss`.
    if (match := match or nearest(stem, known)) is None:
        return None
    meant, mended = (os.path.join(folder, each) for each in known[match])
    return (MEANT if meant == mended else SAVED_AS_TEXT)(path=path, meant=meant, mended=mended)
