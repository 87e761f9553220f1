"""The mistakes that Slow's pupils are known to make. The first that fits is reported."""

from korak.languages.slow.runtime import messages as own
from korak.syntax import messages as say
from korak.syntax import slips
from korak.syntax.causes import Slip
from korak.syntax.slips import LINE, NAME, respelt

SLIPS = (
    slips.comments("#", "//"),
    Slip(rf"{LINE}(?P<at>/\*).*", say.COMMENT_MARK, help=own.COMMENTS),
    slips.colon_block("func", say.BRACES_EXAMPLE),
    Slip(rf"\bfor +(?P<at>\((?P<head>{NAME} +in\b.*)\)) *\{{", own.LOOP_FORM, "{head}"),
    Slip(rf"\bfor +(?P<at>(?:var|let|const|int) +(?P<name>{NAME})) +in\b", own.LOOP_FORM, "{name}"),
    Slip(r"(?P<at>\bfor\b[^;\n{]*;[^;\n{]*;[^\n{]*)", own.LOOP_FORM, help=own.COUNTING),
    respelt({"of": "in"}, rf"\bfor +{NAME} +{{}}"),
    *slips.punctuation(r"\{", "else"),
    *slips.signs("if|while"),
    respelt({"&": "&&", "|": "||", "^": "**", "elif": "else if", "elseif": "else if"}),
    respelt({"let": "var"}, LINE + r"{} +\w"),
    Slip(rf"{LINE}(?P<at>(?P<name>{NAME}) *:=)", say.WRITTEN_AS, "var {name} ="),
    *slips.declarations("func", r"\{"),
    slips.formatted_text(lambda value: f"({value} as str)"),
    *slips.printing("print"),
    slips.NO_CHOICE,
)
