"""An edit reparses only the items that it touches."""

import pytest

from korak.analysis.project.workspace import Workspace
from korak.languages import by_id
from korak.syntax.tree import Class
from tests.languages.bosscript.syntax.reading import PROGRAMS, parsed
from tests.syntax.shapes import tree_shape

TEXT = PROGRAMS["school"]


def items(tree):
    """Each item and member, with its start."""
    for item, shift in tree:
        yield item, item.origin + shift
        for member in item.node.members if isinstance(item.node, Class) else ():
            yield member.item, member.start + shift


@pytest.mark.parametrize(
    ("old", "new", "reparsed"),
    [
        ("var zbir = 0;", "var zbir = 10;", ["funkcija prosjek"]),
        ("var zbir = 0;", "var zbir = ", ["funkcija prosjek"]),
        ("vrati 0;", 'vrati "0;', ["funkcija prosjek"]),
        ("        vrati 0;\n    }", "        vrati 0;", ["funkcija prosjek"]),
        ("// Ocjene", "\n\n// Sve ocjene", []),
        ("Predmet(naziv", "Predmet(\nnaziv", ["model Učenik", "funkcija upiši"]),
        ("@ime = ime;", "@ime = ", ["model Osoba", "konstruktor"]),
        ("model Osoba {", "model Osoba  {", ["model Osoba"]),
    ],
)
def test_untouched_items_are_kept(old, new, reparsed):
    module = Workspace().open("untitled", TEXT, by_id("bosscript"))
    before = {item for item, _ in items(module.tree)}
    text = TEXT.replace(old, new)
    module.replace(text)
    starts = [start for item, start in items(module.tree) if item not in before]
    assert len(starts) == len(reparsed)
    assert all(text.startswith(tuple(reparsed), start) for start in starts)
    assert tree_shape(module.tree) == tree_shape(parsed(text))


def test_a_kept_fix_follows_the_line_break_of_the_first_line():
    workspace = Workspace()
    module = workspace.open("untitled", "ispis(1);\r\nispis(2);\r\nStog();", by_id("bosscript"))
    workspace.diagnostics(module)
    module.edit(9, 10, "")
    [error] = workspace.diagnostics(module)
    assert [edit.text for edit in error.fixes[0].edits] == ['paket "strukture";\n']
