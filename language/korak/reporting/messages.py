"""Words for the user. Every message is declared with its English and its Bosnian side by side."""

from __future__ import annotations

import os

LOCALES = ("en", "bs")


class Message:
    """A template in `str.format` style. Calling it with the arguments gives a `Phrase`.

    A `quoted` message is a sentence of a language's manual. It follows its translation, so that
    it can still be looked up there.
    """

    __slots__ = ("en", "bs", "quoted")

    def __init__(self, en: str, bs: str, *, quoted: bool = False) -> None:
        self.en = en
        self.bs = bs
        self.quoted = quoted

    def __call__(self, **arguments: object) -> Phrase:
        return Phrase(self, arguments)

    def template(self, locale: str) -> str:
        if locale != "bs":
            return self.en
        return f"{self.bs}\n{self.en}" if self.quoted else self.bs


class Phrase:
    """A message with its arguments, which may be phrases themselves. It has no locale yet."""

    __slots__ = ("message", "arguments")

    def __init__(self, message: Message, arguments: dict[str, object]) -> None:
        self.message = message
        self.arguments = arguments

    def render(self, locale: str = "en", **late: object) -> str:
        """`late` gives arguments that are known only when it is shown, such as `line`."""
        arguments = {
            name: value.render(locale, **late) if isinstance(value, Phrase) else value
            for name, value in self.arguments.items()
        }
        return self.message.template(locale).format_map({**late, **arguments})

    def replacing(self, **arguments: object) -> Phrase:
        return Phrase(self.message, {**self.arguments, **arguments})

    def placed(self, line: int, column: int) -> Phrase:
        return self.replacing(line=line, column=column)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Phrase)
            and self.message is other.message
            and self.arguments == other.arguments
        )

    def __hash__(self) -> int:
        return id(self.message)

    def __repr__(self) -> str:
        return f"Phrase({self.message.en!r}, {self.arguments!r})"


VERBATIM = Message("{text}", "{text}")


def locale_of(tag: str | None) -> str:
    """Our locale for a tag such as `hr_HR.UTF-8` or `sr-Latn`."""
    language = (tag or "").lower().replace("-", "_").replace("@", "_").replace(".", "_")
    return "bs" if language.split("_")[0] in ("bs", "hr", "sr") else "en"


def environment_locale() -> str:
    for variable in ("KORAK_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if tag := os.environ.get(variable):
            return locale_of(tag)
    if os.name == "nt":
        import locale

        # This only asks. `getlocale` would refuse a name such as `bs-Latn-BA`.
        name = locale.setlocale(locale.LC_CTYPE).lower()
        return "bs" if name.startswith(("bosnian", "croatian", "serbian")) else locale_of(name)
    return "en"
