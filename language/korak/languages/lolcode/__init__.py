"""LOLCODE 1.2, with BUKKITs, SRS and named loops."""

from korak.language import Language, Scoping

LOLCODE = Language(
    __name__,
    name="LOLCODE",
    extension=".lol",
    scoping=Scoping(parameters_in_body=True, open_scopes=True),
)
