"""What follows a pause: the problems of unopened files, and fresh hints and colours."""

from korak_server.scanner import LONGEST_IN_BACKGROUND
from tests.server.session import Session, write

USE = 'paket "lib.boss";\nispis(kraj);\n'
REFRESHES = ["workspace/inlayHint/refresh", "workspace/semanticTokens/refresh"]


def listed(session):
    session.pause()
    pushes = session.params_of("textDocument/publishDiagnostics")
    latest = {each["uri"].rpartition("/")[2]: each["diagnostics"] for each in pushes}
    return sorted(name for name, found in latest.items() if found)


def test_problems_follow_the_editor_and_the_disk(tmp_path):
    lib, use = write(tmp_path, "own/lib.boss"), write(tmp_path, "own/use.boss", text=USE)
    bad = write(tmp_path, "own/bad.boss", "beside.boss", text="nema;")
    write(tmp_path, "own/long.boss", text="nema;" + " " * LONGEST_IN_BACKGROUND)
    session = Session(lib.parent)
    assert listed(session) == ["bad.boss", "long.boss"]
    document = session.open(lib)
    session.pause()
    session.retype(document, "")
    assert listed(session) == ["bad.boss", "long.boss", use.name]
    session.tell("textDocument/didClose", textDocument=document)
    session.tell("textDocument/didClose", textDocument=session.open(bad))
    assert listed(session) == ["bad.boss", "long.boss"]
    bad.unlink()
    session.watched(bad, 3)
    assert listed(session) == ["long.boss"]
    removed = [{"uri": lib.parent.as_uri(), "name": ""}]
    session.tell("workspace/didChangeWorkspaceFolders", event={"added": [], "removed": removed})
    assert listed(session) == []


def test_a_client_that_pulls_gets_each_report_once(tmp_path):
    bad = write(tmp_path, "bad.boss", text="nema;")
    session = Session(tmp_path, capabilities={"textDocument": {"diagnostic": {}}})

    def pulled(*known):
        ids = [{"uri": each["uri"], "value": each["resultId"]} for each in known]
        session.send(id=2, method="workspace/diagnostic", params={"previousResultIds": ids})
        session.pause()
        [report] = session.sent[-1]["result"]["items"]
        return report

    first = pulled()
    assert (first["uri"], first["items"][0]["code"]) == (bad.as_uri(), "undefined-name")
    assert pulled(first)["kind"] == "unchanged"
    closed = session.ask("textDocument/diagnostic", textDocument={"uri": bad.as_uri()})
    assert closed["items"] == first["items"]
    session.watched(write(tmp_path, "bad.boss"), 2)
    assert pulled(first)["items"] == []
    assert session.params_of("textDocument/publishDiagnostics") == []


def test_hints_and_colours_are_refreshed_when_an_import_changes(tmp_path):
    lib, use = write(tmp_path, "lib.boss"), write(tmp_path, "use.boss", text=USE)
    able = {"refreshSupport": True}
    session = Session(
        tmp_path, capabilities={"workspace": {"inlayHint": able, "semanticTokens": able}}
    )

    def refreshes():
        session.pause()
        asked = [each["method"] for each in session.sent if each.get("method") in REFRESHES]
        session.sent.clear()
        return asked

    session.open(use)
    other = session.open("untitled:a", "")
    refreshes()
    session.retype(other, "1;")
    assert refreshes() == []
    session.watched(write(tmp_path, "lib.boss", text="konst kraj = 1;"), 2)
    assert refreshes() == REFRESHES
    session.retype(session.open(lib), "funkcija kraj() {}")
    assert refreshes() == REFRESHES


def test_a_text_from_elsewhere_is_not_blamed_for_its_imports(tmp_path):
    session = Session(tmp_path)
    session.open("vscode-vfs://github/a/b/use.boss", USE)
    assert listed(session) == []
