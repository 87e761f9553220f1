"""`korak/javascript`: an open program as JavaScript, or what keeps it from being translated."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from korak.compiler.translation import ONLY_BOSSCRIPT, translator_for
from korak.reporting.diagnostics import MAX_DIAGNOSTICS
from korak.reporting.render import render_report
from korak_server.features.running import NOT_OPEN
from korak_server.server import KorakServer


def register(server: KorakServer) -> None:
    server.feature("korak/javascript")(javascript)


def javascript(server: KorakServer, params: dict[str, Any]) -> dict[str, Any]:
    uri, locale = str(params.get("uri")), server.locale
    document = server.documents.get(uri)
    translate = document and translator_for(document.module.language)
    if not document or not translate:
        reason = ONLY_BOSSCRIPT() if document else NOT_OPEN(uri=uri)
        raise JsonRpcInvalidParams(reason.render(locale))
    texts = server.documents.texts_by_path()
    result = translate(document.module.path, document.module.source.text, texts)
    reports = result.errors[:MAX_DIAGNOSTICS]
    errors = [render_report(each, locale=locale, colour=False) for each in reports]
    return {"code": result.code, "errors": errors}
