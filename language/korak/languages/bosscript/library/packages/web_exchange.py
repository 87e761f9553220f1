"""One HTTP request and its redirects. Loaded by the first request, as urllib3 is slow to load."""

import codecs
import http.client
import re
import ssl
import urllib.parse
from contextlib import suppress

import urllib3

from korak import __version__
from korak.languages.bosscript.library.packages import outside
from korak.languages.bosscript.library.packages.web_transport import transport_to
from korak.reporting.messages import Message, Phrase
from korak.runtime.errors import ProgramError, quote
from korak.source.decoding import UTF_8, mark_of
from korak.source.failures import SYSTEM_FAILURES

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
HOW_TO_TRUST = Message(
    "check the address, and this computer's date and time; if your school's network has its own "
    "certificate, ask for it to be installed, or name its file in the variable SSL_CERT_FILE",
    "provjeri adresu te datum i vrijeme na računaru; ako školska mreža ima svoj certifikat, "
    "zamoli da ga instaliraju ili navedi njegovu datoteku u varijabli SSL_CERT_FILE",
)
NOT_UNPACKED = Message(
    "the answer is compressed, and cannot be unpacked",
    "odgovor je komprimovan i ne može se raspakovati",
)
BAD_PROXY = Message(
    "the proxy that this computer is set to use does not work",
    "proxy koji je podešen na ovom računaru ne radi",
)
NOT_SECURE = Message("no secure connection could be made", "sigurna veza nije uspostavljena")
NOT_HTTP = Message("the answer is not complete, valid HTTP", "odgovor nije potpun i ispravan HTTP")

_DEFAULT_PORTS = {"http": 80, "https": 443}
_REDIRECTS = (301, 302, 303, 307, 308)
# Worked out from the body; a wrong one would leave the server waiting.
_FRAMING_HEADERS = ("content-length", "transfer-encoding")
# Any other header might hold a secret, so it stays with the server that it was meant for.
_PUBLIC_HEADERS = ("accept", "accept-language", "content-type", "range", "user-agent")
_FORM = "application/x-www-form-urlencoded"
_COMPRESSIONS = {"br", "compress", "zstd"}
# Python has them as codecs, but they are no character sets.
_NOT_CHARSETS = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "utf-7")
_FAILURES = (*SYSTEM_FAILURES, http.client.HTTPException, urllib3.exceptions.HTTPError)

Address = urllib.parse.SplitResult
Answer = tuple[int, dict[str, list[str]], str]


def fetch(url: str, method: str, given: dict[str, str], body: bytes | None) -> Answer:
    address = _address(url, "", BAD_URL)
    headers = {"user-agent": f"korak/{__version__}", "accept": "*/*"} | {
        name.lower(): value for name, value in given.items() if name.lower() not in _FRAMING_HEADERS
    }
    # urllib3's own following would repeat a POST, and pass on headers that it does not know.
    for _ in range(MOST_REDIRECTS + 1):
        try:
            with (
                transport_to(address) as transport,
                _open(transport, address, method, headers, body) as response,
            ):
                status, location = response.status, response.headers.getlist("location")
                if status not in _REDIRECTS or not any(location):
                    return _answer(response)
        except _FAILURES as error:
            raise _explained(address, error) from None
        previous = address
        address = _address(_header_text(location[0]), previous.geturl(), BAD_REDIRECT)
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
    """Keeps what RFC 3986 allows, and the escapes that are there already."""
    return urllib.parse.quote(re.sub("%(?![0-9A-Fa-f]{2})", "%25", part), safe="%/?:@!$&'()*+,;=")


def _is_same_server(old: Address, new: Address) -> bool:
    """A step up from http to https on the usual ports counts as staying."""
    ends = [(each.scheme, each.port or _DEFAULT_PORTS[each.scheme]) for each in (old, new)]
    stays = ends[0] == ends[1] or ends == [("http", 80), ("https", 443)]
    return stays and old.hostname == new.hostname


def _open(
    transport: urllib3.PoolManager,
    address: Address,
    method: str,
    headers: dict[str, str],
    body: bytes | None,
) -> urllib3.BaseHTTPResponse:
    headers = headers if body is None else {"content-type": _FORM} | headers
    return transport.urlopen(
        method,
        address.geturl(),
        body=body,
        # Headers are written as Latin-1, so this sends them as UTF-8.
        headers={
            name.title(): outside.utf8(value).decode("latin-1") for name, value in headers.items()
        },
        timeout=outside.WAIT_SECONDS,
        retries=False,
        redirect=False,
        preload_content=False,
    )


def _answer(response: urllib3.BaseHTTPResponse) -> Answer:
    body = outside.download(lambda most: response.read1(most, decode_content=True))
    packing = re.findall(r"\w+", response.headers.get("content-encoding", "").lower())
    if body and _COMPRESSIONS.intersection(packing).difference(response.CONTENT_DECODERS):
        raise urllib3.exceptions.DecodeError
    # urllib3's own headers merge the spellings of a name.
    received: http.client.HTTPMessage = vars(response)["_original_response"].headers
    headers: dict[str, list[str]] = {}
    for name, value in received.items():
        headers.setdefault(name, []).append(_header_text(value))
    return response.status, headers, _body_text(body, received.get_content_charset())


def _body_text(body: bytes, charset: str | None) -> str:
    mark, marked = mark_of(body)
    body, encoding = body[len(mark) :], marked or charset or UTF_8
    with suppress(LookupError, ValueError):
        if codecs.lookup(encoding).name not in _NOT_CHARSETS:
            return body.decode(encoding, "replace")
    return body.decode(UTF_8, "replace")


def _header_text(value: str) -> str:
    try:
        return value.encode("latin-1").decode().strip()
    except UnicodeError:
        return value.strip()


def _explained(address: Address, error: BaseException) -> ProgramError:
    if isinstance(error, urllib3.exceptions.ProxyError):
        return _failure(address, BAD_PROXY())
    if isinstance(error, urllib3.exceptions.DecodeError):
        return _failure(address, NOT_UNPACKED())
    # urllib3 wraps what the system reported.
    while not isinstance(error, OSError) and (cause := error.__cause__ or error.__context__):
        error = cause
    if isinstance(error, ssl.SSLCertVerificationError):
        return _failure(address, UNTRUSTED(), HOW_TO_TRUST())
    if isinstance(error, ssl.SSLError):
        return _failure(address, NOT_SECURE())
    return _failure(
        address, outside.network_reason(error) if isinstance(error, OSError) else NOT_HTTP()
    )


def _failure(address: Address, reason: Phrase, remedy: Phrase | None = None) -> ProgramError:
    return ProgramError(FAILED(host=quote(address.netloc), reason=reason), help=remedy)
