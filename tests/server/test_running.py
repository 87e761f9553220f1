import sys

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams, JsonRpcRequestCancelled

from tests.server.editor import until

pytestmark = pytest.mark.asyncio(loop_scope="session")
in_one_editor = pytest.mark.parametrize("editor_name", ["vscode"])

SILENT_LOOP = 'ispis("počinjem");\nvar i = 0;\ndok (i >= 0) { i += 1; }\n'
GREETING = 'var ime = unos("Ime?");\nispis("Zdravo, ", ime);\n'
NATIVE_LOOP = f'paket "regex"; ispis("a"); Regex("(a+)+$").pronađi("{"a" * 40}b");'
FAILING = 'ispis("prije");\nizazoviGrešku("puklo");\n'


def errors(diagnostics):
    return [each for each in diagnostics if each.severity == types.DiagnosticSeverity.Error]


async def test_a_plain_run_answers_and_shows_the_output(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", GREETING)
    assert await editor.run(uri, stdin="Đula😋\n") == {
        "exitCode": 0,
        "stdout": "Ime?\nZdravo, Đula😋\n",
        "stderr": "",
        "truncated": False,
        "stopped": False,
    }
    assert editor.client.messages[-1].message == "Ime?\nZdravo, Đula😋"
    assert editor.client.log_messages[-1].message == "Ime?\nZdravo, Đula😋"


@in_one_editor
async def test_a_plain_run_reads_the_file_of_answers_that_its_advice_names(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", GREETING)
    assert "save your answers in `a.in`" in (await editor.command("korak.run", uri))["stderr"]
    (tmp_path / "a.in").write_text("Đula", "utf-16")
    result = await editor.command("korak.run", uri)
    assert (result["stdout"], result["stderr"]) == ("Ime?\nZdravo, Đula\n", "")


@in_one_editor
async def test_a_detached_run_is_answered_at_once_and_an_action_stops_it(editor, tmp_path):
    uri, shown = editor.open(tmp_path / "a.boss", SILENT_LOOP), len(editor.client.messages)
    assert await editor.command("korak.run", uri, {"detached": True}) is None
    top = types.Range(types.Position(0, 0), types.Position(0, 0))
    context = types.CodeActionContext([], only=["source.run"])
    params = types.CodeActionParams(types.TextDocumentIdentifier(uri), top, context)
    [stop] = await editor.client.text_document_code_action_async(params)
    assert stop.title == "Stop program"
    await editor.command("korak.stop")
    await until(lambda: any("stopped" in each.message for each in editor.client.messages[shown:]))
    assert not await editor.client.text_document_code_action_async(params)


async def test_diagnostics_arrive_during_an_endless_loop_and_stop_ends_it(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", SILENT_LOOP)
    running = editor.run(uri, runId="r")
    await until(lambda: editor.printed("r") == "počinjem\n")

    editor.replace(uri, 'za svako (i od 1 do "10") { ispis(i); }')
    assert [each.code for each in await editor.diagnostics(uri)] == ["for-bounds-type"]
    assert not running.done()

    await editor.command("korak.stop", {"runId": "r"})
    result = await running
    assert (result["stopped"], result["exitCode"], result["stdout"]) == (True, 130, "počinjem\n")


async def test_interactive_input(editor, tmp_path):
    running = editor.run(editor.open(tmp_path / "a.boss", GREETING), runId=0)
    await until(lambda: editor.printed(0) == "Ime?\n")
    editor.type_in(0, text="Ć")
    editor.type_in(0, text="amil\r\n")
    assert (await running)["stdout"] == editor.printed(0) == "Ime?\nZdravo, Ćamil\n"


@in_one_editor
async def test_the_end_of_input_fails_unos(editor, tmp_path):
    running = editor.run(editor.open(tmp_path / "a.boss", GREETING), runId="r")
    editor.type_in("r", eof=True)
    result = await running
    assert result["exitCode"] == 1
    assert "a.boss:1:" in result["stderr"]
    assert editor.printed("r", "stderr") == result["stderr"]


@in_one_editor
async def test_an_untitled_text_runs_by_its_uri_alone(editor):
    uri = editor.open("untitled:Untitled-1", 'ispis("da");')
    assert (await editor.command("korak.run", uri))["stdout"] == "da\n"


@in_one_editor
async def test_unsaved_imports_are_used(editor, tmp_path):
    (tmp_path / "b.boss").write_text('konst riječ = "disk";', encoding="utf-8")
    uri = editor.open(tmp_path / "a.boss", 'paket "b.boss";\nispis(riječ);')
    assert (await editor.run(uri))["stdout"] == "disk\n"
    editor.open(tmp_path / "b.boss", 'konst riječ = "editor";')
    assert (await editor.run(uri))["stdout"] == "editor\n"


@in_one_editor
async def test_python_files_beside_the_program_are_not_imported(editor, tmp_path):
    for name in ("korak", "ast", "json"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    assert (await editor.run(editor.open(tmp_path / "a.boss", 'ispis("da");')))["stdout"] == "da\n"


@in_one_editor
async def test_a_plain_run_times_out(editor, tmp_path):
    result = await editor.run(editor.open(tmp_path / "a.boss", SILENT_LOOP), timeout=0.2)
    assert result["stopped"]
    assert editor.client.messages[-1].type == types.MessageType.Warning


@in_one_editor
async def test_cancelling_stops_a_run_and_frees_its_id(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", SILENT_LOOP)
    running = editor.command("korak.run", {"uri": uri, "runId": "r"}, request_id="to-cancel")
    with pytest.raises(JsonRpcInvalidParams, match="has not ended"):
        await editor.run(uri, runId="r")
    editor.client.protocol.notify(types.CANCEL_REQUEST, types.CancelParams("to-cancel"))
    with pytest.raises(JsonRpcRequestCancelled):
        await running
    editor.replace(uri, 'ispis("opet");')
    assert (await editor.run(uri, runId="r"))["stdout"] == "opet\n"


@in_one_editor
async def test_stop_ends_the_named_run_or_all(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", GREETING)
    first, second = (editor.run(uri, runId=number) for number in (1, 2))
    third = editor.run(editor.open(tmp_path / "b.boss", NATIVE_LOOP), runId=3)
    await editor.command("korak.stop", {"runId": 1})
    editor.type_in(2, text="Ana\n")
    assert (await first)["stopped"]
    assert not (await second)["stopped"]
    await until(lambda: editor.printed(3) or sys.platform != "linux")
    await editor.command("korak.stop")
    assert (await third)["stopped"]


@in_one_editor
async def test_endless_output_streams_and_the_last_megabyte_is_kept(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", f'dok (tačno) {{ ispis("{"😋" * 99}"); }}')
    running = editor.run(uri, runId="r")
    await until(lambda: sum(len(chunk.text) for chunk in editor.output["r"]) > 300_000)
    await editor.command("korak.stop")
    result = await running
    assert result["truncated"]
    assert 999_990 < len(result["stdout"].encode()) <= 1_000_000
    assert editor.printed("r").endswith(result["stdout"])
    assert set(editor.printed("r")) == {"😋", "\n"}


@pytest.mark.parametrize("editor_name", ["vscode", "neovim", "refreshing"])
async def test_a_runtime_error_is_a_diagnostic_until_the_next_edit(editor, tmp_path):
    uri = editor.open(tmp_path / "a.boss", FAILING)
    result = await editor.run(uri)
    assert (result["exitCode"], result["stdout"]) == (1, "prije\n")
    [found] = errors(await editor.diagnostics(uri, where=errors))
    assert found.range.start.line == 1
    assert "puklo" in found.message

    editor.edit(uri, (0, 0), (0, 0), " ")
    assert errors(await editor.diagnostics(uri)) == []


@pytest.mark.parametrize("editor_name", ["neovim"])
class TestWhereARuntimeErrorShows:
    async def test_not_twice_when_the_checker_foresaw_it(self, editor, tmp_path):
        uri = editor.open(tmp_path / "a.boss", 'za svako (i od 1 do "10") { ispis(i); }')
        assert (await editor.run(uri))["exitCode"] == 1
        assert len(await editor.diagnostics(uri)) == 1

    async def test_at_the_call_when_its_own_file_is_not_open(self, editor, tmp_path):
        (tmp_path / "b.boss").write_text(f"funkcija f() {{ {FAILING} }}", encoding="utf-8")
        uri = editor.open(tmp_path / "a.boss", 'paket "b.boss";\n\n\nf();')
        await editor.run(uri)
        [found] = errors(await editor.diagnostics(uri))
        assert found.range.start.line == 3

    async def test_nowhere_when_the_text_changed_during_the_run(self, editor, tmp_path):
        uri = editor.open(tmp_path / "a.boss", "unos();\n" + FAILING)
        running = editor.run(uri, runId="r")
        editor.replace(uri, "")
        editor.type_in("r", text="\n")
        assert (await running)["exitCode"] == 1
        assert await editor.diagnostics(uri) == []


@in_one_editor
@pytest.mark.parametrize(
    ("command", "arguments", "complaint"),
    [
        ("korak.run", [], "expects"),
        ("korak.run", [{"uri": None}], "expects"),
        ("korak.run", ["untitled:closed"], "open in the editor"),
        ("korak.run", [{"uri": "untitled:a", "timeout": "5"}], "timeout"),
        ("korak.run", [{"uri": "untitled:a", "stdin": 5}], "stdin"),
        ("korak.run", [{"uri": "untitled:a", "runId": []}], "runId"),
        ("korak.stop", [5], "expects"),
        ("korak.fly", [], "no command"),
    ],
)
async def test_wrong_arguments_are_explained(editor, command, arguments, complaint):
    editor.open("untitled:a", "")
    with pytest.raises(JsonRpcInvalidParams, match=complaint):
        await editor.command(command, *arguments)


async def test_a_failure_comes_with_the_checkers_advice(editor, tmp_path):
    editor.open(tmp_path / "unsaved.boss", "var n = unos();\n")
    uri = editor.open(tmp_path / "a.boss", 'paket "unsaved.boss";\nza svako (i od 1 do n) {}\n')
    assert "`brojOd(n)`" in (await editor.run(uri, stdin="3\n"))["stderr"]


@in_one_editor
async def test_endless_recursion_ends_with_its_message(editor):
    uri = editor.open("untitled:a", "funkcija f(n) => [n].primijeni(funkcija(x) => f(x)); f(1);")
    assert "nested too deeply" in (await editor.run(uri))["stderr"]


@in_one_editor
async def test_many_waiting_runs_hold_up_no_request(editor):
    uri = editor.open("untitled:a", "unos();")
    runs = [editor.run(uri, runId=number) for number in range(8)]
    await editor.command("korak.stop")
    assert all([(await each)["stopped"] for each in runs])
