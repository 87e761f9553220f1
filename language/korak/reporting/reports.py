"""What a run has to tell: a diagnostic, its file, and the user's calls that led there."""

from collections.abc import Sequence

from korak.reporting.diagnostics import Diagnostic
from korak.source.text import SourceText


class CallSite:
    """A place in the chain of calls. `function` is the one it lies in; None at the top level."""

    __slots__ = ("path", "source", "offset", "function")

    def __init__(self, path: str, source: SourceText, offset: int, function: str | None) -> None:
        self.path = path
        self.source = source
        self.offset = offset
        self.function = function


class Report:
    """`calls` goes from the failing place outwards. Endless recursion makes it very long."""

    __slots__ = ("path", "source", "diagnostic", "calls", "error_class")

    def __init__(
        self, path: str, source: SourceText, diagnostic: Diagnostic, calls: Sequence[CallSite] = ()
    ) -> None:
        self.path = path
        self.source = source
        self.diagnostic = diagnostic
        self.calls = calls
        self.error_class: str | None = None
