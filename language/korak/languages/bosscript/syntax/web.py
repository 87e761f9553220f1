"""The little that is read of the JavaScript in a program: module names and a snippet's words."""

import re

# A program for the web has the names of these without a `paket`.
IMPLIED_PACKAGES = ("matematika", "JSON")

_WORD = r"(?:[^\W\d]|\$)[\w$]*"


def words_of(code: str) -> list[str]:
    return re.findall(_WORD, code)


def is_script(source: str) -> bool:
    return source.lower().endswith((".js", ".mjs"))


def default_name(source: str) -> str:
    """What `paket "./m.js";` calls the module's default export."""
    name = re.sub(r"[^\w$]", "_", re.sub(r"(?s).*[/\\]|\.[^./\\]*$", "", source))
    return name if re.fullmatch(_WORD, name) else f"_{name}"
