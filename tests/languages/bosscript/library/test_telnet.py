import queue
import socket

import pytest

from korak.languages.bosscript.library.packages import outside
from korak.languages.bosscript.library.packages.telnet_connection import Decoder
from tests.languages.bosscript.library.checks import failure, printed
from tests.languages.bosscript.library.servers import HOST, hear_all, refusing, serving
from tests.support import check, output, run

CLIENT = 'paket "telnet"; var k = TelnetKlijent();'
COMMANDS = b"a\xff\xfd\x01b\xff\xfb\x03\xff\xfc\x05\xff\xf1\xff\xfa\x18x\xff\xffy\xff\xf0\xff\xffc"
REFUSALS = b"\xff\xfc\x01\xff\xfe\x03"


def connected(port):
    streams = "var u = k.ulazniTok(); var i = k.izlazniTok();"
    return f'{CLIENT} k.uspostaviKonekciju("{HOST}", {port}); {streams}'


@pytest.mark.parametrize(
    ("calls", "expected"),
    [
        ("u.učitaj(0), u.učitaj(2), u.dostupnihBajtova()", "[, ab, 7]"),
        ("u.preskoči(6), u.učitajPreostaleBajte(), u.učitajPreostaleBajte()", "[6, čd, ]"),
        ("u.preskoči(-1), u.preskoči(1e30), u.dostupnihBajtova()", "[0, 9, 0]"),
        ("u.čitač().učitajLinije()", "[[abc, , čd]]"),
        ("k, u == k.ulazniTok()", "[{}, tačno]"),
    ],
)
def test_reading(calls, expected):
    with serving(lambda client: client.sendall("abc\r\n\nčd".encode())) as port:
        assert check(f"{connected(port)} ispis({calls});") == []
        assert printed(f"[{calls}]", connected(port)) == expected


@pytest.mark.parametrize(
    ("calls", "expected"),
    [
        ('i.pošalji("č\\n"); i.pošalji("a\\r\\n".bajti()); i.zatvori();', "č\r\na\r\n".encode()),
        ("i.pošaljiBajt(-1); i.pošaljiBajt(321.5); i.zatvoriTok();", b"\xff\xffA"),
        ('i.pošalji("\\r"); i.isprazni(); i.pošalji(""); i.pošaljiBajt(10);', b"\r\n"),
        ('i.pošalji("a\\rb\\r"); i.isprazni(); i.pošalji("\\r");', b"a\r\0b\r\0\r\0"),
        ('var p = i.pisač(); p.dopišiLiniju("a"); p.zatvori();', b"a\r\n"),
    ],
)
def test_sending(calls, expected):
    heard = queue.Queue()
    with serving(lambda client: heard.put(hear_all(client))) as port:
        source = f"{connected(port)} {calls} k.zatvoriKonekciju(); k.zatvoriKonekciju();"
        assert check(source) == []
        output(source)
        assert heard.get(timeout=10) == expected


def test_options_are_refused():
    heard = queue.Queue()

    def talk(client):
        client.sendall(COMMANDS)
        client.shutdown(socket.SHUT_WR)
        heard.put(hear_all(client))

    with serving(talk) as port:
        shown = printed("u.učitajPreostaleBajte(), k.zatvoriKonekciju()", connected(port))
        assert shown == "ab\ufffdcnedefinisano"
        assert heard.get(timeout=10) == REFUSALS


@pytest.mark.parametrize("cut", range(1, len(COMMANDS)))
def test_commands_cut_between_packets(cut):
    decoder = Decoder()
    first, second = decoder.feed(COMMANDS[:cut]), decoder.feed(COMMANDS[cut:])
    assert (first[0] + second[0], first[1] + second[1]) == (b"ab\xffc", REFUSALS)


@pytest.mark.parametrize("cut", range(8))
def test_cr_nul_is_a_cr_wherever_it_is_cut(cut):
    decoder, sent = Decoder(), b"a\r\0\0\r\r\0b"
    assert decoder.feed(sent[:cut])[0] + decoder.feed(sent[cut:])[0] == b"a\r\0\r\rb"


def test_a_bare_cr_is_complete_before_the_answer_is_awaited():
    def talk(client):
        with client.makefile("rb") as stream:
            client.sendall(stream.read(3).hex().encode())

    with serving(talk) as port:
        before = f'{connected(port)} i.pošalji("a\\r"); i.isprazni();'
        assert printed("u.učitajPreostaleBajte()", before) == "610d00"


def test_urgent_data_eats_no_letter():
    def talk(client):
        client.sendall(b"a\xff\xf2", socket.MSG_OOB)
        client.sendall(b"bc")

    with serving(talk) as port:
        assert printed("u.učitajPreostaleBajte()", connected(port)) == "abc"


def test_conversation():
    def talk(client):
        client.sendall(b"Ime?\r")
        client.sendall(b"\nZdravo " + client.recv(99))
        client.sendall(hear_all(client).upper())

    script = """var c = u.čitač(); var p = i.pisač();
        ispis(c.učitajLiniju(), c.jeSpreman());
        p.ispiši("Ana"); p.isprazni(); ispis(c.učitaj(99));
        p.ispiši("kraj"); p.zatvori(); ispis(c.učitajLiniju());"""
    with serving(talk) as port:
        assert output(connected(port) + script) == "Ime?netačno\nZdravo Ana\nKRAJ\n"


@pytest.mark.parametrize(
    ("before", "call", "words"),
    [
        ("", "u.učitaj(1)", "server has ended"),
        ("", "u.učitaj(-1)", "negative"),
        ("", "i.pošalji(1)", "BajtNiz||tekst"),
        ("", "i.pošaljiBajt(0/0)", "whole number"),
        ("u.zatvoriTok();", "u.dostupnihBajtova()", "stream is closed"),
        ("u.čitač().zatvoriTok();", "u.učitaj(1)", "stream is closed"),
        ("i.pisač().zatvori();", 'i.pošalji("a")', "stream is closed"),
        ("k.zatvoriKonekciju();", "i.isprazni()", "stream is closed"),
        ("var c = u.čitač(); k.zatvoriKonekciju();", "c.učitaj(1)", "reader is closed"),
        ("k.zatvoriKonekciju();", "k.ulazniTok()", "not connected"),
        ("", "TelnetKlijent().izlazniTok()", "not connected"),
        ("", f'k.uspostaviKonekciju("{HOST}", 65536)', "from 1 to 65535"),
    ],
)
def test_failure(before, call, words):
    with serving(lambda client: None) as port:
        assert words in failure(call, connected(port) + before)


def test_nobody_listens():
    with refusing() as port:
        assert "nothing accepts" in failure(f'k.uspostaviKonekciju("{HOST}", {port})', CLIENT)
        assert "name is not valid" in failure(f'k.uspostaviKonekciju("", {port})', CLIENT)


def test_unknown_host(monkeypatch):
    def unknown(*arguments):
        raise socket.gaierror(socket.EAI_NONAME, "")

    monkeypatch.setattr(socket, "getaddrinfo", unknown)
    assert "no computer of that name" in failure('k.uspostaviKonekciju("a.invalid", 23)', CLIENT)


@pytest.mark.parametrize("call", ["učitaj(1)", "učitajPreostaleBajte()", "čitač().učitajLiniju()"])
def test_silent_server(call, monkeypatch):
    monkeypatch.setattr(outside, "WAIT_SECONDS", 0.1)
    with serving(hear_all) as port:
        result = run(f'{connected(port)} i.pošalji("a"); u.{call};')
    assert "no answer in time" in result.errors[0]
    assert "isprazni()" in result.reports[0].diagnostic.help.render()
