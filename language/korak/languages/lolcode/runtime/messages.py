"""The words of LOLCODE's own errors."""

from korak.reporting.messages import Message

BAD_WORD = Message(
    "Parsing Error: '{token}' is not a name, a number or a keyword",
    "Greška u pisanju: '{token}' nije ni ime, ni broj, ni ključna riječ",
)
WORD_RULES = Message(
    "a name has letters from A to Z, digits and '_'; a number looks like 12 or -0.5; "
    "spaces stand between words and texts",
    "ime ima slova od A do Z, cifre i '_'; broj izgleda kao 12 ili -0.5; "
    "između riječi i tekstova stoje razmaci",
)
BAD_JOIN = Message(
    "Parsing Error: '...' must end its line, and the next line may not be blank",
    "Greška u pisanju: '...' mora biti na kraju reda, a sljedeći red ne smije biti prazan",
)
UNCLOSED_COMMENT = Message(
    "Parsing Error: This comment is never closed with 'TLDR'",
    "Greška u pisanju: ovaj komentar nije zatvoren sa 'TLDR'",
)
AFTER_COMMENT = Message(
    "Parsing Error: A comma or the end of the line must follow 'TLDR'",
    "Greška u pisanju: iza 'TLDR' mora doći zarez ili kraj reda",
)
BAD_ESCAPE = Message(
    "Parsing Error: What follows this ':' is not complete, or names nothing",
    "Greška u pisanju: zapis iza ove dvotačke nije potpun ili ništa ne označava",
)
ESCAPES = Message(
    "write `:(hex)`, `:[UNICODE NAME]` or `:{{variable}}`; a plain colon is `::`",
    "napiši `:(hex)`, `:[UNICODE NAME]` ili `:{{varijabla}}`; obična dvotačka je `::`",
)
STATEMENT_END = Message("a comma or the end of the line", "zarez ili kraj reda")
UNCLOSED = Message(
    "Parsing Error: This '{opener}' is never closed with '{closer}'",
    "Greška u pisanju: bloku '{opener}' nedostaje '{closer}' na kraju",
)
MISSPELT = Message("this may be a misspelt '{closer}'", "ovo je možda pogrešno napisano '{closer}'")
NOT_OPEN = Message(
    "no block that it belongs to is open here", "blok kojem ovo pripada ovdje nije otvoren"
)
OVERLAP = Message(
    "Parsing Error: Blocks cannot overlap, so '{closer}' has to come first",
    "Greška u pisanju: blokovi se ne smiju preklapati, pa prvo mora doći '{closer}'",
)
WRONG_LOOP = Message(
    "Parsing Error: The loop that ends here is named '{name}'",
    "Greška u pisanju: petlja koja se ovdje završava zove se '{name}'",
)
STILL_OPEN = Message("this block is still open", "ovaj blok je još otvoren")
HAI_FIRST = Message("'HAI' can only begin the program", "'HAI' može stajati samo na početku")
NO_HAI = Message(
    "Parsing Error: 'KTHXBYE' needs a 'HAI 1.2' at the start of the program",
    "Greška u pisanju: uz 'KTHXBYE' na početku programa treba 'HAI 1.2'",
)
A_VARIABLE = Message("a variable or a slot", "varijabla ili polje")
A_STEP = Message("'UPPIN YR' or 'NERFIN YR' and a counter", "'UPPIN YR' ili 'NERFIN YR' i brojač")
OWN_LINE = Message(
    "without a counter, write the test as a statement of its own inside the loop",
    "ako nema brojača, napiši provjeru kao zasebnu naredbu unutar petlje",
)
BAD_CASE = Message(
    "Parsing Error: A case needs WIN, FAIL, a number or a text without variables",
    "Greška u pisanju: slučaj traži WIN, FAIL, broj ili tekst bez varijabli",
)
SAME_CASE = Message(
    "Parsing Error: There is already a case with this value",
    "Greška u pisanju: slučaj s ovom vrijednošću već postoji",
)
NO_SIGNS = Message(
    "Parsing Error: LOLCODE calculates with words, not with signs",
    "Greška u pisanju: LOLCODE računa riječima, a ne znakovima",
)
OPERATOR_WORDS = Message(
    "the words come first, as in `SUM OF a AN b` or `BOTH SAEM a AN b`; `SMOOSH` joins texts",
    "riječi se pišu ispred, kao u `SUM OF a AN b` ili `BOTH SAEM a AN b`; tekstove spaja `SMOOSH`",
)
NO_SEMICOLON = Message(
    "Parsing Error: LOLCODE has no ';'; a statement ends with its line",
    "Greška u pisanju: LOLCODE nema ';'; naredba se završava krajem reda",
)
DECLARE_OR_CHANGE = Message(
    "a new variable is `I HAS A {name} ITZ …`; to change one, write `{name} R …`",
    "nova varijabla je `I HAS A {name} ITZ …`; postojeću mijenja `{name} R …`",
)
NO_BRACKETS = Message(
    "Parsing Error: 'VISIBLE' is written without brackets",
    "Greška u pisanju: 'VISIBLE' se piše bez zagrada",
)

NO_CAST = Message(
    "A value of type '{found}' cannot be cast to {target}",
    "Vrijednost tipa '{found}' se ne može pretvoriti u {target}",
)
NOOB_HELP = Message(
    "give it a value first, or cast it with `MAEK … A {target}`",
    "prvo dodijeli vrijednost ili je pretvori sa `MAEK … A {target}`",
)
TROOF_HELP = Message(
    "`MAEK … A NUMBR` turns it into 1 or 0", "`MAEK … A NUMBR` pretvara ovu vrijednost u 1 ili 0"
)
OVERFLOW = Message("This number is too large for a NUMBAR", "Ovaj broj je prevelik za NUMBAR")
NO_BUKKIT = Message(
    "A BUKKIT is needed here, not a value of type '{found}'",
    "Ovdje treba BUKKIT, a ne vrijednost tipa '{found}'",
)
NO_SLOT = Message("This BUKKIT has no slot {name}", "Ovaj BUKKIT nema polje {name}")
MAKE_SLOT = Message("`HAS A` creates a slot", "polje se pravi pomoću `HAS A`")
NO_ME = Message("'ME' exists only in a method call", "'ME' postoji samo u pozivu metode")
NO_FILE = Message(
    "A file that OPEN gave is needed here, not a value of type '{found}'",
    "Ovdje treba datoteka koju je dao OPEN, a ne vrijednost tipa '{found}'",
)
ASK_FOR_LIBRARY = Message(
    "write `CAN HAS {name}?` before this", "prije ovoga napiši `CAN HAS {name}?`"
)
