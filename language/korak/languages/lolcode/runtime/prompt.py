"""LOLCODE at the prompt."""

from korak.execution.prompt_style import PromptStyle
from korak.languages.lolcode.runtime.values import Value, show
from korak.languages.lolcode.syntax.lexer import JOIN
from korak.languages.lolcode.syntax.words import BLOCKS, CLOSERS


class LolcodePrompt(PromptStyle):
    def readings(self, entry: str) -> list[str]:
        """`HAI` and `KTHXBYE` may come in entries of their own."""
        return [entry, entry + "\nKTHXBYE", "HAI 1.2, " + entry]

    def is_complete(self, entry: str) -> bool:
        last = self.tokens(entry)[-2:][0]
        in_comment = entry.startswith("OBTW", last.start) and last.end == len(entry)
        is_joined = last.value in (JOIN, "…") and entry[last.end :].count("\n") == 1
        return not (in_comment or is_joined or self.depth(entry))

    def depth(self, entry: str) -> int:
        steps = ((each.kind in BLOCKS) - (each.kind in CLOSERS) for each in self.tokens(entry))
        return max(sum(steps), 0)

    def echo(self, value: Value) -> str | None:
        return None if value is None else show(value)


PROMPT = LolcodePrompt
