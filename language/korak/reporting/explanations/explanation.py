"""What `korak explain` tells about one code."""

from typing import NamedTuple

from korak.reporting.messages import Message


class Example(NamedTuple):
    language: str
    wrong: str
    mended: str


class Explanation(NamedTuple):
    summary: Message
    meaning: Message
    example: Example


def in_bosscript(wrong: str, mended: str) -> Example:
    return Example("bosscript", wrong, mended)
