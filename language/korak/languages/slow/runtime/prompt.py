"""Slow at the prompt."""

from korak.execution.prompt_style import PromptStyle, open_brackets
from korak.languages.slow.runtime.printing import show
from korak.languages.slow.runtime.values import Value, function_name, type_name


class SlowPrompt(PromptStyle):
    first = "-> "
    further = ".. "
    prompts_in_pipe = True
    redeclares = False

    def is_complete(self, entry: str) -> bool:
        """An entry of several lines ends with a blank one, so that `else` can begin a line."""
        _, is_longer, last = entry.removesuffix("\n").rpartition("\n")
        return not (is_longer and last.strip()) and not open_brackets(self.tokens(entry))

    def is_given_up(self, entry: str) -> bool:
        return False

    def echo(self, value: Value) -> str | None:
        if type_name(value) == "func":
            return f"<func {function_name(value)}>"
        return None if value is None else show(value)


PROMPT = SlowPrompt
