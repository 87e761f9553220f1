"""The package `IO`, and `Datoteka`."""

import errno
import os
import re
from collections.abc import Callable
from contextlib import closing
from functools import partial

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.library.packages.file_text import (
    append_text,
    reader_of,
    replace_text,
    writer_of,
)
from korak.languages.bosscript.library.packages.open_file import (
    MAKE_FOLDER,
    failure,
    printable_path,
)
from korak.languages.bosscript.library.packages.readers import READER, Reader, read_lines
from korak.languages.bosscript.library.packages.writers import WRITER, Writer
from korak.languages.bosscript.runtime import numbers, printing
from korak.languages.bosscript.runtime.values import LibraryValue, Number, Value
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError
from korak.source.failures import SYSTEM_FAILURES

PACKAGE = table("IO", "Files and folders.", "Datoteke i folderi.")
FILE = table(
    "Datoteka",
    "The path of a file or a folder, which need not exist yet.",
    "Putanja do datoteke ili foldera, koji još ne moraju postojati.",
)
KINDS = (FILE, READER, WRITER)

NULL_IN_PATH = Message(
    "A path cannot contain the character U+0000", "Putanja ne može sadržavati znak U+0000"
)
NO_WORKING_FOLDER = Message(
    "The program's working folder cannot be found", "Radni folder programa nije moguće pronaći"
)
CANNOT_CREATE = Message("Cannot create {path}: {reason}", "Nije moguće napraviti {path}: {reason}")

_SEPARATORS = os.sep + (os.altsep or "")


class File(LibraryValue):
    members = FILE

    def __init__(self, path: str) -> None:
        self.given = _tidy(path)
        self.path = _native(self.given)

    def show(self, show: Callable[[Value], str]) -> str:
        return f"Datoteka({given_path(self)})"


def _tidy(path: str) -> str:
    if "\0" in path:
        raise ProgramError(NULL_IN_PATH())
    drive, rest = os.path.splitdrive(path)
    rest = re.sub(f"[{re.escape(_SEPARATORS)}]+", lambda run: run[0][0], rest)
    return drive + (rest.rstrip(_SEPARATORS) or rest)


def _native(path: str) -> str:
    return path.replace("/", os.sep)


def _written_like(file: File, path: str) -> str:
    """A program that writes only / gets / back on Windows too."""
    return path.replace(os.sep, "/") if "/" in file.given and os.sep not in file.given else path


def _succeeds(action: Callable[..., object], file: File, *more: str) -> bool:
    try:
        action(file.path, *more)
    except SYSTEM_FAILURES:
        return False
    return True


def _measure(file: File, measure: Callable[[str], int]) -> int:
    try:
        return measure(file.path)
    except SYSTEM_FAILURES:
        return 0


def _allows(file: File, mode: int) -> bool:
    return exists(file) and os.access(file.path, mode)


def _disk_bytes(path: str) -> int:
    import shutil

    # Windows measures only folders, and a bare name has none until it is made absolute.
    path = os.path.realpath(path)
    return shutil.disk_usage(path if os.path.isdir(path) else os.path.dirname(path)).total


def _move(source: str, target: str) -> None:
    try:
        os.replace(source, target)
    except OSError as error:
        # Onto another disk it takes a copy, which `shutil` would put inside a folder of that name.
        if error.errno != errno.EXDEV or os.path.isdir(target):
            raise
        import shutil

        shutil.move(source, target)


PACKAGE.outside(
    "Datoteka(putanja: tekst): Datoteka",
    "Names a file or a folder. Nothing is opened or created yet.",
    "Označava datoteku ili folder. Još se ništa ne otvara niti pravi.",
)(File)


@FILE.pure(
    "ime(): tekst",
    "The name, without the folders before it.",
    "Ime, bez foldera ispred njega.",
)
def name(file: File) -> str:
    return printable_path(os.path.basename(file.path))


@FILE.pure(
    "relativnaAdresa(): tekst",
    "The path that this was made with.",
    "Putanja onako kako je zadana.",
)
def given_path(file: File) -> str:
    return printable_path(file.given)


@FILE.outside(
    "apsolutnaAdresa(): tekst",
    "The whole path, from the top of the disk.",
    "Cijela putanja, od korijena diska.",
)
def absolute_path(file: File) -> str:
    try:
        start = "" if os.path.isabs(file.path) else os.getcwd()
    except OSError:
        raise ProgramError(NO_WORKING_FOLDER()) from None
    return printable_path(_written_like(file, _tidy(os.path.join(start, file.path))))


@FILE.outside(
    "roditelj(): Datoteka?",
    "The folder that this is in, or `nedefinisano` if the path names none.",
    "Folder u kojem se ovo nalazi, ili `nedefinisano` ako ga putanja ne navodi.",
)
def parent(file: File) -> File | None:
    folder, last = os.path.split(file.given)
    return File(folder) if folder and last else None


@FILE.outside(
    "postoji(): logički",
    "Whether there is anything at this path.",
    "Da li na ovoj putanji išta postoji.",
)
def exists(file: File) -> bool:
    return os.path.exists(file.path)


@FILE.outside(
    "jeDatoteka(): logički",
    "Whether this is an ordinary file.",
    "Da li je ovo obična datoteka.",
)
def is_file(file: File) -> bool:
    return os.path.isfile(file.path)


@FILE.outside("jeFolder(): logički", "Whether this is a folder.", "Da li je ovo folder.")
def is_folder(file: File) -> bool:
    return os.path.isdir(file.path)


@FILE.pure(
    "jeSakriven(): logički",
    "Whether a dot begins the name.",
    "Da li ime počinje tačkom.",
)
def is_hidden(file: File) -> bool:
    return name(file).startswith(".")


FILE.outside(
    "dozvoljenoČitati(): logički",
    "Whether it exists and you may read it.",
    "Da li postoji i smije se čitati.",
)(partial(_allows, mode=os.R_OK))
FILE.outside(
    "dozvoljenoPisati(): logički",
    "Whether it exists and you may change it.",
    "Da li postoji i smije se mijenjati.",
)(partial(_allows, mode=os.W_OK))
FILE.outside(
    "dozvoljenoPokrenuti(): logički",
    "Whether it exists and you may run it.",
    "Da li postoji i smije se pokrenuti.",
)(partial(_allows, mode=os.X_OK))


@FILE.outside(
    "veličina(): broj",
    "The size in bytes, or 0 if it does not exist.",
    "Veličina u bajtovima, ili 0 ako ne postoji.",
)
def size(file: File) -> Number:
    return numbers.from_int(_measure(file, os.path.getsize))


@FILE.outside(
    "veličinaParticije(): broj",
    "The size in bytes of the disk that it is on, or 0 if it does not exist.",
    "Veličina diska na kojem se nalazi, u bajtovima, ili 0 ako ne postoji.",
)
def disk_size(file: File) -> Number:
    return numbers.from_int(_measure(file, _disk_bytes)) if exists(file) else 0


@FILE.outside(
    "vrijemeZadnjePromjene(): DatumVrijeme",
    "When it was last changed. If it does not exist, the start of 1970 (UTC).",
    "Vrijeme posljednje izmjene. Ako ne postoji, početak 1970. godine (UTC).",
)
def last_change(file: File) -> LibraryValue:
    from korak.languages.bosscript.library.packages.date_time import from_timestamp_ns

    nanoseconds = _measure(file, lambda path: os.stat(path).st_mtime_ns)
    return from_timestamp_ns(nanoseconds - nanoseconds % 1_000_000)


@FILE.outside(
    "sadržaj(): tekst?",
    "All the text in the file, or `nedefinisano` if there is no such file.",
    "Sav tekst iz datoteke, ili `nedefinisano` ako ona ne postoji.",
)
def contents(file: File) -> str | None:
    try:
        os.stat(file.path)
    except PermissionError:
        pass  # It may well exist; opening it explains the refusal.
    except SYSTEM_FAILURES:
        return None
    reader = open_reader(file)
    with closing(reader.source):
        return reader.rest()


@FILE.outside(
    "linije(): tekst[]",
    "The file's lines, without their line ends.",
    "Linije datoteke, bez znakova za kraj reda.",
)
def lines(file: File) -> list[str]:
    return read_lines(open_reader(file))


@FILE.outside(
    "postaviTekst(t: tekst)",
    "Puts `t` in place of all that the file held. Creates the file if needed.",
    "Upisuje `t` umjesto svega što je bilo u datoteci. Po potrebi je pravi.",
)
def set_text(file: File, text: str) -> None:
    replace_text(file.given, text)


@FILE.outside(
    "dopiši(x)",
    "Adds `x` to the end of the file, with no line end. Creates the file if needed.",
    "Dodaje `x` na kraj datoteke, bez prelaska u novi red. Po potrebi je pravi.",
)
def append(file: File, value: Value) -> None:
    append_text(file.given, printing.show(value))


@FILE.outside(
    "listaDatoteka(): Datoteka[]?",
    "What the folder holds, by name, or `nedefinisano` if it cannot be listed.",
    "Sadržaj foldera, poredan po imenu, ili `nedefinisano` ako se ne može izlistati.",
)
def entries(file: File) -> list[File] | None:
    try:
        names = sorted(os.listdir(file.path))
    except SYSTEM_FAILURES:
        return None
    return [File(_written_like(file, os.path.join(file.given, each))) for each in names]


@FILE.outside(
    "kreirajDatoteku(): logički",
    "Makes an empty file. Gives `netačno` if the path is already taken.",
    "Pravi praznu datoteku. Daje `netačno` ako je putanja već zauzeta.",
)
def create_file(file: File) -> bool:
    try:
        open(file.path, "xb").close()
    except SYSTEM_FAILURES as error:
        if os.path.lexists(file.path):
            return False
        raise failure(CANNOT_CREATE, file.given, error, MAKE_FOLDER) from None
    return True


FILE.outside(
    "kreirajFolder(): logički",
    "Makes a folder, and tells whether it did.",
    "Pravi folder i javlja da li je napravljen.",
)(partial(_succeeds, os.mkdir))
FILE.outside(
    "kreirajFoldere(): logički",
    "Makes a folder and the missing folders above it, and tells whether it did.",
    "Pravi folder i foldere koji nedostaju iznad njega i javlja da li je napravljen.",
    also=("kreiraj",),
)(partial(_succeeds, os.makedirs))


@FILE.outside(
    "preimenuj(putanja: tekst): logički",
    "Moves it to `putanja`, in place of any file there, and tells whether it did.",
    "Premješta na novu putanju, umjesto datoteke koja je tamo, i javlja da li je uspjelo.",
    also=("premjesti",),
)
def move(file: File, path: str) -> bool:
    return _succeeds(_move, file, File(path).path)


@FILE.outside(
    "poništi(): logički",
    "Deletes the file, or the folder if it is empty, and tells whether it did.",
    "Briše datoteku, ili folder ako je prazan, i javlja da li je uspjelo.",
)
def delete(file: File) -> bool:
    return _succeeds(os.remove, file) or _succeeds(os.rmdir, file)


@FILE.outside(
    "čitač(): Čitač",
    "Opens the file to read it bit by bit.",
    "Otvara datoteku za čitanje dio po dio.",
)
def open_reader(file: File) -> Reader:
    return reader_of(file.given)


@FILE.outside(
    "pisač(): Pisač",
    "Opens the file to write it bit by bit. What it held is erased.",
    "Otvara datoteku za pisanje dio po dio. Njen dosadašnji sadržaj se briše.",
)
def open_writer(file: File) -> Writer:
    return writer_of(file.given)
