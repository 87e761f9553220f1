"""Turns bytes into text however they were saved: for programs, their data and their input."""

import codecs
import io
import re
from collections.abc import Callable

UTF_8, WINDOWS_1250 = "utf-8", "cp1250"
MARK = "\ufeff"

# UTF-32 comes first, as one of its marks starts like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF8, UTF_8),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 4096
_SHORTEST_UNMARKED_UTF16 = 8
_DECISIVE_LEAD = 64
# Any character past ASCII, except those that Windows-1250 text such as `ĆŠ` or `Ć“` decodes to.
_SIGN_OF_UTF8 = "[^\0-\x7f\u0180-\u023f]"


def decode_text(data: bytes) -> str:
    """The text of a data file, without its byte order mark. Damaged bytes read as U+FFFD."""
    mark, encoding = encoding_of(io.BytesIO(data).read)
    return data[len(mark) :].decode(encoding, "replace")


def encoding_of(read: Callable[[int], bytes]) -> tuple[bytes, str]:
    """The byte order mark, if any, and the encoding. Reads only as far as it takes to be sure."""
    start = read(_SAMPLE_BYTES)
    mark, encoding = mark_of(start)
    return mark, encoding or _unmarked_utf16(start) or _utf8_or_windows(start, read)


def mark_of(start: bytes) -> tuple[bytes, str | None]:
    return next((pair for pair in _MARKS if start.startswith(pair[0])), (b"", None))


def is_mostly_utf8(data: bytes) -> bool:
    return _utf8_or_windows(b"", io.BytesIO(data).read) == UTF_8


def _unmarked_utf16(start: bytes) -> str | None:
    """Our texts are mostly ASCII, so in UTF-16 most bytes on one side are zero."""
    size, even, odd = len(start), start[0::2].count(0), start[1::2].count(0)
    is_lopsided = max(even, odd) * 4 > size and min(even, odd) * 8 <= size
    if size % 2 or size < _SHORTEST_UNMARKED_UTF16 or not is_lopsided:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _utf8_or_windows(data: bytes, read: Callable[[int], bytes]) -> str:
    lead, has_ended = 0, False
    while not has_ended and abs(lead) < _DECISIVE_LEAD:
        more = read(_SAMPLE_BYTES)
        has_ended = not more
        gain, weighed = _utf8_lead(data, has_ended)
        lead, data = lead + gain, data[weighed:] + more
    return UTF_8 if lead >= 0 else WINDOWS_1250


def _utf8_lead(data: bytes, final: bool) -> tuple[int, int]:
    """By how many places the data speaks for UTF-8 rather than against, and the bytes weighed.

    A letter that is cut off at the end is left for later, unless the data is `final`.
    """
    if data.isascii():
        return 0, len(data)
    sound, weighed = codecs.utf_8_decode(data, "ignore", final)
    damaged = len(codecs.utf_8_decode(data, "replace", final)[0]) - len(sound)
    return len(re.findall(_SIGN_OF_UTF8, sound)) - damaged, weighed


class StreamDecoder:
    """For a pipe, which cannot be read ahead: each piece is judged by all that has come so far."""

    def __init__(self) -> None:
        self._held = b""
        self._has_started = False
        self._settled: codecs.IncrementalDecoder | None = None
        self._lead = 0

    def decode(self, input: bytes, final: bool = False) -> str:
        data, self._held = self._held + input, b""
        if not self._has_started:
            if not final and any(mark != data and mark.startswith(data) for mark, _ in _MARKS):
                self._held = data
                return ""
            self._has_started = True
            mark, encoding = mark_of(data)
            data = data[len(mark) :]
            if encoding := encoding or _unmarked_utf16(data[:_SAMPLE_BYTES]):
                self._settled = codecs.getincrementaldecoder(encoding)("replace")
        if self._settled:
            return self._settled.decode(data, final)
        gain, weighed = _utf8_lead(data, final)
        self._lead, self._held = self._lead + gain, data[weighed:]
        return data[:weighed].decode(UTF_8 if self._lead >= 0 else WINDOWS_1250, "replace")
