"""Threads whose stack is only reserved. Python's own would commit all of it at once."""

import sys

if sys.platform == "win32":
    import ctypes
    from collections.abc import Callable
    from contextlib import suppress
    from ctypes import wintypes

    _STACK_SIZE_IS_A_RESERVATION = 0x10000
    _Start = ctypes.WINFUNCTYPE(wintypes.DWORD, ctypes.c_size_t)
    _kernel = ctypes.WinDLL("kernel32")
    _kernel.CreateThread.restype = wintypes.HANDLE
    _kernel.CreateThread.argtypes = (
        *(wintypes.LPVOID, ctypes.c_size_t, _Start, ctypes.c_size_t),
        *(wintypes.DWORD, wintypes.LPDWORD),
    )
    _waiting: dict[int, Callable[[], None]] = {}

    def _run(key: int) -> int:
        # As on Python's own threads, this ends one quietly.
        with suppress(SystemExit):
            _waiting.pop(key)()
        return 0

    _start = _Start(_run)
    # A thread may still be inside it when Python shuts down, so it is never freed.
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(_start))

    def start_thread(work: Callable[[], None], stack_bytes: int) -> int:
        """Gives the thread's id. Raises `RuntimeError` if there is no room, as `_thread` does."""
        _waiting[id(work)] = work
        thread = wintypes.DWORD()
        handle = _kernel.CreateThread(
            None, stack_bytes, _start, id(work), _STACK_SIZE_IS_A_RESERVATION, ctypes.byref(thread)
        )
        if not handle:
            del _waiting[id(work)]
            raise RuntimeError("can't start new thread")
        _kernel.CloseHandle(wintypes.HANDLE(handle))
        return thread.value
