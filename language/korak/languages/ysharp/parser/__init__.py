"""Ysharp's grammar, in three layers: expressions, declarations, then statements."""

from korak.languages.ysharp.parser.statements import YsharpParser

PARSER = YsharpParser
