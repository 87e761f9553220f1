"""One HTTP request and its redirects. Loaded by the first request, as `urllib` is slow to load."""

import http.client
import ipaddress
import re
import ssl
import string
import urllib.error
import urllib.parse
import urllib.request

from korak import __version__
from korak.languages.bosscript.library.packages import outside
from korak.reporting.messages import Message, Phrase
from korak.runtime.errors import ProgramError, quote

MOST_REDIRECTS = 20

BAD_URL = Message("{url} is not a valid web address", "{url} nije ispravna web adresa")
BAD_REDIRECT = Message(
    "The server redirects to {url}, which is not a valid http or https address",
    "Server preusmjerava na {url}, a to nije ispravna http ni https adresa",
)
URL_FORM = Message(
    "an address starts with http:// or https://, followed by the server's name",
    "adresa počinje sa http:// ili https://, a zatim slijedi ime servera",
)
PASSWORD_IN_URL = Message(
    "A web address cannot hold a user name or a password; use the header Authorization",
    "Web adresa ne može sadržavati korisničko ime ni lozinku; koristi zaglavlje Authorization",
)
FAILED = Message(
    "The request to {host} failed: {reason}", "Zahtjev serveru {host} nije uspio: {reason}"
)
REDIRECT_LOOP = Message("there were too many redirects", "bilo je previše preusmjeravanja")
UNTRUSTED = Message("its certificate cannot be trusted", "njegov certifikat nije pouzdan")
NOT_SECURE = Message("no secure connection could be made", "sigurna veza nije uspostavljena")
NOT_HTTP = Message("the answer is not complete, valid HTTP", "odgovor nije potpun i ispravan HTTP")

_DEFAULT_PORTS = {"http": 80, "https": 443}
_REDIRECTS = (301, 302, 303, 307, 308)
# Worked out from the body; a wrong one would leave the server waiting.
_FRAMING_HEADERS = ("content-length", "transfer-encoding")
# Any other header might hold a secret, so it stays with the server that it was meant for.
_PUBLIC_HEADERS = ("accept", "accept-language", "content-type", "range", "user-agent")

Address = urllib.parse.SplitResult
Answer = tuple[int, dict[str, list[str]], str]


def fetch(url: str, method: str, given: dict[str, str], body: bytes | None) -> Answer:
    address = _address(url, "", BAD_URL)
    headers = {"user-agent": f"korak/{__version__}", "accept": "*/*"} | {
        name.lower(): value for name, value in given.items() if name.lower() not in _FRAMING_HEADERS
    }
    for _ in range(MOST_REDIRECTS + 1):
        try:
            with _open(address, method, headers, body) as response:
                status, location = response.status, response.headers.get("location")
                if status not in _REDIRECTS or not location:
                    return _answer(response)
        except (*outside.SYSTEM_FAILURES, http.client.HTTPException) as error:
            raise _failure(address, _reason(error)) from None
        previous, address = (
            address,
            _address(_header_text(location), address.geturl(), BAD_REDIRECT),
        )
        if not _is_same_server(previous, address):
            headers = {name: headers[name] for name in _PUBLIC_HEADERS if name in headers}
        if (status == 303 and method != "HEAD") or (status in (301, 302) and method == "POST"):
            method, body = "GET", None
            headers = {name: headers[name] for name in headers if not name.startswith("content-")}
    raise _failure(address, REDIRECT_LOOP())


def _address(url: str, base: str, complaint: Message) -> Address:
    """The address in ASCII, as it is sent."""
    try:
        parts = urllib.parse.urlsplit(urllib.parse.urljoin(base, url.strip()))
        if "@" in parts.netloc:
            raise ProgramError(PASSWORD_IN_URL())
        host = (parts.hostname or "").encode("idna").decode()
        is_valid = re.fullmatch(r"[\w.:-]+", host) and not re.search(r"[\0-\x1f]", url.strip())
        if is_valid and parts.scheme in _DEFAULT_PORTS and parts.port != 0:
            server = f"[{host}]" if ":" in host else host
            server += f":{parts.port}" if parts.port else ""
            return Address(parts.scheme, server, _escaped(parts.path), _escaped(parts.query), "")
    except ValueError:
        pass
    raise ProgramError(complaint(url=quote(url)), help=None if base else URL_FORM())


def _escaped(part: str) -> str:
    return urllib.parse.quote(part, safe=string.punctuation)


def _is_same_server(old: Address, new: Address) -> bool:
    """A step up from http to https on the usual ports counts as staying."""
    ends = [(each.scheme, each.port or _DEFAULT_PORTS[each.scheme]) for each in (old, new)]
    stays = ends[0] == ends[1] or ends == [("http", 80), ("https", 443)]
    return stays and old.hostname == new.hostname


def _is_this_computer(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _open(
    address: Address, method: str, headers: dict[str, str], body: bytes | None
) -> http.client.HTTPResponse:
    # Only these handlers: no other scheme, no redirect behind our back, no error for a status.
    opener = urllib.request.OpenerDirector()
    opener.add_handler(urllib.request.HTTPHandler())
    opener.add_handler(urllib.request.HTTPSHandler())
    opener.add_handler(urllib.request.UnknownHandler())
    if not _is_this_computer(address.hostname or ""):
        opener.add_handler(urllib.request.ProxyHandler())
    # `http.client` writes headers as Latin-1, so this sends them as UTF-8.
    sent = {name: outside.utf8(value).decode("latin-1") for name, value in headers.items()}
    request = urllib.request.Request(address.geturl(), body, sent, method=method)
    response: http.client.HTTPResponse = opener.open(request, timeout=outside.WAIT_SECONDS)
    return response


def _answer(response: http.client.HTTPResponse) -> Answer:
    body = outside.download(response.read1)
    if response.length:
        raise http.client.IncompleteRead(body)
    headers: dict[str, list[str]] = {}
    for name, value in response.headers.items():
        headers.setdefault(name, []).append(_header_text(value))
    return response.status, headers, body.decode("utf-8", "replace")


def _header_text(value: str) -> str:
    try:
        return value.encode("latin-1").decode().strip()
    except UnicodeError:
        return value.strip()


def _reason(error: BaseException) -> Phrase:
    if isinstance(error, urllib.error.URLError) and isinstance(error.reason, BaseException):
        error = error.reason
    if isinstance(error, ssl.SSLError):
        return UNTRUSTED() if isinstance(error, ssl.SSLCertVerificationError) else NOT_SECURE()
    return outside.network_reason(error) if isinstance(error, OSError) else NOT_HTTP()


def _failure(address: Address, reason: Phrase) -> ProgramError:
    return ProgramError(FAILED(host=quote(address.netloc), reason=reason))
