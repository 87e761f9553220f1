"""Reads entries on a terminal, with line editing and history."""

from collections.abc import Iterable

from prompt_toolkit import PromptSession
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.history import DummyHistory, History
from prompt_toolkit.input import create_input
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.key_binding.bindings.completion import display_completions_like_readline
from prompt_toolkit.layout.processors import TabsProcessor
from prompt_toolkit.output import ColorDepth, create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.shortcuts import CompleteStyle

from korak.cli.repl import history
from korak.cli.repl.completer import NameCompleter
from korak.execution.prompt import Prompt
from korak.runtime.console import Console

INDENT = "    "


class _KeptHistory(History):
    def __init__(self, path: str) -> None:
        super().__init__()
        self._path = path

    def load_history_strings(self) -> Iterable[str]:
        return reversed(history.load(self._path))

    def store_string(self, string: str) -> None:
        history.append(self._path, string)


class Editor:
    leaving_keys = "Ctrl-D"

    def __init__(self, prompt: Prompt, console: Console, colour: bool) -> None:
        style = self._style = prompt.style
        self._console = console
        keyboard, screen = create_input(console.stdin), create_output(console.stdout)
        if isinstance(screen, Vt100_Output):
            # Only menus need the cursor's position, and a terminal that does not tell it stalls.
            screen.enable_cpr = False
        look = "bold ansigreen" if colour else ""
        depth = ColorDepth.DEPTH_4_BIT if colour else ColorDepth.DEPTH_1_BIT
        self._entries: PromptSession[str] = PromptSession(
            [(look, style.first)],
            prompt_continuation=[(look, style.further)],
            multiline=True,
            history=_KeptHistory(history.history_path(style.language.id)),
            key_bindings=self._keys(),
            completer=NameCompleter(prompt),
            complete_style=CompleteStyle.READLINE_LIKE,
            input_processors=[TabsProcessor(len(INDENT), " ", " ")],
            enable_suspend=True,
            color_depth=depth,
            input=keyboard,
            output=screen,
        )
        self._answers: PromptSession[str] = PromptSession(
            history=DummyHistory(), color_depth=depth, input=keyboard, output=screen
        )

    def entry(self) -> str | None:
        text = self._read(self._entries)
        return None if text is None else text + "\n"

    def answer(self, question: str) -> str | None:
        # The editor redraws its whole line, so it has to write the question itself.
        can_repeat = question.isprintable()
        self._console.write("\r" if can_repeat else "\n")
        self._answers.message = question if can_repeat else ""
        return self._read(self._answers)

    def _read(self, session: PromptSession[str]) -> str | None:
        self._console.flush()
        try:
            return session.prompt()
        except EOFError:
            return None

    def _keys(self) -> KeyBindings:
        keys, editing = KeyBindings(), has_focus(DEFAULT_BUFFER)
        keys.add("enter", filter=editing)(self._enter)
        keys.add("escape", "enter", filter=editing)(self._new_line)
        keys.add("tab", filter=editing)(_tab)
        for bracket in "]}":
            keys.add(bracket, filter=editing)(_close_bracket)
        return keys

    def _enter(self, event: KeyPressEvent) -> None:
        buffer, style = event.current_buffer, self._style
        entry = buffer.text + "\n"
        is_given_up = not _is_pasting(event) and style.is_given_up(entry)
        is_amid_lines = "\n" in buffer.document.text_after_cursor.rstrip()
        if not is_amid_lines and (is_given_up or style.is_complete(entry)):
            buffer.text = buffer.text.rstrip()
            buffer.validate_and_handle()
        else:
            if not is_amid_lines:
                buffer.cursor_position = len(buffer.text)
            self._new_line(event)

    def _new_line(self, event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        buffer.insert_text("\n")
        if not _is_pasting(event):
            buffer.insert_text(INDENT * self._style.depth(buffer.document.text_before_cursor))


def _tab(event: KeyPressEvent) -> None:
    before = event.current_buffer.document.current_line_before_cursor
    if not before or before[-1].isspace() or _is_pasting(event):
        event.current_buffer.insert_text(INDENT)
    else:
        display_completions_like_readline(event)


def _close_bracket(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    before = buffer.document.current_line_before_cursor
    if before.isspace() and before.endswith(INDENT) and not _is_pasting(event):
        buffer.delete_before_cursor(len(INDENT))
    buffer.insert_text(event.data)


def _is_pasting(event: KeyPressEvent) -> bool:
    """Not every terminal marks a paste, but more keys already waiting give it away."""
    return bool(event.key_processor.input_queue)
