"""What changes for a client that supports less, or more, than VS Code and Neovim."""

from tests.server.direct import DirectClient

TOP = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 0}}
LITERALS = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}


def ask(folder, text, method, supported=None, **params):
    client = DirectClient({"textDocument": supported or {}})
    document = client.open((folder / "a.boss").as_uri(), text)
    return client.result(f"textDocument/{method}", textDocument=document, **params)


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
