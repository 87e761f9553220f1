"""Ysharp at the prompt."""

from korak.execution.prompt_style import PromptStyle, quoted
from korak.languages.ysharp.runtime.members import method
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import Char, Value
from korak.syntax import tree
from korak.syntax.tokens import Token


class YsharpPrompt(PromptStyle):
    def readings(self, entry: str) -> list[str]:
        """The last `;` may be left out."""
        return [entry, f"{entry.rstrip()};", f"{entry.rstrip()}\n;"]

    def tokens(self, text: str) -> list[Token]:
        """`do` and `end` count as braces."""
        tokens = super().tokens(text)
        for token in tokens:
            token.kind = {"do": "{", "end": "}"}.get(token.kind, token.kind)
        return tokens

    def next_words(self, entry: str) -> tuple[str, ...]:
        match self.parse(entry).statements:
            case [*_, tree.If(otherwise=None)]:
                return ("elif", "else")
            case [*_, tree.Try(cleanup=None)]:
                return ("finally",)
        return ()

    def echo(self, value: Value) -> str | None:
        if type(value) in (list, dict):
            value = method(value, "toString", 0)()
        return None if value is None else text(value)

    def quoting_echo(self, value: Value) -> str | None:
        return self.echo(_with_quotes(value, {}))


def _with_quotes(value: Value, copies: dict[int, Value]) -> Value:
    if type(value) in (str, Char):
        return quoted(str(value), "'" if type(value) is Char else '"')
    if type(value) not in (list, dict):
        return value
    if id(value) not in copies:
        copy = copies[id(value)] = value.copy()
        for key in range(len(value)) if type(value) is list else value:
            copy[key] = _with_quotes(value[key], copies)
    return copies[id(value)]


PROMPT = YsharpPrompt
