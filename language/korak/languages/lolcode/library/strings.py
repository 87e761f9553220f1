"""The library `STRING`."""

from korak.languages.lolcode.library.tables import STRING
from korak.languages.lolcode.runtime.values import Value, as_numbr, as_yarn

STRING.pure("LEN(text): NUMBR", "How many characters the text has.", "Koliko znakova tekst ima.")(
    lambda text: len(as_yarn(text))
)


@STRING.pure(
    "AT(text, position): YARN",
    'The character at this position, from 0, or `""` outside the text.',
    'Znak na ovom mjestu, brojeći od 0, ili `""` izvan teksta.',
)
def _at(text: Value, position: Value) -> str:
    yarn, index = as_yarn(text), as_numbr(position)
    return yarn[index] if 0 <= index < len(yarn) else ""
