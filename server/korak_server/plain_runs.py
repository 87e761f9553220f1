"""Input and output for an editor that can show only messages and cannot pass on typing."""

import os

from lsprotocol import types

from korak.execution.child.process import ChildResult
from korak.reporting.messages import Message, Phrase
from korak.source.files import read_file
from korak_server.documents import Document
from korak_server.host import Host

SHOWN_CHARACTERS = 1000

NO_OUTPUT = Message(
    "The program ended without printing anything", "Program je završio bez ikakvog ispisa"
)
STOPPED = Message("The program was stopped", "Program je zaustavljen")
STILL_RUNNING = Message(
    "The program is still running. The action Stop program ends it; else Korak does after "
    "{seconds} seconds.",
    "Program još radi. Prekida ga akcija Zaustavi program, a inače Korak nakon {seconds} sekundi.",
)
WRITE_ANSWERS = Message(
    "you cannot type to a program here: save your answers in `{answers}` beside it, one on each "
    "line, or run it in a terminal with `korak run`",
    "ovdje ne možeš tipkati programu: sačuvaj odgovore u `{answers}` pored njega, svaki u svom "
    "redu, ili ga pokreni u terminalu s `korak run`",
)
SAVE_FIRST = Message(
    "you cannot type to a program here: save it, and run it in a terminal with `korak run`",
    "ovdje ne možeš tipkati programu: sačuvaj ga i pokreni u terminalu s `korak run`",
)


def prepared_input(document: Document) -> tuple[str, Phrase]:
    """The lines of `a.in` for `a.boss`, and what to say if they run out."""
    if document.file is None:
        return "", SAVE_FIRST()
    path = os.path.splitext(document.file)[0] + ".in"
    text = read_file(path).text if os.path.exists(path) else ""
    ending = "\n" if text and not text.endswith("\n") else ""
    return text + ending, WRITE_ANSWERS(answers=os.path.basename(path))


def show(server: Host, outcome: ChildResult) -> None:
    ending = STOPPED().render(server.locale) if outcome.stopped else ""
    parts = (part.rstrip("\n") for part in (outcome.stdout, outcome.stderr, ending))
    text = "\n".join(part for part in parts if part) or NO_OUTPUT().render(server.locale)
    kind = types.MessageType.Error if outcome.exit_code else types.MessageType.Info
    if outcome.stopped:
        kind = types.MessageType.Warning
    shown = text if len(text) <= SHOWN_CHARACTERS else "…" + text[-SHOWN_CHARACTERS:]
    notify = server.protocol.notify
    notify(types.WINDOW_LOG_MESSAGE, types.LogMessageParams(types.MessageType.Log, text))
    notify(types.WINDOW_SHOW_MESSAGE, types.ShowMessageParams(kind, shown))
