"""Why a name cannot be changed."""

import os

from korak.ide.snapshot import Snapshot
from korak.ide.targets import Occurrence
from korak.reporting.messages import Message, Phrase


class Refusal(Exception):
    def __init__(self, reason: Phrase) -> None:
        super().__init__(reason.render())
        self.reason = reason


def place(file: Snapshot, offset: int) -> str:
    return f"{os.path.basename(file.path)}:{file.source.line_of(offset) + 1}"


def place_of(use: Occurrence) -> str:
    return place(use.piece.snapshot, use.span[0])


NO_NAME = Message("There is no name here to rename.", "Ovdje nema imena za preimenovanje.")
KEYWORD = Message(
    "`{name}` is a keyword, so it cannot be renamed or be a new name.",
    "`{name}` je ključna riječ, pa se ne može preimenovati niti biti novo ime.",
)
BUILTIN = Message(
    "`{name}` is built in, so it cannot be renamed.",
    "`{name}` je ugrađeno ime, pa se ne može preimenovati.",
)
MAYBE_MODULE = Message(
    "`{name}` at {place} may be read from this module, but that is known only when it runs.",
    "`{name}` na mjestu {place} se možda čita iz ovog modula, ali to se zna tek pri izvršavanju.",
)
TAKEN_BY_BUILTIN = Message(
    "`{name}` is already the name of something built in. Choose another name.",
    "`{name}` je već ime nečega ugrađenog. Izaberi drugo ime.",
)
INVALID = Message(
    "`{name}` is not a valid name. A name is one word, and does not start with a digit.",
    "`{name}` nije ispravno ime. Ime je jedna riječ i ne počinje cifrom.",
)
UNDECLARED = Message(
    "`{name}` is not declared in the program, so it cannot be renamed.",
    "Ime `{name}` nije deklarisano u programu, pa se ne može preimenovati.",
)
SPECIAL = Message(
    "The language itself relies on the name `{name}`, so this would change what the program does.",
    "Sam jezik se oslanja na ime `{name}`, pa bi ovo promijenilo ponašanje programa.",
)
CLASH = Message(
    "`{name}` is already in use at {place}, and the two would be confused. Choose another name.",
    "Ime `{name}` se već koristi na mjestu {place}, pa bi došlo do zabune. Izaberi drugo ime.",
)
CAPTURE = Message(
    "With the name `{name}`, the code at {place} would mean something else. Choose another name.",
    "S imenom `{name}` kod na mjestu {place} značio bi nešto drugo. Izaberi drugo ime.",
)
UNSURE = Message(
    "It is not clear which `{name}` is meant at {place}, so renaming could break the program.",
    "Nije jasno na koje se `{name}` misli na mjestu {place}, pa bi preimenovanje moglo pokvariti "
    "program.",
)
AMBIGUOUS = Message(
    "`{name}` at {place} may also belong to `{other_owner}`, so renaming could break the program.",
    "`{name}` na mjestu {place} može pripadati i tipu `{other_owner}`, pa bi preimenovanje moglo "
    "pokvariti program.",
)
ANNOTATE = Message(
    "{reason} A type annotation on that value would settle it.",
    "{reason} Pomoglo bi da se toj vrijednosti navede tip.",
)
OUTSIDE_DATA = Message(
    "`{name}` at {place} may be a key of data from the package `{package}`, which would keep its "
    "old name.",
    "`{name}` na mjestu {place} može biti ključ podataka iz paketa `{package}`, a on bi zadržao "
    "staro ime.",
)
IN_TEXT = Message(
    'The text "{name}" at {place} may stand for this name, so renaming could break the program.',
    'Tekst "{name}" na mjestu {place} možda označava ovo ime, pa bi preimenovanje moglo pokvariti '
    "program.",
)
COMPUTED = Message(
    "This program computes names as it runs, and one may be `{name}`, so renaming could break it.",
    "Ovaj program računa imena dok radi, a jedno može biti `{name}`, pa bi ga preimenovanje moglo "
    "pokvariti.",
)
BROKEN = Message(
    "Fix the syntax error near {place} first: `{name}` is used there.",
    "Prvo ispravi sintaksnu grešku blizu mjesta {place}: tamo se koristi `{name}`.",
)
NOT_UTF8 = Message(
    "Save {file} as UTF-8 first, or open it: `{name}` is used there.",
    "Prvo sačuvaj {file} kao UTF-8 ili otvori tu datoteku: tamo se koristi `{name}`.",
)
