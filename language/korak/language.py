"""What a language supplies to the engine. Shared code never asks which language it has."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from korak.analysis.rules import Rules
    from korak.library import Library
    from korak.runtime.lowering import Lowering
    from korak.runtime.prompt import PromptStyle
    from korak.syntax.parser import Parser


class Language:
    """The parts are functions that import on first use, so a command loads only what it needs."""

    def __init__(
        self,
        *,
        id: str,
        name: str,
        extension: str,
        parser: Callable[[], type[Parser]],
        library: Callable[[], Library],
        rules: Callable[[], Rules],
        lowering: Callable[[], type[Lowering]],
        prompt: Callable[[], PromptStyle],
        imports_run_statements: bool,
    ) -> None:
        self.id = id
        self.name = name
        self.extension = extension
        self.parser = parser
        self.library = library
        self.rules = rules
        self.lowering = lowering
        self.prompt = prompt
        self.imports_run_statements = imports_run_statements
