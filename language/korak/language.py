"""What a language supplies to the engine. Shared code never asks which language it has."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from korak.analysis.binding.scoping import Scoping

if TYPE_CHECKING:
    from korak.library import Library
    from korak.syntax.parser import Parser

Part = TypeVar("Part")


class Language:
    """The rest of a language is in the modules of its package. Each is imported on first use, so
    that a command loads only what it needs."""

    def __init__(
        self,
        package: str,
        *,
        name: str,
        extension: str,
        imports_run_statements: bool = True,
        imports_come_first: bool = False,
        links_before_start: bool = False,
        scoping: Scoping | None = None,
    ) -> None:
        self.package = package
        self.id = package.rpartition(".")[2]
        self.name = name
        self.extension = extension
        self.imports_run_statements = imports_run_statements
        self.imports_come_first = imports_come_first
        # A name declared twice, or an import that must fail, keeps the program from starting.
        self.links_before_start = links_before_start
        self.scoping = scoping or Scoping()
        self._loaded: dict[str, Any] = {}

    def load(self, module: str) -> Any:
        """What a module holds under its own name in capitals: `PARSER` of `syntax.parser`."""
        if module not in self._loaded:
            name = module.rpartition(".")[2].upper()
            self._loaded[module] = getattr(import_module(f"{self.package}.{module}"), name)
        return self._loaded[module]

    def load_optional(self, module: str, default: Callable[[], Part]) -> Part:
        if module not in self._loaded:
            from importlib.util import find_spec

            if find_spec(f"{self.package}.{module}") is None:
                self._loaded[module] = default()
        part: Part = self.load(module)
        return part

    def parser(self) -> type[Parser]:
        parser: type[Parser] = self.load("syntax.parser")
        return parser

    def library(self) -> Library:
        library: Library = self.load("library")
        return library
