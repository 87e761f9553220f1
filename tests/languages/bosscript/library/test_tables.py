"""What the runtime, the checker and the editor assume of every declaration."""

import inspect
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


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_implementations_take_what_their_signatures_say(table):
    has_receiver = table not in (library.GLOBALS, *map(library.package, library.PACKAGE_NAMES))
    for builtin in table:
        if inspect.isfunction(builtin.implementation):
            for count in (builtin.fewest_arguments, len(builtin.parameters)):
                inspect.signature(builtin.implementation).bind(*[None] * (has_receiver + count))


def test_unknown_names_have_no_table():
    assert library.members_named("Pas") is None
    assert library.package("nepostojeći") is None


LOADED_PACKAGES = """
import sys
from korak.languages.bosscript import library
from tests import support

source = sys.argv[1]
assert not support.check(source)
support.output(source)
for name, module in [*library._PACKAGES.items(), ("bytes", "byte_array")]:
    if f"{library.__name__}.{module}" in sys.modules:
        print(name)
"""


@pytest.mark.parametrize(
    ("source", "loaded"),
    [
        ("funkcija f(x) { dok (x.dužina < 2) => x.dodaj(1); } f([]); ispis({a: 1}.parovi());", []),
        ('paket "vrijeme"; ispis(Vrijeme(1, 2, 3).plusSati(1).sati);', ["vrijeme"]),
        ('paket "matematika"; paket "JSON"; ispis(JSONTekst(pi));', ["matematika", "JSON"]),
        ('ispis("a".bajti());', ["bytes"]),
    ],
)
def test_a_program_loads_only_the_packages_that_it_imports(source, loaded):
    command = [sys.executable, "-c", LOADED_PACKAGES, source]
    printed = subprocess.check_output(command, text=True, cwd=reference.SCRIPTS.parent)
    assert printed.split() == loaded
