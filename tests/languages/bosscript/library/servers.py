"""Servers on loopback for the tests of `http` and `telnet`."""

import socket
import socketserver
import threading
from contextlib import contextmanager, suppress

HOST = "127.0.0.1"


@contextmanager
def serving(talk):
    """Gives the port of a server that calls `talk(socket)` for each client."""

    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            self.request.settimeout(10)
            with suppress(OSError):
                talk(self.request)

    with socketserver.ThreadingTCPServer((HOST, 0), Handler) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        try:
            yield server.server_address[1]
        finally:
            server.shutdown()


@contextmanager
def refusing():
    """Gives a port that is ours, and on which nothing listens."""
    with socket.socket() as reserved:
        reserved.bind((HOST, 0))
        yield reserved.getsockname()[1]


def hear_all(client):
    return b"".join(iter(lambda: client.recv(4096), b""))
