"""What changes for a client that supports less, or more, than VS Code and Neovim."""

import pytest

from korak.source.text import SourceText
from tests.server.session import Session

TOP = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 0}}
LITERALS = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}


def ask(folder, text, method, supported=None, **params):
    session = Session(capabilities={"textDocument": supported or {}})
    document = session.open(folder / "a.boss", text)
    return session.ask(f"textDocument/{method}", textDocument=document, **params)


def test_symbols_are_flat_and_of_the_oldest_kinds(tmp_path):
    found = ask(tmp_path, "tip T { a: broj; }", "documentSymbol")
    shown = [(each["name"], each["kind"], each.get("containerName")) for each in found]
    assert shown == [("T", 11, None), ("a", 8, "T")]


def test_folds_lie_between_the_brackets_and_the_longest_are_kept(tmp_path):
    text = "f([\n1\n]);\n{\n{\nf();\n}\n}"
    assert ask(tmp_path, text, "foldingRange", {"foldingRange": {"rangeLimit": 1}}) == [
        {"startLine": 3, "startCharacter": 1, "endLine": 7, "endCharacter": 0}
    ]


def test_a_token_of_several_lines_stays_whole_for_a_client_that_takes_it(tmp_path):
    supported = {"semanticTokens": {"multilineTokenSupport": True}}
    data = ask(tmp_path, "/* a\nb */ 1", "semanticTokens/full", supported)["data"]
    assert (data[:3], data[5:8]) == ([0, 0, 9], [1, 5, 1])


def test_run_file_is_for_clients_without_lenses_and_never_on_saving(tmp_path):
    def actions(supported, **context):
        context["diagnostics"] = []
        return ask(tmp_path, "ispis(1);", "codeAction", supported, range=TOP, context=context)

    uri = (tmp_path / "a.boss").as_uri()
    [command] = actions({})
    assert (command["command"], command["arguments"]) == ("korak.run", [uri, {"detached": True}])
    assert [each["command"] for each in actions(LITERALS)] == [command]
    assert actions(LITERALS, only=["source"], triggerKind=2) == []
    assert actions({**LITERALS, "codeLens": {}}) == []


def test_a_bare_client_gets_nothing_that_it_did_not_ask_for(tmp_path):
    def at(method, character):
        position = {"line": 0, "character": character}
        return ask(tmp_path, "ispis(", method, position=position)

    assert Session().offers["codeActionProvider"] is True
    assert isinstance(at("hover", 1)["contents"], str)
    assert isinstance(at("completion", 3)["items"][0]["documentation"], str)
    [signature] = at("signatureHelp", 6)["signatures"]
    assert isinstance(signature["documentation"], str)
    assert "activeParameter" not in signature
    context = {"diagnostics": [], "only": ["quickfix"]}
    [fix] = ask(tmp_path, "ispsi(1);", "codeAction", LITERALS, range=TOP, context=context)
    assert "isPreferred" not in fix


def test_a_completion_can_replace_the_whole_word(tmp_path):
    supported = {"completion": {"completionItem": {"insertReplaceSupport": True}}}
    position = {"line": 0, "character": 3}
    items = ask(tmp_path, "ispši(1);", "completion", supported, position=position)["items"]
    edit = items[0]["textEdit"]
    assert [edit[each]["end"]["character"] for each in ("insert", "replace")] == [3, 5]


@pytest.mark.parametrize(
    ("option", "text", "formatted"),
    [
        ("insertFinalNewline", "f( );  ", "f();"),
        ("insertFinalNewline", "f( );\n\n", "f();\n"),
        ("trimFinalNewlines", "f( ); \n\n\n", "f();\n\n\n"),
        ("trimFinalNewlines", "f( );", "f();\n"),
        ("trimTrailingWhitespace", "f( );  \n g(); \n\n", "f();  \ng(); \n"),
    ],
)
def test_formatting_leaves_what_an_option_turns_off(option, text, formatted, tmp_path):
    options = {"tabSize": 4, "insertSpaces": True, option: False}
    source = SourceText(text)
    for edit in reversed(ask(tmp_path, text, "formatting", options=options)):
        start, end = (
            source.offset(each["line"], each["character"])
            for each in (edit["range"]["start"], edit["range"]["end"])
        )
        text = text[:start] + edit["newText"] + text[end:]
    assert text == formatted
