"""The reference pages, and the declarations of the whole library that they are made from."""

import re
import subprocess
import sys

import pytest

from korak.languages.bosscript import library
from korak.languages.bosscript.syntax.words import TYPE_NAMES
from korak.reporting.messages import LOCALES
from scripts import library_reference as reference

TABLES = [table for sections in reference.chapters().values() for _, table in sections]


@pytest.mark.parametrize("locale", LOCALES)
def test_the_page_is_current(locale):
    is_current = reference.PAGES[locale].read_text("utf-8") == reference.page(locale)
    assert is_current, "run `make docs`"


@pytest.mark.parametrize("locale", LOCALES)
def test_every_link_within_the_page_has_its_heading(locale):
    page = reference.page(locale)
    anchors = {title.lower().replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", page)}
    links = set(re.findall(r"\]\(#(.*?)\)", page))
    assert len(TABLES) <= len(links)
    assert links <= anchors


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_everything_is_documented_in_both_languages(table):
    for each in (table, *table):
        assert each.doc.en.strip() and each.doc.bs.strip(), each
        assert each.doc.en != each.doc.bs, each
        assert "\n" not in each.doc.en + each.doc.bs, each


def names_in(written):
    return {name.rstrip("[]?") for name in written.split("||") if name}


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_signatures_name_only_types_that_exist(table):
    for builtin in table:
        assert names_in(builtin.result) <= {*TYPE_NAMES, *library.KIND_NAMES}, builtin
        # The runtime checks arguments by `tipOd`, which calls every library object an `objekat`.
        for parameter in builtin.parameters:
            assert names_in(parameter.type) <= set(TYPE_NAMES), builtin


LOADED_PACKAGES = """
import sys
from korak.languages.bosscript import library
from tests import support

source = sys.argv[1]
assert not support.check(source)
support.output(source)
for name, module in library._PACKAGES.items():
    if f"{library.__name__}.{module}" in sys.modules:
        print(name)
"""


@pytest.mark.parametrize(
    ("source", "loaded"),
    [
        ("funkcija f(x) { dok (x.dužina < 2) => x.dodaj(1); } f([]); ispis({a: 1}.parovi());", []),
        ('paket "vrijeme"; ispis(Vrijeme(1, 2, 3).plusSati(1).sati);', ["vrijeme"]),
        ('paket "matematika"; paket "JSON"; ispis(JSONTekst(pi));', ["matematika", "JSON"]),
    ],
)
def test_a_program_loads_only_the_packages_that_it_imports(source, loaded):
    command = [sys.executable, "-c", LOADED_PACKAGES, source]
    printed = subprocess.check_output(command, text=True, cwd=reference.SCRIPTS.parent)
    assert printed.split() == loaded
