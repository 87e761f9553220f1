"""A diagnostic as flat data, for other tools."""

from typing import NamedTuple

from korak.reporting.diagnostics import Diagnostic
from korak.source.text import SourceText


class FlatDiagnostic(NamedTuple):
    """Lines and columns count from 1; the end is just past the span."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    severity: str
    code: str
    message: str


def record_of(diagnostic: Diagnostic, file: str, source: SourceText, locale: str) -> FlatDiagnostic:
    line, column = source.position(diagnostic.start)
    end_line, end_column = source.position(diagnostic.end)
    span = (line + 1, column + 1, end_line + 1, end_column + 1)
    message = diagnostic.full_text(source, locale)
    return FlatDiagnostic(file, *span, diagnostic.severity.value, diagnostic.code, message)
