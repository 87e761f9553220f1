"""Slow's grammar, in two layers: expressions, then statements."""

from korak.languages.slow.parser.statements import SlowParser

PARSER = SlowParser
