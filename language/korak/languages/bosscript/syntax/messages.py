"""Words for Bosscript's own syntax errors."""

from korak.reporting.messages import Message

HABIT = Message(
    "Parsing Error: In Bosscript, '{found}' is written '{meant}'",
    "Greška u pisanju: u Bosscriptu se umjesto '{found}' piše '{meant}'",
)
MISSPELT_KEYWORD = Message(
    "Parsing Error: '{found}' is no keyword; did you mean '{meant}'?",
    "Greška u pisanju: '{found}' nije ključna riječ; misliš li na '{meant}'?",
)
UNCLOSED_SNIPPET = Message(
    "Parsing Error: This '`' is never closed", "Greška u pisanju: ovaj '`' nije zatvoren"
)
NO_NEW = Message(
    "Parsing Error: Bosscript has no 'new'; calling a model makes an instance",
    "Greška u pisanju: Bosscript nema 'new'; instancu pravi sam poziv modela",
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
    "A model can have only one '{word}'", "Model može imati samo jedan '{word}'"
)
