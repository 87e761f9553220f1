"""How a request reaches its server: urllib3, the system's certificates and the system's proxy."""

import http.client
import ipaddress
import os
import ssl
import time
import urllib.parse
import urllib.request

import urllib3
from urllib3.connection import HTTPConnection, HTTPSConnection

from korak.languages.bosscript.library.packages import outside


class _FinalResponse(http.client.HTTPResponse):
    """Of the interim responses, `http.client` and so urllib3 skip only 100."""

    def _read_status(self) -> tuple[str, int, str]:
        version, status, reason = super()._read_status()  # type: ignore[misc]
        # After 101 no HTTP follows.
        is_interim = status < 200 and status != http.client.SWITCHING_PROTOCOLS
        if is_interim and time.monotonic() > self._deadline:
            raise TimeoutError
        return version, http.client.CONTINUE if is_interim else status, reason

    def begin(self) -> None:
        self._deadline = time.monotonic() + outside.DOWNLOAD_SECONDS
        super().begin()


class _Connection(HTTPConnection):
    response_class = _FinalResponse


class _SecureConnection(HTTPSConnection):
    response_class = _FinalResponse


class _Pool(urllib3.HTTPConnectionPool):
    ConnectionCls = _Connection


class _SecurePool(urllib3.HTTPSConnectionPool):
    ConnectionCls = _SecureConnection


def transport_to(address: urllib.parse.SplitResult) -> urllib3.PoolManager:
    trust = _trust() if address.scheme == "https" else None
    if proxy := _proxy_for(address):
        login = urllib.parse.unquote(urllib3.util.parse_url(proxy).auth or "")
        manager: urllib3.PoolManager = urllib3.ProxyManager(
            proxy,
            proxy_headers=urllib3.make_headers(proxy_basic_auth=login or None),
            ssl_context=trust,
        )
    else:
        manager = urllib3.PoolManager(ssl_context=trust)
    manager.pool_classes_by_scheme = {"http": _Pool, "https": _SecurePool}
    return manager


def _trust() -> ssl.SSLContext:
    # On Windows and macOS truststore does not look at this variable; OpenSSL does.
    if os.environ.get("SSL_CERT_FILE"):
        return ssl.create_default_context()
    import truststore

    return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


def _proxy_for(address: urllib.parse.SplitResult) -> str | None:
    if _is_this_computer(address.hostname or ""):
        return None
    proxy = urllib.request.getproxies().get(address.scheme)
    if not proxy or urllib.request.proxy_bypass(address.netloc):
        return None
    return proxy if "://" in proxy else f"http://{proxy}"


def _is_this_computer(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
