import gzip
import http.client
import shutil
import ssl
import subprocess
import zlib
from contextlib import contextmanager

import pytest

import korak
from korak.languages.bosscript.library.packages import outside, web_transport
from tests.languages.bosscript.library.checks import failure, printed
from tests.languages.bosscript.library.servers import HOST, hear_all, refusing, serving
from tests.support import check, run

HTTP = 'paket "http";'
OK = "200 OK\r\n\r\nkraj"
SECRETS = '{Authorization: "a", Cookie: "b", "X-Api-Key": "c", Accept: "d"}'


@contextmanager
def website(*answers):
    """Gives its address and the requests that it got. The last answer repeats."""
    requests = []

    def talk(client):
        with client.makefile("rb") as stream:
            line = stream.readline().decode().removesuffix(" HTTP/1.1\r\n")
            headers = http.client.parse_headers(stream)
            body = stream.read(int(headers.get("Content-Length", 0))).decode()
        answer = answers[min(len(requests), len(answers) - 1)]
        requests.append((line, headers, body))
        client.sendall(b"HTTP/1.1 " + (answer if isinstance(answer, bytes) else answer.encode()))

    with serving(talk) as port:
        yield f"http://{HOST}:{port}", requests


def redirect(status, location):
    return f"{status} Dalje\r\nLocation: {location}\r\n\r\n"


def test_response():
    with website("404 Nema\r\nx-A: 1\r\nB: č\r\nx-A: 2\r\n\r\nčaj") as (url, requests):
        before = f'{HTTP} var o = zahtjev("{url}/č a%20?q=š#dio");'
        assert (
            printed("o", before) == "{status: 404, zaglavlja: {x-A: [1, 2], B: [č]}, tijelo: čaj}"
        )
        members = "o.status, o.headeri.B[0], o.zaglavlja.B, o.tijelo"
        assert printed(members, before) == "404č[č]čaj"
        assert check(f"{before} ispis({members});") == []
    assert requests[0][0] == "GET /%C4%8D%20a%20?q=%C5%A1"


@pytest.mark.parametrize("method", ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE"])
def test_method_and_body(method):
    with website(OK) as (url, requests):
        assert printed(f'zahtjev("{url}", "{method}", {{}}, "č=1").tijelo', HTTP) == "kraj"
    [(line, headers, body)] = requests
    assert (line, body) == (f"{method} /", "č=1")
    assert headers["Content-Type"] == "application/x-www-form-urlencoded"


def test_interim_responses_are_skipped():
    interim = "103 Early Hints\r\nLink: </a>\r\n\r\nHTTP/1.1 102 Radim\r\n\r\nHTTP/1.1 "
    with website(interim + OK) as (url, _):
        assert printed(f'zahtjev("{url}")', HTTP) == "{status: 200, zaglavlja: {}, tijelo: kraj}"


@pytest.mark.parametrize(
    ("header", "body"),
    [
        ('Content-Type: text/csv; charset="Windows-1250"', "Šarić".encode("cp1250")),
        ("Content-Type: text/csv;CHARSET=iso-8859-2", "Šarić".encode("iso-8859-2")),
        ("Content-Type: text/csv; charset=windows-1250", "Šarić".encode("utf-8-sig")),
        ("Content-Type: text/csv", "Šarić".encode("utf-16")),
        ("Content-Type: text/csv; charset=nema", "Šarić".encode()),
        ("Content-Type: text/csv; charset=hex", "Šarić".encode()),
        ("Content-Encoding: gzip", gzip.compress("Šarić".encode(), mtime=0)),
        ("Content-Encoding: deflate", zlib.compress("Šarić".encode())),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_body_is_unpacked_and_decoded(header, body):
    with website(f"200 OK\r\n{header}\r\n\r\n".encode() + body) as (url, _):
        assert printed(f'zahtjev("{url}").tijelo', HTTP) == "Šarić"


def test_the_limit_counts_unpacked_bytes(monkeypatch):
    monkeypatch.setattr(outside, "DOWNLOAD_MEGABYTES", 1)
    packed = b"200 OK\r\nContent-Encoding: gzip\r\n\r\n" + gzip.compress(bytes(1_100_000))
    with website(packed) as (url, _):
        assert "more than" in failure(f'zahtjev("{url}")', HTTP)


def test_what_an_address_may_not_hold_is_escaped():
    with website(OK) as (url, requests):
        printed(rf'zahtjev("{url}/a|b%20?q={{\"x\":1}}&p=5%&r=%2F")', HTTP)
    assert requests[0][0] == "GET /a%7Cb%20?q=%7B%22x%22:1%7D&p=5%25&r=%2F"


def test_a_run_in_a_child_process_can_make_requests():
    with website(OK) as (url, _):
        assert korak.run(f'{HTTP} ispis(zahtjev("{url}").tijelo);').stdout == "kraj\n"


def test_head_has_no_body():
    with website("200 OK\r\nContent-Length: 5\r\n\r\n") as (url, _):
        assert printed(f'zahtjev("{url}", "HEAD").tijelo', HTTP) == ""


def test_own_headers():
    given = '{"content-type": "text/plain", "Content-Length": "99", Ime: "Đula"}'
    with website(OK) as (url, requests):
        printed(f'zahtjev("{url}", "POST", {given}, "ab")', HTTP)
    [(_, headers, body)] = requests
    assert (headers.get_all("Content-Type"), body) == (["text/plain"], "ab")
    assert headers["Ime"].encode("latin-1").decode() == "Đula"


@pytest.mark.parametrize(
    ("status", "method", "then", "body"),
    [
        (301, "POST", "GET", ""),
        (302, "PUT", "PUT", "b"),
        (303, "PUT", "GET", ""),
        (307, "POST", "POST", "b"),
        (308, "POST", "POST", "b"),
    ],
)
def test_redirect(status, method, then, body):
    with website(redirect(status, "../č"), OK) as (url, requests):
        assert printed(f'zahtjev("{url}/a/b", "{method}", {SECRETS}, "b").status', HTTP) == "200"
    line, headers, sent = requests[1]
    assert (line, sent, headers["Authorization"]) == (f"{then} /%C4%8D", body, "a")


def test_secrets_do_not_follow_a_redirect_to_another_server():
    with website(OK) as (other, requests), website(redirect(302, other)) as (url, _):
        printed(f'zahtjev("{url}", "GET", {SECRETS})', HTTP)
    names = ("Authorization", "Cookie", "X-Api-Key", "Accept")
    assert [requests[0][1][name] for name in names] == [None, None, None, "d"]


def test_files_are_out_of_reach(tmp_path):
    (tmp_path / "a").write_text("tajna")
    file = (tmp_path / "a").as_uri()
    assert "not a valid web address" in failure(f'zahtjev("{file}")', HTTP)
    with website(redirect(302, file)) as (url, _):
        assert "The server redirects" in failure(f'zahtjev("{url}")', HTTP)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ('""', "not a valid web address"),
        ('"SERVER"', "not a valid web address"),
        ('"http://"', "not a valid web address"),
        ('"http://["', "not a valid web address"),
        ('"http://SERVER99999"', "not a valid web address"),
        ('"http://SERVER/a\\r\\nb"', "not a valid web address"),
        ('"http://a:b@SERVER"', "password"),
        ('"http://SERVER", "get"', "not an HTTP method"),
        ('"http://SERVER", "GET", {a: 1}', "must be a 'tekst'"),
        ('"http://SERVER", "GET", {"a b": ""}', "name of a header"),
        ('"http://SERVER", "GET", {a: "1\\r\\nb: 2"}', "line end"),
    ],
)
def test_bad_request_is_not_sent(arguments, words):
    with website(OK) as (url, requests):
        written = arguments.replace("SERVER", url.removeprefix("http://"))
        assert words in failure(f"zahtjev({written})", HTTP)
    assert requests == []


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("svašta\r\n\r\n", "valid HTTP"),
        ("200 OK\r\nContent-Length: 9\r\n\r\nmalo", "not complete"),
        ("200 OK\r\nTransfer-Encoding: chunked\r\n\r\n9\r\nmalo", "not complete"),
        ("200 OK\r\nContent-Encoding: gzip\r\n\r\nmalo", "cannot be unpacked"),
        ("200 OK\r\nContent-Encoding: compress\r\n\r\nmalo", "cannot be unpacked"),
        (redirect(302, "/"), "too many redirects"),
    ],
)
def test_bad_answer(answer, words):
    with website(answer) as (url, _):
        assert words in failure(f'zahtjev("{url}")', HTTP)


@pytest.mark.parametrize(
    ("limit", "words"), [("DOWNLOAD_SECONDS", "in time"), ("DOWNLOAD_MEGABYTES", "more than")]
)
def test_answer_past_a_limit(limit, words, monkeypatch):
    monkeypatch.setattr(outside, limit, -1)
    with website(OK) as (url, _):
        assert words in failure(f'zahtjev("{url}")', HTTP)


def test_silent_server(monkeypatch):
    monkeypatch.setattr(outside, "WAIT_SECONDS", 0.1)
    with serving(hear_all) as port:
        assert "no answer in time" in failure(f'zahtjev("http://{HOST}:{port}")', HTTP)


def test_nobody_listens():
    with refusing() as port:
        assert "nothing accepts" in failure(f'zahtjev("http://{HOST}:{port}")', HTTP)


def test_https_to_a_plain_server():
    def talk(client):
        client.sendall(f"HTTP/1.1 {OK}".encode())
        hear_all(client)

    with serving(talk) as port:
        assert "no secure connection" in failure(f'zahtjev("https://{HOST}:{port}")', HTTP)


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_an_unknown_certificate_is_refused_with_a_remedy_that_works(tmp_path, monkeypatch):
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    files = f"-keyout key.pem -out own.pem -addext subjectAltName=IP:{HOST}"
    subprocess.run(f"{make} {files}".split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "own.pem", tmp_path / "key.pem")

    def talk(client):
        with context.wrap_socket(client, server_side=True) as secure:
            secure.recv(4096)
            secure.sendall(b"HTTP/1.1 103 A\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nda")

    with serving(talk) as port:
        call = f'zahtjev("https://{HOST}:{port}").tijelo'
        monkeypatch.delenv("SSL_CERT_FILE", raising=False)
        refused = run(f"{HTTP} {call};")
        assert "certificate cannot be trusted" in refused.errors[0]
        assert "SSL_CERT_FILE" in refused.reports[0].diagnostic.help.render()
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "own.pem"))
        assert printed(call, HTTP) == "da"


def test_the_proxy_of_the_system_is_used(monkeypatch):
    monkeypatch.setattr(web_transport, "_is_this_computer", lambda host: False)
    monkeypatch.setenv("no_proxy", "")
    with website(OK) as (proxy, proxied), refusing() as port:
        monkeypatch.setenv("http_proxy", proxy.replace("http://", "ana:a%40b@"))
        assert printed(f'zahtjev("http://{HOST}:{port}/a").tijelo', HTTP) == "kraj"
        monkeypatch.setenv("http_proxy", f"{HOST}:{port}")
        assert "the proxy" in failure(f'zahtjev("{proxy}")', HTTP)
    [(line, headers, _)] = proxied
    assert (line, headers["Proxy-Authorization"]) == (
        f"GET http://{HOST}:{port}/a",
        "Basic YW5hOmFAYg==",
    )


def test_this_computer_is_reached_without_a_proxy(monkeypatch):
    with website(OK) as (proxy, proxied), website(OK) as (url, _):
        monkeypatch.setenv("http_proxy", proxy)
        monkeypatch.setenv("no_proxy", "")
        assert printed(f'zahtjev("{url}").tijelo', HTTP) == "kraj"
    assert proxied == []
