"""LOLCODE 1.2, with BUKKITs, SRS and named loops."""

from korak.analysis.binding.scoping import Scoping
from korak.language import Language

LOLCODE = Language(
    __name__,
    name="LOLCODE",
    extension=".lol",
    scoping=Scoping(parameters_in_body=True, open_scopes=True),
)
