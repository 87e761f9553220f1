"""Notices that the editor has died, even if something else holds our pipes open."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable

POLL_SECONDS = 1.0


def watch_process(process_id: int, on_death: Callable[[], object]) -> None:
    def watch() -> None:
        while _is_alive(process_id):
            time.sleep(POLL_SECONDS)
        on_death()

    # An editor outside our container has an id that means nothing here.
    if 0 < process_id < 2**31 and _is_alive(process_id):
        threading.Thread(target=watch, daemon=True).start()


if sys.platform == "win32":
    import _winapi

    def _is_alive(process_id: int) -> bool:
        # On Windows `os.kill(pid, 0)` would signal the process, not just look for it.
        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process_id)
        except OSError as error:
            return isinstance(error, PermissionError)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)

else:

    def _is_alive(process_id: int) -> bool:
        try:
            os.kill(process_id, 0)
        except OSError as error:
            return isinstance(error, PermissionError)
        return True
