"""A description as Markdown or as plain text. The user's own words stay text in both."""

import re

from lsprotocol import types

from korak.ide.descriptions import Description
from korak.ide.doc_comments import comment_of
from korak.ide.snapshot import Snapshot
from korak.reporting.render import printable

# Only what could take effect is escaped, since some editors show the backslashes.
_SIGNS = re.compile(
    r"""[\\`*_\[\]<>&~|$@] | ^[-+=\#:] | (?<=\d)[.)](?=\s|$) | :(?=//) | (?<=www)\.""",
    re.VERBOSE | re.IGNORECASE,
)


def escaped(text: str) -> str:
    lines = (_SIGNS.sub(r"\\\g<0>", line.strip()) for line in _lines(text))
    return "\n".join(line and line + "  " for line in lines).rstrip()


def _lines(text: str) -> list[str]:
    return [printable(line) for line in text.split("\n")]


def with_code_spans(text: str) -> str:
    parts = text.split("`")
    parts[::2] = (re.sub(r"[\\*_\[<&~|]", r"\\\g<0>", each) for each in parts[::2])
    return "`".join(parts)


def fenced(code: str, language: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", code))])
    return f"{fence}{language}\n{code}\n{fence}"


def markup(
    snapshot: Snapshot, about: Description, locale: str, formats: object
) -> types.MarkupContent | None:
    """In the first of the client's `formats`; None if there is nothing to say."""
    code, comment = printable(about.code), comment_of(snapshot, about.target)
    notes = [each.render(locale) for each in about.notes]
    if isinstance(formats, list) and formats[:1] == ["markdown"]:
        kind = types.MarkupKind.Markdown
        parts = [code and fenced(code, snapshot.language.id), escaped(comment)]
        parts += map(with_code_spans, notes)
    else:
        kind, parts = types.MarkupKind.PlainText, [code, "\n".join(_lines(comment)), *notes]
    text = "\n\n".join(filter(None, parts))
    return types.MarkupContent(kind, text) if text else None


def documentation(
    snapshot: Snapshot, about: Description, locale: str, formats: object
) -> types.MarkupContent | str | None:
    """A client that names no formats takes only a bare string."""
    content = markup(snapshot, about, locale, formats)
    return content.value if content and not formats else content
