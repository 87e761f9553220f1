"""Words for the syntax errors that any language can have."""

from korak.reporting.messages import Message

UNEXPECTED = Message(
    "Parsing Error: '{token}' cannot stand here",
    "Greška u pisanju: '{token}' ne može stajati ovdje",
)
MISSING = Message("Parsing Error: Missing {what}", "Greška u pisanju: nedostaje {what}")
EXPECTED = Message("{what} should come here", "ovdje treba {what}")
SYMBOL = Message("'{symbol}'", "'{symbol}'")
A_VALUE = Message("a value", "vrijednost")
A_NAME = Message("a name", "ime")
A_STATEMENT = Message("a statement", "naredba")
UNCLOSED = Message(
    "Parsing Error: This '{opener}' is never closed",
    "Greška u pisanju: blok koji počinje sa '{opener}' nije zatvoren",
)
CLOSER_BELONGS = Message(
    "the '{closer}' probably belongs here", "'{closer}' vjerovatno treba doći ovdje"
)
OPENED_HERE = Message("opened here", "zagrada je otvorena ovdje")
STRAY_CLOSER = Message(
    "there is no '{opener}' for it to close", "nema šta zatvoriti, jer ispred nema '{opener}'"
)
STATEMENT_END = Message("every statement ends with ';'", "svaka naredba se završava sa ';'")
RESERVED = Message(
    "'{word}' is a keyword, so it cannot be a name; choose another",
    "'{word}' je ključna riječ, pa ne može biti ime; odaberi drugo",
)
BAD_TARGET = Message(
    "Parsing Error: This cannot be given a value",
    "Greška u pisanju: ovome se ne može dodijeliti vrijednost",
)
TARGETS = Message(
    "only a variable, a member or an element can be changed; to compare, use '=='",
    "mijenjati se može samo varijabla, član ili element; za poređenje koristi '=='",
)
UNCLOSED_TEXT = Message(
    "Parsing Error: This text has no closing quote",
    "Greška u pisanju: ovom tekstu nedostaje završni navodnik",
)
UNCLOSED_COMMENT = Message(
    "Parsing Error: This comment is never closed with '*/'",
    "Greška u pisanju: ovaj komentar nije zatvoren sa '*/'",
)
TYPOGRAPHIC_QUOTES = Message(
    "Parsing Error: These are curly quotes; text needs straight double quotes",
    "Greška u pisanju: ovo su kosi navodnici, a tekst se piše u ravnim dvostrukim",
)
BAD_NUMBER = Message(
    "Parsing Error: '{token}' is neither a number nor a name",
    "Greška u pisanju: '{token}' nije ni broj ni ime",
)
NAME_START = Message("a name cannot start with a digit", "ime ne može početi cifrom")
SINGLE_QUOTES = Message(
    "Parsing Error: Text needs double quotes, not single ones",
    "Greška u pisanju: tekst se piše u dvostrukim navodnicima, a ne u jednostrukim",
)
POSTFIX_STEP = Message(
    "Parsing Error: '{operator}' goes before the variable, not after it",
    "Greška u pisanju: '{operator}' se piše ispred varijable, a ne iza nje",
)
ORPHAN = Message(
    "there is no '{owner}' for it to continue", "ispred nema '{owner}' na koje bi se nastavilo"
)
A_TYPE = Message("a type", "tip")
TOO_DEEP = Message(
    "This code is nested deeper than the limit of {limit} levels",
    "Ovaj kod ima više od {limit} nivoa jedan u drugom",
)
TOO_MUCH_JUNK = Message(
    "From here on, more than 100,000 words and symbols cannot be read as code",
    "Odavde se više od 100.000 riječi i znakova ne može pročitati kao kod",
)

ADD = Message("Add '{text}'", "Dodaj '{text}'")
REMOVE = Message("Remove '{text}'", "Ukloni '{text}'")
REPLACE = Message("Change to '{text}'", "Promijeni u '{text}'")
WRITE = Message("write `{text}`", "napiši `{text}`")
FOREIGN_LETTER = Message(
    "Parsing Error: A name can hold only English letters, digits and '_'",
    "Greška u pisanju: ime može imati samo slova engleske abecede, cifre i '_'",
)
TOO_BIG = Message(
    "Parsing Error: This number is too big for '{type}'",
    "Greška u pisanju: ovaj broj je prevelik za '{type}'",
)
A_CLAUSE = Message("'case' or 'default'", "'case' ili 'default'")
LATE_IMPORT = Message(
    "Parsing Error: An import has to stand before all other statements",
    "Greška u pisanju: uvoz mora stajati prije svih ostalih naredbi",
)
A_COMMA_OR_SIGN = Message("a ',' or a sign such as '+'", "',' ili znak kao što je '+'")
WORDS_NEED_QUOTES = Message(
    "if these words are a text, put them in double quotes",
    "ako su ove riječi tekst, stavi ih u dvostruke navodnike",
)
STEP_ALONE = Message(
    "write `{step}` as a statement of its own, before or after this one",
    "napiši `{step}` kao zasebnu naredbu, prije ili poslije ove",
)

# Slips

WRITTEN_AS = Message(
    "Parsing Error: Write '{meant}' here, not '{at}'",
    "Greška u pisanju: ovdje se piše '{meant}', a ne '{at}'",
)
COMMENT_MARK = Message(
    "Parsing Error: A comment does not begin with '{at}' in this language",
    "Greška u pisanju: u ovom jeziku komentar ne počinje sa '{at}'",
)
PASTED_SIGN = Message(
    "Parsing Error: '{at}' is a sign from a document; code needs '{meant}' from the keyboard",
    "Greška u pisanju: '{at}' je znak iz dokumenta; u kodu treba '{meant}' s tastature",
)
SPLIT_SIGN = Message(
    "Parsing Error: '{meant}' is written without a space",
    "Greška u pisanju: '{meant}' se piše bez razmaka",
)
NO_NOT = Message(
    "Parsing Error: 'not' is written '!', as in `!done` or `!(a > b)`",
    "Greška u pisanju: umjesto 'not' piše se '!', na primjer `!gotovo` ili `!(a > b)`",
)
HALF_COMPARISON = Message(
    "Parsing Error: '{at}' needs a value on its left too, as in `x > 1 && x < 5`",
    "Greška u pisanju: '{at}' treba vrijednost i s lijeve strane, kao u `x > 1 && x < 5`",
)
DECIMAL_COMMA = Message(
    "Parsing Error: A decimal number is written with a point, not a comma",
    "Greška u pisanju: decimalni broj se piše s tačkom, a ne sa zarezom",
)
SEMICOLON_BEFORE_BODY = Message(
    "Parsing Error: This ';' ends the statement before its body begins",
    "Greška u pisanju: ovaj ';' završava naredbu prije nego što počne njeno tijelo",
)
SEMICOLON_BEFORE_WORD = Message(
    "Parsing Error: This ';' ends the statement, so '{word}' cannot continue it",
    "Greška u pisanju: ovaj ';' završava naredbu, pa je '{word}' ne može nastaviti",
)
REMOVE_SEMICOLON = Message("remove the ';'", "ukloni ';'")
COMMAS_BETWEEN = Message(
    "Parsing Error: These values need ',' between them",
    "Greška u pisanju: između ovih vrijednosti treba ','",
)
QUOTE_IN_TEXT = Message(
    "Parsing Error: The text ends at the quote before '{at}'",
    "Greška u pisanju: tekst se završava navodnikom ispred '{at}'",
)
ESCAPE_QUOTE = Message(
    'write a quote inside a text as `\\"`; join a value to a text with `+`',
    'navodnik unutar teksta piši kao `\\"`; vrijednost spoji s tekstom pomoću `+`',
)
UNJOINED_TEXT = Message(
    "Parsing Error: A '+' has to join the text and the value",
    "Greška u pisanju: tekst i vrijednost treba spojiti znakom '+'",
)
COLON_BLOCK = Message(
    "Parsing Error: A block does not begin with ':' in this language",
    "Greška u pisanju: u ovom jeziku blok ne počinje sa ':'",
)
BRACES_EXAMPLE = Message(
    "write '{{' instead, and '}}' after the block's last line",
    "umjesto toga napiši '{{', a iza posljednjeg reda bloka '}}'",
)
NO_FLOOR_DIVISION = Message(
    "Parsing Error: '//' does not divide; it begins a comment, which hides the rest of the line",
    "Greška u pisanju: '//' ne dijeli, nego počinje komentar, pa se ostatak reda ne čita",
)
DIVIDE = Message(
    "to divide, write '/'; before a real comment, finish the statement",
    "za dijeljenje napiši '/'; prije pravog komentara završi naredbu",
)
COMMENT_OR_DIVISION = Message(
    "it belongs before the comment; if you meant to divide, write '/' and not '//'",
    "to se piše prije komentara; ako želiš dijeliti, napiši '/', a ne '//'",
)
FUNCTION_WORD = Message(
    "Parsing Error: A function is written `{meant}`",
    "Greška u pisanju: funkcija se piše ovako: `{meant}`",
)
TYPE_BEFORE_NAME = Message(
    "Parsing Error: In this language no type stands before a name",
    "Greška u pisanju: u ovom jeziku se tip ne piše ispred imena",
)
NO_DEFAULTS = Message(
    "Parsing Error: A parameter cannot have a value of its own; each call gives it one",
    "Greška u pisanju: parametar ne može imati svoju vrijednost; daje mu je svaki poziv",
)
NAME_IN_PIECES = Message(
    "Parsing Error: A name is one word, without spaces or '-'",
    "Greška u pisanju: ime je jedna riječ, bez razmaka i bez '-'",
)
JOIN_NAME = Message(
    "join the words, as in `myName` or `my_name`",
    "spoji riječi, na primjer `mojeIme` ili `moje_ime`",
)
FORMATTED_TEXT = Message(
    "Parsing Error: This language cannot put values inside a text; join them to it with '+'",
    "Greška u pisanju: vrijednosti se ne umeću u tekst, nego se s njim spajaju znakom '+'",
)
CALL_BRACKETS = Message(
    "Parsing Error: A call needs round brackets around its values",
    "Greška u pisanju: u pozivu se vrijednosti pišu u oblim zagradama",
)
NO_CHOICE_SIGN = Message(
    "Parsing Error: This language has no `a ? b : c`; write a statement with two branches",
    "Greška u pisanju: ovaj jezik nema `a ? b : c`; napiši naredbu s dvije grane",
)
UNCLOSED_INDEX = Message("Parsing Error: Missing ']'", "Greška u pisanju: nedostaje ']'")
