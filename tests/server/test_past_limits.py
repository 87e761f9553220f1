import pytest

from tests.test_limits import PAST

pytestmark = pytest.mark.asyncio(loop_scope="session")


@pytest.mark.parametrize("kind", ["size", "blocks"])
async def test_past_a_limit_there_is_one_diagnostic(editor, kind, tmp_path):
    uri = editor.open(tmp_path / "a.boss", PAST[kind])
    assert [found.code for found in await editor.diagnostics(uri)] == ["limit"]
