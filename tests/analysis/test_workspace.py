import pytest

from korak.analysis.project.workspace import Workspace
from korak.languages import DEFAULT_LANGUAGE
from tests.support import check


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.workspace = Workspace()

    def save(self, **texts):
        for name, text in texts.items():
            (self.folder / f"{name}.boss").write_text(text, "utf-8")

    def module(self, name):
        return self.workspace.load(str(self.folder / f"{name}.boss"), DEFAULT_LANGUAGE)

    def diagnostics(self, name):
        return self.workspace.diagnostics(self.module(name))

    def codes(self, name):
        return [each.code for each in self.diagnostics(name)]


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_a_change_on_disk_reaches_importers_through_other_files(project):
    project.save(c="konst K = 1;", b='paket "c.boss"; funkcija f() => K;')
    project.save(a='paket "b.boss"; ispis(1 + f());')
    assert project.codes("a") == []
    project.save(c='konst K = "jedan";')
    assert project.codes("a") == ["operand-type"]
    (project.folder / "b.boss").unlink()
    assert project.codes("a") == ["unresolved-import"]


def test_unsaved_text_stands_in_for_the_file_until_it_is_closed(project):
    project.save(a='paket "b.boss" {f}; f(1);', b="funkcija f(x) {}")
    path = project.module("b").path
    project.workspace.open(path, "funkcija f() {}", DEFAULT_LANGUAGE)
    assert project.codes("a") == ["argument-count"]
    project.workspace.close(path)
    assert project.codes("a") == []


def test_a_related_place_in_another_file_follows_its_edits(project):
    project.save(a='paket "b.boss"; f("");', b="funkcija f(x: broj) {}")
    project.diagnostics("a")
    project.save(b="\n\nfunkcija f(x: broj) {}")
    ((related,),) = (each.related for each in project.diagnostics("a"))
    assert project.workspace.get(related.path).source.text[related.start : related.end] == "x: broj"


def test_each_file_of_a_cycle_names_it(project):
    project.save(a='paket "b.boss"; x;', b='paket "a.boss";')
    cycles = [project.diagnostics(name)[0].message.arguments["cycle"] for name in "ab"]
    assert cycles == ["a.boss → b.boss → a.boss", "b.boss → a.boss → b.boss"]
    assert project.codes("a") == ["unresolved-import"]


def test_what_an_importer_may_change_is_unknown(project):
    project.save(
        b='var o = {}, n = "", kuka; funkcija f() => o.a + kuka() + 2 * n;',
        a='paket "b.boss"; o.a = 1; n = 1; kuka = nasumični; f();',
    )
    assert project.codes("a") == project.codes("b") == []


def test_a_model_is_known_across_files(project):
    project.save(
        b="model M { privatno { var p; } konstruktor(a) {} }",
        a='paket "b.boss"; model N < M { konstruktor() { prototip(); @p = 1; } } ispis(N().p);',
    )
    assert project.codes("a") == ["argument-count", "private-member"]


def test_an_edit_infers_only_what_it_affects():
    workspace = Workspace()
    text = "funkcija a() => 1;\nfunkcija b() => a();\nfunkcija c() => 3;\nfunkcija d() => b();\n"
    module = workspace.open("untitled", text, DEFAULT_LANGUAGE)

    def inferred_after(old, new):
        workspace.diagnostics(module)
        before = [unit.outcome for unit in module.units]
        module.replace(module.source.text.replace(old, new))
        workspace.diagnostics(module)
        return [unit.outcome is not was for unit, was in zip(module.units, before, strict=True)]

    assert inferred_after("=> 1;", "=> (1);") == [True, False, False, False]
    assert inferred_after("(1)", '("1")') == [True, True, False, True]


def test_an_edit_that_shows_nothing_outward_needs_no_pass_over_the_file():
    workspace = Workspace()
    text = "funkcija a(): broj { za svako (i od 1 do 9) {} vrati 1; }\nispis(a());"
    module = workspace.open("untitled", text, DEFAULT_LANGUAGE)
    facts = workspace.facts(module)
    module.replace(text.replace("9", '"9"'))
    assert [each.code for each in workspace.diagnostics(module)] == ["for-bounds-type"]
    assert workspace.facts(module) is facts


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        ('var n = "a"; funkcija f() { $ } f();', "1 + n;"),
        ('funkcija f() { $ } f(); var n = "a";', "1 + n;"),
        (
            "funkcija f() { $ } var i = 0; dok (i < 1) { f(); }",
            'ako (unos() == "") izazoviGrešku("");',
        ),
    ],
)
def test_a_name_typed_into_a_function_means_what_it_does_on_a_fresh_start(text, typed):
    workspace = Workspace()
    module = workspace.open("untitled", text.replace("$", ""), DEFAULT_LANGUAGE)
    workspace.diagnostics(module)
    module.replace(text.replace("$", typed))
    codes = [each.code for each in workspace.diagnostics(module)]
    assert codes == [each.code for each in check(module.source.text)]
