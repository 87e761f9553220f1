"""A fault in words. It is kept with its unit, and becomes a diagnostic once it is placed."""

from collections.abc import Sequence
from typing import NamedTuple

from korak.analysis.types import Anchor
from korak.reporting.diagnostics import Fix, Related, Severity
from korak.reporting.messages import Phrase
from korak.syntax import tree

# Where something is declared: in the unit itself, or at the top level of some file.
Place = tree.Node | Anchor | None


class Advice(NamedTuple):
    """How to mend a fault."""

    help: Phrase | None = None
    fixes: Sequence[Fix] = ()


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
    # Further places, anywhere in the program, with the offsets that they have now.
    way: Sequence[Related] = ()
