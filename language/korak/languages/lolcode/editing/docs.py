"""What the editor says of each keyword."""

from korak.reporting.messages import Message

_DOCS = {
    "HAI": ("Begins the program. A version follows.", "Počinje program. Slijedi verzija."),
    "KTHXBYE": ("Ends the program's text.", "Završava tekst programa."),
    "CAN HAS": (
        "Declares the library `STRING`, `STDLIB` or `STDIO`. For any other name it does nothing.",
        "Deklariše biblioteku `STRING`, `STDLIB` ili `STDIO`. Za druga imena ne radi ništa.",
    ),
    "I HAS A": ("Declares a variable.", "Deklariše varijablu."),
    "HAS A": ("Creates a slot in a BUKKIT.", "Pravi polje u BUKKIT-u."),
    "ITZ": (
        "Gives the first value: an expression, `A` and a type, or `LIEK` and a parent.",
        "Daje početnu vrijednost: izraz, `A` i tip, ili `LIEK` i roditelja.",
    ),
    "R": ("Assigns the value on its right.", "Dodjeljuje vrijednost sa svoje desne strane."),
    "SRS": (
        "Stands for the name that the value after it spells.",
        "Označava ime koje glasi kao vrijednost iza njega.",
    ),
    "IT": (
        "The value of the latest expression that stood as a statement.",
        "Vrijednost posljednjeg izraza koji je stajao kao naredba.",
    ),
    "ME": ("The BUKKIT whose method is running.", "BUKKIT čija se metoda izvršava."),
    "VISIBLE": (
        "Writes the values, and ends the line unless `!` follows.",
        "Ispisuje vrijednosti i završava red, osim ako slijedi `!`.",
    ),
    "INVISIBLE": ("Writes to standard error.", "Ispisuje na izlaz za greške."),
    "GIMMEH": (
        "Reads a line as a YARN, and declares the variable if there is none.",
        "Učitava red kao YARN i deklariše varijablu ako je nema.",
    ),
    "MAEK|IS NOW A": ("Casts a value to a type.", "Pretvara vrijednost u dati tip."),
    "UPPIN": ("Adds 1.", "Dodaje 1."),
    "NERFIN": ("Subtracts 1.", "Oduzima 1."),
    "SUM OF": ("Adds two numbers.", "Sabira dva broja."),
    "DIFF OF": ("The first number minus the second.", "Prvi broj umanjen za drugi."),
    "PRODUKT OF": ("Multiplies two numbers.", "Množi dva broja."),
    "QUOSHUNT OF": (
        "Divides. Two NUMBRs give a NUMBR, cut toward zero.",
        "Dijeli. Dva NUMBR-a daju NUMBR, zaokružen prema nuli.",
    ),
    "MOD OF": ("The remainder of a division.", "Ostatak dijeljenja."),
    "BIGGR OF": ("The larger of two numbers.", "Veći od dva broja."),
    "SMALLR OF": ("The smaller of two numbers.", "Manji od dva broja."),
    "BOTH OF|ALL OF": ("WIN if every value is true.", "WIN ako je svaka vrijednost tačna."),
    "EITHER OF|ANY OF": ("WIN if some value is true.", "WIN ako je bar jedna vrijednost tačna."),
    "WON OF": ("WIN if just one of two is true.", "WIN ako je tačna samo jedna od dvije."),
    "NOT": ("WIN if the value is not true.", "WIN ako vrijednost nije tačna."),
    "BOTH SAEM": ("WIN if two values are equal.", "WIN ako su dvije vrijednosti jednake."),
    "DIFFRINT": ("WIN if two values differ.", "WIN ako se dvije vrijednosti razlikuju."),
    "SMOOSH": ("Joins values into one YARN.", "Spaja vrijednosti u jedan YARN."),
    "SIZEOF": (
        "Counts a BUKKIT's own slots or a YARN's characters.",
        "Broji vlastita polja BUKKIT-a ili znakove YARN-a.",
    ),
    "AN|AN YR|YR": ("Comes before an operand or a name.", "Stoji ispred operanda ili imena."),
    "MKAY": ("Ends a list of operands.", "Završava spisak operanada."),
    "O RLY": ("Chooses a branch by `IT`.", "Bira granu prema `IT`."),
    "YA RLY": ("Runs if `IT` is true.", "Izvršava se ako je `IT` tačno."),
    "MEBBE": (
        "Runs if its value is true and no branch before it ran.",
        "Izvršava se ako mu je vrijednost tačna, a nijedna ranija grana nije izvršena.",
    ),
    "NO WAI|OMGWTF": ("Runs if nothing else fits.", "Izvršava se ako ništa drugo ne odgovara."),
    "WTF": ("Goes to the `OMG` that equals `IT`.", "Prelazi na `OMG` koji je jednak `IT`."),
    "OMG": (
        "A case. It goes on into the next `OMG`, up to a `GTFO`.",
        "Jedan slučaj. Nastavlja se u sljedeći `OMG`, sve do `GTFO`.",
    ),
    "OIC|KTHX|IF U SAY SO|IM OUTTA YR": ("Closes the block.", "Zatvara blok."),
    "HOW IZ I": ("Declares a function.", "Deklariše funkciju."),
    "HOW IZ": ("Declares a method of a BUKKIT.", "Deklariše metodu BUKKIT-a."),
    "I IZ|IZ": ("Calls a function or a method.", "Poziva funkciju ili metodu."),
    "FOUND YR": ("Ends the function with a value.", "Završava funkciju i vraća vrijednost."),
    "O HAI IM": (
        "Makes a BUKKIT, whose slots the block declares.",
        "Pravi BUKKIT čija polja deklariše ovaj blok.",
    ),
    "IM LIEK": ("Names the parent BUKKIT.", "Navodi roditeljski BUKKIT."),
    "IM IN YR": (
        "Begins a loop. Unless it has a counter, its name is its variable.",
        "Počinje petlju. Ako nema brojača, njeno ime je i njena varijabla.",
    ),
    "IM IN": (
        "Begins a loop on an existing variable. A BUKKIT's slots are plain names in it.",
        "Počinje petlju nad postojećom varijablom. Polja BUKKIT-a su u njoj obična imena.",
    ),
    "GTFO": (
        "Leaves the named loop, or else the nearest loop, `WTF?` or function.",
        "Napušta imenovanu petlju, a inače najbližu petlju, `WTF?` ili funkciju.",
    ),
    "WILE": (
        "Leaves the loop if the value is not true.",
        "Prekida petlju ako vrijednost nije tačna.",
    ),
    "TIL": (
        "Leaves the loop if its variable equals the value; in a header, if the value is true.",
        "Prekida petlju ako joj je varijabla jednaka vrijednosti; u zaglavlju, ako je ona tačna.",
    ),
    "WIN|FAIL|TROOF": ("A TROOF is `WIN` or `FAIL`.", "TROOF je `WIN` ili `FAIL`."),
    "NOOB": ("No value.", "Prazna vrijednost."),
    "NUMBR": ("A whole number of 64 bits.", "Cijeli broj od 64 bita."),
    "NUMBAR": ("A decimal number.", "Decimalni broj."),
    "YARN": ("A text.", "Tekst."),
    "BUKKIT": ("An object with named slots.", "Objekat s imenovanim poljima."),
}
KEYWORD_DOCS = {word: Message(*doc) for group, doc in _DOCS.items() for word in group.split("|")}
