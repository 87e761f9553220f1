"""Reads the command line. argparse is slow to import and speaks only English."""

import os
from collections.abc import Iterator, Sequence

from korak.reporting.messages import LOCALES, Message, Phrase, environment_locale

USAGE_STATUS = 2

FLAGS = ("--help", "--version", "--strict", "--check", "--diff")
# An option without choices takes any value.
CHOICES = {"--lang": LOCALES, "--encoding": (), "--format": (), "--steps": ()}
FORMATS = {"check": ("text", "json", "github"), "trace": ("text", "markdown", "csv")}
SHORT_NAMES = {"-h": "--help", "-V": "--version"}
HELP_COMMANDS = ("help", "pomoć", "pomoc")
COMMON_OPTIONS = ("--help", "--version", "--lang", "--encoding")
COMMAND_OPTIONS = {
    "run": (),
    "trace": ("--format", "--steps"),
    "check": ("--format", "--strict"),
    "fmt": ("--check", "--diff"),
    "repl": (),
    "explain": (),
}

NO_COMMAND = Message(
    "name a program to run, as in `korak program.boss`; see `korak --help`",
    "navedi program, na primjer `korak program.boss`; pogledaj `korak --help`",
)
UNKNOWN_COMMAND = Message(
    "`{word}` is neither a command nor a file; see `korak --help`",
    "`{word}` nije ni naredba ni datoteka; pogledaj `korak --help`",
)
UNKNOWN_OPTION = Message(
    "there is no option {option}; see `korak --help`",
    "opcija {option} ne postoji; pogledaj `korak --help`",
)
FOREIGN_OPTION = Message(
    "`korak {command}` has no option {option}", "`korak {command}` nema opciju {option}"
)
NEEDS_VALUE = Message("{option} needs a value", "opciji {option} treba vrijednost")
TAKES_NO_VALUE = Message("{option} takes no value", "opcija {option} ne prima vrijednost")
WRONG_CHOICE = Message(
    "{option} takes one of {choices}, not `{value}`",
    "opcija {option} prima jedno od {choices}, a ne `{value}`",
)
UNKNOWN_ENCODING = Message(
    "`{value}` is not a text encoding; try utf-8 or windows-1250",
    "`{value}` nije kodiranje teksta; probaj utf-8 ili windows-1250",
)


class Arguments:
    """Reading goes on past a mistake, so that a later `--lang` or `--help` still counts."""

    def __init__(self, words: Sequence[str]) -> None:
        self.command: str | None = None
        self.paths: list[str] = []
        self.options: dict[str, str] = {}
        self.mistake: Phrase | None = None
        remaining = iter(words)
        for word in remaining:
            if word == "--":
                self.paths += remaining
            elif word.startswith("-") and word != "-":
                self._read_option(word, remaining)
            else:
                self.paths.append(word)
        self._pick_command()

    @property
    def locale(self) -> str:
        return self.options.get("--lang") or environment_locale()

    @property
    def encoding(self) -> str | None:
        return self.options.get("--encoding")

    def _read_option(self, word: str, remaining: Iterator[str]) -> None:
        option, equals, value = word.partition("=")
        option = SHORT_NAMES.get(option, option)
        if option in FLAGS and equals:
            self._refuse(TAKES_NO_VALUE(option=option))
        elif option in FLAGS:
            self.options[option] = ""
        elif option in CHOICES:
            self._set(option, value if equals else next(remaining, ""))
        else:
            self._refuse(UNKNOWN_OPTION(option=option))

    def _set(self, option: str, value: str) -> None:
        choices = CHOICES[option]
        if not value:
            self._refuse(NEEDS_VALUE(option=option))
        elif choices and value not in choices:
            self._refuse(WRONG_CHOICE(option=option, choices=", ".join(choices), value=value))
        elif option == "--encoding" and not _is_text_encoding(value):
            self._refuse(UNKNOWN_ENCODING(value=value))
        else:
            self.options[option] = value

    def _pick_command(self) -> None:
        if self.paths and self.paths[0] in HELP_COMMANDS:
            self.options["--help"] = ""
            del self.paths[0]
        if not self.paths:
            self._refuse(NO_COMMAND())
            return
        first = self.paths[0]
        if first in COMMAND_OPTIONS:
            self.command = self.paths.pop(0)
        elif "." in first or os.path.lexists(first) or _stands_for_a_file(first):
            self.command = "run"
        else:
            self._refuse(UNKNOWN_COMMAND(word=first))
            return
        for option in self.options:
            if option not in (*COMMON_OPTIONS, *COMMAND_OPTIONS[self.command]):
                self._refuse(FOREIGN_OPTION(command=self.command, option=option))
        formats, value = FORMATS.get(self.command, ()), self.options.get("--format")
        if value and value not in formats:
            self._refuse(WRONG_CHOICE(option="--format", choices=", ".join(formats), value=value))

    def _refuse(self, mistake: Phrase) -> None:
        self.mistake = self.mistake or mistake


def _stands_for_a_file(word: str) -> bool:
    from korak.cli.near_files import advice_for_missing

    return advice_for_missing(word) is not None


def _is_text_encoding(name: str) -> bool:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        return False
    return True
