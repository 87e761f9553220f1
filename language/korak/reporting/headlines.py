"""The headlines that the checker, the runtime and the languages share."""

from collections.abc import Iterable

from korak.library import Builtin
from korak.reporting.messages import Message

UNDEFINED = Message("{name} does not exist", "Ime '{name}' ne postoji", quoted=True)
DUPLICATE = Message(
    "'{name}' has already been defined", "Ime '{name}' je već definisano", quoted=True
)
CONSTANT = Message(
    "Constants cannot be reassigned",
    "Konstanti se ne može dodijeliti nova vrijednost",
    quoted=True,
)
BUILTIN_ASSIGNED = Message(
    "'{name}' is built in; declare a variable to use that name for something else",
    "'{name}' je ugrađeno ime; deklariši varijablu ako ga želiš koristiti za nešto drugo",
)
CONDITION = Message(
    "Type Error: Condition is not a boolean", "Uslov nije logička vrijednost", quoted=True
)
MISMATCH = Message(
    "Type Error: Expected '{expected}', got '{found}'",
    "Ovdje treba vrijednost tipa '{expected}', a ne tipa '{found}'",
    quoted=True,
)
PRIVATE = Message("'{name}' is private", "Član '{name}' je privatan", quoted=True)
ENDLESS = Message(
    "Warning: Possible unintentional infinite loop",
    "Upozorenje: ova petlja se možda nikad neće završiti",
    quoted=True,
)
NEVER_UP = Message(
    "it starts at {first}, moves by {step}, and never gets up to {last}",
    "počinje od {first}, mijenja se za {step} i nikad ne naraste do {last}",
)
NEVER_DOWN = Message(
    "it starts at {first}, moves by {step}, and never gets down to {last}",
    "počinje od {first}, mijenja se za {step} i nikad se ne spusti do {last}",
)
STANDS_STILL = Message(
    "it starts at {first}, moves by 0, and never gets past {last}",
    "počinje od {first}, mijenja se za 0 i nikad ne pređe {last}",
)
OPERANDS = Message(
    "Type Error: '{operator}' cannot be used with '{left}' and '{right}'",
    "Greška u tipu: '{operator}' se ne može koristiti s tipovima '{left}' i '{right}'",
)
OPERAND = Message(
    "Type Error: '{operator}' cannot be used with '{found}'",
    "Greška u tipu: '{operator}' se ne može koristiti s tipom '{found}'",
)
NOT_CALLABLE = Message(
    "Type Error: A value of type '{found}' cannot be called",
    "Greška u tipu: vrijednost tipa '{found}' se ne može pozvati",
)
NOT_INDEXABLE = Message(
    "Type Error: A value of type '{owner}' cannot take '{index}' in square brackets",
    "Greška u tipu: uz vrijednost tipa '{owner}' u uglastim zagradama ne može stajati '{index}'",
)
UNCHANGEABLE = Message(
    "Type Error: A part of a value of type '{owner}' cannot be changed in this way",
    "Greška u tipu: dio vrijednosti tipa '{owner}' se ne može ovako promijeniti",
)
ARGUMENT_COUNT = Message(
    "Wrong number of arguments for '{name}': expected {expected}, got {found}",
    "Pogrešan broj argumenata za '{name}': očekuje se {expected}, a navedeno je {found}",
)
COUNT_RANGE = Message("{fewest} to {most}", "od {fewest} do {most}")
COUNT_CHOICES = Message("{first} or {last}", "{first} ili {last}")
COUNT_AT_LEAST = Message("at least {fewest}", "najmanje {fewest}")
ARGUMENT = Message(
    "the parameter '{parameter}' of '{name}' needs '{expected}'",
    "'{name}' za parametar '{parameter}' traži tip '{expected}'",
)
NOT_A_NUMBER = Message("this is NaN, which is not a number", "ovo je NaN, a to nije broj")
NO_MEMBER = Message("'{owner}' has no member '{name}'", "'{owner}' nema član '{name}'")
NOT_A_TYPE = Message("'{name}' is not a type", "'{name}' nije tip")
FOUND = Message("this is '{found}'", "ovo je tipa '{found}'")

BREAK_OUTSIDE = Message(
    "'{word}' can only stand inside a loop", "'{word}' može stajati samo unutar petlje"
)
NO_SUCH_LOOP = Message(
    "There is no loop named '{name}' around this", "Ova naredba nije u petlji s imenom '{name}'"
)
FALLTHROUGH_OUTSIDE = Message(
    "'{word}' can only stand inside a case of a switch",
    "'{word}' može stajati samo unutar jednog slučaja naredbe switch",
)
NOT_ITERABLE = Message(
    "A loop cannot go through a value of type '{found}'",
    "Petlja ne može proći kroz vrijednost tipa '{found}'",
)
NOT_A_RANGE = Message(
    "This loop needs a range, not a value of type '{found}'",
    "Ova petlja traži raspon, a ne vrijednost tipa '{found}'",
)
COUNTER_TYPE = Message(
    "This loop counts in whole numbers, which do not fit '{expected}'",
    "Ova petlja broji cijelim brojevima, a oni ne odgovaraju tipu '{expected}'",
)
SEALED = Message(
    "'{name}' is sealed, so it cannot be extended",
    "Klasa '{name}' je zapečaćena, pa se ne može naslijediti",
)
UNSUPPORTED = Message("'{name}' is not supported by Korak", "Korak ne podržava '{name}'")
RETURN_OUTSIDE = Message(
    "'{word}' can only stand inside a function", "'{word}' može stajati samo unutar funkcije"
)

NO_PACKAGE = Message("There is no package '{name}'", "Ne postoji paket '{name}'")
NO_IMPORT = Message("Cannot import: {reason}", "Uvoz nije uspio: {reason}")
NO_EXPORT = Message("'{source}' has no '{name}'", "U '{source}' ne postoji ime '{name}'")
IMPORT_CYCLE = Message(
    "These files import each other in a cycle: {cycle}",
    "Ove datoteke uvoze jedna drugu u krug: {cycle}",
)
IMPORT_BROKEN = Message("{path} has a syntax error", "u datoteci {path} je greška u pisanju")

BY_ZERO = Message("Cannot divide by zero", "Nije moguće dijeliti nulom")
OUT_OF_BOUNDS = Message(
    "There is no index {index}: the length is {length}",
    "Ne postoji indeks {index}: dužina je {length}",
)
TOO_MANY_CALLS = Message(
    "Calls are nested too deeply", "Previše poziva je započeto jedan unutar drugog"
)
STOP_RECURSION = Message(
    "a function that calls itself needs a case in which it does not",
    "funkcija koja poziva samu sebe mora imati slučaj u kojem to ne čini",
)
OUT_OF_MEMORY = Message("The program ran out of memory", "Programu je ponestalo memorije")
INTERNAL = Message(
    "Korak itself failed here ({kind}); this is not a fault of your program",
    "Ovdje je pogriješio sam Korak ({kind}); to nije greška tvog programa",
)


def endless_reason(step: float, rising: bool) -> Message:
    return STANDS_STILL if step == 0 else NEVER_UP if rising else NEVER_DOWN


def argument_range(builtin: Builtin) -> object:
    if builtin.overloads:
        return argument_choices(len(each.parameters) for each in (builtin, *builtin.overloads))
    fewest, most = builtin.fewest_arguments, builtin.most_arguments
    if most is None:
        return COUNT_AT_LEAST(fewest=fewest)
    return fewest if fewest == most else COUNT_RANGE(fewest=fewest, most=most)


def argument_choices(counts: Iterable[int]) -> object:
    *first, last = sorted(counts)
    return COUNT_CHOICES(first=", ".join(map(str, first)), last=last) if first else last
