"""The server runs in this process here, so that each step of its idle work can be watched."""

import os
import shutil

import pytest

from korak_server import scanner
from tests.server.session import LIMIT, Session, write

LOOP = "za svako (i od 1 do kraj) { ispis(i); }\n"
WATCHES = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
CREATED, CHANGED, DELETED = 1, 2, 3


def test_folders_come_and_go(tmp_path):
    write(tmp_path, "one/a.boss", "one/deep/b.boss", "two/c.boss", "three/d.boss")
    session = Session(tmp_path / "one", tmp_path / "two", tmp_path / "missing")
    assert session.offers["workspace"]["workspaceFolders"]["supported"]
    assert session.names() == ["a.boss", "b.boss", "c.boss"]
    added, removed = ([{"uri": (tmp_path / n).as_uri(), "name": n}] for n in ("three", "one"))
    session.tell("workspace/didChangeWorkspaceFolders", event={"added": added, "removed": removed})
    assert session.names() == ["c.boss", "d.boss"]


def test_what_is_skipped(tmp_path):
    write(tmp_path, "a.boss", ".b.boss", ".git/c.boss", "node_modules/d.boss", "e.txt")
    write(tmp_path, "binary.boss", text="\0")
    if os.name != "nt":
        (tmp_path / "loop").symlink_to(tmp_path)
        (tmp_path / "self.boss").symlink_to("self.boss")
        (tmp_path / "again.boss").symlink_to("a.boss")
        os.mkfifo(tmp_path / "pipe.boss")
    assert Session(rootUri=tmp_path.as_uri()).names() == ["a.boss"]


def test_complete_needs_no_watcher(tmp_path):
    changed = write(tmp_path, "a.boss", "sub/b.boss")
    os.utime(tmp_path, (0, 0))
    write(tmp_path, "sub/long.boss", text=" " * (scanner.LONGEST_IN_BACKGROUND + 1))
    session = Session(tmp_path)
    assert session.names() == ["a.boss", "b.boss"]
    changed.write_text(LOOP)
    (tmp_path / "sub/b.boss").rename(tmp_path / "sub/c.boss")
    session.server.scanner.complete()
    assert session.server.engine.get(str(changed)).source.text == changed.read_bytes().decode()
    session.server.scanner.rescan()
    assert session.names() == ["a.boss", "c.boss", "long.boss"]


def test_a_file_outside_brings_its_folder_within_bounds(tmp_path, monkeypatch):
    monkeypatch.setattr(scanner, "ENTRIES_AROUND_A_DOCUMENT", 3)
    file = write(tmp_path, "own/a.boss", "own/b.boss", "own/far/c.boss", "other/d.boss")
    session = Session()
    session.open(file, LIMIT)
    assert session.names() == ["a.boss", "b.boss"]


def test_importers_follow_watched_files_and_folders(tmp_path):
    session, main = Session(tmp_path, capabilities=WATCHES), tmp_path / "a.boss"
    [[registration]] = [
        each["registrations"] for each in session.params_of("client/registerCapability")
    ]
    assert {"globPattern": "**/*.boss"} in registration["registerOptions"]["watchers"]
    session.open(main, 'paket "lib/b.boss";\n' + LOOP)
    missing = session.codes(main)
    session.watched(write(tmp_path, "lib/b.boss", "lib/c.boss").parent, CREATED)
    assert session.codes(main) == ["for-bounds-type"] != missing
    assert session.names() == ["a.boss", "b.boss", "c.boss"]
    session.watched(write(tmp_path, "lib/b.boss", text="var kraj = 1;"), CHANGED)
    assert session.codes(main) == []
    shutil.rmtree(tmp_path / "lib")
    session.watched(tmp_path / "lib", DELETED)
    assert (session.codes(main), session.names()) == (missing, ["a.boss"])


def test_a_file_follows_its_importer_from_disk_to_editor_and_back(tmp_path):
    importer = write(tmp_path, "a.boss", text='paket "b.boss";\nkraj = 3;\nbroji();')
    session, library = Session(tmp_path), tmp_path / "b.boss"
    session.open(library, f"{LIMIT}funkcija broji() {{ {LOOP} }}")
    assert session.codes(library) == []
    session.open(importer, 'paket "b.boss";\nbroji();')
    assert session.codes(library) == ["for-bounds-type"]
    session.tell("textDocument/didClose", textDocument={"uri": importer.as_uri()})
    assert (session.codes(library), session.names()) == ([], ["a.boss", "b.boss"])


@pytest.mark.parametrize("shows_progress", [True, False])
def test_a_long_scan_goes_in_slices_with_progress(shows_progress, tmp_path, monkeypatch):
    monkeypatch.setattr(scanner, "SLICE_SECONDS", -1)
    monkeypatch.setattr(scanner, "FILES_WORTH_PROGRESS", 4)
    write(tmp_path, "a.boss", "b.boss", "c.boss", "d.boss")
    session = Session(tmp_path, capabilities={"window": {"workDoneProgress": shows_progress}})
    while not session.server.engine.modules:
        session.step()
    assert len(session.server.engine.modules) == 1
    kinds = [each["value"]["kind"] for each in session.params_of("$/progress")]
    assert kinds == (["begin", "report", "report", "report", "end"] if shows_progress else [])


@pytest.mark.parametrize("is_able", [True, False])
def test_tags_and_related_places_only_for_clients_that_show_them(is_able, tmp_path):
    able = {"relatedInformation": True, "tagSupport": {"valueSet": [1, 2]}}
    session = Session(capabilities={"textDocument": {"publishDiagnostics": is_able and able}})
    file = tmp_path / "a.boss"
    session.open(file, "konst a = 1;\nfunkcija f() { vrati 1; ispis(2); }\na = f();\n")
    faded, frozen = session.problems(file)
    assert faded.get("tags") == ([1] if is_able else None)
    places = [each["location"] for each in frozen.get("relatedInformation", [])]
    name = {"start": {"line": 0, "character": 6}, "end": {"line": 0, "character": 7}}
    assert places == ([{"uri": file.as_uri(), "range": name}] if is_able else [])


def test_a_change_of_language_asks_for_new_lenses(tmp_path):
    capabilities = {"workspace": {"codeLens": {"refreshSupport": True}}}
    client = Session(tmp_path, capabilities=capabilities, locale="en")
    client.tell("workspace/didChangeConfiguration", settings={"korak": {"language": "bs"}})
    assert [each.get("method") for each in client.sent].count("workspace/codeLens/refresh") == 1
