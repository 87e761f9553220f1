"""Bosscript's grammar, in layers: expressions, then declarations, then statements."""

from korak.languages.bosscript.parser.statements import BosscriptParser

__all__ = ["PARSER", "BosscriptParser"]

PARSER = BosscriptParser
