"""What the runtime, the checker and the editor assume of every declaration."""

import inspect
import subprocess
import sys

import pytest

from korak.languages.bosscript import library
from korak.languages.bosscript.library.text import to_number
from korak.languages.bosscript.syntax.words import TYPE_NAMES
from korak.runtime.errors import ProgramError

TABLES = [
    library.GLOBALS,
    library.EVERY_VALUE,
    *library.MEMBERS.values(),
    library.members_named("BajtNiz"),
]
BUILTINS = [builtin for table in TABLES for builtin in table]


@pytest.mark.parametrize("builtin", BUILTINS, ids=repr)
def test_declaration(builtin):
    for written in [builtin.result, *(parameter.type for parameter in builtin.parameters)]:
        assert all(name.rstrip("[]?") in TYPE_NAMES for name in written.split("||") if name)
    assert builtin.doc.en != builtin.doc.bs
    if inspect.isfunction(builtin.implementation):
        receivers = builtin.table is not library.GLOBALS
        for count in (builtin.fewest_arguments, len(builtin.parameters)):
            inspect.signature(builtin.implementation).bind(*[None] * (receivers + count))


def test_unknown_names_have_no_table():
    assert library.members_named("Pas") is None
    assert library.package("nepostojeći") is None


def test_bytes_are_loaded_only_on_demand():
    script = f"import sys, {library.__name__}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert f"{library.__name__}.text" in loaded
    assert f"{library.__name__}.byte_array" not in loaded


@pytest.mark.parametrize(("text", "advice"), [(" 1,5", "comma: 1.5"), ("a,b", "in digits")])
def test_advice_on_writing_a_number(text, advice):
    with pytest.raises(ProgramError) as raised:
        to_number(text)
    assert advice in raised.value.help.render()
