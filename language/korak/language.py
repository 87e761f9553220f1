"""What a language supplies to the engine. Shared code never asks which language it has."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from korak.analysis.rules import Rules
    from korak.library import Library
    from korak.runtime.lowering import Lowering
    from korak.runtime.prompt_style import PromptStyle
    from korak.syntax.parser import Parser

Part = TypeVar("Part")


class Scoping:
    """Where a language's rules for names differ from the defaults here."""

    def __init__(
        self,
        *,
        parameters_in_body: bool = False,
        loop_variable_in_body: bool = False,
        one_loop_variable: bool = False,
        prefers_earlier: bool = False,
        overloads: bool = False,
        marks_exports: bool = False,
        fixed_kinds: tuple[str, ...] = (),
        open_scopes: bool = False,
    ) -> None:
        # They belong to the body's scope, so the body cannot declare them again.
        self.parameters_in_body = parameters_in_body
        self.loop_variable_in_body = loop_variable_in_body
        # All passes, and so all closures made in them, share the loop's variable.
        self.one_loop_variable = one_loop_variable
        # A function sees a later declaration only if there is no earlier one of that name.
        self.prefers_earlier = prefers_earlier
        # Functions of one name with different counts of parameters are one value.
        self.overloads = overloads
        # An import brings only the declarations marked for it, and none that the file imports.
        self.marks_exports = marks_exports
        # The kinds of symbol that cannot be assigned, as a constant cannot.
        self.fixed_kinds = fixed_kinds
        # Names may be computed, or be members of an object. Such a language has no imports.
        self.open_scopes = open_scopes


class Language:
    """Each part is a module of the language's package, imported on first use, so that a command
    loads only what it needs. The module holds the part under its own name in capitals."""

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
        self._parts: dict[str, Any] = {}

    def part(self, name: str) -> Any:
        if name not in self._parts:
            self._parts[name] = getattr(import_module(f"{self.package}.{name}"), name.upper())
        return self._parts[name]

    def optional_part(self, name: str, default: Callable[[], Part]) -> Part:
        """A language without that module gets the default."""
        if name not in self._parts:
            from importlib.util import find_spec

            if find_spec(f"{self.package}.{name}") is None:
                self._parts[name] = default()
        part: Part = self.part(name)
        return part

    def parser(self) -> type[Parser]:
        parser: type[Parser] = self.part("parser")
        return parser

    def library(self) -> Library:
        library: Library = self.part("library")
        return library

    def rules(self) -> Rules:
        rules: Rules = self.part("rules")
        return rules

    def lowering(self) -> type[Lowering]:
        lowering: type[Lowering] = self.part("lowering")
        return lowering

    def prompt(self) -> PromptStyle:
        style: PromptStyle = self.part("prompt")(self)
        return style
