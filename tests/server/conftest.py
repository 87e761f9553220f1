"""Starting a server takes a second, so each kind of editor has one for the whole session."""

import asyncio
import contextlib

import pytest
import pytest_asyncio

from tests.server.editor import Editor


@pytest_asyncio.fixture(scope="session", loop_scope="session")
async def editors():
    """pytest-lsp's VS Code is pushed to, in UTF-16; its Neovim pulls, in UTF-8."""
    starting = {
        "vscode": Editor.started("visual-studio-code"),
        "neovim": Editor.started("neovim"),
        "refreshing": Editor.started("neovim", encoding="utf-32", refresh=True),
    }
    async with contextlib.AsyncExitStack() as stack:
        started = await asyncio.gather(*map(stack.enter_async_context, starting.values()))
        yield dict(zip(starting, started, strict=True))


@pytest.fixture(params=["vscode", "neovim"])
def editor_name(request):
    return request.param


@pytest_asyncio.fixture(loop_scope="session")
async def editor(editors, editor_name):
    yield editors[editor_name]
    await editors[editor_name].reset()
