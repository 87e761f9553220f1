"""Completion at the prompt: the editor's, on the earlier entries as one file."""

from collections.abc import Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from korak.execution.prompt import ENTRY_PATH, Prompt


class NameCompleter(Completer):
    def __init__(self, prompt: Prompt) -> None:
        self._prompt = prompt

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        # Loaded at the first Tab, so that the prompt appears sooner.
        from korak.analysis.project.workspace import Workspace
        from korak.ide.completion import complete
        from korak.ide.snapshot import Snapshot
        from korak.reporting.spelling import plain

        earlier, workspace = self._prompt.transcript.text(), Workspace(self._prompt.encoding)
        module = workspace.open(ENTRY_PATH, earlier + document.text, self._prompt.style.language)
        offset = len(earlier) + document.cursor_position
        found = complete(Snapshot(workspace, module), offset, snippets=False)
        fitting = [
            each.text or each.label
            for each in found.suggestions
            if not each.edit and plain(each.label).startswith(plain(found.typed))
        ]
        exact = [text for text in fitting if text.startswith(found.typed)]
        for text in dict.fromkeys(filter(str.isprintable, exact or fitting)):
            yield Completion(text, -len(found.typed))
