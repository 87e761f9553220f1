"""The editor's features on Bosscript's traits. `«…»` marks each place of the answer."""

import pytest

from korak.analysis.project.workspace import Workspace
from korak.ide.definitions import definitions
from korak.ide.hover import hover
from korak.ide.implementations import implementations
from korak.languages import DEFAULT_LANGUAGE
from korak.reporting.diagnostics import apply_edits
from tests.ide.answers import check_completion, formatted, word_kinds
from tests.ide.fixture import fixture, model
from tests.ide.marks import assert_leads_to, assert_renames, refusal

TRAIT = "osobina T { funkcija f(a: broj): tekst; funkcija g() => @f(1); }\n"
METHOD = 'funkcija f(a: broj): tekst => "a";'
MODEL = "#T " + model("M", METHOD)


@pytest.mark.parametrize(
    ("text", "offered", "withheld"),
    [
        (TRAIT + model("A", "") + "#$0", "T", "A var ispis"),
        (TRAIT + "#$0\n" + model("A", ""), "T", "A var"),
        (TRAIT + "#T\n$0", "model", "var T"),
        (TRAIT + "funkcija h(x: $0) {}", "T broj", "ispis"),
        (TRAIT + "funkcija h(x: T) { x.$0 }", "f g", "dužina"),
        (TRAIT + MODEL + "M().$0", "f g", "dužina"),
        ("osobina T { funkcija f(); funkcija g() { @$0 } }", "f g", "roditelj"),
        ("osobina T {\n    $0\n}", "funkcija", "var javno konstruktor"),
        ("osobina T {\n    funkcija f();\n    fu$0\n}", "funkcija", "var"),
        ("oso$0", "osobina", "model"),
    ],
)
def test_completion(text, offered, withheld):
    check_completion(fixture(text), offered, withheld)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (TRAIT + "#$0T " + model("M", METHOD), "osobina T"),
        (TRAIT + MODEL + "$0M();", "#T model M()"),
        (TRAIT + MODEL + "M().$0g();", "funkcija T.g(): tekst"),
        (TRAIT + "funkcija h(x: T) => x.$0f(1);", "funkcija T.f(a: broj): tekst"),
    ],
)
def test_hover(text, code):
    assert hover(*fixture(text)).about.code == code


def test_osobina_is_a_keyword_only_where_it_declares():
    snapshot, _ = fixture("osobina T {} var osobina;")
    assert word_kinds(snapshot) == "keyword interface keyword variable"
    assert hover(snapshot, 1).about.notes


@pytest.mark.parametrize(
    "text",
    [
        "osobina «T» {} #$0T " + model("M", ""),
        "osobina T { funkcija «g»() => 1; } #T " + model("M", "") + "M().$0g();",
        "osobina T { funkcija g() { @«n» = 1; } } #T " + model("M", "") + "M().$0n;",
    ],
)
def test_definition(text):
    assert_leads_to(definitions, text)


@pytest.mark.parametrize(
    "text",
    [
        "osobina $0T {} #T #T " + model("«A»", "") + model("«B» < A", "") + model("C", ""),
        "osobina T { funkcija f(); } funkcija h(x: T) => x.$0f();"
        + model("A", "funkcija «f»() {}")
        + ("#T " + model("B < A", ""))
        + model("C < B", "funkcija «f»() {}")
        + model("D", "funkcija f() {}"),
        "{ osobina T { funkcija $0f(); } #T " + model("A", "funkcija «f»() {}") + "}",
    ],
)
def test_implementation(text):
    assert_leads_to(implementations, text)


@pytest.mark.parametrize(
    "text",
    [
        "osobina «$0T» {} #«T» " + model("M", "") + "var x: «T»;",
        "osobina T { funkcija «f»(); funkcija g() => @«f»(); }"
        + ("#T " + model("A", "funkcija «$0f»() {}"))
        + model("B", "funkcija «f»() {}")
        + ("#T " + model("C < B", ""))
        + model("D", "funkcija f() {}")
        + "funkcija h(x: T) => x.«f»(); B().«f»(); D().f();",
        "osobina T { funkcija «g»() => 1; } #T " + model("A", "") + "A().«$0g»();",
        "osobina T { funkcija g() => @«n»; } #T " + model("A", "var «$0n»;") + "A().g();",
        "{ osobina T { funkcija «$0f»(); } #T " + model("A", "funkcija «f»() {}") + "A().«f»(); }",
    ],
)
def test_renaming(text):
    assert_renames(text)


def test_rename_reaches_the_trait_in_another_file():
    text = 'paket "o.boss"; #T ' + model("A", "funkcija «$0f»() {}")
    assert_renames(text, o="osobina T { funkcija «f»(); }")


@pytest.mark.parametrize("other", ["osobina U { funkcija novo() => 2; } #U", ""])
def test_rename_refuses_a_name_that_a_listing_model_has(other):
    body = "" if other else "funkcija novo() => 2;"
    assert refusal(f"osobina T {{ funkcija $0f() => 1; }} {other} #T {model('A', body)}")


def test_formatting():
    text = "osobina  T\n{funkcija f( a:broj ) ;funkcija g(){}}\n# T #T model M{konstruktor(){}}"
    assert formatted(text) == (
        "osobina T {\n    funkcija f(a: broj);\n    funkcija g() {}\n}\n"
        "#T\n#T\nmodel M {\n    konstruktor() {}\n}\n"
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", "\tjavno {\n\t\tfunkcija f(a: broj): tekst {\n\t\t}\n\t}\n"),
        ("\tjavno {}\n", "\tjavno {\n\t\tfunkcija f(a: broj): tekst {\n\t\t}\n\t}\n"),
        (
            "\tjavno {\n\t\tvar x; // }\n\t}\n\tprivatno {}\n",
            "\tjavno {\n\t\tvar x; // }\n\t\tfunkcija f(a: broj): tekst {\n\t\t}\n\t}\n\tprivatno {}\n",
        ),
    ],
)
def test_the_fix_adds_the_missing_methods(before, after):
    head = TRAIT + "#T\nmodel M {\n\tkonstruktor() {}\n"
    snapshot, _ = fixture(head + before + "}")
    [error] = snapshot.workspace.diagnostics(snapshot.module)
    assert apply_edits(snapshot.text, error.fixes[0].edits) == head + after + "}"


def test_typing_and_changing_a_trait_equals_a_fresh_start():
    def findings(workspace, text):
        module = workspace.open("untitled", text, DEFAULT_LANGUAGE)
        found = workspace.diagnostics(module)
        return [(each.start, each.end, each.full_text(module.source, "en")) for each in found]

    whole, workspace = TRAIT + MODEL + "M().g() * 2;", Workspace()
    start = len(TRAIT)
    texts = [whole[:end] + whole[start + 3 :] for end in range(start + 4)]
    changes = ("broj", "tekst"), ("tekst;", "tekst => 1;"), ("osobina", "model"), ("g()", "h()")
    texts += [each for old, new in changes for each in (whole.replace(old, new, 1), whole)]
    for text in texts:
        assert findings(workspace, text) == findings(Workspace(), text), text
