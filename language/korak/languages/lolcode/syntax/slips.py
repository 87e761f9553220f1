"""The mistakes that LOLCODE's pupils are known to make. The first that fits is reported."""

from korak.languages.lolcode.runtime import messages as own
from korak.syntax import messages as say
from korak.syntax import slips
from korak.syntax.causes import Groups, Slip
from korak.syntax.slips import NAME, TEXT, respelt

_START = r"(?:^|,)[ \t]*+"
_SIMPLE = rf"(?:-?[\w.]++|{TEXT})"
_OPERATORS = {
    **{"+": "SUM OF", "-": "DIFF OF", "*": "PRODUKT OF", "/": "QUOSHUNT OF", "%": "MOD OF"},
    **{"==": "BOTH SAEM", "!=": "DIFFRINT", "&&": "BOTH OF", "||": "EITHER OF"},
}
_SIGN = r"(?P<sign>[-+*/%]|[=!]=|&&|\|\|)"
_CALCULATION = rf"(?P<left>[\w.]++) +{_SIGN} +(?P<right>[\w.]++)"
_TYPES = {
    **dict.fromkeys(("NUMBER", "INT", "INTEGER"), "NUMBR"),
    **{"FLOAT": "NUMBAR", "STRING": "YARN", "BOOL": "TROOF", "TRUTH": "TROOF", "BUCKET": "BUKKIT"},
}


def _in_words(found: Groups) -> str:
    return f"{_OPERATORS[found['sign']]} {found['left']} AN {found['right']}"


SLIPS = (
    slips.comments("BTW", "//", "#"),
    respelt(dict.fromkeys(("=", "R", "ITS", "IS", "IZ", "itz"), "ITZ"), rf"HAS A +{NAME} +{{}} "),
    respelt({"=": "R"}, rf"{_START}{NAME} +{{}} "),
    Slip(
        rf"{_START}{NAME} +(?P<at>= +{_CALCULATION}) *(?:,|$)",
        own.NO_SIGNS,
        lambda found: f"R {_in_words(found)}",
    ),
    Slip(rf"\bIZ +{NAME} +(?!YR\b|MKAY\b)(?P<at>{_SIMPLE})", say.WRITTEN_AS, "YR {at}"),
    Slip(rf"{_START}(?P<name>{NAME}) +(?P<at>ITZ) ", None, help=own.DECLARE_OR_CHANGE),
    Slip(rf"{_START}(?P<at>I HAS) +{NAME} +ITZ\b", say.WRITTEN_AS, "I HAS A"),
    respelt({"UNTIL": "TIL", "TILL": "TIL", "WHILE": "WILE"}),
    respelt({"YOUR": "YR", "UR": "YR"}, r"(?:IM IN|IM OUTTA|UPPIN|NERFIN) +{} +\w+"),
    respelt(_TYPES, r"\bA +{}"),
    respelt({"AN": "AN YR"}, rf"\bIZ\b.* YR +{_SIMPLE} +{{}} +(?!YR)"),
    Slip(r"\b(?P<at>O RLY|WTF) *(?:,|$)", say.WRITTEN_AS, "{at}?"),
    Slip(
        rf"(?:{_START}|\b(?:VISIBLE|R|ITZ|FOUND YR) +)(?P<at>{_CALCULATION}) *(?:,|$)",
        own.NO_SIGNS,
        _in_words,
    ),
    Slip(rf"{_SIMPLE} +(?P<at>{_SIGN}|[<>]=?) +{_SIMPLE}", own.NO_SIGNS, help=own.OPERATOR_WORDS),
    Slip(rf"{_SIMPLE} *(?P<at>;) *$", own.NO_SEMICOLON, ""),
    Slip(rf"(?P<at>VISIBLE *\((?P<value>{_SIMPLE})\))", own.NO_BRACKETS, "VISIBLE {value}"),
    Slip(r"""(?<= )(?P<at>'(?P<inside>[^'":\n]*)')""", say.SINGLE_QUOTES, '"{inside}"'),
)
