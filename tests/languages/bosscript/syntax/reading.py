"""Correct programs, and ways to look at what the parser makes of a text."""

from functools import cache
from pathlib import Path

from korak.languages.bosscript.syntax.lexer import BosscriptLexer
from korak.languages.bosscript.syntax.parser import BosscriptParser
from korak.reporting.diagnostics import Severity
from korak.syntax.items import parse
from tests.support import check

PROGRAMS = {
    path.stem: path.read_text("utf-8")
    for path in sorted((Path(__file__).parent / "programs").glob("*.boss"))
}


def parsed(text):
    return parse(BosscriptParser, text)


def syntax_errors(text):
    return [error for error in parsed(text).errors if error.severity == Severity.ERROR]


def errors(text):
    return [found for found in check(text) if found.severity == Severity.ERROR]


@cache
def tokens(text):
    return list(BosscriptLexer(text).tokens())[:-1]
