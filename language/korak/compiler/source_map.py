"""The source map (version 3) of a translation, as a comment for the end of its code."""

import base64
import json
import os
from pathlib import Path
from urllib.parse import quote

from korak.compiler.translation import Translation

_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"


def map_comment(translation: Translation, folder: str) -> str:
    """`folder` is where the code is saved."""
    paths = list(dict.fromkeys(origin[0] for origin in translation.origins if origin))
    groups, last_source, last_line = [], 0, 0
    for origin in translation.origins:
        if origin is None:
            # A segment without a source keeps a helper from counting as the line before it.
            groups.append(_number(0))
            continue
        source, line = paths.index(origin[0]), origin[1]
        groups.append("".join(map(_number, (0, source - last_source, line - last_line, 0))))
        last_source, last_line = source, line
    sources = [_address(path, folder) for path in paths]
    content = {"version": 3, "sources": sources, "names": [], "mappings": ";".join(groups)}
    encoded = base64.b64encode(json.dumps(content).encode()).decode()
    return f"//# sourceMappingURL=data:application/json;base64,{encoded}\n"


def _address(path: str, folder: str) -> str:
    try:
        return quote(os.fsencode(os.path.relpath(path, folder).replace(os.sep, "/")))
    except ValueError:  # On Windows, another drive.
        return Path(path).as_uri()


def _number(value: int) -> str:
    """The sign is the lowest bit; then five bits a digit, with a sixth that says more follow."""
    rest, digits = abs(value) * 2 + (value < 0), ""
    while rest >= 32:
        rest, digits = rest // 32, digits + _DIGITS[32 + rest % 32]
    return digits + _DIGITS[rest]
