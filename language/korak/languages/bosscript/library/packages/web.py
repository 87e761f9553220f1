"""The package `http`."""

import re
from operator import attrgetter

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.library.packages.outside import require_network, utf8
from korak.languages.bosscript.runtime.values import LibraryValue, Value, keys_of, type_name
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, quote

PACKAGE = table("http", "Requests to web servers.", "Zahtjevi web serverima.")
RESPONSE = table("Odgovor", "What a web server answered.", "Ono što je web server odgovorio.")
KINDS = (RESPONSE,)

METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "TRACE")

BAD_METHOD = Message("{method} is not an HTTP method", "{method} nije HTTP metoda")
KNOWN_METHODS = Message(
    "write one of these, in capitals: {methods}",
    "napiši jednu od ovih, velikim slovima: {methods}",
)
BAD_HEADER_NAME = Message(
    "{name} cannot be the name of a header", "{name} ne može biti ime zaglavlja"
)
HEADER_IS_NO_TEXT = Message(
    "The header {name} must be a 'tekst', but it is a '{found}'",
    "Zaglavlje {name} mora biti 'tekst', a tipa je '{found}'",
)
BAD_HEADER_VALUE = Message(
    "The header {name} cannot contain a line end or a control character",
    "Zaglavlje {name} ne može sadržavati kraj reda ni kontrolni znak",
)


class Response(LibraryValue):
    members = RESPONSE

    def __init__(self, status: int, headers: dict[str, list[str]], body: str) -> None:
        self.status = status
        self.headers = headers
        self.body = body


def _checked_headers(headers: dict[str, Value]) -> dict[str, str]:
    for name, value in headers.items():
        if not re.fullmatch(r"[\w!#$%&'*+.^`|~-]+", name, re.ASCII):
            raise ProgramError(BAD_HEADER_NAME(name=quote(name)))
        if type(value) is not str:
            raise ProgramError(HEADER_IS_NO_TEXT(name=quote(name), found=type_name(value)))
        if re.search(r"[\0-\x08\n-\x1f\x7f]", value):
            raise ProgramError(BAD_HEADER_VALUE(name=quote(name)))
    return headers


@PACKAGE.outside(
    "zahtjev(url: tekst, metoda?: tekst, zaglavlja?: objekat, tijelo?: tekst): Odgovor",
    "Sends a request to a web address and waits for the answer. The default method is GET.",
    "Šalje zahtjev na web adresu i čeka odgovor. Podrazumijevana metoda je GET.",
)
def request(
    url: str, method: str = "GET", headers: Value = None, body: str | None = None
) -> Response:
    require_network()
    from korak.languages.bosscript.library.packages.web_exchange import fetch

    if method not in METHODS:
        raise ProgramError(
            BAD_METHOD(method=quote(method)), help=KNOWN_METHODS(methods=", ".join(METHODS))
        )
    data = None if body is None else utf8(body)
    return Response(*fetch(url, method, _checked_headers(keys_of(headers) or {}), data))


RESPONSE.pure(
    "status: broj",
    "The status code: 200 means success, 404 that nothing was found.",
    "Statusni kod: 200 znači uspjeh, a 404 da ništa nije pronađeno.",
)(attrgetter("status"))
RESPONSE.pure(
    "zaglavlja: objekat",
    "The headers of the answer. Each name has an array of texts.",
    "Zaglavlja odgovora. Uz svako ime stoji niz tekstova.",
    also=("headeri",),
)(attrgetter("headers"))
RESPONSE.pure(
    "tijelo: tekst",
    "What the server sent, as text.",
    "Ono što je server poslao, kao tekst.",
)(attrgetter("body"))
