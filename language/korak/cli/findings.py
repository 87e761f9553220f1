"""The output formats of `korak check`."""

import json
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from korak.reporting.diagnostics import Diagnostic, Severity
from korak.reporting.messages import Message, Phrase
from korak.reporting.records import FlatDiagnostic, record_of
from korak.reporting.render import SourceFinder, display_path, printable, render_diagnostic
from korak.source.text import LINE_BREAK, SourceText

# Singular and plural. Bosnian has three plural forms, so it puts the number after the noun.
FILES = (Message("1 file", "1"), Message("{count} files", "{count}"))
COUNTS = {
    Severity.ERROR: (
        Message("1 error", "grešaka: 1"),
        Message("{count} errors", "grešaka: {count}"),
    ),
    Severity.WARNING: (
        Message("1 warning", "upozorenja: 1"),
        Message("{count} warnings", "upozorenja: {count}"),
    ),
    Severity.HINT: (Message("1 hint", "savjeta: 1"), Message("{count} hints", "savjeta: {count}")),
}
SUMMARY = Message("Checked {files}: {found}.", "Provjereno datoteka: {files}; {found}.")
NO_PROBLEMS = Message("no problems", "nema problema")

_GITHUB_LEVELS: dict[str, str] = {
    Severity.ERROR: "error",
    Severity.WARNING: "warning",
    Severity.HINT: "notice",
}
_GITHUB_MESSAGE_ESCAPES = str.maketrans({"%": "%25", "\n": "%0A"})
_GITHUB_PROPERTY_ESCAPES = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})
# What `json` leaves raw, though a terminal may obey it or UTF-8 cannot hold it.
_UNSAFE_IN_JSON = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class CheckedFile(NamedTuple):
    path: str
    source: SourceText
    diagnostics: Sequence[Diagnostic]


def as_text(
    files: Sequence[CheckedFile], locale: str, colour: bool, source_of: SourceFinder
) -> str:
    blocks = [
        render_diagnostic(each, path, source, locale=locale, colour=colour, source_of=source_of)
        for path, source, diagnostics in files
        for each in diagnostics
    ]
    return "\n".join([*blocks, _summary(files, locale) + "\n"]) if files else ""


def as_json(files: Sequence[CheckedFile], locale: str) -> str:
    records = [record._asdict() for record in _records(files, locale)]
    text = json.dumps(records, ensure_ascii=False, indent=2)
    return _UNSAFE_IN_JSON.sub(lambda match: f"\\u{ord(match[0]):04x}", text) + "\n"


def as_github(files: Sequence[CheckedFile], locale: str) -> str:
    return "".join(map(_workflow_command, _records(files, locale)))


def _workflow_command(record: FlatDiagnostic) -> str:
    file = printable(record.file.replace(os.sep, "/")).translate(_GITHUB_PROPERTY_ESCAPES)
    place = f"file={file},line={record.line},endLine={record.end_line}"
    # GitHub takes columns only for a span within one line.
    if record.line == record.end_line:
        place += f",col={record.column},endColumn={record.end_column}"
    message = "\n".join(map(printable, LINE_BREAK.split(record.message)))
    message = message.translate(_GITHUB_MESSAGE_ESCAPES)
    return f"::{_GITHUB_LEVELS[record.severity]} {place},title={record.code}::{message}\n"


def _records(files: Sequence[CheckedFile], locale: str) -> Iterator[FlatDiagnostic]:
    for path, source, diagnostics in files:
        shown_path = display_path(path)
        for each in diagnostics:
            yield record_of(each, shown_path, source, locale)


def _summary(files: Sequence[CheckedFile], locale: str) -> str:
    counts = Counter(each.severity for file in files for each in file.diagnostics)
    found = ", ".join(
        _counted(forms, counts[severity]).render(locale)
        for severity, forms in COUNTS.items()
        if counts[severity]
    )
    return SUMMARY(files=_counted(FILES, len(files)), found=found or NO_PROBLEMS()).render(locale)


def _counted(forms: tuple[Message, Message], count: int) -> Phrase:
    one, more = forms
    return (one if count == 1 else more)(count=count)
