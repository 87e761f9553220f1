"""Bosscript's keywords and the spellings without Bosnian letters."""

_PLAIN_LETTERS = str.maketrans(
    {"č": "c", "ć": "c", "š": "s", "ž": "z", "đ": "dj"}
    | {"Č": "C", "Ć": "C", "Š": "S", "Ž": "Z", "Đ": "Dj"}
)


def fold(word: str) -> str:
    return word.translate(_PLAIN_LETTERS)


KEYWORDS = (
    *("var", "konst", "za", "svako", "od", "do", "korak", "dok", "radi", "prekid", "funkcija"),
    *("vrati", "se", "paket", "ako", "ili", "osim", "inače", "nedefinisano", "tačno", "netačno"),
    *("probaj", "spasi", "konačno", "tip", "model", "privatno", "javno", "konstruktor"),
)
KEYWORD_BY_SPELLING = {spelling: word for word in KEYWORDS for spelling in (word, fold(word))}

TYPE_NAMES = (
    *("broj", "tekst", "logički", "nedefinisano", "niz", "objekat", "funkcija", "bajt"),
    *("BajtNiz", "nepoznato"),
)
TYPE_BY_SPELLING = {spelling: name for name in TYPE_NAMES for spelling in (name, fold(name))}

# A keyword only before a name and `{`.
TRAIT = "osobina"
PARENT_CALL = "prototip"
PARENT_MEMBERS = ("__roditelj__", "roditelj")
BARE_CATCH_NAME = "g"

OPERATOR_METHODS = {
    "plus": "+",
    "minus": "-",
    "puta": "*",
    "podijeljeno": "/",
    "manjeOd": "<",
    "većeOd": ">",
    "veceOd": ">",
    "jednako": "==",
    "nijeJednako": "!=",
}
