"""What a `launch` request asks for."""

import os

from korak.language import Language
from korak.languages import LANGUAGES, by_id, by_path
from korak.reporting.messages import Message, locale_of
from korak.source.files import UnreadableFile, read_file
from korak.source.paths import canonical
from korak_dap.connection import BAD_ARGUMENT, Arguments, Connection, Refused

UNKNOWN_LANGUAGE = Message(
    "The language of {path} is unknown: the file's name must end in {extensions}",
    "Jezik datoteke {path} nije poznat: njeno ime mora završavati na {extensions}",
)


class Launch:
    def __init__(self, arguments: Arguments, connection: Connection) -> None:
        if locale := arguments.get("locale", str, ""):
            connection.locale = locale_of(locale)
        self.stop_on_entry = arguments.get("stopOnEntry", bool, False)
        self.is_held = arguments.get("holdStart", bool, False)
        self.no_debug = arguments.get("noDebug", bool, False)
        self.stdin = arguments.get("stdin", str, "")
        self.asks_for_input = arguments.get("askForInput", bool, False) and (
            arguments.values.get("stdin") is None
        )
        self._start = os.path.abspath(arguments.get("cwd", str, ""))
        if not os.path.isdir(self._start):
            raise Refused(BAD_ARGUMENT(name="cwd"), show_user=True)
        texts = Arguments(arguments.get("texts", dict, {}), "texts")
        self._unsaved = set(texts.values)
        # The client knows a file by its own spelling, which may lead through a link.
        self.spellings: dict[str, str] = {}
        self.texts = {self.path_of(name): texts.get(name, str) for name in texts.values}
        written = connection.own_path(arguments.get("program", str))
        self.path = self.path_of(written)
        named = by_id(arguments.get("language", str, ""))
        self.text = self.text_of(self.path)
        self.language = named or _language_of(written)
        has_folder = os.path.isdir(os.path.dirname(self.path)) and "cwd" not in arguments.values
        self.folder = os.path.dirname(self.path) if has_folder else self._start

    def path_of(self, written: str) -> str:
        """The canonical path. Text that was never saved keeps the name that it was given."""
        is_name = written in self._unsaved and not os.path.isabs(written)
        spelling = written if is_name else os.path.join(self._start, written)
        self.spellings[canonical(spelling)] = spelling
        return canonical(spelling)

    def text_of(self, path: str) -> str:
        try:
            return self.texts[path] if path in self.texts else read_file(path).text
        except UnreadableFile as error:
            raise Refused(error.reason, show_user=True) from None


def _language_of(path: str) -> Language:
    if language := by_path(path):
        return language
    extensions = ", ".join(each.extension for each in LANGUAGES)
    raise Refused(UNKNOWN_LANGUAGE(path=path, extensions=extensions), show_user=True)
