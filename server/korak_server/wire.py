"""Messages as bytes, as JSON and as lsprotocol's objects."""

import json
import re
from enum import Enum, EnumType
from typing import Any

from cattrs import Converter
from lsprotocol import converters, types

# How Python holds a byte that is not UTF-8, as in a file's name.
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def lenient_converter() -> Converter:
    """A value that is newer than lsprotocol's enumeration stays a plain number or string."""

    def member(value: object, kind: type[Enum]) -> object:
        return next((each for each in kind if each.value == value), value)

    converter = converters.get_converter()
    for kind in vars(types).values():
        if isinstance(kind, EnumType):
            converter.register_structure_hook(kind, member)
            converter.register_unstructure_hook(kind, lambda each: getattr(each, "value", each))
    return converter


def decode(body: bytes) -> Any:
    try:
        return json.loads(body)
    except UnicodeDecodeError:
        # Neovim sends a buffer's bytes as they are. A `?` is as wide in every encoding.
        return json.loads(_STRAY_BYTE.sub("?", body.decode("utf-8", "surrogateescape")))


def encode(message: object, converter: Converter) -> bytes:
    """Stray bytes are replaced: as JSON they are lone surrogates, which some clients refuse."""

    def plain(value: object) -> object:
        return converter.unstructure(value)

    body = json.dumps(message, default=plain, separators=(",", ":"))
    if "\\udc" in body:
        body = _STRAY_BYTE.sub("\ufffd", json.dumps(message, default=plain, ensure_ascii=False))
    return body.encode("utf-8", "backslashreplace")
