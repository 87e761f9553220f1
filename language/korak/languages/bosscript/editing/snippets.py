"""Outlines of the loops and declarations, to be filled in."""

from korak.ide.assistance import Snippet
from korak.languages.bosscript.editing.docs import KEYWORDS

_BLOCK = "{\n\t$0\n}"
_COUNT = "za svako (${1:i} od ${2:1} do ${3:10}"


def _snippet(label: str, body: str, keyword: str = "") -> Snippet:
    return Snippet(label, body, KEYWORDS[keyword or label.split()[0]])


MEMBERS = (
    _snippet("var … = …", "var ${1:ime} = ${2:0};"),
    _snippet("konst … = …", "konst ${1:ime} = ${2:0};"),
    _snippet("funkcija …(…) {…}", "funkcija ${1:ime}($2) " + _BLOCK),
    _snippet("funkcija …(…) => …", "funkcija ${1:ime}(${2:x}) => ${3:x};"),
)
STATEMENTS = (
    *MEMBERS,
    _snippet("za svako (… od … do …)", _COUNT + ") " + _BLOCK),
    _snippet("za svako (… korak …)", _COUNT + " korak ${4:2}) " + _BLOCK, "korak"),
    _snippet(
        "za svako (… od 0 do ….dužina - 1)",
        # Over an empty array it would count down, from 0 to -1.
        "ako (${1:lista}.dužina > 0) {\n"
        "\tza svako (${2:i} od 0 do ${1:lista}.dužina - 1) {\n\t\t$0\n\t}\n}",
    ),
    _snippet("dok (…) {…}", "dok (${1:uslov}) " + _BLOCK),
    _snippet("radi {…} dok (…)", "radi " + _BLOCK + " dok (${1:uslov});"),
    _snippet("ako (…) {…}", "ako (${1:uslov}) " + _BLOCK),
    _snippet("ako (…) {…} inače {…}", "ako (${1:uslov}) {\n\t$2\n} inače " + _BLOCK),
    _snippet("osim ako (…) {…}", "osim ako (${1:uslov}) " + _BLOCK),
    _snippet("probaj {…} spasi {…}", "probaj {\n\t$1\n} spasi (${2:e}) " + _BLOCK),
    _snippet("tip … {…}", "tip ${1:Ime} {\n\t${2:polje}: ${3:broj};\n}"),
    _snippet(
        "model … {…}",
        "model ${1:Ime} {\n\tkonstruktor($2) {\n\t\t$3\n\t}\n\n\tjavno {\n\t\t$0\n\t}\n}",
    ),
    _snippet("osobina … {…}", "osobina ${1:Ime} {\n\tfunkcija ${2:ime}($3);$0\n}"),
    _snippet('paket "…"', 'paket "${1:matematika}";'),
)
TRAIT_MEMBERS = (_snippet("funkcija …(…);", "funkcija ${1:ime}($2);"), *MEMBERS[2:])
VALUES = (
    _snippet("funkcija (…) {…}", "funkcija($1) " + _BLOCK),
    _snippet("funkcija (…) => …", "funkcija(${1:x}) => ${2:x}"),
)
SECTIONS = (
    _snippet("konstruktor (…) {…}", "konstruktor($1) " + _BLOCK),
    _snippet("javno {…}", "javno " + _BLOCK),
    _snippet("privatno {…}", "privatno " + _BLOCK),
)
CONTINUATIONS = {
    "inače": (_snippet("inače {…}", "inače " + _BLOCK),),
    "ili ako": (_snippet("ili ako (…) {…}", "ili ako (${1:uslov}) " + _BLOCK),),
    "spasi": (_snippet("spasi (…) {…}", "spasi (${1:e}) " + _BLOCK),),
    "konačno": (_snippet("konačno {…}", "konačno " + _BLOCK),),
}
