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
from korak.syntax.items import parse
from tests.syntax.shapes import assert_presentable, diagnostic_shape, tree_shape

PATH = "untitled"
MOST_RENDERED = 5


def exercise(language, text):
    """Tries one property. The text picks it, so that a finding can be repeated."""
    Random(zlib.crc32(text.encode())).choice(properties_of(language))(language, text)


def lex(language, text):
    spellings, done = [], 0
    for token in language.parser().lexer_type(text).tokens(comments=True):
        assert done <= token.start <= token.end <= len(text), "tokens are in order"
        done = token.end
        if spelling := text[token.start : token.end].strip():
            spellings.append(spelling)
    return spellings


def an_edit_gives_what_a_fresh_start_gives(language, text):
    random = Random(zlib.adler32(text.encode()))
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


def diagnostics_can_be_shown(language, text):
    workspace, source = Workspace(), SourceText(text)
    diagnostics = workspace.diagnostics(workspace.open(PATH, text, language))
    assert_presentable(text, diagnostics)
    for found in diagnostics[:MOST_RENDERED]:
        for locale in LOCALES:
            shown = render_diagnostic(found, PATH, source, locale=locale, colour=False)
            assert "\x1b" not in shown, "a user's text cannot steer the terminal"


def formatting_keeps_tokens_and_is_stable(language, text):
    spellings = lex(language, text)
    try:
        formatted = apply_edits(text, format_edits(language, SourceText(text)))
    except NotFormatted:
        errors = parse(language.parser(), text).errors
        assert any(each.severity == Severity.ERROR for each in errors), "sound code is formatted"
        return
    assert lex(language, formatted) == spellings, "formatting keeps the tokens"
    assert not format_edits(language, SourceText(formatted)), "formatting again changes nothing"


def it_compiles(language, text, optimise=False):
    linker = Linker(Program(language, lambda report: None))
    main = linker.program.files[PATH] = ProgramFile(language, PATH, text)
    main.bind()
    if not main.errors:
        linker.compile(linker.load_imports(main), optimise=optimise)


def it_compiles_optimised(language, text):
    it_compiles(language, text, optimise=True)


def it_translates(language, text):
    translation = translator_for(language)(PATH, text)
    assert translation.code or translation.errors


def properties_of(language):
    return [
        an_edit_gives_what_a_fresh_start_gives,
        diagnostics_can_be_shown,
        formatting_keeps_tokens_and_is_stable,
        it_compiles,
        it_compiles_optimised,
        *([it_translates] if translator_for(language) else []),
    ]
