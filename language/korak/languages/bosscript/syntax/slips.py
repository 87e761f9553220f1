"""The mistakes that Bosscript's pupils are known to make. The first that fits is reported."""

import re

from korak.languages.bosscript.syntax import habits
from korak.languages.bosscript.syntax import messages as own
from korak.syntax import messages as say
from korak.syntax import slips
from korak.syntax.causes import Groups, Slip
from korak.syntax.slips import LINE, NAME, respelt

_LOOP = r"\b(?:za +svako|za|for|foreach)\b"
_EACH = rf"{_LOOP} *\(? *(?:\w+ +)?(?P<counter>{NAME})(?: +(?:in|of|u|iz)\b| *:) *"
_CONDITION = r"\b(?:ako|dok) *\([^\n{;]*?"
_OWN_TYPE = r"(?:broj|tekst|logi[čc]ki|niz|objekat)(?:\[\])*"
_ANY_TYPE = rf"(?:{_OWN_TYPE}|[A-ZČĆĐŠŽ]\w*(?:\[\])*)"
_ARGUMENT = r"(?:(?<!ako)(?<!dok)(?<! )\(|[,=]) *"
# One name before `=>` is a parameter if the body uses it; else `>=` may be meant.
_USED_NAME = rf"(?P<name>{NAME})(?= *=> *(?:\{{|.*\b(?P=name)\b))"
_NAMES = rf"(?:{NAME}(?:, *{NAME})*)?"


def _range_header(found: Groups) -> str | None:
    bounds = [each.strip() for each in found["bounds"].split(",")]
    first, last, step = ["0", *bounds, "1"] if len(bounds) == 1 else [*bounds, "1"][:3]
    if not re.fullmatch("-?[0-9]+", step):
        return None
    counter, (test, sign) = found["counter"], ">-" if step[0] == "-" else "<+"
    return habits.counted_header(
        f"{counter} = {first}; {counter} {test} {last}; {counter} {sign}= {step.lstrip('-')}"
    )


def _function(found: Groups) -> str:
    return f"funkcija({found['names'].strip('()')})" + ("" if found["block"] else " =>")


SLIPS = (
    *slips.division_comment(),
    slips.comments("//", "\\\\", "/"),
    Slip(
        rf"(?P<at>(?={_LOOP} *\(){_EACH}range *\((?P<bounds>[^()\n]+)\) *\))",
        own.THREE_PART_LOOP,
        _range_header,
    ),
    Slip(rf"(?P<at>{_EACH}range\b).*", own.THREE_PART_LOOP, help=own.INCLUSIVE_BOUND),
    Slip(rf"(?P<at>{_EACH}(?P<source>[\w.@]+)) *[):{{]", own.ONLY_COUNTS, help=own.EACH_ELEMENT),
    slips.colon_block("ako|ili|ina[čc]e|dok|za|funkcija", say.BRACES_EXAMPLE),
    Slip(rf"{_LOOP} +(?P<at>{NAME} +od\b[^{{\n]*[^{{\s]) *\{{", own.HEAD_BRACKETS, "({at})"),
    respelt({"from": "od", "to": "do", "step": "korak"}, _LOOP + r"[^\n{]*?{}"),
    Slip(rf"{_LOOP} *\( *(?P<at>(?:let|int|broj) +){NAME} +od\b", own.BARE_COUNTER, ""),
    *slips.punctuation(r"\{", "ili|ina[čc]e|spasi|kona[čc]no"),
    Slip(
        rf"{_ARGUMENT}(?P<at>(?P<names>\({_NAMES}\)|{_USED_NAME})"
        r" *=>)(?P<block> *\{)?",
        say.FUNCTION_WORD,
        _function,
    ),
    *slips.signs("ako|dok"),
    Slip(
        r"^(?!.*\b(?:funkcija|dok|svako|radi)\b).*\w *(?P<at>=>)(?= *[\w(-])",
        own.ARROW_OR_COMPARISON,
        help=own.TWO_ARROW_READINGS,
    ),
    respelt({"ili": "||", "i": "&&"}, _CONDITION + r'[\w)\]"] +{} +(?=[\w("!@])'),
    Slip(
        r"\b(?:ako|dok) *(?P<at>!?\([^{\n]*\) *(?:&&|\|\|)[^{\n]*[^{\s]) *\{",
        own.WHOLE_CONDITION,
        "({at})",
    ),
    Slip(rf"[=(,\[] *(?P<at>nov[iao]? +){NAME}\(", own.NO_NEW, ""),
    Slip(r"\)(?P<at> +(?:onda|then)) *\{", own.NO_THEN, ""),
    Slip(r"\bina[čc]e *(?P<at>\([^{\n]*\)) *\{", own.ELSE_CONDITION, help=own.FURTHER_CONDITION),
    Slip(
        rf"(?:\bvar +|\bkonst +|\bfunkcija\b[^()\n]*\((?:[^()\n]*, *)?)"
        rf"(?P<at>(?P<type>{_OWN_TYPE}) +(?P<name>{NAME}))[^\n{{]*",
        own.TWO_WORDS,
        help=own.TYPE_AFTER_NAME,
    ),
    Slip(
        rf"{LINE}(?P<at>(?P<type>{_OWN_TYPE}) +(?P<name>{NAME})) *[=;]",
        say.TYPE_BEFORE_NAME,
        "var {name}: {type}",
    ),
    *slips.declarations("funkcija", r"\{"),
    Slip(
        rf"\bfunkcija\b[^()\n]*\((?:[^()\n]*, *)?(?P<at>(?P<name>{NAME}) +"
        rf"(?P<type>{_OWN_TYPE}|[A-ZČĆĐŠŽ]\w+)) *[,)]",
        own.TWO_WORDS,
        help=own.TYPE_AFTER_NAME,
    ),
    Slip(rf"{LINE}(?P<at>switch) *\(.*\)\s*\{{", own.NO_SWITCH),
    Slip(rf"{LINE}(?P<at>throw|raise) +\S", own.NO_THROW),
    Slip(
        rf"(?:^|[{{}};])[ \t]*(?P<at>{NAME}\({_NAMES}\))\s*\{{", say.FUNCTION_WORD, "funkcija {at}"
    ),
    Slip(rf"\bfunkcija +(?P<at>{NAME}) *\{{", own.PARAMETER_BRACKETS, "{at}()"),
    respelt({"->": ":"}, r"\) *{}"),
    slips.formatted_text(),
    *slips.printing("ispis"),
    slips.UNJOINED_TEXT,
    Slip(
        r"(?:^|[{,])[ \t]*(?P<at>\w++(?:[-. ]\w++)++|\d\w*+) *:",
        own.KEY_NEEDS_QUOTES,
        '"{at}"',
    ),
    Slip(r"= *(?P<at>\{(?P<values>[^{}:;=\n]+)\})", own.ARRAY_BRACKETS, "[{values}]"),
    Slip(r"(?<![\w)\]])(?P<at>\.\d+)", own.LEADING_DIGIT, "0{at}"),
    Slip(rf"\bpaket +(?P<at>{NAME}) *[;{{]", own.PACKAGE_QUOTES, '"{at}"'),
    Slip(r"[(,=+] *(?P<at>')[^'\n]*$", say.SINGLE_QUOTES),
    Slip(
        rf"(?::|\|\|) *{_ANY_TYPE}(?P<at>\?)(?= *(?:[,)=;{{}}]|$))",
        own.OPTIONAL_TYPE,
        " || nedefinisano",
        own.OR_NOTHING,
        sure=True,
    ),
    Slip(
        r"\b(?:funkcija|konstruktor)\b[^()\n]*\([^()\n]*?\w(?P<at>\?)[:,)]", own.OPTIONAL_PARAMETER
    ),
    slips.NO_CHOICE,
    slips.COLON_FOR_SEMICOLON,
)
