"""The codes of errors."""

from korak.reporting.explanations.explanation import Example, Explanation, in_bosscript
from korak.reporting.messages import Message

_ACCOUNT = """\
model Račun {{
    konstruktor() {{}}
    privatno {{ var stanje = 0; }}
{public}}}
ispis(Račun().{member});"""
_DOG = """\
model Životinja {{
    konstruktor(ime) {{ @ime = ime; }}
}}
model Pas < Životinja {{
    konstruktor(ime) {{ {body} }}
}}
ispis(Pas("Žućo").ime);"""

ERRORS = {
    "syntax": Explanation(
        Message("The text does not follow the grammar", "Tekst ne prati pravila pisanja"),
        Message(
            "Something is missing or out of place: often a `;`, a bracket or a quote, or a word "
            "from another language. The program does not start until it is mended.",
            "Nešto nedostaje ili nije na svom mjestu: često `;`, zagrada, navodnik ili riječ iz "
            "drugog jezika. Program se ne pokreće dok to ne popraviš.",
        ),
        in_bosscript('var ime = "Amra"\nispis(ime);', 'var ime = "Amra";\nispis(ime);'),
    ),
    "limit": Explanation(
        Message("The file is too large or too deep", "Datoteka je prevelika ili preduboka"),
        Message(
            "A file may have 10 MB and 200 levels of nesting. Split a large file, and move "
            "deeply nested code into functions or variables.",
            "Datoteka može imati 10 MB i 200 nivoa ugnježđivanja. Veliku datoteku podijeli, a "
            "duboko ugniježđen kod premjesti u funkcije ili varijable.",
        ),
        in_bosscript(
            "\n".join(["ispis(", *["(" * 70] * 3, "1", *[")" * 70] * 3, ");"]), "ispis(1);"
        ),
    ),
    "for-bounds-type": Explanation(
        Message("A loop's bound or step is no number", "Granica ili korak petlje nije broj"),
        Message(
            "A counting loop needs numbers for its start, its end and its step. Digits in quotes "
            "are text, and so is everything that the user types.",
            "Početak, kraj i korak petlje s brojačem moraju biti brojevi. Cifre pod navodnicima "
            "su tekst, kao i sve što korisnik upiše.",
        ),
        in_bosscript(
            'var n = unos("Koliko?");\nza svako (i od 1 do n) => ispis(i);',
            'var n = brojOd(unos("Koliko?"));\nza svako (i od 1 do n) => ispis(i);',
        ),
    ),
    "not-iterable": Explanation(
        Message("A loop cannot go through this value", "Petlja ne može proći kroz ovu vrijednost"),
        Message(
            "This kind of loop takes items one by one from a list, a text or a range. A number "
            "or a function has no items, and an open range has no end.",
            "Ova vrsta petlje uzima jedan po jedan element liste, teksta ili raspona. Broj i "
            "funkcija nemaju elemente, a otvoren raspon nema kraj.",
        ),
        Example("slow", "for i in 3 { print(i) }", "for i in 0:3 { print(i) }"),
    ),
    "unsupported": Explanation(
        Message("Korak does not have this built-in", "Korak nema ovaj dio biblioteke"),
        Message(
            "The name belongs to the language's original library, but Korak leaves that part "
            "out. Use something that is supported, or declare the name yourself.",
            "Ime pripada izvornoj biblioteci jezika, ali Korak taj dio izostavlja. Upotrijebi "
            "nešto što je podržano ili deklariši to ime u svom programu.",
        ),
        Example("ysharp", "println [1, 2].toNativeArray();", "println [1, 2];"),
    ),
    "condition-type": Explanation(
        Message("A condition is neither true nor false", "Uslov nije ni tačan ni netačan"),
        Message(
            "A number or a text is no condition; compare it with something. One `=` assigns, "
            "and two compare. An assignment that may work as a condition is only a warning.",
            "Broj ili tekst nije uslov; uporedi ga s nečim. Jedan `=` dodjeljuje, a dva porede. "
            "Dodjela koja može proći kao uslov daje samo upozorenje.",
        ),
        in_bosscript(
            'var ocjena = 5;\nako (ocjena = 5) { ispis("Odlično!"); }',
            'var ocjena = 5;\nako (ocjena == 5) { ispis("Odlično!"); }',
        ),
    ),
    "operand-type": Explanation(
        Message("An operator cannot take these values", "Operator ne prima ove vrijednosti"),
        Message(
            "Arithmetic and ordering need numbers, and so does an array's index. Convert the "
            "value first. To join a number and a text, start with a text.",
            "Za računanje, poređenje po veličini i indeks niza trebaju brojevi. Prvo pretvori "
            "vrijednost. Kad spajaš broj i tekst, počni tekstom.",
        ),
        in_bosscript(
            'var cijena = 3;\nispis(cijena + " KM");',
            'var cijena = 3;\nispis(cijena.tekst() + " KM");',
        ),
    ),
    "not-callable": Explanation(
        Message("What is called is no function", "Poziva se nešto što nije funkcija"),
        Message(
            "Round brackets after a value call it. Perhaps an operator is missing, or a "
            "variable has taken a function's name.",
            "Oble zagrade iza vrijednosti znače poziv. Možda nedostaje operator ili je "
            "varijabla uzela ime funkcije.",
        ),
        in_bosscript("var a = 3;\nispis(2(a + 1));", "var a = 3;\nispis(2 * (a + 1));"),
    ),
    "type-mismatch": Explanation(
        Message("A value is not of the declared type", "Vrijednost nije deklarisanog tipa"),
        Message(
            "A parameter, a variable, a field or a result asks for one type and gets another. "
            "Convert the value, or change the declaration.",
            "Parametar, varijabla, polje ili rezultat traži jedan tip, a dobija drugi. "
            "Pretvori vrijednost ili promijeni deklaraciju.",
        ),
        in_bosscript(
            'funkcija duplo(n: broj) => n * 2;\nispis(duplo("4"));',
            "funkcija duplo(n: broj) => n * 2;\nispis(duplo(4));",
        ),
    ),
    "argument-count": Explanation(
        Message(
            "A call has too few or too many arguments", "Poziv ima premalo ili previše argumenata"
        ),
        Message(
            "A call gives one value for each parameter, in the order of the declaration.",
            "Poziv daje po jednu vrijednost za svaki parametar, redom kao u deklaraciji.",
        ),
        in_bosscript(
            "funkcija zbir(a, b) => a + b;\nispis(zbir(1));",
            "funkcija zbir(a, b) => a + b;\nispis(zbir(1, 2));",
        ),
    ),
    "undefined-name": Explanation(
        Message("A name does not exist here", "Ime ovdje ne postoji"),
        Message(
            "A name exists from its declaration to the end of its block. Check the spelling, "
            "capitals included, and whether its package is imported.",
            "Ime postoji od svoje deklaracije do kraja bloka. Provjeri kako je napisano, pazi na "
            "velika slova i pogledaj je li uvezen njegov paket.",
        ),
        in_bosscript("var godine = 12;\nispis(godnie);", "var godine = 12;\nispis(godine);"),
    ),
    "duplicate-name": Explanation(
        Message("A name is declared twice", "Ime je deklarisano dvaput"),
        Message(
            "One block can declare a name only once. To change a variable, just assign to it.",
            "U jednom bloku ime se deklariše samo jednom. Varijablu mijenjaš običnom dodjelom.",
        ),
        in_bosscript("var bodovi = 1;\nvar bodovi = 2;", "var bodovi = 1;\nbodovi = 2;"),
    ),
    "assign-to-constant": Explanation(
        Message("A constant is given a new value", "Konstanta dobija novu vrijednost"),
        Message(
            "A constant keeps its first value, and so does a built-in name. Declare what has to "
            "change as a variable.",
            "Konstanta zadržava svoju prvu vrijednost, kao i ugrađeno ime. Ono što se treba "
            "mijenjati deklariši kao varijablu.",
        ),
        in_bosscript("konst zbir = 0;\nzbir += 5;", "var zbir = 0;\nzbir += 5;"),
    ),
    "unknown-member": Explanation(
        Message("A value has no such member", "Vrijednost nema takav član"),
        Message(
            "The name after the dot is no key, field or method of the value before it. It may "
            "be misspelt, or the value may not be what you expect.",
            "Ime iza tačke nije ključ, polje ni metoda vrijednosti ispred nje. Možda je pogrešno "
            "napisano ili vrijednost nije ona koju očekuješ.",
        ),
        in_bosscript("ispis([4, 5].length);", "ispis([4, 5].dužina);"),
    ),
    "private-member": Explanation(
        Message("A private member is used from outside", "Privatni član se koristi izvana"),
        Message(
            "Only a model and its descendants can use its private members. Make the member "
            "public, or add a public method that gives it.",
            "Privatne članove koriste samo model i njegovi nasljednici. Učini član javnim ili "
            "dodaj javnu metodu koja ga daje.",
        ),
        in_bosscript(
            _ACCOUNT.format(public="", member="stanje"),
            _ACCOUNT.format(
                public="    javno { funkcija iznos() => @stanje; }\n", member="iznos()"
            ),
        ),
    ),
    "misplaced-jump": Explanation(
        Message("There is no loop or function to leave", "Nema petlje ni funkcije za napuštanje"),
        Message(
            "A statement that leaves a loop or a function must stand inside one. Often a `}}` "
            "comes too early. The program does not start until it is mended.",
            "Naredba koja napušta petlju ili funkciju mora stajati u njoj. Često neka `}}` dolazi "
            "prerano. Program se ne pokreće dok to ne popraviš.",
        ),
        in_bosscript(
            'dok (tačno) {\n    ispis("Još?");\n}\nako (unos() == "ne") { prekid; }',
            'dok (tačno) {\n    ispis("Još?");\n    ako (unos() == "ne") { prekid; }\n}',
        ),
    ),
    "unresolved-import": Explanation(
        Message("An import cannot be carried out", "Uvoz se ne može izvršiti"),
        Message(
            "The package, the file or the picked name does not exist, the file has a syntax "
            "error, or files import each other in a cycle. A path starts at the importing file.",
            "Paket, datoteka ili odabrano ime ne postoji, datoteka ima grešku u pisanju ili se "
            "datoteke uvoze u krug. Putanja polazi od datoteke koja uvozi.",
        ),
        in_bosscript('paket "matematka";', 'paket "matematika";'),
    ),
    "invalid-model": Explanation(
        Message("A model is built wrongly", "Model je pogrešno sastavljen"),
        Message(
            "A model has exactly one constructor and can extend only a model. A child's "
            "constructor starts by calling its parent's. A model that lists a trait (`#Ime`) has "
            "each function that the trait requires, with as many parameters and the same types. "
            "Two of its traits cannot have a function of the same name.",
            "Model ima tačno jedan konstruktor i može naslijediti samo model. Konstruktor "
            "nasljednika počinje pozivom roditeljskog. Model koji navodi osobinu (`#Ime`) mora "
            "imati svaku funkciju koju ona traži, s istim brojem parametara i istim tipovima. "
            "Dvije njegove osobine ne smiju imati funkciju istog imena.",
        ),
        in_bosscript(_DOG.format(body="@ime = ime;"), _DOG.format(body="prototip(ime);")),
    ),
    "runtime": Explanation(
        Message("The program failed while it ran", "Program je stao zbog greške u izvršavanju"),
        Message(
            "Some faults show only when the program runs: an index past the end, input that is "
            "no number, a missing file, an error that nothing catches. The calls below the "
            "message show how the program got there.",
            "Neke greške se vide tek kad program radi: indeks iza kraja, unos koji nije broj, "
            "datoteka koje nema, greška koju ništa ne hvata. Pozivi ispod poruke pokazuju kako "
            "je program tu stigao.",
        ),
        in_bosscript(
            "var ocjene = [5, 4, 3];\nvar i = ocjene.dužina;\nispis(ocjene[i]);",
            "var ocjene = [5, 4, 3];\nvar i = ocjene.zadnji();\nispis(ocjene[i]);",
        ),
    ),
}
