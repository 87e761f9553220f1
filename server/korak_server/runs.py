"""The programs that are running, each in a child process with a thread that waits for it."""

from __future__ import annotations

import os
import threading
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any

from korak.execution.child.frames import Failure, Job
from korak.execution.child.process import ChildResult, ChildRun
from korak.reporting.messages import Phrase
from korak.source.paths import canonical
from korak_server import plain_runs
from korak_server.diagnostics import Diagnostics, RunError
from korak_server.documents import Document
from korak_server.host import Host

RunId = int | str

OUTPUT = "korak/output"
# Editors read whatever is sent and queue it, so a full pipe alone would not slow a program.
CHARACTERS_PER_SECOND = 1_000_000
SECONDS_PER_NOTIFICATION = 0.002


@dataclass(eq=False, slots=True)
class Run:
    """`texts` is what each open document held at the start. With an `id` a run is interactive."""

    id: RunId | None
    document: Document
    texts: dict[Document, str]
    child: ChildRun
    answer: Future[dict[str, Any]]


class Runs:
    def __init__(self, server: Host, diagnostics: Diagnostics) -> None:
        self._server = server
        self._diagnostics = diagnostics
        self._running: list[Run] = []

    def find(self, run_id: RunId) -> Run | None:
        """A run that is being stopped has given up its id, so a client can restart at once."""
        live = (run for run in self._running if not run.child.stopping.is_set())
        return next((run for run in live if run.id == run_id), None)

    def plain(self, document: Document) -> list[Run]:
        """The document's live runs that have no id."""
        live = (run for run in self._running if not run.child.stopping.is_set())
        return [run for run in live if run.id is None and run.document is document]

    def start(
        self,
        document: Document,
        run_id: RunId | None,
        timeout: float | None,
        input_advice: Phrase | None = None,
    ) -> Run:
        server = self._server
        texts = {each: each.module.source.text for each in server.documents}
        job = Job(
            path=document.module.path,
            text=texts[document],
            language=document.module.language.id,
            locale=server.locale,
            open_files=server.documents.texts_by_path(),
        )
        if input_advice:
            job["input_advice"] = input_advice.render(server.locale)
        folder = document.folder
        child = ChildRun(job, folder if folder and os.path.isdir(folder) else None)
        run = Run(run_id, document, texts, child, Future())
        run.answer.add_done_callback(lambda _: child.stop())
        self._running.append(run)
        self._diagnostics.set_run_error(document, None)
        threading.Thread(target=self._wait, args=(run, timeout), daemon=True).start()
        return run

    def stop_all(self) -> None:
        """Safe from any thread."""
        for run in list(self._running):
            run.child.stop()

    def _wait(self, run: Run, timeout: float | None) -> None:
        def stream(name: str, text: str) -> None:
            self._server.protocol.notify(OUTPUT, {"runId": run.id, "stream": name, "text": text})
            run.child.stopping.wait(SECONDS_PER_NOTIFICATION + len(text) / CHARACTERS_PER_SECOND)

        outcome = run.child.wait(timeout, None if run.id is None else stream)
        self._server.loop.post(partial(self._finish, run, outcome))

    def _finish(self, run: Run, outcome: ChildResult) -> None:
        self._running.remove(run)
        if run.answer.cancelled():
            return
        try:
            if outcome.failure:
                error = self._locate(run, outcome.failure)
                self._diagnostics.set_run_error(run.document, error)
            if run.id is None:
                plain_runs.show(self._server, outcome)
        finally:
            run.answer.set_result(
                {
                    "exitCode": outcome.exit_code,
                    "stdout": outcome.stdout,
                    "stderr": outcome.stderr,
                    "truncated": outcome.truncated,
                    "stopped": outcome.stopped,
                }
            )

    def _locate(self, run: Run, failure: Failure) -> RunError | None:
        """The innermost place of the failure that is open, unless it was edited meanwhile."""
        documents = self._server.documents

        def unchanged(document: Document) -> bool:
            is_open = documents.at_path(document.module.path) is document
            return is_open and run.texts.get(document) == document.module.source.text

        for path, start, end in failure["places"]:
            document = documents.at_path(path) or documents.at_path(canonical(path))
            if document and unchanged(document) and unchanged(run.document):
                return RunError(document, start, end, failure["code"], failure["messages"])
        return None
