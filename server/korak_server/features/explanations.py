"""`korak/explain`: what a diagnostic's code means, as a Markdown page."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from korak.languages import by_id
from korak.reporting.explanations import EXPLANATIONS, MENDED, UNKNOWN_CODE, WRONG
from korak_server.markup import fenced, with_code_spans
from korak_server.server import KorakServer


def register(server: KorakServer) -> None:
    server.feature("korak/explain")(explain)


def explain(server: KorakServer, params: dict[str, Any]) -> str:
    code, locale = str(params.get("code")), server.locale
    if code not in EXPLANATIONS:
        raise JsonRpcInvalidParams(UNKNOWN_CODE(code=code).render(locale))
    summary, meaning, example = EXPLANATIONS[code]
    language = by_id(example.language)
    assert language is not None
    blocks = [
        f"# {with_code_spans(summary().render(locale))}",
        with_code_spans(meaning().render(locale)),
        WRONG(language=language.name).render(locale),
        fenced(example.wrong, language.id),
        MENDED().render(locale),
        fenced(example.mended, language.id),
    ]
    return "\n\n".join(blocks) + "\n"
