"""Estimates the memory that a value holds, from a sample of its parts."""

from collections import deque
from gc import get_referents
from io import FileIO
from itertools import islice
from typing import Any

SHORT_TEXT = 200
WEIGHTLESS = frozenset({int, float, bool, type(None)})
_OBJECT_BYTES, _POINTER_BYTES = 64, 8
# A file that the program has dropped stays open in the history, and a process may have only few.
_OPEN_FILE_BYTES = 2**20
_SAMPLE, _DEEPEST = 8, 6


def new_bytes(value: Any, counted: set[int], depth: int = 0) -> int:
    """What is `counted` already weighs nothing. The rest is added to it."""
    if type(value) in WEIGHTLESS or id(value) in counted or callable(value):
        return 0
    if type(value) is str and len(value) < SHORT_TEXT:
        return _OBJECT_BYTES
    counted.add(id(value))
    if isinstance(value, (str, bytes, bytearray)):
        return len(value)
    if isinstance(value, FileIO):
        return 0 if value.closed else _OPEN_FILE_BYTES
    parts: Any = value.values() if isinstance(value, dict) else value
    if not isinstance(value, (list, dict, deque)):
        parts = get_referents(value)
    count, sampled = len(parts), 0
    for part in islice(parts, _SAMPLE if depth < _DEEPEST else 0):
        if type(part) not in WEIGHTLESS:
            sampled += new_bytes(part, counted, depth + 1)
    return _OBJECT_BYTES + count * _POINTER_BYTES + sampled * max(count, _SAMPLE) // _SAMPLE
