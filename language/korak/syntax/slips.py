"""The slips that people make in any language with infix operators, and ways to declare more."""

import re
from collections.abc import Callable, Iterator, Mapping

from korak.reporting.messages import Message
from korak.syntax import messages as say
from korak.syntax.causes import MASK, Groups, Slip

NAME = r"[^\W\d]\w*+"
TEXT = rf'"{MASK}*+"'
LINE = r"^[ \t]*+"
AFTER_VALUE = r'(?<=[\w)\]"])[ \t]*+'
TYPE = (
    r"(?:int|long|short|float|double|char|bool|boolean|[sS]tring|str|auto|void|var|let|const)"
    r"(?:\[\])*+"
)
_FUNCTION_WORDS = "fun|fn|def|func|function|procedure|sub|funkcija"
_OPERAND = r"(?:[\w.@]++|\([^()\n]*+\)|\[[^\[\]\n]*+\])++"
_PASTED = {
    **dict.fromkeys("–—−", "-"),
    **dict.fromkeys("×·⋅", "*"),
    **{"÷": "/", "≥": ">=", "≤": "<=", "≠": "!="},
}


def respelt(spellings: Mapping[str, str], around: str = "{}", sure: bool = False) -> Slip:
    """`around` is a pattern with `{}` in the place of the wrong spelling."""
    choices = (rf"\b{each}\b" if each.isalpha() else re.escape(each) for each in spellings)
    pattern = around.replace("{}", f"(?P<at>{'|'.join(choices)})")
    return Slip(pattern, say.WRITTEN_AS, lambda found: spellings[found["at"]], sure=sure)


def comments(mark: str, *foreign: str) -> Slip:
    pattern = rf"(?:^|;)[ \t]*+(?P<at>{'|'.join(map(re.escape, foreign))})(?![*/])(?P<gap> ?)"
    return Slip(
        pattern,
        say.COMMENT_MARK,
        lambda found: mark + " " * (mark.isalpha() and not found["gap"]),
        sure=True,
    )


def signs(condition_words: str) -> Iterator[Slip]:
    condition = rf"(?:\b(?:{condition_words})\b|&&|\|\|)[^\n{{;]*?"
    yield Slip(
        f"(?P<at>[{''.join(_PASTED)}])",
        say.PASTED_SIGN,
        lambda found: _PASTED[found["at"]],
        sure=True,
    )
    yield respelt({"=>": ">="}, condition + "{}")
    yield respelt({"=<": "<=", "===": "==", "!==": "!=", "<>": "!=", "mod": "%"})
    yield Slip(r"(?P<at>(?P<sign>[-+*/<>=!]) +=)(?!=)", say.SPLIT_SIGN, "{sign}=")
    logic = {"and": "&&", "or": "||", "AND": "&&", "OR": "||"}
    yield respelt(logic, AFTER_VALUE + r'{}(?=\s*[\w("!@-])', sure=True)
    # `!` binds tighter than `not` does, so only a lone operand keeps its meaning.
    alone = rf"{_OPERAND}\s*(?:[){{;]|&&|\|\||(?:and|or|then|do)\b)"
    yield Slip(rf"\b(?P<at>not) +(?!{alone}|in\b)\w", say.NO_NOT)
    yield Slip(rf"\b(?P<at>not +)(?={alone})", say.NO_NOT, "!", sure=True)
    yield Slip(r"(?:&&|\|\|)\s*(?P<at>[<>]=?|[=!]=)", say.HALF_COMPARISON)
    # `(3,5)` may be meant as a pair, unless something is calculated with it.
    decimal, sign = r"(?P<at>(?P<whole>\d+),(?!000)(?P<part>\d+))", "[-+*/^<>]=?"
    unpaired = rf"(?<![\w.,\[])(?!(?<=\()\d+,\d+\)){decimal}"
    for pattern in unpaired, rf"(?<!=){sign} *\({decimal}\)", rf"\({decimal}\) *{sign}":
        yield Slip(pattern, say.DECIMAL_COMMA, "{whole}.{part}")
    yield respelt({"==": "=", ":=": "="}, rf"\b(?:var|konst|const|let) +{NAME} *{{}}")


def punctuation(opener: str, continuing_words: str) -> Iterator[Slip]:
    """`opener` is the pattern of what begins a block."""
    yield Slip(rf"(?P<at>;)\s*(?:{opener})", say.SEMICOLON_BEFORE_BODY, "", say.REMOVE_SEMICOLON)
    yield Slip(
        rf"(?P<at>;)\s*(?P<word>{continuing_words})\b",
        say.SEMICOLON_BEFORE_WORD,
        "",
        say.REMOVE_SEMICOLON,
    )
    yield Slip(
        rf"(?P<at>\[[^\[\];]*+;[^\[\]]*+\]|\{{\s*(?:{NAME}|{TEXT})\s*:[^{{}};]*+;[^{{}}]*+\}})",
        say.COMMAS_BETWEEN,
        lambda found: None if re.search('"[^":]*;[^":]*"', found["at"]) else _commas(found["at"]),
    )
    yield Slip(r"\](?P<at>)\s*+\[[^\[\],]*+,", say.COMMAS_BETWEEN, ",")
    yield Slip(r"\w\[[\w.]++(?P<at>) *[-+*/]?=(?!=)", say.UNCLOSED_INDEX, "]")
    yield respelt({")": "]"}, r"\[[^\[\]()\n]*+{}")
    yield Slip(rf"{TEXT}(?P<at>\w[\w ]*+){TEXT}", say.QUOTE_IN_TEXT, help=say.ESCAPE_QUOTE)


def _commas(code: str) -> str:
    return code.replace(";", ",")


def colon_block(words: str, help: Message) -> Slip:
    head = rf"{LINE}(?:{words}|if|elif|else|while|for|def|class)\b(?:(?!//|#).)*"
    return Slip(head + r"(?P<at>:) *\n[ \t]+(?=\S)", say.COLON_BLOCK, help=help)


def division_comment() -> Iterator[Slip]:
    """Python's `a // b`, where `//` begins a comment."""
    # A call that is a whole statement is not divided; its comment may well be its result.
    call = r"[\w.@]++ *\((?:[^()\n]|\((?:[^()\n]|\([^()\n]*+\))*+\))*+\) *//"
    start = rf'{LINE}(?!{call})(?:(?!//).)*+(?<=[\w)\] ])(?<![;{{}}"] )(?P<at>//) *+'
    code = rf"{_OPERAND}(?:[ )\]]*+[-+*/%^<>=!&|,]++ *+(?:{_OPERAND}|{TEXT}))*+"
    end = r"[ )\];{]*+(?:(?:then|do) *)*$"
    yield Slip(rf"{start}{NAME} *$", None, help=say.COMMENT_OR_DIVISION)
    yield Slip(rf"{start}{code}(?:{end}|\) *[{{;])", say.NO_FLOOR_DIVISION, help=say.DIVIDE)


def declarations(function: str, opener: str) -> Iterator[Slip]:
    """Functions and variables as C, Java, JavaScript and Python declare them."""
    rest = rf"(?P<name>{NAME}) *\((?P<inside>[^()\n]*+)\))"
    yield Slip(
        rf"{LINE}(?P<at>(?:(?:public|private|static) +)*(?!{function}\b)"
        rf"(?:{_FUNCTION_WORDS}|{TYPE}) +{rest}\s*(?:{opener})",
        say.FUNCTION_WORD,
        lambda found: f"{function} {found['name']}({_untyped(found['inside'])})",
    )
    head = rf"\b(?:{function}|konstruktor|constructor)\b *\w*+ *\("
    yield Slip(
        rf"{head}(?P<at>[^()\n]*?\b{TYPE} +{NAME}[^()\n]*+)\)",
        say.TYPE_BEFORE_NAME,
        lambda found: _untyped(found["at"]),
    )
    yield Slip(rf"{head}[^()=\n]*+(?P<at>=)[^()\n]*+\)", say.NO_DEFAULTS)
    yield Slip(
        rf"{LINE}(?P<at>(?!(?:var|let|const)\b){TYPE} +(?P<name>{NAME}))"
        r"(?= *(?:=|;|$))",
        say.TYPE_BEFORE_NAME,
        "var {name}",
    )
    yield Slip(rf"\b(?:var|konst|const) +(?P<at>{TYPE} +){NAME} *[=;]", say.TYPE_BEFORE_NAME, "")
    yield Slip(
        rf"\b(?:var|konst|const|{function}) +(?P<at>{NAME}(?:[ -]{NAME})++) *[=(]",
        say.NAME_IN_PIECES,
        help=say.JOIN_NAME,
    )


def _untyped(parameters: str) -> str:
    return re.sub(rf"\b{TYPE} +({NAME})(?:\[\])*", r"\1", parameters)


def formatted_text(as_text: Callable[[str], str] = str) -> Slip:
    """Python's `f"…"` and the `$"…"` of C#. `as_text` makes a value fit to be joined."""

    def joined(found: Groups) -> str | None:
        pieces = re.split(r"\{([^{}:!=\"']+)\}", found["at"][2:-1])
        if re.search(r'[{}]|(?<!\\)"', "".join(pieces)) or not found["after"]:
            return None
        parts = [
            as_text(piece if re.fullmatch(_OPERAND, piece) else f"({piece})")
            if index % 2
            else f'"{piece}"'
            for index, piece in enumerate(pieces)
            if piece or not index
        ]
        return " + ".join(parts)

    pattern = rf"""(?<!\w)(?P<at>[fF$](?:{TEXT}|'[^'\n]*'))(?P<after> *(?:[,);+]|$)\n?)?"""
    return Slip(pattern, say.FORMATTED_TEXT, joined, sure=True)


def printing(word: str) -> Iterator[Slip]:
    """For a function that prints its arguments with nothing between them."""
    yield Slip(
        rf'{LINE}(?P<at>{word} +(?P<values>[\w"@](?:[^;\n]*[^;\s])?))',
        say.CALL_BRACKETS,
        word + "({values})",
    )
    apart = rf"(?:{TEXT}|{_OPERAND})"
    yield Slip(
        rf"\b{word}\((?P<at>(?=[^\n]*?{TEXT}){apart}(?:,? +{apart})++)\)",
        say.COMMAS_BETWEEN,
        _with_commas,
    )


def _with_commas(found: Groups) -> str | None:
    values = re.findall(rf'"(?:[^"\\]|\\.)*"|{_OPERAND}', found["at"])
    words = "".join("t" if value[0] == '"' else "w" for value in values)
    return None if "ww" in words else ", ".join(values)


NO_CHOICE = Slip(r"(?<=[\w)\] ])(?P<at>\?)[^:?\n]++:", say.NO_CHOICE_SIGN)
COLON_FOR_SEMICOLON = respelt({":": ";"}, r"\){} *$")
UNJOINED_TEXT = Slip(
    rf"(?:=|\b(?:vrati|return|println))[^(\[{{\n]*{TEXT}(?P<at> +)(?=[\w.@]+ *[;+])",
    say.UNJOINED_TEXT,
    " + ",
)
