"""What must hold for any text, in every stage short of running it."""

import zlib
from random import Random

from korak.analysis.project.workspace import Workspace
from korak.compiler.linker import Linker
from korak.compiler.program import Program, ProgramFile
from korak.compiler.translation import translator_for
from korak.ide.formatting import NotFormatted, format_edits
from korak.reporting.diagnostics import Severity, apply_edits
from korak.reporting.messages import LOCALES
from korak.reporting.render import render_diagnostic
from korak.source.text import SourceText
from tests.syntax.shapes import diagnostic_shape, tree_shape

PATH = "untitled"
MOST_RENDERED = 5


def exercise(language, text):
    spellings = lex(language, text)
    diagnostics, tree = check_after_an_edit(language, text)
    render(text, diagnostics)
    if not any(error.severity == Severity.ERROR for error in tree.errors):
        format_twice(language, text, spellings)
        for optimise in (False, True):
            lower(language, text, optimise)
        if translate := translator_for(language):
            translation = translate(PATH, text)
            assert translation.code or translation.errors


def lex(language, text):
    spellings, done = [], 0
    for token in language.parser().lexer_type(text).tokens(comments=True):
        assert done <= token.start <= token.end <= len(text), "tokens are in order"
        done = token.end
        if spelling := text[token.start : token.end].strip():
            spellings.append(spelling)
    return spellings


def check_after_an_edit(language, text):
    """The text itself picks the edit that leads to it, so a finding can be repeated."""
    random = Random(zlib.crc32(text.encode()))
    start, copied = random.randint(0, len(text)), random.randint(0, len(text))
    end = min(start + random.choice((0, 1, 1, 3, 25)), len(text))
    old = text[copied : copied + random.choice((0, 0, 1, 3, 25))]
    edited, fresh = Workspace(), Workspace()
    module = edited.open(PATH, text[:start] + old + text[end:], language)
    edited.diagnostics(module)
    module.edit(start, start + len(old), text[start:end])
    whole = fresh.open(PATH, text, language)
    edit = f"after {old!r} at {start} became {text[start:end]!r}"
    assert tree_shape(module.tree) == tree_shape(whole.tree), f"another tree {edit}"
    found, wanted = edited.diagnostics(module), fresh.diagnostics(whole)
    same = list(map(diagnostic_shape, found)) == list(map(diagnostic_shape, wanted))
    assert same, f"other diagnostics {edit}"
    return wanted, whole.tree


def render(text, diagnostics):
    source = SourceText(text)
    for found in diagnostics:
        edits = [edit for fix in found.fixes for edit in fix.edits]
        for span in (found, *edits, *(each for each in found.related if not each.path)):
            assert 0 <= span.start <= span.end <= len(text), diagnostic_shape(found)
    for found in diagnostics[:MOST_RENDERED]:
        for locale in LOCALES:
            shown = render_diagnostic(found, PATH, source, locale=locale, colour=False)
            assert "\x1b" not in shown, "a user's text cannot steer the terminal"
            assert found.full_text(source, locale)
            assert all(fix.title.render(locale) for fix in found.fixes)


def format_twice(language, text, spellings):
    try:
        formatted = apply_edits(text, format_edits(language, SourceText(text)))
    except NotFormatted as refusal:
        raise AssertionError(refusal.reason.message.render()) from None
    assert lex(language, formatted) == spellings, "formatting keeps the tokens"
    assert not format_edits(language, SourceText(formatted)), "formatting again changes nothing"


def lower(language, text, optimise):
    linker = Linker(Program(language, lambda report: None))
    main = linker.program.files[PATH] = ProgramFile(language, PATH, text)
    main.bind()
    if not main.errors:
        linker.compile(linker.load_imports(main), optimise=optimise)
