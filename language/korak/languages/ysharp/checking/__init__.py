"""What the checker knows of Ysharp."""

from korak.analysis.checks.checking import Checking, Severities
from korak.languages.ysharp.checking.advice import YsharpAdvisor
from korak.languages.ysharp.checking.semantics import YsharpSemantics
from korak.reporting.diagnostics import Severity

_MAY_BE_MEANT = (
    *("assign-to-constant", "argument-count", "type-mismatch", "operand-type"),
    *("for-bounds-type", "not-iterable", "unknown-member"),
)
SEVERITIES = Severities(
    renamed={"not-callable": "operand-type", "unresolved-import": "undefined-name"},
    in_try={
        **dict.fromkeys(_MAY_BE_MEANT),
        **dict.fromkeys(("undefined-name", "duplicate-name", "unsupported"), Severity.ERROR),
    },
)

CHECKING = Checking(YsharpSemantics(), YsharpAdvisor(), SEVERITIES)
