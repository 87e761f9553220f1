"""The members of `tekst`."""

import operator

from korak.languages.bosscript.library.declaring import ordered_bounds, table
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import LibraryValue, Number
from korak.reporting.messages import Message, Phrase
from korak.runtime.errors import ProgramError, quote

TEXT = table(
    "tekst",
    "A text. Its methods give a new text and leave the old one as it is.",
    "Tekst. Njegove metode daju novi tekst, a stari ostaje kakav je bio.",
)

NOT_A_NUMBER = Message(
    "The text {text} cannot be turned into a number",
    "Tekst {text} se ne može pretvoriti u broj",
)
WRITE_DIGITS = Message(
    "a number is written in digits, like 42 or -3.5",
    "broj se piše ciframa, na primjer 42 ili -3.5",
)
WRITE_A_POINT = Message(
    "write decimals with a point, not a comma: {mended}",
    "decimale se pišu s tačkom, a ne sa zarezom: {mended}",
)
NOT_A_BOOLEAN = Message(
    "The text {text} cannot be turned into a logički value",
    "Tekst {text} se ne može pretvoriti u logičku vrijednost",
)
WRITE_TRUE_OR_FALSE = Message(
    'the text must be "tačno" or "netačno", with no spaces around it',
    'tekst mora biti "tačno" ili "netačno", bez razmaka okolo',
)

_BOOLEANS = {"tačno": True, "tacno": True, "netačno": False, "netacno": False}

TEXT.pure(
    "dužina: broj",
    "How many characters the text has.",
    "Koliko znakova tekst ima.",
    either_form=True,
)(len)
TEXT.pure(
    "jePrazno(): logički",
    "Whether the text has no characters at all.",
    "Da li je tekst bez ijednog znaka.",
)(operator.not_)
TEXT.pure(
    "malimSlovima(): tekst",
    "The same text in small letters.",
    "Isti tekst, napisan malim slovima.",
)(str.lower)

TEXT.pure(
    "velikimSlovima(): tekst",
    "The same text in capital letters.",
    "Isti tekst, napisan velikim slovima.",
)(str.upper)

TEXT.pure(
    "sreži(): tekst",
    "The text without the spaces, tabs and line ends at its start and end.",
    "Tekst bez razmaka, tabulatora i novih redova na početku i na kraju.",
)(str.strip)

TEXT.pure(
    "počinjeNa(t: tekst): logički",
    "Whether the text starts with `t`.",
    "Da li tekst počinje tekstom `t`.",
)(str.startswith)

TEXT.pure(
    "završavaNa(t: tekst): logički",
    "Whether the text ends with `t`.",
    "Da li tekst završava tekstom `t`.",
)(str.endswith)
TEXT.pure(
    "sadrži(t: tekst): logički",
    "Whether `t` appears anywhere in the text. Capital and small letters differ.",
    "Da li se `t` pojavljuje igdje u tekstu. Velika i mala slova se razlikuju.",
)(operator.contains)
TEXT.pure(
    "podtekstIndeks(t: tekst): broj",
    "The index at which `t` first appears, or -1 if it is not in the text.",
    "Indeks na kojem se `t` prvi put pojavljuje, ili -1 ako ga nema u tekstu.",
)(str.find)


@TEXT.pure(
    "podtekst(od: broj, do?: broj): tekst",
    "The characters from index `od` to just before `do`, or to the end if you leave `do` out.",
    "Znakovi od indeksa `od` do indeksa `do`, koji nije uključen. Bez `do` ide do kraja teksta.",
)
def substring(text: str, start: Number, end: Number | None = None) -> str:
    return text[ordered_bounds(start, len(text) if end is None else end, len(text))]


TEXT.pure(
    "zamijeni(staro: tekst, novo: tekst): tekst",
    "A new text with `novo` in every place where `staro` was.",
    "Novi tekst u kojem `novo` stoji svuda gdje je bilo `staro`.",
)(str.replace)


@TEXT.pure(
    "razdvoji(sep: tekst): tekst[]",
    'Cuts the text at each `sep` and gives the pieces. With `""` you get single characters.',
    'Siječe tekst na svakom `sep` i daje niz dijelova. Sa `""` daje pojedinačne znakove.',
)
def split(text: str, separator: str) -> list[str]:
    return text.split(separator) if separator else list(text)


@TEXT.pure(
    "broj(): broj",
    "The number written in the text. It is an error if the text is not a number.",
    "Broj koji je zapisan u tekstu. Ako tekst nije broj, nastaje greška.",
)
def to_number(text: str) -> Number:
    number = numbers.parse(text)
    if number is None:
        raise ProgramError(NOT_A_NUMBER(text=quote(text)), help=_how_to_write(text))
    return number


def _how_to_write(text: str) -> Phrase:
    mended = text.strip().replace(",", ".")
    return WRITE_DIGITS() if numbers.parse(mended) is None else WRITE_A_POINT(mended=mended)


@TEXT.pure(
    "logički(): logički",
    'Turns the text "tačno" or "netačno" into that value. Any other text is an error.',
    'Pretvara tekst "tačno" ili "netačno" u tu vrijednost. Za svaki drugi tekst nastaje greška.',
)
def to_boolean(text: str) -> bool:
    boolean = _BOOLEANS.get(text.lower())
    if boolean is None:
        raise ProgramError(NOT_A_BOOLEAN(text=quote(text)), help=WRITE_TRUE_OR_FALSE())
    return boolean


@TEXT.pure(
    "bajti(): BajtNiz",
    "The bytes that store this text in UTF-8.",
    "Bajtovi kojima se ovaj tekst zapisuje u kodiranju UTF-8.",
)
def to_bytes(text: str) -> LibraryValue:
    from korak.languages.bosscript.library.byte_array import ByteArray

    return ByteArray(text.encode("utf-8", "replace"))
