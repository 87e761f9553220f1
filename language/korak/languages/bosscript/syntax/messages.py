"""Words for Bosscript's own syntax errors."""

from korak.reporting.messages import Message

HABIT = Message(
    "Parsing Error: In Bosscript, '{found}' is written '{meant}'",
    "Greška u pisanju: u Bosscriptu se umjesto '{found}' piše '{meant}'",
)
MISSPELT_KEYWORD = Message(
    "Parsing Error: '{found}' is not a keyword; did you mean '{meant}'?",
    "Greška u pisanju: '{found}' nije ključna riječ; misliš li na '{meant}'?",
)
UNCLOSED_SNIPPET = Message(
    "Parsing Error: This '`' is never closed", "Greška u pisanju: ovaj '`' nije zatvoren"
)
NO_NEW = Message(
    "Parsing Error: Bosscript has no 'new'; just call the model by its name",
    "Greška u pisanju: Bosscript nema 'new'; samo pozovi model po imenu",
)
BARE_RETURN = Message(
    "Parsing Error: 'vrati' needs a value, or the word 'se'",
    "Greška u pisanju: iza 'vrati' treba vrijednost ili riječ 'se'",
)
THREE_PART_LOOP = Message(
    "Parsing Error: A counting loop is written 'za svako (i od A do B)'",
    "Greška u pisanju: petlja s brojačem se piše 'za svako (i od A do B)'",
)
INCLUSIVE_BOUND = Message("both bounds are included", "obje granice su uključene")
COUNTER_NEEDS_NO_VAR = Message(
    "the loop declares its counter itself", "petlja sama deklariše svoj brojač"
)
ELSE_IF = Message(
    "'inače ako' is usually written 'ili ako'", "'inače ako' se obično piše 'ili ako'"
)
LOOP_BODY = Message(
    "a loop's body needs braces, or '=>' before it",
    "tijelo petlje treba vitičaste zagrade ili '=>' ispred sebe",
)
NO_ARROW_FORM = Message(
    "the body of 'radi' needs braces; it has no form with '=>'",
    "tijelo petlje 'radi' treba vitičaste zagrade; nema oblik sa '=>'",
)
ADD_BRACES = Message("Put the body in braces", "Stavi tijelo u vitičaste zagrade")
CONDITION_BRACKETS = Message(
    "Parsing Error: A condition stands in round brackets",
    "Greška u pisanju: uslov se piše u oblim zagradama",
)
ADD_BRACKETS = Message("Put the condition in brackets", "Stavi uslov u zagrade")
CONSTANT_NEEDS_VALUE = Message(
    "Parsing Error: The constant '{name}' needs a value",
    "Greška u pisanju: konstanti '{name}' treba vrijednost",
)
A_KEY = Message("a key", "ključ")
A_FIELD = Message("a field, such as `ime: tekst;`", "polje, na primjer `ime: tekst;`")
A_PACKAGE = Message("a package or a path in quotes", "paket ili putanja pod navodnicima")
A_SECTION = Message("'konstruktor', 'javno' or 'privatno'", "'konstruktor', 'javno' ili 'privatno'")
A_MEMBER = Message("'var', 'konst' or 'funkcija'", "'var', 'konst' ili 'funkcija'")
MEMBER_PLACE = Message(
    "fields and methods stand inside `javno {{ … }}` or `privatno {{ … }}`",
    "polja i metode se pišu unutar `javno {{ … }}` ili `privatno {{ … }}`",
)
NO_CONSTRUCTOR = Message("The model '{name}' has no konstruktor", "Model '{name}' nema konstruktor")
REPEATED_SECTION = Message(
    "A model can have only one '{word}'", "U modelu se '{word}' može napisati samo jednom"
)
ONLY_FUNCTIONS = Message(
    "a trait holds only functions, and all of them are public",
    "osobina sadrži samo funkcije, i sve su javne",
)
TRAIT_HAS_NO_PARENT = Message(
    "a trait extends nothing; a model can list several traits instead",
    "osobina ništa ne nasljeđuje, ali model može imati više osobina",
)
LISTING_PLACE = Message(
    "`#Ime` lists a trait, just before the word 'model'; a comment starts with '//'",
    "`#Ime` navodi osobinu, odmah ispred riječi 'model'; komentar počinje sa '//'",
)
ONE_SIGN_EACH = Message(
    "each trait has its own '#', with no comma between them",
    "svaka osobina ima svoj '#', bez zareza između njih",
)
# The manual's sentence for a loop whose body has no braces.
UNEXPECTED_BODY = Message(
    "Parsing Error: Unexpected token '{token}' found at {line}:{column}",
    "Greška u pisanju: '{token}' ne može stajati na mjestu {line}:{column}",
    quoted=True,
)
SEVERAL_STATEMENTS = Message(
    "if there are several statements after 'ako', put them in braces",
    "ako iza 'ako' ima više naredbi, stavi ih u vitičaste zagrade",
)

# Slips

ONLY_COUNTS = Message(
    "Parsing Error: 'za svako' only counts, from one number to another",
    "Greška u pisanju: 'za svako' samo broji, od jednog broja do drugog",
)
EACH_ELEMENT = Message(
    "to go through an array, write `{source}.zaSvaki(funkcija({counter}) {{ … }});`",
    "za prolaz kroz niz napiši `{source}.zaSvaki(funkcija({counter}) {{ … }});`",
)
HEAD_BRACKETS = Message(
    "Parsing Error: The head of a loop stands in round brackets",
    "Greška u pisanju: zaglavlje petlje se piše u oblim zagradama",
)
BARE_COUNTER = Message(
    "Parsing Error: Nothing stands before a loop's counter; the loop declares it itself",
    "Greška u pisanju: ispred brojača se ne piše ništa; petlja ga sama deklariše",
)
LOOP_SEMICOLON = Message(
    "Parsing Error: This ';' stands where the loop's body should begin",
    "Greška u pisanju: ovaj ';' stoji tamo gdje treba početi tijelo petlje",
)
ARROW_OR_COMPARISON = Message(
    "Parsing Error: '=>' can only follow the head of a function or a loop",
    "Greška u pisanju: '=>' može stajati samo iza zaglavlja funkcije ili petlje",
)
TWO_ARROW_READINGS = Message(
    "to compare, write '>='; a function is written `funkcija(x) => …`",
    "za poređenje napiši '>='; funkcija se piše `funkcija(x) => …`",
)
WHOLE_CONDITION = Message(
    "Parsing Error: The whole condition has to stand in one pair of brackets",
    "Greška u pisanju: cijeli uslov mora stajati u jednom paru zagrada",
)
NO_THEN = Message(
    "Parsing Error: No word stands between a condition and its '{{'",
    "Greška u pisanju: između uslova i '{{' ne piše se nijedna riječ",
)
ELSE_CONDITION = Message(
    "Parsing Error: 'inače' takes no condition", "Greška u pisanju: iza 'inače' se ne piše uslov"
)
FURTHER_CONDITION = Message(
    "remove the condition, or write `ili ako {at}`", "ukloni uslov ili napiši `ili ako {at}`"
)
TWO_WORDS = Message(
    "Parsing Error: '{at}' is two words, and only one name can stand here",
    "Greška u pisanju: '{at}' su dvije riječi, a ovdje može stajati samo jedno ime",
)
TYPE_AFTER_NAME = Message(
    "a name has no spaces, and a type comes after it: `{name}: {type}`",
    "ime nema razmaka, a tip se piše iza njega: `{name}: {type}`",
)
OPTIONAL_TYPE = Message(
    "Parsing Error: A type is written without '?'", "Greška u pisanju: tip se piše bez '?'"
)
OR_NOTHING = Message(
    "if there may be no value, write `{meant}` after the type",
    "ako vrijednosti ne mora biti, iza tipa napiši `{meant}`",
)
OPTIONAL_PARAMETER = Message(
    "Parsing Error: A parameter cannot be made optional; each call gives it a value",
    "Greška u pisanju: parametar ne može biti neobavezan; svaki poziv mu daje vrijednost",
)
NO_SWITCH = Message(
    "Parsing Error: Bosscript has no 'switch'; choose with 'ako' and 'ili ako'",
    "Greška u pisanju: Bosscript nema 'switch'; odaberi pomoću 'ako' i 'ili ako'",
)
NO_THROW = Message(
    "Parsing Error: Bosscript has no '{at}'; call `izazoviGrešku(…)`",
    "Greška u pisanju: Bosscript nema '{at}'; pozovi `izazoviGrešku(…)`",
)
PARAMETER_BRACKETS = Message(
    "Parsing Error: A function needs '()' after its name, even without parameters",
    "Greška u pisanju: iza imena funkcije treba '()', čak i kad nema parametara",
)
KEY_NEEDS_QUOTES = Message(
    "Parsing Error: '{at}' is not a plain name, so as a key it needs quotes",
    "Greška u pisanju: '{at}' nije obično ime, pa se kao ključ piše pod navodnicima",
)
ARRAY_BRACKETS = Message(
    "Parsing Error: An array is written in square brackets",
    "Greška u pisanju: niz se piše u uglastim zagradama",
)
LEADING_DIGIT = Message(
    "Parsing Error: A number needs a digit before its point",
    "Greška u pisanju: broju treba cifra ispred tačke",
)
PACKAGE_QUOTES = Message(
    "Parsing Error: A package's name stands in quotes",
    "Greška u pisanju: ime paketa se piše pod navodnicima",
)
