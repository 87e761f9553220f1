"""Formatting: a language plans where its tokens stand, and only white space is edited."""

from korak.ide.formatting.formatter import INDENT, WOULD_CHANGE, NotFormatted, format_edits
from korak.ide.formatting.reindenting import Reindenting

__all__ = ["INDENT", "WOULD_CHANGE", "NotFormatted", "Reindenting", "format_edits"]
