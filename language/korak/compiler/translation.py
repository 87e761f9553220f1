"""What a language's `compiler/javascript` package holds as `JAVASCRIPT`, if it has one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from korak.language import Language
from korak.reporting.messages import Message
from korak.reporting.reports import Report

ONLY_BOSSCRIPT = Message(
    "only Bosscript programs can be translated to JavaScript",
    "u JavaScript se mogu prevesti samo Bosscript programi",
)
NEEDS_TRANSLATION = Message(
    "{path} is JavaScript, so this program runs only after `korak js` has translated it",
    "{path} je JavaScript, pa se ovaj program može pokrenuti tek kad ga prevede `korak js`",
)


class Translation(NamedTuple):
    """With `errors` there is no code."""

    errors: Sequence[Report]
    code: str = ""
    # For each line of the code, the path and the line that it comes from.
    origins: Sequence[tuple[str, int] | None] = ()
    # The files that the program is made of, its JavaScript modules too.
    inputs: Sequence[str] = ()


class Translator(Protocol):
    def __call__(
        self,
        path: str,
        text: str,
        open_files: Mapping[str, str] | None = None,
        encoding: str | None = None,
    ) -> Translation: ...


def translator_for(language: Language) -> Translator | None:
    translator: Translator | None = language.load_optional("compiler.javascript", lambda: None)
    return translator
