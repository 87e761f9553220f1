"""`korak explain [CODE]`."""

import re
import textwrap

from korak.cli.arguments import USAGE_STATUS, Arguments
from korak.cli.terminal import Terminal
from korak.languages import by_id
from korak.reporting.diagnostics import SEVERITIES
from korak.reporting.explanations import EXPLANATIONS, MENDED, UNKNOWN_CODE, WRONG
from korak.reporting.messages import Message
from korak.reporting.render import SEVERITY_NAMES
from korak.reporting.spelling import nearest

WIDTH = 80

ONE_CODE = Message("`korak explain` takes one code", "`korak explain` prima jednu oznaku")
MEANT_CODE = Message(
    "there is no code `{code}`; did you mean `{meant}`?",
    "oznaka `{code}` ne postoji; misliš li na `{meant}`?",
)
ALL_CODES = Message(
    "`korak explain CODE` explains one of these:",
    "`korak explain OZNAKA` objašnjava jednu od ovih:",
)


def explain(arguments: Arguments, terminal: Terminal) -> int:
    if len(arguments.paths) > 1:
        terminal.tell(ONE_CODE())
        return USAGE_STATUS
    if not arguments.paths:
        terminal.write(listing(terminal.locale))
        return 0
    # People paste the whole of `error[syntax]:`.
    typed = arguments.paths[0]
    code = re.sub(r"^\w*\[(.*)\]:?$", r"\1", typed).lower()
    if code in EXPLANATIONS:
        terminal.write(explanation(code, terminal.locale))
        return 0
    containing = (each for each in EXPLANATIONS if len(code) > 2 and code in each)
    meant = nearest(code, EXPLANATIONS) or next(containing, None)
    terminal.write(listing(terminal.locale))
    terminal.tell(MEANT_CODE(code=typed, meant=meant) if meant else UNKNOWN_CODE(code=typed))
    return USAGE_STATUS


def listing(locale: str) -> str:
    width = max(map(len, EXPLANATIONS))
    rows = (
        f"  {code:{width}}  {each.summary().render(locale)}\n"
        for code, each in EXPLANATIONS.items()
    )
    return f"{ALL_CODES().render(locale)}\n\n{''.join(rows)}"


def explanation(code: str, locale: str) -> str:
    summary, meaning, example = EXPLANATIONS[code]
    language = by_id(example.language)
    assert language is not None
    severity = SEVERITY_NAMES[SEVERITIES[code]]().render(locale)
    blocks = [
        f"{severity}[{code}]: {summary().render(locale)}",
        textwrap.fill(meaning().render(locale), WIDTH, break_on_hyphens=False),
        WRONG(language=language.name).render(locale),
        textwrap.indent(example.wrong, "    "),
        MENDED().render(locale),
        textwrap.indent(example.mended, "    "),
    ]
    return "\n\n".join(blocks) + "\n"
