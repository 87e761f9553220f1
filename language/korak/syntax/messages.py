"""Words for the syntax errors that any language can have."""

from korak.reporting.messages import Message

UNEXPECTED = Message(
    "Parsing Error: Unexpected token '{token}' found at {line}:{column}",
    "Na mjestu {line}:{column} se ne očekuje '{token}'",
    quoted=True,
)
MISSING = Message("Parsing Error: Missing {what}", "Greška u pisanju: nedostaje {what}")
EXPECTED = Message("{what} should come here", "ovdje treba {what}")
SYMBOL = Message("'{symbol}'", "'{symbol}'")
A_VALUE = Message("a value", "vrijednost")
A_NAME = Message("a name", "ime")
A_STATEMENT = Message("a statement", "naredba")
UNCLOSED = Message(
    "Parsing Error: This '{opener}' is never closed",
    "Greška u pisanju: ova '{opener}' nije zatvorena",
)
CLOSER_BELONGS = Message(
    "the '{closer}' probably belongs here", "'{closer}' vjerovatno treba doći ovdje"
)
OPENED_HERE = Message("opened here", "otvorena je ovdje")
STRAY_CLOSER = Message(
    "there is no '{opener}' for it to close", "nema '{opener}' koju bi zatvorila"
)
STATEMENT_END = Message("every statement ends with ';'", "svaka naredba se završava sa ';'")
RESERVED = Message(
    "'{word}' is a keyword, so it cannot be a name; choose another",
    "'{word}' je ključna riječ, pa ne može biti ime; odaberi drugo",
)
BAD_TARGET = Message(
    "Parsing Error: This cannot be assigned to",
    "Greška u pisanju: ovome se ne može dodijeliti vrijednost",
)
TARGETS = Message(
    "only a variable, a member or an element can be changed; to compare, use '=='",
    "mijenjati se može samo varijabla, član ili element; za poređenje koristi '=='",
)
UNCLOSED_TEXT = Message(
    "Parsing Error: This text has no closing quote",
    "Greška u pisanju: ovom tekstu nedostaje završni navodnik",
)
UNCLOSED_COMMENT = Message(
    "Parsing Error: This comment is never closed with '*/'",
    "Greška u pisanju: ovaj komentar nije zatvoren sa '*/'",
)
TYPOGRAPHIC_QUOTES = Message(
    "Parsing Error: These are typographic quotes; text needs straight double quotes",
    "Greška u pisanju: ovo su tipografski navodnici, a tekst se piše u ravnim dvostrukim",
)
BAD_NUMBER = Message(
    "Parsing Error: '{token}' is neither a number nor a name",
    "Greška u pisanju: '{token}' nije ni broj ni ime",
)
NAME_START = Message("a name cannot start with a digit", "ime ne može početi cifrom")
SINGLE_QUOTES = Message(
    "Parsing Error: Text needs double quotes, not single ones",
    "Greška u pisanju: tekst se piše u dvostrukim navodnicima, a ne u jednostrukim",
)
POSTFIX_STEP = Message(
    "Parsing Error: '{operator}' goes before the variable, not after it",
    "Greška u pisanju: '{operator}' se piše ispred varijable, a ne iza nje",
)
ORPHAN = Message(
    "there is no '{owner}' for it to continue", "ispred nema '{owner}' na koje bi se nastavilo"
)
A_TYPE = Message("a type", "tip")
TOO_DEEP = Message(
    "This code is nested deeper than the limit of {limit} levels",
    "Ovaj kod je ugniježđen dublje od dozvoljenih {limit} nivoa",
)
TOO_MUCH_JUNK = Message(
    "From here on, more than 100,000 words and symbols cannot be read as code",
    "Odavde se više od 100.000 riječi i znakova ne može pročitati kao kod",
)

ADD = Message("Add '{text}'", "Dodaj '{text}'")
REMOVE = Message("Remove '{text}'", "Ukloni '{text}'")
REPLACE = Message("Change to '{text}'", "Promijeni u '{text}'")
WRITE = Message("write `{text}`", "napiši `{text}`")
FOREIGN_LETTER = Message(
    "Parsing Error: A name can hold only English letters, digits and '_'",
    "Greška u pisanju: ime može imati samo slova engleske abecede, cifre i '_'",
)
TOO_BIG = Message(
    "Parsing Error: This number is too big for '{type}'",
    "Greška u pisanju: ovaj broj je prevelik za '{type}'",
)
A_CLAUSE = Message("'case' or 'default'", "'case' ili 'default'")
LATE_IMPORT = Message(
    "Parsing Error: An import has to stand before all other statements",
    "Greška u pisanju: uvoz mora stajati prije svih ostalih naredbi",
)
