"""What hover says of Ysharp's keywords and tags."""

from korak.reporting.messages import Message

KEYWORDS = {
    "var": Message(
        "Declares a variable. Another `var` of that name is the same variable.",
        "Deklariše varijablu. Novi `var` s istim imenom je ista varijabla.",
    ),
    "let": Message(
        "Declares a variable, once in its block.", "Deklariše varijablu, jednom u svom bloku."
    ),
    "const": Message(
        "Declares a name that cannot be assigned.", "Deklariše ime čija se vrijednost ne mijenja."
    ),
    "function": Message(
        "Declares a function. Several may share a name if their counts of parameters differ.",
        "Deklariše funkciju. Više njih može dijeliti ime ako imaju različit broj parametara.",
    ),
    "class": Message(
        "Declares a class, with its fields and methods.", "Deklariše klasu s poljima i metodama."
    ),
    "sealed": Message("No class can extend this one.", "Ovu klasu nijedna ne može naslijediti."),
    "extends": Message("Names the parent class.", "Navodi roditeljsku klasu."),
    "static": Message("The member belongs to the class itself.", "Član pripada samoj klasi."),
    "new": Message("Makes an instance of a class.", "Pravi instancu klase."),
    "super": Message(
        "Gives the parent's constructor its arguments.", "Daje argumente roditeljskom konstruktoru."
    ),
    "use": Message(
        "Runs a file once, and brings in what it exports.",
        "Jednom izvršava datoteku i uvozi ono što ona izvozi.",
    ),
    "export": Message(
        "Lets other files use this declaration.", "Daje ovu deklaraciju drugim datotekama."
    ),
    "do": Message("Opens a block.", "Otvara blok."),
    "end": Message("Closes a block.", "Zatvara blok."),
    "if": Message(
        'Runs its block unless the condition is `null`, `false`, zero or `""`.',
        'Izvršava blok, osim ako je uslov `null`, `false`, nula ili `""`.',
    ),
    "then": Message("Ends the condition.", "Završava uslov."),
    "elif": Message(
        "Another condition, tried if none before it held.",
        "Novi uslov, ako nijedan prije njega nije ispunjen.",
    ),
    "else": Message("Runs if every condition failed.", "Izvršava se ako nijedan uslov ne važi."),
    "switch": Message(
        "Runs from the first equal `case` on, until a `break`.",
        "Izvršava sve od prvog jednakog `case` do `break`.",
    ),
    "case": Message(
        "The `switch` starts here if the values are equal.",
        "`switch` počinje ovdje ako su vrijednosti jednake.",
    ),
    "default": Message(
        "The `switch` starts here if no `case` is equal.",
        "`switch` počinje ovdje ako nijedan `case` nije jednak.",
    ),
    "while": Message("Repeats as long as the condition holds.", "Ponavlja sve dok uslov važi."),
    "for": Message(
        "`for var … in …` counts, both bounds included. `for …; …; …` repeats.",
        "`for var … in …` broji, uključujući obje granice. `for …; …; …` ponavlja.",
    ),
    "foreach": Message(
        "Walks an array, or an object with `iter()`. A null element ends the loop.",
        "Prolazi kroz niz ili objekat s metodom `iter()`. Element null završava petlju.",
    ),
    "in": Message("Names what the loop walks.", "Navodi kroz šta petlja prolazi."),
    "break": Message(
        "Leaves the nearest loop or `switch`.", "Prekida najbližu petlju ili `switch`."
    ),
    "continue": Message("Starts the loop's next pass.", "Počinje sljedeći prolaz petlje."),
    "return": Message(
        "Ends the function with this value.", "Završava funkciju s ovom vrijednošću."
    ),
    "try": Message(
        "Runs its block; an error in it goes to `catch`.",
        "Izvršava blok; greška iz njega ide u `catch`.",
    ),
    "catch": Message(
        "Gets what was thrown, or an error's text.", "Prima bačenu vrijednost ili tekst greške."
    ),
    "finally": Message("Runs however the `try` ends.", "Izvršava se kako god `try` završio."),
    "throw": Message(
        "Sends a value to the nearest `catch`.", "Šalje vrijednost najbližem `catch`."
    ),
    "print": Message("Writes the value's text.", "Ispisuje vrijednost."),
    "println": Message(
        "Writes the value's text and ends the line.", "Ispisuje vrijednost i završava red."
    ),
    "true": Message("The bool that holds.", "Logička vrijednost: tačno."),
    "false": Message("The bool that does not hold.", "Logička vrijednost: netačno."),
    "null": Message("No value. It fits every tag.", "Bez vrijednosti. Odgovara svakom tipu."),
}
TAGS = {
    "any": Message("Any value.", "Bilo koja vrijednost."),
    "number": Message("An int or a double.", "Int ili double."),
    "int": Message("A whole number of 32 bits.", "Cijeli broj od 32 bita."),
    "double": Message("A number with a fraction.", "Decimalni broj."),
    "bool": Message("`true` or `false`.", "`true` ili `false`."),
    "char": Message("One character.", "Jedan znak."),
    "string": Message("A text.", "Tekst."),
    "function": Message("A function, a method or a lambda.", "Funkcija, metoda ili lambda."),
    "Array": Message("Values in a row.", "Niz vrijednosti."),
    "HashMap": Message("Values under keys.", "Vrijednosti pod ključevima."),
    "expr_range": Message("A range, such as `1..5`.", "Raspon, na primjer `1..5`."),
}
