"""The mistakes that Ysharp's pupils are known to make. The first that fits is reported."""

from korak.languages.ysharp.runtime import messages as own
from korak.syntax import slips
from korak.syntax.causes import Slip
from korak.syntax.slips import LINE, NAME, respelt

_HEADS = "if|elif|else|while|for|foreach|function|try|catch"

SLIPS = (
    *slips.division_comment(),
    slips.comments("//", "#"),
    slips.colon_block("foreach|function", own.BLOCK_EXAMPLE),
    *slips.punctuation(r"(?:then|do)\b", "elif|else|catch|finally"),
    Slip(rf"[(,=] *(?P<at>(?P<name>{NAME}) *=>)(?=.*\b(?P=name)\b)", own.LAMBDA, "({name}) =>"),
    *slips.signs("if|elif|while"),
    Slip(r"[\w)] *(?P<at>\*\*)", own.NO_POWER),
    respelt({"elseif": "elif", "elsif": "elif"}),
    respelt({"of": "in", ":": "in"}, rf"\bfor(?:each)? +var +{NAME} +{{}}"),
    *slips.declarations("function", r"do\b"),
    Slip(
        rf'(?:{LINE}|\}} *)(?:{_HEADS})\b[^{{\n]*(?<![=(,\s]) *(?P<at>\{{)(?! *["}}])',
        own.NO_BRACES,
        help=own.BLOCK_EXAMPLE,
    ),
    slips.formatted_text(),
    slips.UNJOINED_TEXT,
    Slip(r"\bprint(?:ln)? *\(?[^(),;\n\[{]*(?P<at>,)", own.PRINTS_ONE, help=own.JOIN_VALUES),
    slips.COLON_FOR_SEMICOLON,
)
