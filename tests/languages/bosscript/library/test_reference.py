"""The declarations of the whole library."""

import subprocess
import sys

import pytest

from korak.languages.bosscript import library
from korak.languages.bosscript.syntax.words import TYPE_NAMES
from scripts import library_reference as reference

TABLES = [table for sections in reference.CHAPTERS["library"]().values() for _, table in sections]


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
