"""What `--help` prints."""

import re
import shutil
import textwrap

from korak.reporting.messages import Message

WIDEST = 100
NARROWEST = 20

OVERVIEW = Message(
    """\
Korak checks and runs Bosscript programs.

Usage:
  korak run FILE          run a program; `korak FILE` does the same
  korak trace FILE        run a program, and show its steps as a table
  korak check [PATH...]   find the mistakes in files and folders
  korak fmt [PATH...]     tidy the layout of files and folders
  korak repl [LANGUAGE]   try code at a prompt
  korak explain [CODE]    tell what a code such as `syntax` means

`korak help COMMAND` tells more about a command.

Options:
""",
    """\
Korak provjerava i pokreće Bosscript programe.

Upotreba:
  korak run DATOTEKA         pokreće program; isto radi `korak DATOTEKA`
  korak trace DATOTEKA       pokreće program i prikazuje njegove korake u tabeli
  korak check [PUTANJA...]   traži greške u datotekama i folderima
  korak fmt [PUTANJA...]     formatira datoteke i foldere
  korak repl [JEZIK]         izvršava naredbe čim ih upišeš
  korak explain [OZNAKA]     objašnjava oznaku greške, na primjer `syntax`

`korak pomoć NAREDBA` govori više o naredbi.

Opcije:
""",
)
RUN = Message(
    """\
Usage: korak run FILE

Runs a program. The exit status is 1 after an error, and 130 after Ctrl-C.

Options:
""",
    """\
Upotreba: korak run DATOTEKA

Pokreće program. Izlazni status je 1 nakon greške, a 130 nakon Ctrl-C.

Opcije:
""",
)
TRACE = Message(
    """\
Usage: korak trace FILE

Runs a program and prints a table: a row a step, with its line, the variables as the step
leaves them, and what it prints.

Options:
  --format FORMAT   text (the default), markdown or csv
  --steps N         stop the program after N steps; by default 1000
""",
    """\
Upotreba: korak trace DATOTEKA

Pokreće program i ispisuje tabelu: za svaki korak njegovu liniju, vrijednosti varijabli
poslije njega i ono što ispiše.

Opcije:
  --format FORMAT   text (zadano), markdown ili csv
  --steps N         zaustavlja program nakon N koraka; zadano je 1000
""",
)
CHECK = Message(
    """\
Usage: korak check [PATH...]

Finds the mistakes in files and folders, by default in this folder, and runs nothing.
The exit status is 1 if there is an error.

Options:
  --format FORMAT   text (the default), json or github
  --strict          a warning also gives status 1
""",
    """\
Upotreba: korak check [PUTANJA...]

Traži greške u datotekama i folderima, bez putanje u ovom folderu, i ništa ne pokreće.
Izlazni status je 1 ako ima grešaka.

Opcije:
  --format FORMAT   text (zadano), json ili github
  --strict          i upozorenje daje status 1
""",
)
FMT = Message(
    """\
Usage: korak fmt [PATH...]

Tidies the layout of files and folders, by default of this folder. Only white space changes.
A file with a syntax error is left alone, with status 1. `-` formats standard input.

Options:
  --check           change nothing; the status is 1 if a file would change
  --diff            change nothing, and show what would change
""",
    """\
Upotreba: korak fmt [PUTANJA...]

Formatira datoteke i foldere, bez putanje ovaj folder. Mijenja samo razmake i prelome redova.
Datoteku sa sintaksnom greškom ne dira, a status je tada 1. `-` formatira standardni ulaz.

Opcije:
  --check           ništa ne mijenja; status je 1 ako neku datoteku treba formatirati
  --diff            ništa ne mijenja, nego prikazuje šta bi se promijenilo
""",
)
REPL = Message(
    """\
Usage: korak repl [LANGUAGE]

Runs each entry as you type it and shows its value. The default language is Bosscript.
An unfinished entry goes on in the next line; Alt-Enter adds a line to a finished one.
Tab completes a name, and the up arrow brings back earlier entries.
Ctrl-C stops an entry; `exit` or Ctrl-D leaves.

Options:
""",
    """\
Upotreba: korak repl [JEZIK]

Izvršava svaku naredbu čim je upišeš i prikazuje njenu vrijednost. Zadani jezik je Bosscript.
Nedovršena naredba se nastavlja u sljedećem redu; Alt-Enter dodaje red i dovršenoj.
Tab dovršava ime, a strelica nagore vraća ranije naredbe.
Ctrl-C prekida naredbu; za izlaz upiši `izlaz` ili pritisni Ctrl-D.

Opcije:
""",
)
EXPLAIN = Message(
    """\
Usage: korak explain [CODE]

Tells what a diagnostic means, with a wrong and a mended example. The code stands in
square brackets, as in `error[syntax]`. Without a code, it lists them all.

Options:
""",
    """\
Upotreba: korak explain [OZNAKA]

Objašnjava šta poruka znači, uz pogrešan i popravljen primjer. Oznaka stoji u uglastim
zagradama, kao u `greška[syntax]`. Bez oznake ispisuje spisak svih.

Opcije:
""",
)
COMMON_OPTIONS = Message(
    """\
  --lang en|bs      the language of messages; else KORAK_LANG, else the system's
  --encoding NAME   the encoding of source files, such as windows-1250
  -V, --version     show the version
  -h, --help        show this help
""",
    """\
  --lang en|bs      jezik poruka; inače KORAK_LANG, inače jezik sistema
  --encoding IME    kodiranje izvornih datoteka, na primjer windows-1250
  -V, --version     prikazuje verziju
  -h, --help        prikazuje ovu pomoć
""",
)
PAGES = {
    None: OVERVIEW,
    "run": RUN,
    "trace": TRACE,
    "check": CHECK,
    "fmt": FMT,
    "repl": REPL,
    "explain": EXPLAIN,
}


def help_text(command: str | None, locale: str) -> str:
    return wrapped(PAGES[command].template(locale) + COMMON_OPTIONS.template(locale))


def wrapped(page: str) -> str:
    """Fills the terminal's width, breaking at words. A table's second column stays a column."""
    width = max(min(shutil.get_terminal_size().columns - 1, WIDEST), NARROWEST)
    lines = []
    paragraphs = re.sub(r"(?m)^(\S.*)\n(?=\S)", r"\1 ", page)
    for line in paragraphs.split("\n"):
        row = re.match(r" +\S.*?  +", line)
        indent = row.end() if row else 0
        if indent > width // 2:
            lines.append(line[:indent].rstrip())
            line, indent = "    " + line[indent:], 4
        lines += textwrap.wrap(
            line,
            width,
            subsequent_indent=" " * indent,
            break_on_hyphens=False,
            break_long_words=False,
        ) or [""]
    return "\n".join(lines)
