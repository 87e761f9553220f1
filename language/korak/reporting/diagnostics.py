"""A diagnostic is data. The terminal and the server render the same record."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum, auto

from korak.reporting.messages import Message, Phrase
from korak.source.text import SourceText


class Severity(StrEnum):
    ERROR = auto()
    WARNING = auto()
    HINT = auto()


MAX_DIAGNOSTICS = 1000

SEVERITIES = {
    "syntax": Severity.ERROR,
    "limit": Severity.ERROR,
    "for-bounds-type": Severity.ERROR,
    "not-iterable": Severity.ERROR,
    "unsupported": Severity.ERROR,
    "condition-type": Severity.ERROR,
    "operand-type": Severity.ERROR,
    "not-callable": Severity.ERROR,
    "type-mismatch": Severity.ERROR,
    "argument-count": Severity.ERROR,
    "undefined-name": Severity.ERROR,
    "duplicate-name": Severity.ERROR,
    "assign-to-constant": Severity.ERROR,
    "unknown-member": Severity.ERROR,
    "private-member": Severity.ERROR,
    "misplaced-jump": Severity.ERROR,
    "unresolved-import": Severity.ERROR,
    "invalid-model": Severity.ERROR,
    "runtime": Severity.ERROR,
    "infinite-loop": Severity.WARNING,
    "index-past-end": Severity.WARNING,
    "counter-assigned": Severity.WARNING,
    "missing-return": Severity.WARNING,
    "text-as-number": Severity.WARNING,
    "constant-condition": Severity.WARNING,
    "no-effect": Severity.WARNING,
    "missing-call": Severity.WARNING,
    "stray-semicolon": Severity.WARNING,
    "endless-recursion": Severity.WARNING,
    "division-by-zero": Severity.WARNING,
    "path-escape": Severity.WARNING,
    "unused-name": Severity.HINT,
    "unreachable-code": Severity.HINT,
    "style": Severity.HINT,
}
FADED_CODES = frozenset({"unused-name", "unreachable-code"})

HELP = Message("help: {text}", "pomoć: {text}")


class Edit:
    __slots__ = ("start", "end", "text")

    def __init__(self, start: int, end: int, text: str) -> None:
        self.start = start
        self.end = end
        self.text = text

    def shifted(self, by: int) -> Edit:
        return Edit(self.start + by, self.end + by, self.text)


class EditAtTop(Edit):
    """An edit at the start of the file. It stays there when its diagnostic moves."""

    __slots__ = ()

    def shifted(self, by: int) -> Edit:
        return self


class Fix:
    """Edits of the diagnostic's own file. A `safe` fix is the only sensible reading."""

    __slots__ = ("title", "edits", "safe")

    def __init__(self, title: Phrase, *edits: Edit, safe: bool = False) -> None:
        self.title = title
        self.edits = edits
        self.safe = safe

    def shifted(self, by: int) -> Fix:
        return Fix(self.title, *(edit.shifted(by) for edit in self.edits), safe=self.safe)


class Related:
    """Another place that explains a diagnostic. Without a `path` it is in the same file."""

    __slots__ = ("start", "end", "message", "path")

    def __init__(self, start: int, end: int, message: Phrase, path: str | None = None) -> None:
        self.start = start
        self.end = end
        self.message = message
        self.path = path


class Diagnostic:
    """`message` is the headline, `label` says what is at the span, `help` how to mend it."""

    __slots__ = ("code", "start", "end", "message", "label", "help", "related", "fixes", "severity")

    def __init__(
        self,
        code: str,
        start: int,
        end: int,
        message: Phrase,
        *,
        label: Phrase | None = None,
        help: Phrase | None = None,
        related: Sequence[Related] = (),
        fixes: Sequence[Fix] = (),
        severity: Severity | None = None,
    ) -> None:
        self.code = code
        self.start = start
        self.end = end
        self.message = message
        self.label = label
        self.help = help
        self.related = related
        self.fixes = fixes
        self.severity = severity or SEVERITIES[code]

    def shifted(self, by: int) -> Diagnostic:
        return Diagnostic(
            self.code,
            self.start + by,
            self.end + by,
            self.message,
            label=self.label,
            help=self.help,
            related=[
                place if place.path else Related(place.start + by, place.end + by, place.message)
                for place in self.related
            ],
            fixes=[fix.shifted(by) for fix in self.fixes],
            severity=self.severity,
        )

    def headline(self, source: SourceText, locale: str) -> str:
        line, column = source.position(self.start)
        return self.message.render(locale, line=line + 1, column=column + 1)

    def full_text(self, source: SourceText, locale: str) -> str:
        """Headline, label and help, a line each, for places that show no excerpt."""
        lines = [self.headline(source, locale)]
        if self.label:
            lines.append(self.label.render(locale))
        if self.help:
            lines.append(HELP(text=self.help).render(locale))
        return "\n".join(lines)


def apply_edits(text: str, edits: Sequence[Edit]) -> str:
    pieces, done = [], 0
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        pieces += [text[done : edit.start], edit.text]
        done = edit.end
    return "".join([*pieces, text[done:]])
