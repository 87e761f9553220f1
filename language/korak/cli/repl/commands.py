"""Words that the prompt itself understands, unless the program has such a name."""

import re

from korak.reporting.messages import Message

EXIT_WORDS = ("exit", "izlaz")

HELP = Message(
    """\
Type some code and press Enter to run it. Its value is shown, and your variables stay.

  Tab         completes a name
  Up, Down    bring back earlier entries
  Alt-Enter   adds a line to the entry
  Ctrl-C      stops the entry
  exit        leaves the prompt
""",
    """\
Upiši kod i pritisni Enter da ga izvršiš. Prikazuje se njegova vrijednost, a varijable ostaju.

  Tab          dovršava ime
  Gore, Dolje  vraćaju ranije naredbe
  Alt-Enter    dodaje red naredbi
  Ctrl-C       prekida naredbu
  izlaz        završava rad
""",
)


def lone_word(entry: str) -> tuple[str, bool]:
    """The word of an entry such as `exit`, `exit;` or `exit()`, and whether it is called."""
    found = re.fullmatch(r"(\w+)(\(\))?;?", entry.strip())
    return (found[1], bool(found[2])) if found else ("", False)
