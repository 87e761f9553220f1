"""The members of `niz`.

Whatever takes a callback has the effect Effect.INSERTS, since the callback may be `b.dodaj`.
"""

import operator
from functools import partial

from korak.languages.bosscript.library import ordering
from korak.languages.bosscript.library.declaring import bounds, callback, table
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import Number, Value, type_name
from korak.library import Effect, Relay
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError

ARRAY = table(
    "niz",
    "An array: values in a row, numbered from 0.",
    "Niz: vrijednosti poredane jedna za drugom, s indeksima od 0.",
)

NOTHING_TO_REMOVE = Message(
    "Cannot remove an element from an empty array",
    "Nije moguće izbaciti element iz praznog niza",
)
CHECK_FIRST = Message("check with jePrazan() first", "prvo provjeri metodom jePrazan()")
CONTAINS_ITSELF = Message(
    "Cannot flatten an array that contains itself",
    "Nije moguće poravnati niz koji sadrži sam sebe",
)
FRACTIONAL_BOUND = Message(
    "isijeci needs whole numbers, but got {value}",
    "Metoda isijeci traži cijele brojeve, a dobila je {value}",
)
ROUND_FIRST = Message("round it first with zaokruži()", "prvo ga zaokruži metodom zaokruži()")
BAD_VERDICT = Message(
    "The function given to filtriraj must return a 'logički', but it returned '{type}'",
    "Funkcija proslijeđena metodi filtriraj mora vratiti 'logički', a vratila je '{type}'",
)
RETURN_A_TEST = Message(
    "return a comparison, as in funkcija(x) => x > 0",
    "vrati poređenje, kao u funkcija(x) => x > 0",
)

ARRAY.pure(
    "dužina: broj",
    "How many elements the array has. The last index is one less.",
    "Koliko elemenata niz ima. Zadnji indeks je za jedan manji.",
    either_form=True,
)(len)
ARRAY.pure(
    "jePrazan(): logički",
    "Whether the array has no elements.",
    "Da li je niz bez ijednog elementa.",
)(operator.not_)


@ARRAY.pure(
    "zadnji(): broj",
    "The index of the last element, not the element itself. The same as `kraj()`.",
    "Indeks zadnjeg elementa, a ne sam element. Isto što i `kraj()`.",
)
@ARRAY.pure(
    "kraj(): broj",
    "The index of the last element, or -1 if the array is empty.",
    "Indeks zadnjeg elementa, ili -1 ako je niz prazan.",
)
def last_index(array: list[Value]) -> int:
    return len(array) - 1


ARRAY.declare(
    "dodaj(x)",
    "Adds `x` to the end of the array.",
    "Dodaje `x` na kraj niza.",
    effect=Effect.INSERTS,
    relay=Relay.STORES,
)(list.append)


@ARRAY.declare(
    "dodajNaPočetak(x): broj",
    "Adds `x` before all other elements and gives the new length.",
    "Dodaje `x` ispred svih ostalih elemenata i vraća novu dužinu.",
    effect=Effect.INSERTS,
    relay=Relay.STORES,
)
def prepend(array: list[Value], element: Value) -> int:
    array.insert(0, element)
    return len(array)


@ARRAY.declare(
    "izbaci(): nepoznato",
    "Takes the last element out of the array and gives it to you.",
    "Izbacuje zadnji element iz niza i vraća ga.",
    relay=Relay.GIVES_ELEMENT,
)
def remove(array: list[Value], index: int = -1) -> Value:
    if not array:
        raise ProgramError(NOTHING_TO_REMOVE(), help=CHECK_FIRST())
    return array.pop(index)


ARRAY.declare(
    "izbaciPrvi(): nepoznato",
    "Takes the first element out of the array and gives it to you.",
    "Izbacuje prvi element iz niza i vraća ga.",
    relay=Relay.GIVES_ELEMENT,
)(partial(remove, index=0))


@ARRAY.pure(
    "spoji(...nizovi: niz): niz",
    "A new array with the elements of this one, followed by those of the given arrays.",
    "Novi niz s elementima ovog niza, iza kojih slijede elementi datih nizova.",
    relay=Relay.GIVES_COPY,
)
def concatenate(array: list[Value], *others: list[Value]) -> list[Value]:
    joined = array.copy()
    for other in others:
        joined += other
    return joined


@ARRAY.pure(
    "poravnaj(): niz",
    "A new array in which each inner array, however deep, is replaced by its elements.",
    "Novi niz u kojem je svaki unutrašnji niz, na bilo kojoj dubini, zamijenjen svojim elementima.",
)
def flatten(array: list[Value]) -> list[Value]:
    flat = []
    path = [(id(array), iter(array))]
    enclosing = {id(array)}
    while path:
        for element in path[-1][1]:
            if type(element) is list:
                if id(element) in enclosing:
                    raise ProgramError(CONTAINS_ITSELF())
                enclosing.add(id(element))
                path.append((id(element), iter(element)))
                break
            flat.append(element)
        else:
            enclosing.remove(path.pop()[0])
    return flat


@ARRAY.pure(
    "isijeci(od: broj, do?: broj): niz",
    "A new array of the elements from index `od` to just before `do`, or to the end without `do`.",
    "Novi niz s elementima od indeksa `od` do indeksa `do`, koji nije uključen. "
    "Bez `do` ide do kraja niza.",
    relay=Relay.GIVES_COPY,
)
def cut(array: list[Value], start: Number, end: Number | None = None) -> list[Value]:
    if end is None:
        end = len(array)
    for bound in (start, end):
        if bound % 1 > 0:
            raise ProgramError(FRACTIONAL_BOUND(value=numbers.show(bound)), help=ROUND_FIRST())
    return array[bounds(start, end, len(array))]


@ARRAY.declare(
    "sortiraj(): niz",
    "Puts this array's elements in order, smallest first. It gives this same array.",
    "Reda elemente ovog niza od najmanjeg do najvećeg. Vraća taj isti niz.",
    relay=Relay.GIVES_RECEIVER,
)
def sort(array: list[Value], descending: bool = False) -> list[Value]:
    array[:] = ordering.in_natural_order(array, descending=descending)
    return array


ARRAY.declare(
    "sortirajSilazno(): niz",
    "Puts this array's elements in order, largest first. It gives this same array.",
    "Reda elemente ovog niza od najvećeg do najmanjeg. Vraća taj isti niz.",
    relay=Relay.GIVES_RECEIVER,
)(partial(sort, descending=True))


@ARRAY.declare(
    "sortirajPo(ključ: tekst): niz",
    "Orders an array of objects by what they hold under `ključ`, smallest first, and gives it.",
    "Reda niz objekata po vrijednosti pod datim ključem, od najmanje do najveće, i vraća ga.",
    relay=Relay.GIVES_RECEIVER,
)
def sort_by_key(array: list[Value], key: str, descending: bool = False) -> list[Value]:
    array[:] = ordering.in_order_of_key(array, key, descending=descending)
    return array


ARRAY.declare(
    "sortirajSilaznoPo(ključ: tekst): niz",
    "Orders an array of objects by what they hold under `ključ`, largest first, and gives it.",
    "Reda niz objekata po vrijednosti pod datim ključem, od najveće do najmanje, i vraća ga.",
    relay=Relay.GIVES_RECEIVER,
)(partial(sort_by_key, descending=True))


@ARRAY.declare(
    "sortirajSa(f: funkcija): niz",
    "Orders this array by your function `f(a, b)`, and gives it. "
    "`f` returns a negative number if `a` goes first, a positive one if `b` does, or else 0.",
    "Reda ovaj niz pomoću tvoje funkcije `f(a, b)` i vraća ga. "
    "`f` vraća negativan broj ako prvo ide `a`, pozitivan ako prvo ide `b`, a inače 0.",
    effect=Effect.INSERTS,
    relay=Relay.COMPARES | Relay.GIVES_RECEIVER,
)
def sort_with(array: list[Value], function: Value) -> list[Value]:
    array[:] = ordering.in_order_of(callback(function, 2), array)
    return array


@ARRAY.declare(
    "filtriraj(f: funkcija): niz",
    "A new array of the elements for which `f` returns `tačno`.",
    "Novi niz s elementima za koje `f` vrati `tačno`.",
    effect=Effect.INSERTS,
    relay=Relay.VISITS | Relay.GIVES_COPY,
)
def keep(array: list[Value], function: Value) -> list[Value]:
    call, kept = callback(function, 1), []
    for element in array.copy():
        verdict = call(element)
        if verdict is True:
            kept.append(element)
        elif verdict is not False:
            raise ProgramError(BAD_VERDICT(type=type_name(verdict)), help=RETURN_A_TEST())
    return kept


@ARRAY.declare(
    "primijeni(f: funkcija): niz",
    "Calls `f` with each element and gives a new array of the results.",
    "Poziva `f` za svaki element i vraća novi niz s rezultatima.",
    effect=Effect.INSERTS,
    relay=Relay.VISITS | Relay.GIVES_RESULTS,
)
def apply(array: list[Value], function: Value) -> list[Value]:
    call = callback(function, 1)
    return [call(element) for element in array.copy()]


@ARRAY.declare(
    "zaSvaki(f: funkcija)",
    "Calls `f` with each element, from the first to the last.",
    "Poziva `f` za svaki element, od prvog do zadnjeg.",
    effect=Effect.INSERTS,
    relay=Relay.VISITS,
)
def for_each(array: list[Value], function: Value) -> None:
    call = callback(function, 1)
    # Walking a copy ends even if the callback keeps adding to the array.
    for element in array.copy():
        call(element)


@ARRAY.declare(
    "zaSvakiUnazad(f: funkcija)",
    "Calls `f` with each element, from the last to the first.",
    "Poziva `f` za svaki element, od zadnjeg do prvog.",
    effect=Effect.INSERTS,
    relay=Relay.VISITS,
)
def for_each_backwards(array: list[Value], function: Value) -> None:
    call = callback(function, 1)
    for element in array[::-1]:
        call(element)
