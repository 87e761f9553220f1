"""What differs in a browser: no threads, no child processes, no sockets, and a small stack."""

import sys
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")

IS_BROWSER = sys.platform == "emscripten"
_SHORT_TRACEBACK = 500

_held: list[object] = []


def on_only_stack(work: Callable[[], Result], frames: int) -> Result:
    """Calls between Python functions take none of the browser's stack."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(frames)
    try:
        return work()
    finally:
        sys.setrecursionlimit(before)


def hold_traceback(error: BaseException) -> None:
    """Python frees a traceback by recursion, so a long one would overflow the browser's stack.

    A list is freed from its end. In this one, no item is the last owner of another by then.
    """
    global _held
    links, link = [], error.__traceback__
    while link:
        links.append(link)
        link = link.tb_next
    if len(links) > _SHORT_TRACEBACK:
        _held = [*(each.tb_frame for each in links), *reversed(links)]
