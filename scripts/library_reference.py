"""Writes the library's reference pages: an introduction kept beside this file, then the tables."""

from __future__ import annotations

import re
from pathlib import Path
from string import Template

from korak.languages.bosscript import library
from korak.languages.bosscript.library.packages import moments, outside, web_exchange
from korak.languages.bosscript.syntax.words import TYPE_NAMES
from korak.library import Builtin, Table
from korak.reporting.messages import Message

SCRIPTS = Path(__file__).resolve().parent
PAGES = {"en": SCRIPTS.parent / "docs/library.md", "bs": SCRIPTS.parent / "docs/library.bs.md"}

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
COLUMNS = Message("| name | description |", "| naziv | opis |")
ALSO = Message("Also written {names}.", "Piše se i {names}.")
EITHER_FORM = Message("`{name}()` works too.", "Može i `{name}()`.")
SEE = Message("See {links}.", "Vidi {links}.")


def _present(table: Table | None) -> Table:
    assert table is not None
    return table


def chapters() -> dict[Message, list[tuple[Message, Table]]]:
    """Every table of the library with its heading, under the heading of its chapter."""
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


def _link(heading: Message, name: str, locale: str) -> str:
    title = heading(name=name).render(locale)
    label = f"`{name}`" if "{name}" in heading.en else title
    return f"[{label}](#{title.lower().replace(' ', '-')})"


def _row(builtin: Builtin, locale: str) -> str:
    sentences = [builtin.doc.template(locale)]
    if builtin.either_form:
        sentences.append(EITHER_FORM(name=builtin.name).render(locale))
    # The introduction covers the spellings that only drop the Bosnian letters.
    fold = builtin.table.fold
    others = {fold(each): each for each in reversed(builtin.spellings)}
    del others[fold(builtin.name)]
    if others:
        names = ", ".join(f"`{each}`" for each in sorted(others.values()))
        sentences.append(ALSO(names=names).render(locale))
    cells = (f"`{builtin.signature}`", " ".join(sentences))
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _section(heading: Message, table: Table, locale: str) -> list[str]:
    about = table.doc.template(locale)
    results = dict.fromkeys(name for each in table for name in re.findall(r"\w+", each.result))
    made = [each for each in results if each not in TYPE_NAMES and each != table.name]
    if made:
        links = ", ".join(_link(OBJECT, name, locale) for name in made)
        about += " " + SEE(links=links).render(locale)
    blocks = [f"### {heading(name=table.name).render(locale)}", about]
    if rows := [_row(each, locale) for each in table]:
        blocks.append("\n".join([COLUMNS.template(locale), "| --- | --- |", *rows]))
    return blocks


def page(locale: str) -> str:
    introduction = SCRIPTS / f"library_introduction.{locale}.md"
    contents, body = [], []
    for chapter, sections in chapters().items():
        links = ", ".join(_link(heading, table.name, locale) for heading, table in sections)
        contents.append(f"- {chapter.template(locale)}: {links}")
        body.append(f"## {chapter.template(locale)}")
        for heading, table in sections:
            body += _section(heading, table, locale)
    blocks = [
        NOTICE.format(introduction=introduction.name),
        Template(introduction.read_text("utf-8")).substitute(LIMITS).strip(),
        f"## {CONTENTS.template(locale)}",
        "\n".join(contents),
        *body,
    ]
    return "\n\n".join(blocks) + "\n"


def main() -> None:
    for locale, path in PAGES.items():
        path.write_text(page(locale), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
