"""`korak js FILE [OUT]`."""

import os

from korak.cli.arguments import USAGE_STATUS, Arguments
from korak.cli.sources import language_of, only_file
from korak.cli.terminal import Terminal, wants_colour
from korak.compiler.source_map import map_comment
from korak.compiler.translation import ONLY_BOSSCRIPT, translator_for
from korak.languages import by_path
from korak.reporting.diagnostics import MAX_DIAGNOSTICS
from korak.reporting.messages import Message
from korak.reporting.render import render_report
from korak.source import failures
from korak.source.files import GUESSED_ENCODING, UnreadableFile, read_file
from korak.source.replacing import replace_content

NEEDS_FILES = Message(
    "`korak js` takes a program and perhaps a file to write, as in `korak js igra.boss igra.js`",
    "`korak js` prima program i po želji datoteku za upis, na primjer `korak js igra.boss igra.js`",
)
WOULD_REPLACE = Message(
    "{path} is a program or a part of this one, so it is not replaced; choose another name",
    "{path} je program ili dio ovog programa, pa se ne prepisuje; izaberi drugo ime",
)
UNWRITABLE = Message("{path} cannot be written: {reason}", "{path} se ne može zapisati: {reason}")


def javascript(arguments: Arguments, terminal: Terminal) -> int:
    path = only_file(arguments.paths[:1], terminal.tell)
    if path is None or len(arguments.paths) > 2:
        terminal.tell(NEEDS_FILES())
        return USAGE_STATUS
    target = arguments.paths[1] if len(arguments.paths) == 2 else "-"
    try:
        translate = translator_for(language_of(path))
        if translate is None:
            raise UnreadableFile(ONLY_BOSSCRIPT())
        file = read_file(path, arguments.encoding)
    except UnreadableFile as error:
        terminal.tell(error.reason)
        return USAGE_STATUS
    if file.guessed:
        terminal.tell(GUESSED_ENCODING(path=path))
    result = translate(path, file.text, None, arguments.encoding)
    colour = wants_colour(terminal.stderr)
    for report in result.errors[:MAX_DIAGNOSTICS]:
        terminal.write_error(render_report(report, locale=terminal.locale, colour=colour))
    if result.errors:
        return 1
    code = result.code + map_comment(result, os.path.dirname(os.path.abspath(target)))
    if target == "-":
        terminal.write(code)
        return 0
    if by_path(os.path.realpath(target)) or any(_is_same(target, each) for each in result.inputs):
        terminal.tell(WOULD_REPLACE(path=target))
        return USAGE_STATUS
    try:
        _save(target, code.encode())
    except OSError as error:
        terminal.tell(UNWRITABLE(path=target, reason=failures.reason(error)))
        return USAGE_STATUS
    return 0


def _is_same(first: str, second: str) -> bool:
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


def _save(path: str, data: bytes) -> None:
    if os.path.isfile(path):
        replace_content(path, data)
        return
    with open(path, "wb") as file:
        file.write(data)
