"""Words for Slow's own mistakes, and the class that each error is reported under."""

from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Message

_CLASSES = {
    **dict.fromkeys(("syntax", "limit", "misplaced-jump"), "SyntaxError"),
    **dict.fromkeys(("operand-type", "for-bounds-type", "not-iterable"), "TypeError"),
    **dict.fromkeys(("assign-to-constant", "argument-count", "not-callable"), "TypeError"),
    "type-mismatch": "TypeError",
    "undefined-name": "NameError",
    "duplicate-name": "DeclarationError",
    "unknown-member": "AttributeError",
    "unresolved-import": "ImportError",
}


def error_class(diagnostic: Diagnostic) -> str:
    if diagnostic.label and diagnostic.label.message is headlines.BUILTIN_ASSIGNED:
        return "NameError"
    return _CLASSES.get(diagnostic.code, "RuntimeError")


# Syntax

BAD_BYTES = Message(
    "Parsing Error: Bytes are written as '0x' and two hex digits for each byte",
    "Greška u pisanju: bajtovi se pišu kao '0x' i po dvije heksadecimalne cifre za svaki bajt",
)
NUMBER_FORMS = Message(
    "numbers are written like 12, 12u or 1.5", "brojevi se pišu kao 12, 12u ili 1.5"
)
LINE_END = Message("the end of the line", "kraj reda")
NO_SEMICOLON = Message(
    "Parsing Error: Slow has no ';'; a statement ends with its line",
    "Greška u pisanju: Slow nema ';'; naredba se završava krajem reda",
)
SAME_LINE = Message(
    "Parsing Error: '{word}' has to stand on the line of what it continues",
    "Greška u pisanju: '{word}' mora stajati u istom redu kao ono na što se nastavlja",
)
CHAINED = Message(
    "write each '=' on a line of its own",
    "svaku dodjelu napiši u zasebnom redu",
)
DEFAULT_IS_LAST = Message(
    "'default' has to come after every 'case'", "'default' mora doći iza svih grana 'case'"
)
DEFER_NEEDS_CALL = Message(
    "Parsing Error: 'defer' needs a call, such as `defer close()`",
    "Greška u pisanju: iza 'defer' treba poziv, na primjer `defer close()`",
)
COMMENTS = Message("begin each line of a comment with '#'", "svaki red komentara počni sa '#'")
LOOP_FORM = Message(
    "Parsing Error: A loop is written `for x in values {{ … }}`",
    "Greška u pisanju: petlja se piše `for x in vrijednosti {{ … }}`",
)
COUNTING = Message(
    "to count from 0 to 9, write `for i in range(10)`",
    "za brojanje od 0 do 9 napiši `for i in range(10)`",
)

# Values

BOUNDS = Message(
    "The start, stop and step of a range must be numbers",
    "Početak, kraj i korak raspona moraju biti brojevi",
)
OPEN_RANGE = Message(
    "A loop cannot go through an open range", "Petlja ne može proći kroz otvoren raspon"
)
CLOSE_RANGE = Message(
    "give it a stop, or a start if it counts down", "zadaj mu kraj, ili početak ako broji naniže"
)
ENDLESS_SLICE = Message(
    "A slice with a step of zero would never end", "Isječak s korakom nula ne bi imao kraja"
)
ALREADY_RUNNING = Message(
    "A generator cannot be resumed from inside itself", "Generator ne može nastaviti samog sebe"
)
NO_CAST = Message(
    "A value of type '{found}' cannot be cast to '{target}'",
    "Vrijednost tipa '{found}' se ne može pretvoriti u '{target}'",
)
BAD_TEXT = Message(
    "The text {text} cannot be read as '{target}'",
    "Tekst {text} se ne može pročitati kao '{target}'",
)
NOT_UTF8 = Message("These bytes are not valid UTF-8", "Ovi bajtovi nisu ispravan UTF-8")
JOIN_TEXTS = Message(
    "'+' joins only two texts; turn the other side into one, as in `(x as str)`",
    "'+' spaja samo dva teksta; drugu stranu pretvori u zagradama, kao u `(x as str)`",
)
BLANK = Message("'{name}' has no value yet", "Varijabla '{name}' još nema vrijednost")
NO_KEY = Message("The map has no key {key}", "Mapa nema ključ {key}")
BAD_KEY = Message(
    "A value of type '{found}' cannot be a key of a map",
    "Vrijednost tipa '{found}' ne može biti ključ mape",
)
IMMUTABLE = Message(
    "{type} is immutable", "Vrijednost tipa '{type}' se ne može mijenjati", quoted=True
)
FIXED_ATTRIBUTE = Message(
    "The attribute '{name}' cannot be assigned",
    "Atributu '{name}' se ne može dodijeliti vrijednost",
)
NO_MODULE = Message("There is no module {name}", "Ne postoji modul {name}")
MODULE_NAMES = Message(
    'import "fs", or a file whose name ends in .slo',
    'uvezi "fs" ili datoteku čije se ime završava sa .slo',
)
