"""Bosscript, a teaching language with Bosnian keywords, designed by Armin Rejzović."""

from __future__ import annotations

from typing import TYPE_CHECKING

from korak.language import Language

if TYPE_CHECKING:
    from korak.analysis.rules import Rules
    from korak.library import Library
    from korak.runtime.lowering import Lowering
    from korak.runtime.prompt import PromptStyle
    from korak.syntax.parser import Parser


def _parser() -> type[Parser]:
    from korak.languages.bosscript.parser import BosscriptParser

    return BosscriptParser


def _library() -> Library:
    from korak.languages.bosscript import library
    from korak.library import Library

    return Library(library.GLOBALS, library.PACKAGE_NAMES, library.package, library.members_named)


def _rules() -> Rules:
    from korak.languages.bosscript.rules import RULES

    return RULES


def _lowering() -> type[Lowering]:
    from korak.languages.bosscript.lowering import BosscriptLowering

    return BosscriptLowering


def _prompt() -> PromptStyle:
    from korak.languages.bosscript.prompt import BosscriptPrompt

    return BosscriptPrompt(BOSSCRIPT)


BOSSCRIPT = Language(
    id="bosscript",
    name="Bosscript",
    extension=".boss",
    parser=_parser,
    library=_library,
    rules=_rules,
    lowering=_lowering,
    prompt=_prompt,
    imports_run_statements=False,
)
