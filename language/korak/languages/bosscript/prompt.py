"""Bosscript at the prompt."""

from __future__ import annotations

from korak.languages.bosscript.printing import show
from korak.languages.bosscript.values import Value
from korak.runtime.prompt import PromptStyle


class BosscriptPrompt(PromptStyle):
    def readings(self, entry: str) -> list[str]:
        """The last `;` may be left out, and what cannot be a block may be an object."""
        code = entry.rstrip()
        as_object = [f"({code.removesuffix(';')});"] if code.lstrip().startswith("{") else []
        return [entry, f"{code};", f"{code}\n;", *as_object]

    def echo(self, value: Value) -> str | None:
        return None if value is None else show(value)
