"""English and Bosnian stay in step. Messages are found in the source, so none is left out."""

import ast
import re
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest

import korak
import korak_dap
import korak_server
from korak.languages import LANGUAGES
from korak.reporting.messages import Message
from tests.support import check, run

FOLDERS = [Path(package.__file__).parent for package in (korak, korak_dap, korak_server)]
MODULES = {
    path: ast.parse(path.read_text("utf-8")) for each in FOLDERS for path in each.rglob("*.py")
}
POLITE_FORMS = re.compile(r"(?i)\b(vi|vas|vam|vaš\w*|\w{2,}(ajte|ujte|ite|šete))\b")


def is_message(node):
    return isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message"


MESSAGES = {
    f"{path.name}:{node.lineno}:{node.col_offset} in {path.parent}": [
        each.value for each in node.args
    ]
    for path, module in MODULES.items()
    for node in ast.walk(module)
    if is_message(node) and all(isinstance(each, ast.Constant) for each in node.args)
}


def placeholders(template):
    """Raises for a template that is not valid."""
    names = {name for _, name, _, _ in Formatter().parse(template) if name is not None}
    assert all(map(str.isidentifier, names)), template
    return names


def test_both_languages_are_there_with_the_same_placeholders():
    assert len(MESSAGES) > 200
    for place, (en, bs) in MESSAGES.items():
        assert en.strip() and bs.strip(), place
        assert placeholders(en) == placeholders(bs), place


def test_no_sentence_is_left_in_english():
    sentences = {at: pair for at, pair in MESSAGES.items() if re.search("[a-z]+ [a-z]+ ", pair[0])}
    assert [place for place, (en, bs) in sentences.items() if en == bs] == []


def test_bosnian_addresses_the_reader_informally():
    assert [bs for _, bs in MESSAGES.values() if POLITE_FORMS.search(bs)] == []


def test_every_message_is_used():
    borrowed = {
        node.attr if isinstance(node, ast.Attribute) else node.name
        for module in MODULES.values()
        for node in ast.walk(module)
        if isinstance(node, ast.Attribute | ast.alias)
    }
    unused = []
    for path, module in MODULES.items():
        mentions = Counter(node.id for node in ast.walk(module) if isinstance(node, ast.Name))
        for node in module.body:
            if isinstance(node, ast.Assign) and is_message(node.value):
                name = node.targets[0].id
                if mentions[name] == 1 and name not in borrowed:
                    unused.append(f"{path}: {name}")
    assert unused == []


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.id)
def test_built_ins_are_described_in_both_languages(language):
    library = language.library()
    for table in (library.globals, *map(library.package, library.package_names)):
        for each in (table, *table):
            assert each.doc.en and each.doc.bs and each.doc.en != each.doc.bs, each.name


def test_a_sentence_of_the_manual_follows_its_translation():
    message = Message("{name} is gone", "Nema {name}", quoted=True)(name="{x}")
    assert message.render("bs") == "Nema {x}\n{x} is gone"


@pytest.mark.parametrize("locale", ["en", "bs"])
@pytest.mark.parametrize(
    "program",
    [
        'za svako (i od 1 do "3") {}',
        "ako (1) {}",
        'ispis(1 + "a");',
        "ispis(-tačno);",
        "ispis(2(1));",
        'funkcija f(a: broj) => a; f("1");',
        "funkcija f(a) => a; f();",
        "brojOd();",
        "print(1);",
        "var a; var a;",
        "konst a = 1; a = 2;",
        "[1].length;",
        'var t = "a"; t[0] = "b";',
        'paket "strukture"; Stog().nema();',
        'paket "strukture"; Mapa().nema;',
        'paket "regex"; Regex("a").nema;',
        '"a".bajti().nema;',
        "model A { konstruktor() {} privatno { var x; } } A().x;",
        "model A { konstruktor() {} } model B < A { konstruktor() { super(); } } B();",
        'paket "nema";',
        "prekid;",
    ],
)
def test_the_checker_and_the_runtime_give_one_headline(program, locale):
    [found], result = check(program), run(program, locale=locale)
    [report] = result.reports
    assert report.diagnostic.code == found.code
    assert result.errors == [found.headline(report.source, locale)]


@pytest.mark.parametrize(
    ("header", "reason"),
    [
        ("10 do 1 korak 1", "it starts at 10, moves by +1, and never gets down to 1"),
        ("1 do 2.5 korak -0.5", "it starts at 1, moves by -0.5, and never gets up to 2.5"),
        ("1 do 1 korak 0", "it starts at 1, moves by 0, and never gets past 1"),
    ],
)
def test_both_say_in_numbers_why_a_loop_is_endless(header, reason):
    program = f"za svako (i od {header}) {{ prekid; }}"
    [found], [report] = check(program), run(program).reports
    assert found.label.render() == report.diagnostic.label.render() == reason


def test_a_library_value_is_named_by_its_kind():
    assert run('paket "strukture"; Stog().nema();').errors == ["'Stog' has no member 'nema'"]
