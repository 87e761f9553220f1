"""Writes each library's reference pages: an introduction kept beside this file, then the tables."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from string import Template

from korak.languages.bosscript import library
from korak.languages.bosscript.library.packages import moments, outside, web_exchange
from korak.languages.bosscript.syntax.words import TYPE_NAMES
from korak.languages.lolcode.library.tables import LIBRARIES
from korak.languages.slow import library as slow
from korak.languages.ysharp.library import tables as ysharp
from korak.library import Builtin, Table
from korak.reporting.messages import LOCALES, Message

Chapters = dict[Message, list[tuple[Message, Table]]]

SCRIPTS = Path(__file__).resolve().parent

# What `$name` stands for in an introduction.
LIMITS = {
    "last_year": moments.LAST_YEAR,
    "wait_seconds": outside.WAIT_SECONDS,
    "download_seconds": outside.DOWNLOAD_SECONDS,
    "download_megabytes": outside.DOWNLOAD_MEGABYTES,
    "most_redirects": web_exchange.MOST_REDIRECTS,
}

NOTICE = "<!-- Written by `make docs` from the declarations and scripts/{introduction}. -->"

CONTENTS = Message("Contents", "Sadržaj")
ALWAYS_THERE = Message("Without an import", "Bez uvoza")
PACKAGES = Message("Packages", "Paketi")
OBJECTS = Message("Objects that packages make", "Objekti koje paketi prave")
GLOBALS = Message("Global functions", "Globalne funkcije")
EVERY_VALUE = Message("Every value", "Svaka vrijednost")
TYPE = Message("Type {name}", "Tip {name}")
PACKAGE = Message("Package {name}", "Paket {name}")
OBJECT = Message("Object {name}", "Objekat {name}")
TYPES = Message("Types", "Tipovi")
CLASSES = Message("Classes", "Klase")
CLASS = Message("Class {name}", "Klasa {name}")
GLOBAL_NAMES = Message("Global names", "Globalna imena")
EVERY_OBJECT = Message("Every object", "Svaki objekat")
CONSTRUCTORS = Message("Constructors", "Konstruktori")
MODULE = Message("Module {name}", "Modul {name}")
ALL_LIBRARIES = Message("Libraries", "Biblioteke")
LIBRARY = Message("Library {name}", "Biblioteka {name}")
COLUMNS = Message("| name | description |", "| naziv | opis |")
ALSO = Message("Also written {names}.", "Piše se i {names}.")
EITHER_FORM = Message("`{name}()` works too.", "Može i `{name}()`.")
SEE = Message("See {links}.", "Vidi {links}.")


def _present(table: Table | None) -> Table:
    assert table is not None
    return table


def _bosscript() -> Chapters:
    names = (*library.MEMBERS, *library.KIND_NAMES)
    types = {name: _present(library.members_named(name)) for name in names}
    return {
        ALWAYS_THERE: [
            (GLOBALS, library.GLOBALS),
            (EVERY_VALUE, library.EVERY_VALUE),
            *[(TYPE, table) for name, table in types.items() if name in TYPE_NAMES],
        ],
        PACKAGES: [(PACKAGE, _present(library.package(name))) for name in library.PACKAGE_NAMES],
        OBJECTS: [(OBJECT, table) for name, table in types.items() if name not in TYPE_NAMES],
    }


def _ysharp() -> Chapters:
    classes = [table for table in ysharp.NAMED.values() if table not in ysharp.MEMBERS.values()]
    return {
        ALWAYS_THERE: [
            (GLOBAL_NAMES, ysharp.GLOBALS),
            (CONSTRUCTORS, ysharp.CONSTRUCTORS),
            (EVERY_OBJECT, ysharp.ANY_OBJECT),
        ],
        TYPES: [(TYPE, table) for table in ysharp.MEMBERS.values()],
        CLASSES: [(CLASS, table) for table in classes if table.by_spelling],
    }


def _slow() -> Chapters:
    return {
        ALWAYS_THERE: [(GLOBALS, slow.GLOBALS), *[(TYPE, each) for each in slow.MEMBERS.values()]],
        PACKAGES: [(MODULE, slow.FS)],
    }


# For each page, every table with its heading, under the heading of its chapter.
CHAPTERS: dict[str, Callable[[], Chapters]] = {
    "library": _bosscript,
    "library-ysharp": _ysharp,
    "library-slow": _slow,
    "library-lolcode": lambda: {ALL_LIBRARIES: [(LIBRARY, each) for each in LIBRARIES.values()]},
}


def path_of(name: str, locale: str) -> Path:
    return SCRIPTS.parent / "docs" / (f"{name}.md" if locale == "en" else f"{name}.{locale}.md")


def _link(heading: Message, name: str, locale: str) -> str:
    title = heading(name=name).render(locale)
    label = f"`{name}`" if "{name}" in heading.en else title
    return f"[{label}](#{title.lower().replace(' ', '-')})"


def _row(builtin: Builtin, locale: str) -> str:
    sentences = [builtin.doc.template(locale)]
    if builtin.either_form:
        sentences.append(EITHER_FORM(name=builtin.name).render(locale))
    # The introduction covers the spellings that only drop Bosnian letters or add underscores.
    fold = builtin.table.fold
    others = {fold(each).removeprefix("__"): each for each in reversed(builtin.spellings)}
    del others[fold(builtin.name)]
    if others:
        names = ", ".join(f"`{each}`" for each in sorted(others.values()))
        sentences.append(ALSO(names=names).render(locale))
    cells = (f"`{builtin.signature}`", " ".join(sentences))
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _section(
    heading: Message, table: Table, headings: dict[str, Message], locale: str
) -> list[str]:
    about = table.doc.template(locale)
    results = dict.fromkeys(name for each in table for name in re.findall(r"\w+", each.result))
    made = [each for each in results if each in headings and each != table.name]
    if made:
        links = ", ".join(_link(headings[name], name, locale) for name in made)
        about += " " + SEE(links=links).render(locale)
    blocks = [f"### {heading(name=table.name).render(locale)}", about]
    if rows := [_row(each, locale) for first in table for each in (first, *first.overloads)]:
        blocks.append("\n".join([COLUMNS.template(locale), "| --- | --- |", *rows]))
    return blocks


def page(name: str, locale: str) -> str:
    introduction, chapters = SCRIPTS / f"{name}_introduction.{locale}.md", CHAPTERS[name]()
    # A section links to those of the objects that it makes.
    linked = {table.name: heading for heading, table in chapters.get(OBJECTS, ())}
    contents, body = [], []
    for chapter, sections in chapters.items():
        links = ", ".join(_link(heading, table.name, locale) for heading, table in sections)
        contents.append(f"- {chapter.template(locale)}: {links}")
        body.append(f"## {chapter.template(locale)}")
        for heading, table in sections:
            body += _section(heading, table, linked, locale)
    blocks = [
        NOTICE.format(introduction=introduction.name),
        Template(introduction.read_text("utf-8")).substitute(LIMITS).strip(),
        f"## {CONTENTS.template(locale)}",
        "\n".join(contents),
        *body,
    ]
    return "\n\n".join(blocks) + "\n"


def main() -> None:
    for name in CHAPTERS:
        for locale in LOCALES:
            path_of(name, locale).write_text(page(name, locale), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
