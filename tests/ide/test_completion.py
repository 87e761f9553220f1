import re

import pytest

from korak.ide.completion import complete
from korak.ide.completion.suggestions import MOST_SUGGESTIONS, filter_text
from korak.ide.snapshot import Snapshot
from korak.languages.bosscript.editing import snippets
from tests.ide.fixture import fixture

MODELS = """
model A { konstruktor(n) { @broj = n; }
  privatno { var tajna = 1; }
  javno { var ime: tekst = ""; funkcija opis() { vrati 1; } } }
"""
CHILD = MODELS + "model B < A { konstruktor() { prototip(1); } javno { funkcija f(a: A) {\n"


def offered(text, **files):
    return complete(*fixture(text, **files)).suggestions


def labels(text, **files):
    return [each.label for each in offered(text, **files)]


def accepted(text, label, **files):
    snapshot, offset = fixture(text, **files)
    found = complete(snapshot, offset)
    chosen = next(each for each in found.suggestions if each.label == label)
    text = snapshot.text[: found.start] + (chosen.text or label) + snapshot.text[offset:]
    edit = chosen.edit
    return text[: edit.start] + edit.text + text[edit.end :] if edit else text


@pytest.mark.parametrize(
    ("text", "present", "absent"),
    [
        ("$0", "var, za svako, ispis", "vrati, prekid, inače, od, korijen"),
        ("var a = 1; $0 var b = 2;", "a", "b"),
        ("var a = 1, b = $0", "a, tačno", "b, var"),
        ("funkcija f(p) {\n  var q = 1;\n  $0\n}\nvar z;", "p, q, f, z, vrati", "prekid"),
        ("funkcija f(p) {\n  var q = 1;\n  $0", "p, q, vrati", ""),
        ("funkcija f(p) {\n  ako (p) { var q = 1; }\n  $0", "p, inače, ili ako", "q"),
        ("funkcija f(p) { var q; }$0", "f", "p, q, vrati"),
        ("funkcija f(p) => $0", "p", "var"),
        ("funkcija f(p) { vrati $0 }", "p, se", "var"),
        ("za svako (i od 1 do 3) {\n$0", "i, prekid", "vrati"),
        ("za svako (i od 1 do 3) => $0", "i, prekid", ""),
        ("za svako (i od 1 do 3) => ispis(i); $0", "var", "i, prekid"),
        ("var n; za svako (i od 1 do $0) {}", "n", "i"),
        ("var n; za svako (i od 1 do $0", "n", "i"),
        ("dok (tačno) { var f = funkcija() { $0 }; }", "vrati", "prekid"),
        ("ako (tačno) $0", "var", "inače"),
        ("ako (tačno) {} in$0", "inače", ""),
        ("probaj {} $0", "spasi", "konačno"),
        ("probaj {} spasi { $0 }", "g", "konačno"),
        ("probaj {} spasi (e) {}\n$0", "konačno", "e"),
        ("var x = 1\nis$0", "ispis", ""),
        ("var x; var o = {a: $0};", "x", "broj, var"),
        ("var x; var o = {a: x || $0};", "x", "broj"),
        ("tip T {} var v; var x: $0", "broj, logički, T", "v, ispis, tačno"),
        ("tip T {} funkcija f(a: broj || $0) {}", "tekst, T", "f"),
        ("funkcija f(): $0 {}", "tekst", "f"),
        ("tip T { a: $0 } tip U {}", "tekst, U", "ispis"),
        (MODELS + "tip T {} model B < $0", "A", "T, broj"),
        (MODELS + "model B < A { konstruktor() { $0 } }", "prototip", ""),
        ("model B { konstruktor() { $0 } }", "var", "prototip"),
        ('paket "matematika" {korijen}; $0', "korijen", "sin"),
        ('funkcija f() { paket "matematika"; $0 }', "korijen", ""),
        ("[1].$0", "dužina, dodaj", "ispis, var"),
        ('var t = "a"; t.$0\nispis(t);', "dužina", "dodaj"),
        ('var t = "a"; ako (t.$0', "dužina", "dodaj"),
        ('var o = {a: 1, "b c": 2}; o.novi = 1; o.$0', "a, novi, ključevi", "b c"),
        ("var o = {a: {b: 1}}; o.a.$0", "b", "a"),
        ("var o = {a: 1, f: funkcija() { @$0 }};", "a, f", ""),
        ("tip T { x: broj; } funkcija f(t: T[]) { t[0].$0 }", "x", "dodaj"),
        ("var n = [1]; funkcija f() { n = [2]; n.$0 }", "dodaj", "ključevi"),
        (MODELS + "A(1).$0", "ime, opis, broj", "tajna, dodaj"),
        (CHILD + "@$0\n} } }", "ime, tajna, f, roditelj", "ispis"),
        (CHILD + "@$0", "ime, tajna, f", "ispis"),
        (CHILD + "a.$0\n} } }", "tajna", "f"),
        (CHILD + "@ime.$0\n} } }", "dužina", "dodaj"),
        (CHILD + "@roditelj.$0\n} } }", "opis", "f"),
        (MODELS + "model C { konstruktor(a: A) { a.$0 } }", "ime", "tajna"),
        (MODELS + "funkcija f(x) { x.viđen; x.$0 }", "ime, dužina, dodaj, viđen", "tajna"),
        ("funkcija f() { model L { konstruktor() { @$0 } javno { var a; } } }", "a", ""),
        ('paket "strukture"; var s = Stog(); s.$0', "dodaj", "sortiraj"),
        ("paket $0", "matematika", "var"),
        ('paket "matematika" {sin, $0};', "korijen", "sin, ispis"),
        ('paket "matematika" {kor$0', "korijen", ""),
    ],
)
def test_what_fits(text, present, absent):
    found = set(labels(text))
    assert set(present.split(", ")) <= found
    assert not set(absent.split(", ")) & found


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("za $0", "svako"),
        ("za svako (i $0", "od"),
        ("za svako (i od 1 $0) {}", "do"),
        ("za svako (i od 1 do f(2) k$0) {}", "korak"),
        ("model A { $0 }", "konstruktor javno privatno"),
        ("model A { konstruktor() {}\n$0 }", "konstruktor javno privatno"),
        ("model A { javno { var a; } $0 }", "konstruktor javno privatno"),
        ("model A { javno { $0 } }", "var konst funkcija"),
        ("model A { javno { funkcija f() {}\n$0 } }", "var konst funkcija"),
    ],
)
def test_only_these_words(text, words):
    assert [each.label for each in offered(text) if each.kind != "snippet"] == words.split()


@pytest.mark.parametrize(
    "text",
    [
        *("// is$0", "/* a\n is$0 */", "/* a\n is$0", 'ispis("is$0");', 'ispis("a, $0', "`is$0`"),
        *('var t = "a\nb.$0\nc";', "var is$0", "var a, is$0", "funkcija is$0", "funkcija f(a, $0"),
        *("za svako ($0", "var x = 1.$0", "var x = 12$0", "var o = {$0}", "tip T { $0 }", "@$0"),
        'paket "IO"$0',
    ],
)
def test_nothing_is_offered(text):
    assert labels(text) == []


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("var x = tac$0", "tačno"),
        ("var x = tač$0", "tačno"),
        ("[1].duz$0", "dužina"),
        ("var đak; dj$0", "đak"),
        ("var ispit; funkcija f(isto) { is$0 }", "isto"),
    ],
)
def test_the_likeliest_comes_first(text, first):
    assert labels(text)[0] == first


@pytest.mark.parametrize("typed", ["", "c", "č", "Cet", "četvrtacic", "cetvrtačić"])
def test_the_filter_text_starts_as_typed(typed):
    assert filter_text("četvrtačić", typed).startswith(typed)


@pytest.mark.parametrize(
    ("before", "label", "after"),
    [
        ("kori$0", "korijen", 'paket "matematika" {korijen};\nkorijen'),
        (
            'paket "matematika" {sin};\nkori$0',
            "korijen",
            'paket "matematika" {sin, korijen};\nkorijen',
        ),
        ('paket "matematika";\nkori$0', "korijen", 'paket "matematika";\nkorijen'),
        ('paket "IO";\r\npom$0', "pomoć", 'paket "IO";\r\npaket "alati.boss" {pomoć};\r\npomoć'),
        ('paket "./alati.boss" {x};\npom$0', "pomoć", 'paket "./alati.boss" {x, pomoć};\npomoć'),
        ('paket "mat$0', "matematika", 'paket "matematika"'),
        ('paket "al$0";', "alati.boss", 'paket "alati.boss";'),
        ('paket "alati.boss" {$0};', "pomoć", 'paket "alati.boss" {pomoć};'),
    ],
)
def test_imports(before, label, after):
    assert accepted(before, label, alati="var x; funkcija pomoć(a) {}") == after


def test_no_import_that_makes_a_cycle_or_a_clash():
    assert "pomoć" not in labels("pom$0", alati='paket "main.boss"; funkcija pomoć() {}')
    assert not any(each.edit for each in offered("korij$0; var korijen;"))


def test_a_half_typed_import_still_gives_its_names():
    assert "pomoć" in labels('paket "alati.boss"; $0', alati="funkcija pomoć() { var")


def test_paths_come_from_the_disk(tmp_path):
    (tmp_path / "lib" / "dublje").mkdir(parents=True)
    for name in ("a.boss", "b.txt", ".c.boss"):
        (tmp_path / "lib" / name).touch()
    other, _ = fixture("")
    module = other.workspace.open(str(tmp_path / "main.boss"), 'paket "lib/";', other.language)
    found = complete(Snapshot(other.workspace, module), 11)
    assert (found.start, [each.label for each in found.suggestions]) == (11, ["a.boss", "dublje/"])


def test_a_long_list_is_cut_after_filtering():
    text = "".join(f"var v{number};\n" for number in range(400))
    assert len(labels(text + "$0")) == MOST_SUGGESTIONS
    assert labels(text + "v399$0") == ["v399"]


@pytest.mark.parametrize(
    ("group", "frame"),
    [
        (snippets.STATEMENTS, "%s"),
        (snippets.VALUES, "var f = %s;"),
        (snippets.SECTIONS, "model A { %s }"),
        (snippets.MEMBERS, "model A { javno { %s } }"),
    ],
)
def test_snippets_parse_as_they_stand(group, frame):
    for each in group:
        code = re.sub(r"\$\{\d:(\w+)\}|\$\d", lambda found: found[1] or "", each.body)
        assert fixture(frame % code)[0].module.tree.errors == [], code
