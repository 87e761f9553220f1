"""What is typed, with the right answer to each keystroke. A script leaves the text as it was."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

from benchmarks.keystroke.client import Client
from benchmarks.keystroke.samples import BLOCK_LINES, Sample
from benchmarks.report import BenchmarkError
from korak.analysis.project.workspace import LONGEST_SMALL_PROGRAM

Place = tuple[int, int]


class Question(NamedTuple):
    """A request at a place, and a text that its answer must hold."""

    feature: str
    place: Place
    answer: str


class Keystroke(NamedTuple):
    """With a `question`, the time is to its answer, and else to the diagnostics."""

    start: Place
    end: Place
    text: str
    error_lines: frozenset[int]
    question: Question | None = None
    is_timed: bool = True
    # The error lines are pushed, some time after the pulled diagnostics.
    is_late: bool = False


# The number picks the block, and makes the names new.
Script = Callable[[Sample, int], Iterator[Keystroke]]


def play(client: Client, keystroke: Keystroke) -> float:
    began = time.perf_counter()
    client.edit(keystroke.start, keystroke.end, keystroke.text)
    if question := keystroke.question:
        answer = client.ask(question.feature, question.place)
        seconds = time.perf_counter() - began
        if question.answer not in repr(answer):
            raise BenchmarkError(f"{client.name}: {question} was answered {answer!r:.300}")
    client.expect_errors(keystroke.error_lines, keystroke.is_late)
    return seconds if question else time.perf_counter() - began


def _change(place: Place, old: str, new: str, *error_lines: int) -> Keystroke:
    line, column = place
    end = (line + old.count("\n"), 0) if old.endswith("\n") else (line, column + len(old))
    return Keystroke(place, end, new, frozenset(error_lines))


def _and_back(place: Place, old: str, new: str, error_line: int) -> Iterator[Keystroke]:
    yield _change(place, old, new, error_line)
    yield _change(place, new, old)


def plain(sample: Sample, number: int) -> Iterator[Keystroke]:
    line = sample.block(number) + 2
    return _and_back(sample.place(line, "10)"), "10", '"10"', line)


def wrong_argument(sample: Sample, number: int) -> Iterator[Keystroke]:
    """The loop in the function that is called then has a text for its bound."""
    line = sample.block(number)
    keystrokes = _and_back(sample.place(line + 9, "10, {"), "10", "unos()", line + 2)
    return (each._replace(is_late=len(sample.text) > LONGEST_SMALL_PROGRAM) for each in keystrokes)


def _typed(line: int, statement: str) -> Iterator[Keystroke]:
    """On a line of its own, which has an error until the statement is whole."""
    indent = statement.removesuffix(statement.lstrip())
    yield _change((line, 0), "", f"{indent}\n")
    for column in range(len(indent), len(statement) - 1):
        yield _change((line, column), "", statement[column], line)
    yield _change((line, len(statement) - 1), "", statement[-1])
    yield _change((line, 0), f"{statement}\n", "")


def typing(sample: Sample, number: int) -> Iterator[Keystroke]:
    line = sample.block(number) + 7
    indent = " " * sample.place(line, "vrati")[1]
    return _typed(line, f"{indent}var n{number} = zbir * ime.dužina;")


def typing_at_top_level(sample: Sample, number: int) -> Iterator[Keystroke]:
    return _typed(sample.block(number) + 9, f"var n{number} = 2 * 21;")


def unclosed_brace(sample: Sample, number: int) -> Iterator[Keystroke]:
    line = sample.block(number) + 2
    return _and_back((line, 0), "", "    ako (a > 0) {\n", line)


def unclosed_quote(sample: Sample, number: int) -> Iterator[Keystroke]:
    line = sample.block(number) + 7
    return _and_back(sample.place(line, "zbir"), "", '"', line)


def line_at_top(sample: Sample, number: int) -> Iterator[Keystroke]:
    """An error further down must move with it."""
    make, mend = plain(sample, number)
    line = make.start[0]
    yield make._replace(is_timed=False)
    for text in ("\n", f"var n{number} = 1;\n"):
        yield _change((0, 0), "", text, line + 1)
        yield _change((0, 0), text, "", line)
    yield mend._replace(is_timed=False)


def signature(sample: Sample, number: int) -> Iterator[Keystroke]:
    """The call in the next block then lacks an argument."""
    line = sample.block(number)
    return _and_back(sample.place(line, "): broj"), "", ", b: broj", line + BLOCK_LINES + 1)


def _asking(feature: str, answer: str) -> Script:
    def script(sample: Sample, number: int) -> Iterator[Keystroke]:
        line = sample.block(number) + 7
        _, column = sample.place(line, "zbir")
        question = Question(feature, (line, column + 2), answer)
        return (each._replace(question=question) for each in plain(sample, number))

    return script


def _asking_of_new_name(feature: str, answer: str) -> Script:
    def script(sample: Sample, number: int) -> Iterator[Keystroke]:
        """A local, a top-level name and a member that the file has not had."""
        block, name = sample.block(number), f"novi{number}"
        for line, text in (
            (block + 7, f"    var {name} = 7; ispis({name});\n"),
            (block + 9, f"var {name} = 7; ispis({name});\n"),
            (block + 7, f"    var {name} = 7; ispis({{{name}: 1}}.{name}, {name});\n"),
        ):
            question = Question(feature, (line, text.rindex(name) + 2), answer.format(name))
            yield _change((line, 0), "", text)._replace(question=question)
            yield _change((line, 0), text, "")._replace(is_timed=False)

    return script


def completion_of_many(sample: Sample, number: int) -> Iterator[Keystroke]:
    """The first letter of a statement, which the name of every function matches."""
    line = sample.block(number) + 7
    question = Question("completion", (line, 5), "'label': 'f1'")
    yield _change((line, 0), "", "    f\n", line)._replace(question=question)
    yield _change((line, 0), "    f\n", "")._replace(is_timed=False)


completion = _asking("completion", "'label': 'zbir'")
hover = _asking("hover", "zbir: broj")
completion_of_new_name = _asking_of_new_name("completion", "'label': '{}'")
hover_of_new_name = _asking_of_new_name("hover", "{}: broj")
