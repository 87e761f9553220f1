"""Bosscript at the prompt."""

from korak.execution.prompt_style import PromptStyle, quoted
from korak.languages.bosscript.runtime.printing import show, show_with
from korak.languages.bosscript.runtime.values import Value
from korak.syntax import tree


class BosscriptPrompt(PromptStyle):
    def readings(self, entry: str) -> list[str]:
        """The last `;` may be left out, and what cannot be a block may be an object."""
        code = entry.rstrip()
        as_object = [f"({code.removesuffix(';')});"] if code.lstrip().startswith("{") else []
        return [entry, f"{code};", f"{code}\n;", *as_object]

    def is_complete(self, entry: str) -> bool:
        """After `ako (x)` the prompt waits for a body, although adding `;` would make it parse."""
        if not super().is_complete(entry):
            return False
        return self.parses(entry) or not self.parses(entry + "{}")

    def next_words(self, entry: str) -> tuple[str, ...]:
        match self.parse(entry).statements:
            case [*_, tree.If()]:
                return ("ili", "inače")
            case [*_, tree.Try(cleanup=None)]:
                return ("konačno",)
        return ()

    def echo(self, value: Value) -> str | None:
        return None if value is None else show(value)

    def quoting_echo(self, value: Value) -> str | None:
        return None if value is None else show_with(value, quoted)


PROMPT = BosscriptPrompt
