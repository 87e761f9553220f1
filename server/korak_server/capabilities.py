"""The client's capabilities, read straight from their JSON."""

from typing import Any, cast

from lsprotocol import types


class _View:
    """Attributes by lsprotocol's names. What the client left out is None."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    def __getattr__(self, name: str) -> Any:
        first, *rest = name.split("_")
        value = self._fields.get(first + "".join(word.title() for word in rest))
        return _View(value) if isinstance(value, dict) else value


def client_capabilities(fields: object) -> types.ClientCapabilities:
    """Enumerations stay plain numbers and strings, which equal lsprotocol's members."""
    return cast(types.ClientCapabilities, _View(fields if isinstance(fields, dict) else {}))
