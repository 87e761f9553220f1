"""Each syntax message with its span, and one error for one mistake."""

import pytest

from korak.reporting.diagnostics import apply_edits
from korak.source.text import SourceText
from tests.languages.bosscript.syntax.reading import PROGRAMS, errors, parsed, syntax_errors, tokens

# The span stands between ⟦ and ⟧. The last column is the text after the first fix.
MISTAKES = [
    ("var a = 1⟦⟧\nvar b;", "Missing ';'", "var a = 1;\nvar b;"),
    ("var a = ⟦;⟧", "';' cannot stand here", None),
    ("var a =⟦⟧\nvar b;", "Missing a value", None),
    ("var⟦⟧\nf(1);", "Missing a name", None),
    ("var ⟦od⟧ = 1;", "'od' is a keyword", None),
    ("var a: ⟦=⟧ 1;", "a type should come here", None),
    ("konst ⟦a⟧;", "The constant 'a' needs a value", None),
    ("f(1⟦⟧;", "Missing ')'", "f(1);"),
    ("f(1⟦⟧ 2);", "Missing ','", "f(1, 2);"),
    ("a = {b ⟦=⟧ 1};", "':' should come here", "a = {b : 1};"),
    ("a = {⟦+⟧: 1};", "a key should come here", None),
    ("⟦a + 1⟧ = 2;", "This cannot be given a value", None),
    ("a = ⟦1b⟧;", "'1b' is neither a number nor a name", None),
    ('f(⟦"a⟧);\nf("b");', "no closing quote", 'f("a");\nf("b");'),
    ("f(⟦'a'⟧);", "double quotes, not single", 'f("a");'),
    ("f(⟦„a“⟧);", "curly quotes", 'f("a");'),
    ("f();\n⟦/*⟧ a", "comment is never closed", None),
    ("a = ⟦`⟧b;", "This '`' is never closed", None),
    ("⟦#⟧ a\nf();", "'#' is written '//'", "// a\nf();"),
    ("a ⟦===⟧ b;", "'===' is written '=='", "a == b;"),
    ("⟦a++⟧;", "'++' goes before the variable", "++a;"),
    ("a = ⟦new⟧ A();", "no 'new'", "a = A();"),
    ("⟦while⟧ (a) {}", "'while' is written 'dok'", "dok (a) {}"),
    ("⟦funkcja⟧ f() {}", "did you mean 'funkcija'?", "funkcija f() {}"),
    ("ako (a) {} ⟦else if⟧ (b) {}", "written 'ili ako'", "ako (a) {} ili ako (b) {}"),
    ("ako (a) {} ⟦inače ako⟧ (b) {}", "usually written", "ako (a) {} ili ako (b) {}"),
    ("ako ⟦a > 1⟧ {}", "round brackets", "ako (a > 1) {}"),
    ("ako (a)⟦⟧", "Missing a statement", None),
    ("ako (a) ⟦{⟧\n  f();\ng();", "never closed", "ako (a) {\n  f();\n}\ng();"),
    ("ako (a)⟦⟧\n  f();\n}", "Missing '{'", "ako (a) {\n  f();\n}"),
    ("ako (a)⟦⟧ f(); } inače {}", "Missing '{'", "ako (a) { f(); } inače {}"),
    ("f();\n⟦}⟧", "no '{' for it to close", "f();\n"),
    ("⟦inače⟧ {}", "no 'ako' for it to continue", None),
    ("funkcija f() { ⟦vrati⟧; }", "the word 'se'", "funkcija f() { vrati se; }"),
    ("dok (a) ⟦f⟧();", "needs braces, or '=>'", "dok (a) { f(); }"),
    ("radi ⟦=>⟧ f(); dok (a);", "no form with '=>'", "radi { f(); } dok (a);"),
    ("⟦for (i = 0; i < 5; i++)⟧ {}", "A counting loop", "za svako (i od 0 do 4) {}"),
    ("za svako (⟦var⟧ i od 1 do 2) {}", "declares its counter", "za svako (i od 1 do 2) {}"),
    ("probaj {}⟦⟧\nf();", "Missing 'spasi'", "probaj {} spasi {}\nf();"),
    ("funkcija⟦⟧ (a) {}\nf();", "Missing a name", None),
    ("paket ⟦1⟧;", "a package or a path in quotes", None),
    ("tip A { ⟦1⟧; }", "a field, such as", None),
    ("model A⟦⟧ B { konstruktor() {} }", "Missing '<'", None),
    ("model A { ⟦var⟧ a; }", "fields and methods stand inside", None),
    ("model A { javno { ⟦a⟧; } }", "'var', 'konst' or 'funkcija'", None),
]


def unmarked(marked):
    text = marked.replace("⟦", "").replace("⟧", "")
    return text, (marked.index("⟦"), marked.index("⟧") - 1)


@pytest.mark.parametrize(("marked", "words", "mended"), MISTAKES)
def test_message_span_and_fix(marked, words, mended):
    text, span = unmarked(marked)
    [error] = parsed(text).errors
    assert (error.start, error.end) == span
    assert words in error.full_text(SourceText(text), "en")
    assert words not in error.full_text(SourceText(text), "bs") or error.message.message.quoted
    if mended:
        assert apply_edits(text, error.fixes[0].edits) == mended
        assert not parsed(mended).errors


@pytest.mark.parametrize(
    ("marked", "headline"),
    [
        ("model ⟦A⟧ {}", "The model 'A' has no konstruktor"),
        ("model A { konstruktor() {} javno {} ⟦javno⟧ {} }", "A model can have only one 'javno'"),
    ],
)
def test_sections_of_a_model(marked, headline):
    text, span = unmarked(marked)
    [error] = errors(text)
    assert (error.code, (error.start, error.end)) == ("invalid-model", span)
    assert error.message.render() == headline
    assert not syntax_errors(text)


@pytest.mark.parametrize(
    "text",
    [
        "isp",
        "var n\nvar m = n * 2;",
        "var\nispis(1);",
        "za\nispis(1);",
        "za svako (\nvar a = 1;\nispis(a);",
        "za svako ((i od 1 do 2) => ispis(i);",
        "ako (1 <\nvar a = 1;\nispis(a);",
        "ako (1 < 2\n    ispis(1);\n}",
        "ako (tačno) ispis(;\ninače ispis(2);",
        "ako (tačno) { ispis(1); inače { ispis(2); }",
        "probaj { ispis(1\nspasi { ispis(2); }",
        "probaj { ispis(1); }\n(e) { ispis(e); }",
        "probaj { ispis(1); } } spasi { ispis(2); }",
        "  (1 < 2) {\n    ispis(1);\n}\ninače {\n    ispis(2);\n}",
        "probno(a) {\n    vrati a;\n}\nprobno(1);",
        "A {\n    konstruktor() {}\n}\nA();",
        "a = 1, b = 2;\nispis(a, b);",
        "var o =\n    a: 1\n};",
        "var o = {a: 1}};",
        "ispis(1; , 2);",
        "dok (tačno) prekid; }",
        "funkcija f(a) {\n    ako (a) ispis(1); }\n    vrati a;\n}",
        "funkcija f(a) {\n    ispis(1); }\n    vrati a;\n}",
    ],
)
def test_one_error_and_the_code_after_it_is_checked(text):
    found = errors(text + '\nza svako (k od "1" do 2) {}\nispis(nepoznat);')
    assert [each.code for each in found] == ["syntax", "for-bounds-type", "undefined-name"]


def is_lost_name(error, token):
    """Without its declaration a name truly does not exist."""
    return error.code == "undefined-name" and error.message.arguments.get("name") == token.value


@pytest.mark.parametrize("name", PROGRAMS)
def test_nearly_every_deleted_token_gives_at_most_one_error(name):
    text = PROGRAMS[name]
    assert errors(text) == []
    noisy = []
    for token in tokens(text):
        found = errors(text[: token.start] + " " + text[token.end :])
        found = [error for error in found if not is_lost_name(error, token)]
        if len(found) > 1 and any(error.code == "syntax" for error in found):
            noisy.append(text[token.start : token.start + 20])
    assert len(noisy) <= len(tokens(text)) * 0.03, noisy
