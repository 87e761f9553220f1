"""A fault in words. It is kept with its unit, and becomes a diagnostic once it is placed."""

from collections.abc import Sequence
from typing import NamedTuple

from korak.analysis.types import Anchor
from korak.reporting.diagnostics import Diagnostic, Fix, Related, Severity
from korak.reporting.messages import Phrase
from korak.syntax import tree

# Where something is declared: in the unit itself, or at the top level of some file.
Place = tree.Node | Anchor | None


class Advice(NamedTuple):
    """How to mend a fault."""

    help: Phrase | None = None
    fixes: Sequence[Fix] = ()

    def unsure(self) -> "Advice":
        """The same, with fixes that are applied only when someone chooses them."""
        return Advice(self.help, [Fix(each.title, *each.edits) for each in self.fixes])


class Finding(NamedTuple):
    code: str
    at: tree.Node
    message: Phrase
    label: Phrase | None = None
    advice: Advice | None = None
    because: tuple[Place, Phrase] | None = None
    # Only if it is not the usual one for the code.
    severity: Severity | None = None
    # The fix is to declare this top-level constant as a variable.
    unfreezes: Anchor | None = None
    # An earlier item may have declared this unknown name, in a block.
    unknown_name: str = ""
    # The fix is to write slashes in the text that this top-level variable starts with.
    mends_path_in: Anchor | None = None
    # The places that the wrong value passed, in any file. Their offsets need no shift.
    way: Sequence[Related] = ()


def identity(code: str, at: tree.Node | Diagnostic) -> tuple[str, int, int]:
    """A key that is equal for both passes' reports of one mistake.

    The quick pass cannot tell typed text, so it reports `text-as-number` as `constant-condition`.
    """
    return "constant-condition" if code == "text-as-number" else code, at.start, at.end
