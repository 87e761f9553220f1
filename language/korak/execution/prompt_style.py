"""What the prompt asks of a language: when an entry is complete, and how its value shows."""

from typing import Any

from korak.language import Language
from korak.reporting.diagnostics import Severity
from korak.reporting.render import printable
from korak.runtime.stack import on_deep_stack
from korak.syntax.items import Tree, parse
from korak.syntax.tokens import TEXT, Token

_OPENERS = {")": "(", "]": "[", "}": "{"}


class PromptStyle:
    """An *entry* is what is typed for one evaluation: one or more lines, each with its end."""

    first = "> "
    further = ". "
    prompts_in_pipe = False
    # Whether an entry may declare a name that an earlier one did.
    redeclares = True

    def __init__(self, language: Language) -> None:
        self.language = language

    def readings(self, entry: str) -> list[str]:
        """What the typed text may stand for; the first without a syntax error is taken."""
        return [entry]

    def is_complete(self, entry: str) -> bool:
        """False while the entry stops too early. A block is read to its end, mistakes and all."""
        tokens = self.tokens(entry)
        opened = open_brackets(tokens)
        if _ends_inside_token(entry, tokens):
            return False
        if opened:
            return "{" not in opened and tokens[-2].kind == ";"
        if self.reading(entry) is not None:
            return True
        first = next(each for each in self.parse(entry).errors if each.severity == Severity.ERROR)
        return first.start < tokens[max(len(tokens) - 2, 0)].end

    def is_given_up(self, entry: str) -> bool:
        """Two empty lines typed in a row end an unfinished entry, so that its error shows."""
        return entry[len(entry.rstrip()) :].count("\n") > 2

    def next_words(self, entry: str) -> tuple[str, ...]:
        """Keywords such as `else`, with which a further line may continue a complete entry."""
        return ()

    def depth(self, entry: str) -> int:
        """How many levels the next line is indented."""
        tokens = self.tokens(entry)
        opened = open_brackets(tokens)
        return 0 if _ends_inside_token(entry, tokens) else len(opened) - opened.count("(")

    def reading(self, entry: str) -> str | None:
        return next(filter(self.parses, self.readings(entry)), None)

    def parses(self, text: str) -> bool:
        return all(each.severity != Severity.ERROR for each in self.parse(text).errors)

    def tokens(self, text: str) -> list[Token]:
        return list(self.language.parser().lexer_type(text).tokens())

    def parse(self, text: str) -> Tree:
        return on_deep_stack(lambda: parse(self.language.parser(), text))

    def echo(self, value: Any) -> str | None:
        """The line that shows an entry's value, if any does."""
        raise NotImplementedError

    def quoting_echo(self, value: Any) -> str | None:
        """The same with texts in quotes, for a language whose `echo` leaves them out."""
        return self.echo(value)


def quoted(text: str, quote: str = '"') -> str:
    for sign, escape in zip(f"\\{quote}\n\r\t", f"\\{quote}nrt", strict=True):
        text = text.replace(sign, "\\" + escape)
    return quote + printable(text) + quote


def open_brackets(tokens: list[Token]) -> list[str]:
    """A closing bracket also closes those that were forgotten inside its pair."""
    opened: list[str] = []
    for token in tokens:
        if token.kind in _OPENERS.values():
            opened.append(token.kind)
        elif (opener := _OPENERS.get(token.kind)) in opened:
            while opened.pop() != opener:
                pass
    return opened


def _ends_inside_token(entry: str, tokens: list[Token]) -> bool:
    """Whether a text or a comment is still open. In `f("a);` the quote was only forgotten."""
    unclosed = next((each for each in tokens if each.flaw and each.reach >= len(entry)), None)
    if unclosed is None:
        return False
    is_last_line = "\n" not in entry[unclosed.start :].rstrip()
    return not (unclosed.kind == TEXT and is_last_line and tokens[-2].kind in (")", ";"))
