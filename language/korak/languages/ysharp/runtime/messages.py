"""Words for Ysharp's own mistakes."""

from korak.reporting.messages import Message

# Syntax

BAD_CHAR = Message(
    "Parsing Error: A char is exactly one character in single quotes",
    "Greška u pisanju: char je tačno jedan znak u jednostrukim navodnicima",
)
NUMBER_FORMS = Message(
    "numbers are written like 12, 0x1F or 1.5", "brojevi se pišu kao 12, 0x1F ili 1.5"
)
CHAINED_RANGE = Message("a range has only two bounds", "raspon ima samo dvije granice")
NO_INDEXING = Message(
    "there is no `a[i]`; an array has `get(i)` and `set(i, x)`, a map `get(k)` and `put(k, x)`, "
    "and a string `charAt(i)`",
    "ne postoji `a[i]`; niz ima `get(i)` i `set(i, x)`, mapa `get(k)` i `put(k, x)`, "
    "a string `charAt(i)`",
)
BRACKET_LAMBDA = Message(
    "next to an operator, a function with '=>' needs brackets around it",
    "uz operator, funkcija sa '=>' mora biti u zagradama",
)
MISPLACED_SUPER = Message(
    "`super(…);` can only be the first statement of a subclass's constructor",
    "`super(…);` može biti samo prva naredba konstruktora potklase",
)
TOP_LEVEL_ONLY = Message(
    "'{word}' cannot stand inside a block", "'{word}' ne može stajati unutar bloka"
)
ONE_DEFAULT = Message("a switch has only one 'default'", "switch ima samo jedan 'default'")
NEEDS_BLOCK = Message(
    "a declaration here needs `do` and `end` around it",
    "deklaracija ovdje mora biti između `do` i `end`",
)
BARE_HEADER = Message(
    "the head of a loop has no brackets around it", "zaglavlje petlje se piše bez zagrada"
)
BARE_METHOD = Message("a method is written without 'function'", "metoda se piše bez 'function'")
A_DECLARATION = Message("a declaration", "deklaracija")
A_MEMBER = Message("a field or a method", "polje ili metoda")
A_PATH = Message("a file's name in quotes", "ime datoteke pod navodnicima")
A_KEY = Message("a key in double quotes", "ključ u dvostrukim navodnicima")
NO_BRACES = Message(
    "Parsing Error: A block does not stand in braces in Ysharp",
    "Greška u pisanju: u Ysharpu se blok ne piše u vitičastim zagradama",
)
BLOCK_EXAMPLE = Message(
    "write `do … end`; after the condition of an 'if', `then do … end`",
    "napiši `do … end`, a iza uslova naredbe 'if' `then do … end`",
)
LAMBDA = Message(
    "Parsing Error: The parameter before '=>' needs round brackets",
    "Greška u pisanju: parametar ispred '=>' se piše u oblim zagradama",
)
NO_POWER = Message(
    "Parsing Error: Ysharp has no '**'; write `Math.pow(a, b)`",
    "Greška u pisanju: Ysharp nema '**'; napiši `Math.pow(a, b)`",
)
PRINTS_ONE = Message(
    "Parsing Error: 'print' and 'println' take only one value",
    "Greška u pisanju: 'print' i 'println' primaju samo jednu vrijednost",
)
JOIN_VALUES = Message(
    "join the values with '+', as in `println \"x = \" + x;`",
    "spoji vrijednosti znakom '+', na primjer `println \"x = \" + x;`",
)

# Values

BOUNDS = Message("The bounds of a range must be ints", "Granice raspona moraju biti tipa int")
USE_FOR = Message("count through a range with `for … in`", "kroz raspon se broji sa `for … in`")
UNCAUGHT = Message("Nothing caught this throw: {text}", "Ništa nije uhvatilo ovaj throw: {text}")
NO_THIS = Message("There is no 'this' outside a class", "Izvan klase ne postoji 'this'")
USE_THIS = Message(
    "a member is reached through `this.{name}`", "članu se pristupa preko `this.{name}`"
)
NOT_A_CLASS = Message(
    "'new' needs a class, not a value of type '{found}'",
    "'new' traži klasu, a ne vrijednost tipa '{found}'",
)
BAD_PARENT = Message(
    "'{name}' is not a class that can be extended", "'{name}' nije klasa koja se može naslijediti"
)
NO_FIELD = Message(
    "'{owner}' has no field '{name}' to assign",
    "'{owner}' nema polje '{name}' kojem bi se dodijelila vrijednost",
)
DECLARE_FIELD = Message(
    "a field is declared in its class: `var {name};`",
    "polje se deklariše u svojoj klasi: `var {name};`",
)

# The library

EMPTY = Message("There is no element to give", "Nema elementa koji bi se mogao vratiti")
NEGATIVE = Message("A count cannot be negative", "Količina ne može biti negativna")
ZERO_STEP = Message("The step cannot be 0", "Korak ne može biti 0")
NO_CONVERSION = Message(
    "Cannot turn {text} into '{target}'", "Nije moguće pretvoriti {text} u '{target}'"
)
NO_INPUT = Message("There is no more input", "Nema više unosa")
BAD_FORMAT = Message("Cannot use the format {text}", "Format {text} se ne može koristiti")
NO_ARGUMENT = Message("The format {text} has no argument", "Za format {text} nema argumenta")
ASSERTION = Message("Assertion failed: {claim}", "Tvrdnja nije tačna: {claim}")
NO_NULL = Message("An ArrayDeque cannot hold null", "ArrayDeque ne može sadržavati null")
NO_PRIORITY = Message("A priority cannot be NaN", "Prioritet ne može biti NaN")
BAD_PART = Message(
    "Cannot take the part from {start} to {end}: the length is {length}",
    "Nije moguće uzeti dio od {start} do {end}: dužina je {length}",
)
EMPTY_INTERVAL = Message(
    "The upper bound must be greater than the lower, but they are {low} and {high}",
    "Gornja granica mora biti veća od donje, a one su {low} i {high}",
)
BAD_MOMENT = Message(
    "{text} is not a time such as 2024-03-01T12:30:00Z",
    "{text} nije vrijeme oblika 2024-03-01T12:30:00Z",
)
FAR_MOMENT = Message(
    "This time is not within the years 1 to 9999", "Ovo vrijeme nije između 1. i 9999. godine"
)
NO_WAY = Message(
    "No relative path leads from {base} to {path}",
    "Nijedna relativna putanja ne vodi od {base} do {path}",
)
CANNOT_WRITE = Message("Cannot write to {path}: {reason}", "Nije moguće pisati u {path}: {reason}")
CANNOT_DELETE = Message("Cannot delete {path}: {reason}", "Nije moguće obrisati {path}: {reason}")
LACKS_CHARACTER = Message(
    "its encoding has no {character}", "u njenom kodiranju nema znaka {character}"
)
