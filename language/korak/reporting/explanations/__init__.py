"""What each diagnostic code means, for `korak explain` and the page of all codes."""

from korak.reporting.explanations.errors import ERRORS
from korak.reporting.explanations.warnings import WARNINGS
from korak.reporting.messages import Message

UNKNOWN_CODE = Message("there is no code `{code}`", "oznaka `{code}` ne postoji")
WRONG = Message("Wrong ({language}):", "Pogrešno ({language}):")
MENDED = Message("Mended:", "Popravljeno:")


EXPLANATIONS = ERRORS | WARNINGS
