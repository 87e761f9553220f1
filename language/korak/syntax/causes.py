"""Names the cause of a syntax error, and withdraws the fixes that would not mend it.

A parser knows where it got stuck, which is often not what went wrong. So the text around each
error is searched for a language's known slips, and a guess is proved by parsing the mended text.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from korak.reporting.diagnostics import Diagnostic, Edit, Fix, Severity
from korak.reporting.messages import Message, Phrase
from korak.syntax import messages as say
from korak.syntax.closers import is_place_of_closer_unclear

Groups = dict[str, str]

# Stands for each character inside a text, so that no pattern matches there.
MASK = "\0"
_TEXT = r'"((?:[^"\\\r\n]|\\[^\r\n])*+)"'
_CONTEXT = 300
_LONGEST_SHOWN = 60
# A trial may parse the whole file again, so a long file gets few.
_MOST_TRIALS, _FEWEST_TRIALS, _CHARACTERS_FOR_TRIALS = 60, 2, 300_000


class Slip(NamedTuple):
    """A known mistake. Its `pattern` has to touch the error, and the group `at` is the place.

    `mended` replaces that group; it is a template over the groups, or a function that may give
    None. Unless the slip is `sure`, it counts only if that mends the line. The messages get the
    groups and `meant`. Without a `message`, the parser's headline stays.
    """

    pattern: str
    message: Message | None
    mended: str | Callable[[Groups], str | None] | None = None
    help: Message | None = None
    sure: bool = False


class _Cause(NamedTuple):
    report: Diagnostic
    # The errors that only follow from it.
    followers: set[Diagnostic]


class Causes:
    def __init__(
        self,
        text: str,
        errors: list[Diagnostic],
        slips: Sequence[Slip],
        errors_after: Callable[[Sequence[Edit]], list[Diagnostic]],
    ) -> None:
        self._text = text
        self._errors = errors
        self._slips = slips
        self._errors_after = errors_after
        self._trials = min(max(_CHARACTERS_FOR_TRIALS // len(text), _FEWEST_TRIALS), _MOST_TRIALS)
        self._explained: set[Diagnostic] = set()

    def named(self) -> list[Diagnostic]:
        named: dict[Diagnostic, Diagnostic] = {}
        for count, error in enumerate(self._errors):
            if error not in self._explained:
                is_open = error.code == "syntax" and count < _MOST_TRIALS
                named[error] = self._named(error) if is_open else error
        return [shown for error, shown in named.items() if error not in self._explained]

    def _named(self, error: Diagnostic) -> Diagnostic:
        # After an unclosed quote, what looks like code is not.
        is_in_text = error.message.message is say.UNCLOSED_TEXT
        cause = None if is_in_text else next(self._slips_at(error), None)
        if cause is None:
            return self._with_working_fixes(error)
        is_named = error.start < error.end and error.fixes and not error.label
        if is_named and self._mends_line(error):
            return error
        self._explained |= cause.followers - {error}
        return cause.report

    def _mends_line(self, error: Diagnostic) -> bool:
        """Whether nothing is wrong with the rest of the line after the parser's own fix."""
        end = self._line_end(error.end)
        is_last = not any(error.start < each.start <= end for each in self._errors)
        return is_last and self._trial(error, error.fixes[0].edits, end) is not None

    def _slips_at(self, error: Diagnostic) -> Iterator[_Cause]:
        base, window = self._window(error.start)
        at = error.start - base
        before, after = len(window[:at].rstrip(" \t")), len(window) - len(window[at:].lstrip(" \t"))
        for slip in self._slips:
            for found in re.finditer(slip.pattern, window, re.MULTILINE):
                if found.start() <= after and before <= found.end():
                    yield from self._if_proved(slip, found, base, error)

    def _window(self, offset: int) -> tuple[int, str]:
        """The lines around an offset, with their texts masked, and where they start."""
        base = max(offset - _CONTEXT, 0)
        window = self._text[base : offset + _CONTEXT].replace("\r\n", " \n").replace("\r", "\n")
        cut = window.find("\n", 0, offset - base) + 1 if base else 0
        return base + cut, re.sub(_TEXT, lambda text: f'"{MASK * len(text[1])}"', window[cut:])

    def _if_proved(
        self, slip: Slip, found: re.Match[str], base: int, error: Diagnostic
    ) -> Iterator[_Cause]:
        groups = {
            name: self._text[base + found.start(name) : base + found.end(name)]
            for name in found.re.groupindex
        }
        start, end = base + found.start("at"), base + found.end("at")
        mended = slip.mended
        meant = mended(groups) if callable(mended) else mended and mended.format_map(groups)
        if meant is None:
            if slip.sure or mended is None:
                covered = range(base + found.start(), base + found.end() + 1)
                followers = {each for each in self._errors if each.start in covered}
                yield _Cause(_report(slip, error, start, end, groups), followers)
            return
        edit = Edit(start, end, meant)
        gone = self._trial(error, [edit], end if slip.sure else self._line_end(end))
        if gone is not None or slip.sure:
            report = _report(slip, error, start, end, {**groups, "meant": meant.strip()})
            report.fixes = [Fix(_title(groups["at"].strip(), meant.strip()), edit)]
            yield _Cause(report, gone or set())

    def _with_working_fixes(self, error: Diagnostic) -> Diagnostic:
        fixes = [fix for fix in error.fixes if fix.safe or self._works(error, fix)]
        if len(fixes) == len(error.fixes):
            return error
        # The item keeps its error through later edits, after which the fix may work.
        copy = error.shifted(0)
        copy.fixes = fixes
        return copy

    def _works(self, error: Diagnostic, fix: Fix) -> bool:
        if is_place_of_closer_unclear(error, *self._window(error.start)):
            return False
        # The layout has placed a block's closer, and its trial would parse the rest of the file.
        is_trusted = error.message.message is say.UNCLOSED or not self._trials
        return is_trusted or self._trial(error, fix.edits, len(self._text)) is not None

    def _trial(
        self, error: Diagnostic, edits: Sequence[Edit], clean_to: int
    ) -> set[Diagnostic] | None:
        """The errors that the edits end. None if `error` stays, or one appears up to `clean_to`."""
        if not self._trials:
            return None
        self._trials -= 1

        def moved(offset: int) -> int:
            earlier = (edit for edit in edits if edit.end <= offset)
            return offset + sum(len(edit.text) - (edit.end - edit.start) for edit in earlier)

        known = {(moved(each.start), each.message.message): each for each in self._errors}
        gone = set(self._errors)
        for left in self._errors_after(edits):
            same = known.get((left.start, left.message.message))
            is_repeat = left.message == error.message and left.start > moved(error.end)
            is_new = same is None and left.severity is Severity.ERROR and not is_repeat
            if same is error or (is_new and left.start <= moved(clean_to)):
                return None
            gone -= {same}
        return gone

    def _line_end(self, offset: int) -> int:
        found = re.compile(r"[\r\n]").search(self._text, offset)
        return found.start() if found else len(self._text)


def _report(slip: Slip, error: Diagnostic, start: int, end: int, groups: Groups) -> Diagnostic:
    help, meant = slip.help(**groups) if slip.help else None, groups.get("meant", "")
    if not slip.message:
        return Diagnostic("syntax", error.start, error.end, error.message, help=help)
    is_said = "{meant}" in slip.message.en or f"'{meant}'" in slip.message.en
    if not help and not is_said and 0 < len(meant) <= _LONGEST_SHOWN and meant.isprintable():
        help = say.WRITE(text=meant)
    return Diagnostic("syntax", start, end, slip.message(**groups), help=help)


def _title(written: str, meant: str) -> Phrase:
    if not meant:
        return say.REMOVE(text=written)
    return (say.REPLACE if written else say.ADD)(text=" ".join(meant.split()))
