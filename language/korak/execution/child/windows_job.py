"""What the parent does to a child on Windows: a job object caps its memory and ends it with us."""

import sys

if sys.platform == "win32":
    import _winapi
    import ctypes
    from contextlib import suppress
    from ctypes import wintypes

    _EXTENDED_LIMIT_INFORMATION = 9
    _LIMIT_PROCESS_MEMORY, _KILL_ON_JOB_CLOSE = 0x100, 0x2000
    _PROCESS_TERMINATE, _PROCESS_SET_QUOTA = 0x1, 0x100
    _kernel = ctypes.WinDLL("kernel32")
    _kernel.CreateJobObjectW.restype = wintypes.HANDLE

    class _BasicLimits(ctypes.Structure):
        _fields_ = (
            ("PerProcessUserTimeLimit", ctypes.c_int64),
            ("PerJobUserTimeLimit", ctypes.c_int64),
            ("LimitFlags", wintypes.DWORD),
            ("MinimumWorkingSetSize", ctypes.c_size_t),
            ("MaximumWorkingSetSize", ctypes.c_size_t),
            ("ActiveProcessLimit", wintypes.DWORD),
            ("Affinity", ctypes.c_size_t),
            ("PriorityClass", wintypes.DWORD),
            ("SchedulingClass", wintypes.DWORD),
        )

    class _ExtendedLimits(ctypes.Structure):
        _fields_ = (
            ("BasicLimitInformation", _BasicLimits),
            ("IoInfo", ctypes.c_uint64 * 6),
            ("ProcessMemoryLimit", ctypes.c_size_t),
            ("JobMemoryLimit", ctypes.c_size_t),
            ("PeakProcessMemoryUsed", ctypes.c_size_t),
            ("PeakJobMemoryUsed", ctypes.c_size_t),
        )

    class WindowsJob:
        """Windows closes it when we die, however we die. Where it is refused, the run goes on."""

        def __init__(self, process_id: int, memory_bytes: int) -> None:
            self._job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
            limits = _ExtendedLimits(ProcessMemoryLimit=memory_bytes)
            limits.BasicLimitInformation.LimitFlags = _LIMIT_PROCESS_MEMORY | _KILL_ON_JOB_CLOSE
            _kernel.SetInformationJobObject(
                self._job, _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
            )
            with suppress(OSError):
                rights = _PROCESS_TERMINATE | _PROCESS_SET_QUOTA
                process = _winapi.OpenProcess(rights, False, process_id)
                _kernel.AssignProcessToJobObject(self._job, wintypes.HANDLE(process))
                _winapi.CloseHandle(process)

        def close(self) -> None:
            _kernel.CloseHandle(self._job)
