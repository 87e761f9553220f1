"""Bosscript's own headlines, shared by its checker rules and its runtime."""

from korak.reporting.messages import Message

BOUNDS = Message(
    "Type Error: For loop bounds must be of type broj",
    "Granice petlje 'za svako' moraju biti tipa broj",
    quoted=True,
)
NO_THIS = Message(
    "'@' only has a value in a method, or in a function called on an object",
    "'@' ima vrijednost samo u metodi ili u funkciji pozvanoj na objektu",
)
SNIPPET = Message(
    "Korak cannot run a JavaScript snippet", "Korak ne može izvršiti isječak JavaScripta"
)
TRANSLATE = Message(
    "translate the program with `korak js`, and run the result in a browser or under Node",
    "prevedi program naredbom `korak js`, pa prijevod pokreni u pregledniku ili u Nodeu",
)
NOT_A_NUMBER = Message('The text "{text}" is not a number', 'Tekst "{text}" nije broj')
BAD_INDEX = Message(
    "There is no index {index} in this '{owner}'",
    "Ova vrijednost tipa '{owner}' nema indeks {index}",
)
INDEX_RANGE = Message(
    "an index is a whole number from 0 to {last} here", "indeks je ovdje cijeli broj od 0 do {last}"
)
IS_EMPTY = Message("it is empty", "u njoj nema ničega")
LOCKED = Message(
    "This object is locked, so '{name}' cannot be set",
    "Ovaj objekat je zaključan, pa se '{name}' ne može postaviti",
)
BAD_PARENT_MODEL = Message(
    "A model can only extend a model, and '{name}' is not one",
    "Model može naslijediti samo model, a '{name}' to nije",
)
BAD_PARENT_RECORD = Message(
    "A tip can only extend a tip, and '{name}' is not one",
    "Tip može naslijediti samo tip, a '{name}' to nije",
)
NO_PARENT_CALL = Message(
    "The konstruktor of '{name}' must start with prototip(…)",
    "Konstruktor modela '{name}' mora početi sa prototip(…)",
)
NO_PARENT = Message(
    "'{name}' extends no model, so it cannot call prototip",
    "'{name}' ne nasljeđuje nijedan model, pa ne može pozvati prototip",
)
COMPARISON_RESULT = Message(
    "The method '{name}' stands for '{operator}', so it must return a 'logički', not '{found}'",
    "Metoda '{name}' zamjenjuje '{operator}', pa mora vratiti 'logički', a ne '{found}'",
)
