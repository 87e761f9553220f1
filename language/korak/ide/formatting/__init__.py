"""Formatting: a language plans where its tokens stand, and only white space is edited."""

from korak.ide.formatting.formatter import INDENT, NotFormatted, format_edits
from korak.ide.formatting.reindenting import Reindenting

__all__ = ["INDENT", "NotFormatted", "Reindenting", "format_edits"]
