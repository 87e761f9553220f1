"""LOLCODE's formatting is indentation only."""

from korak.ide.formatting.reindenting import Reindenting
from korak.languages.lolcode.syntax.lexer import JOIN
from korak.languages.lolcode.syntax.words import BLOCKS, CLAUSES, CLOSERS

FORMATTING = Reindenting(opening=BLOCKS, closing=CLOSERS, continuing=[JOIN], clauses=CLAUSES)
