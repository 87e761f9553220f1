"""The VS Code extension's files stay in step with the engine."""

import json
import re
from importlib import import_module
from pathlib import Path

import pytest

import korak
from korak.languages import LANGUAGES
from korak.languages.bosscript.syntax.words import KEYWORD_BY_SPELLING, TYPE_BY_SPELLING

EXTENSION = Path(__file__).parents[2] / "editors" / "vscode"


def read(name):
    return json.loads((EXTENSION / name).read_text("utf-8"))


MANIFEST = read("package.json")
CONTRIBUTES = MANIFEST["contributes"]


def rules(language_id):
    (path,) = (each["path"] for each in CONTRIBUTES["grammars"] if each["language"] == language_id)
    return read(path)["repository"]


def listed(rule):
    """The words of the rule's `(a|b|c)` groups."""
    groups = re.findall(r"\((?:\?:)?([\w| ]+)\)", rule.get("match", "").replace(r"\s+", " "))
    own = {word for group in groups for word in group.split("|")}
    return own.union(*map(listed, rule.get("patterns", ())))


def test_the_version_is_the_engines():
    assert MANIFEST["version"] == korak.__version__


def test_the_languages_are_the_engines():
    declared = {each["id"]: each["extensions"] for each in CONTRIBUTES["languages"]}
    assert declared == {each.id: [each.extension] for each in LANGUAGES}


def test_every_language_can_be_debugged():
    (debugger,) = CONTRIBUTES["debuggers"]
    with_breakpoints = [each["language"] for each in CONTRIBUTES["breakpoints"]]
    assert debugger["languages"] == with_breakpoints == [each.id for each in LANGUAGES]


def test_the_run_key_and_the_explorer_name_every_language():
    """They cannot ask `korak.languages`: they are used before the extension has started."""
    (when,) = (each["when"] for each in CONTRIBUTES["keybindings"] if each["key"] == "ctrl+f5")
    (menu,) = CONTRIBUTES["menus"]["explorer/context"]
    for condition in (when, menu["when"]):
        assert listed({"match": condition}) == {each.id for each in LANGUAGES}


@pytest.mark.parametrize("language", CONTRIBUTES["languages"], ids=lambda each: each["id"])
def test_keywords_are_the_lexers(language):
    words = import_module(f"korak.languages.{language['id']}.syntax.words")
    spellings = getattr(words, "KEYWORD_BY_SPELLING", words.KEYWORDS)
    assert listed(rules(language["id"])["keywords"]) == set(spellings)
    assert read(language["configuration"])["comments"]


def test_bosscripts_type_names_are_the_checkers():
    assert listed(rules("bosscript")["types"]) == set(TYPE_BY_SPELLING) - set(KEYWORD_BY_SPELLING)


def test_the_lock_file_names_no_registry():
    packages = read("package-lock.json")["packages"]
    assert [name for name, package in packages.items() if "resolved" in package] == []
