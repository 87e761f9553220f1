"""Definition, completion and rename look into the files that `import` runs."""

import os

import pytest

from korak.analysis.project.workspace import Workspace
from korak.ide.colours import words
from korak.ide.definitions import definitions
from korak.ide.hover import hover
from korak.ide.rename import Refusal, rename
from korak.ide.signature_help import signature_help
from korak.ide.snapshot import Snapshot
from korak.languages import by_id
from korak.reporting.diagnostics import apply_edits
from tests.ide.answers import suggested
from tests.ide.fixture import fixture

FILES = {
    "shapes": 'const units = import("units.slo")\nfunc area(w, h) { return w * h }\narea(1, 2)',
    "units": "const area = 100",
}
IMPORT = 'const m = import("shapes.slo")\n'


def at(text):
    return fixture(text, "slow", **FILES)


def places(snapshot, offset):
    return [
        (os.path.basename(each.file.path), each.file.source.line_of(each.name[0]))
        for each in definitions(snapshot, offset)
    ]


def renamed_files(snapshot, offset, name):
    edits = rename(snapshot, offset, name)
    return {os.path.basename(file.path): apply_edits(file.text, own) for file, own in edits.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (IMPORT + "m.$0area(1, 2)", [("shapes.slo", 1)]),
        (IMPORT + "func f() { var n = m\n return n.units.$0area }", [("units.slo", 0)]),
        ('import("units.slo").$0area', [("units.slo", 0)]),
        ('import("uni$0ts.slo")', [("units.slo", 0)]),
        ('import("none.slo").$0area', []),
        ('var m = import("units.slo")\nm = 1\nm.$0area', []),
        ('func import(x) { }\nimport("units.slo").$0area', []),
        ("var a = b\nvar b = a\na.$0area", []),
    ],
)
def test_definition(text, expected):
    assert places(*at(text)) == expected


def test_completion():
    assert suggested(*at(IMPORT + "m.$0")) == {"units", "area"}
    assert suggested(*at(IMPORT + "print(m.units.a$0)")) == {"area"}


def test_hover_signature_help_and_colours():
    assert hover(*at(IMPORT + "m.$0area(1, 2)")).about.code.startswith("func area(w, h)")
    snapshot, offset = at(IMPORT + "m.area(1, $0)")
    assert signature_help(snapshot, offset).callee.label.startswith("area(w, h)")
    assert "function" in [kind for _, _, kind, _ in words(snapshot, 0, offset)]


def test_rename_from_either_file():
    snapshot, offset = at(IMPORT + "var area = m.$0area(m.units.area, 1)")
    expected = {
        "main.slo": IMPORT + "var area = m.size(m.units.area, 1)",
        "shapes.slo": FILES["shapes"].replace("area", "size"),
    }
    assert renamed_files(snapshot, offset, "size") == expected
    home = definitions(snapshot, offset)[0]
    assert renamed_files(home.file, home.name[0], "size") == expected


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (IMPORT + "m.$0area(1, 2)", "units"),
        (IMPORT + "func f(x) { x.area(1, 2) }\nf(m)\nm.$0area(1, 2)", "size"),
        (IMPORT + "m.$0none", "size"),
    ],
)
def test_rename_refuses_what_could_break(text, name):
    with pytest.raises(Refusal):
        rename(*at(text), name)


def test_a_path_may_start_from_a_folder_above(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/b.slo").write_text("var x = 1")
    text, workspace = 'import("lib/b.slo").x', Workspace()
    module = workspace.open(str(tmp_path / "lib/a.slo"), text, by_id("slow"))
    assert places(Snapshot(workspace, module), len(text)) == [("b.slo", 0)]
