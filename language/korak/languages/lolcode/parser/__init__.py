"""LOLCODE's recovering parser: expressions, blocks, compound statements, plain statements."""

from korak.languages.lolcode.parser.statements import LolcodeParser

PARSER = LolcodeParser
