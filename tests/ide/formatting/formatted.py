from korak.ide.formatting import format_edits
from korak.languages import DEFAULT_LANGUAGE
from korak.reporting.diagnostics import apply_edits
from korak.source.text import SourceText


def formatted(text, language=DEFAULT_LANGUAGE, **options):
    return apply_edits(text, format_edits(language, SourceText(text), **options))
