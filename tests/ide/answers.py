"""The editor features' answers as plain values, for each language's tests."""

from korak.ide.colours import words
from korak.ide.completion import complete
from korak.ide.formatting import format_edits
from korak.ide.rename import rename
from korak.ide.targets import declaration_of, occurrence_at
from korak.languages import DEFAULT_LANGUAGE
from korak.reporting.diagnostics import apply_edits
from korak.source.text import SourceText


def suggested(snapshot, offset):
    return {each.label for each in complete(snapshot, offset).suggestions}


def check_completion(place, offered, withheld, separator=" "):
    """`place` is what `fixture` gives; the other two list labels."""
    labels = suggested(*place)
    assert labels >= set(filter(None, offered.split(separator)))
    assert labels.isdisjoint(withheld.split(separator))


def declared_span(snapshot, offset):
    return declaration_of(snapshot, occurrence_at(snapshot, offset).target).span


def renamed(snapshot, offset, name):
    return apply_edits(snapshot.text, rename(snapshot, offset, name)[snapshot])


def word_kinds(snapshot):
    return " ".join(kind for _, _, kind, _ in words(snapshot, 0, len(snapshot.text)))


def indented(snapshot):
    """By one space a level."""
    return formatted(snapshot.text, snapshot.language, indent=" ")


def formatted(text, language=DEFAULT_LANGUAGE, **options):
    return apply_edits(text, format_edits(language, SourceText(text), **options))
