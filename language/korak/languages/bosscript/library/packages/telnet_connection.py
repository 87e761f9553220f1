"""Telnet (RFC 854) over a socket, with every option refused."""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from korak.languages.bosscript.library.packages import outside
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, quote
from korak.source.failures import SYSTEM_FAILURES

CANNOT_CONNECT = Message(
    "Cannot connect to {host}, port {port}: {reason}",
    "Nije moguće povezivanje na {host}, port {port}: {reason}",
)
FAILED = Message(
    "The connection to {host}, port {port}, failed: {reason}",
    "Greška u vezi s računarom {host}, port {port}: {reason}",
)
STILL_QUEUED = Message(
    "what you wrote has not been sent yet; isprazni() sends it",
    "napisano još nije poslano; šalje ga isprazni()",
)

SE, SB, WILL, WONT, DO, DONT, IAC = 240, 250, 251, 252, 253, 254, 255
_REFUSALS = {DO: WONT, WILL: DONT}


class Decoder:
    """Separates data from commands, which may be cut anywhere between two packets."""

    def __init__(self) -> None:
        self._command: int | None = None
        self._in_subnegotiation = False
        self._after_return = False

    def feed(self, packet: bytes) -> tuple[bytes, bytes]:
        """The data in a packet, and the replies that it calls for."""
        data, replies = self._without_commands(packet)
        before = b"\r" if self._after_return else b""
        self._after_return = (before + data).endswith(b"\r")
        return (before + data).replace(b"\r\0", b"\r")[len(before) :], replies

    def _without_commands(self, packet: bytes) -> tuple[bytes, bytes]:
        if self._command is None and not self._in_subnegotiation and IAC not in packet:
            return packet, b""
        data, replies = bytearray(), bytearray()
        for byte in packet:
            command, self._command = self._command, None
            if command in (WILL, WONT, DO, DONT):
                if command in _REFUSALS:
                    replies.extend((IAC, _REFUSALS[command], byte))
            elif command == IAC and byte != IAC:
                if byte in (SB, SE):
                    self._in_subnegotiation = byte == SB
                elif byte >= WILL:
                    self._command = byte
            elif command is None and byte == IAC:
                self._command = IAC
            elif not self._in_subnegotiation:
                data.append(byte)
        return bytes(data), bytes(replies)


class Connection:
    _is_open = False

    def __init__(self, host: str, port: int) -> None:
        import socket

        self._place = {"host": quote(host), "port": port}
        self._decoder = Decoder()
        self._received = bytearray()
        self._queued = bytearray()
        self._after_return = False
        self._is_sending = True
        self.has_ended = False
        with self._explained(CANNOT_CONNECT):
            # With an empty name or a NUL, the system would connect to some other host.
            if not host or "\0" in host:
                raise ValueError(host)
            self._socket = socket.create_connection((host, port), outside.WAIT_SECONDS)
            # Else the system takes the urgent byte of a Synch out of the middle of its command.
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_OOBINLINE, 1)
        self._is_open = True

    def __del__(self) -> None:
        self.close()

    def available(self) -> int:
        if len(self._received) < outside.CHUNK_BYTES and not self.has_ended:
            with self._explained(FAILED), suppress(BlockingIOError):
                self._receive(0)
        return len(self._received)

    def read(self, most: int) -> bytes:
        """Waits for data. Gives none at the end."""
        deadline = time.monotonic() + outside.WAIT_SECONDS
        with self._explained(FAILED):
            while most and not self._received and not self.has_ended:
                if (left := deadline - time.monotonic()) <= 0:
                    raise TimeoutError
                self._receive(left)
        data = bytes(self._received[:most])
        del self._received[:most]
        return data

    def read_rest(self) -> bytes:
        with self._explained(FAILED):
            return outside.download(self.read)

    def queue(self, data: bytes) -> None:
        # A final "\r" is completed by what comes next: a "\n", or else a NUL.
        before = b"\r" if self._after_return else b""
        lines = re.sub(rb"(?<!\r)\n", b"\r\n", before + data)
        lines = re.sub(rb"\r(?=[^\n])", b"\r\0", lines)
        self._after_return = lines.endswith(b"\r")
        self._queued += lines[len(before) :].replace(b"\xff", b"\xff\xff")

    def flush(self) -> None:
        data, self._queued = bytes(self._queued), bytearray()
        if data:
            with self._explained(FAILED):
                self._send(data)

    def finish_sending(self) -> None:
        import socket

        self._is_sending = False
        self.flush()
        self._complete_return()
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_WR)

    def close(self) -> None:
        if self._is_open:
            self._is_open = False
            # Closing with bytes unread resets the connection, which can lose what was last sent.
            with suppress(OSError), self._socket:
                self._complete_return()
                self._socket.settimeout(0)
                self._socket.recv(outside.CHUNK_BYTES)

    def _complete_return(self) -> None:
        """Sends the NUL that a last CR needs, when the program reads or closes and no LF came."""
        if self._after_return and not self._queued:
            self._after_return = False
            with suppress(OSError):
                self._send(b"\0")

    def _receive(self, seconds: float) -> None:
        self._complete_return()
        self._socket.settimeout(seconds)
        packet = self._socket.recv(outside.CHUNK_BYTES)
        self.has_ended = not packet
        data, replies = self._decoder.feed(packet)
        self._received += data
        if replies and self._is_sending:
            # A server that has hung up needs no reply, and its last words can still be read.
            with suppress(ConnectionError):
                self._send(replies)

    def _send(self, data: bytes) -> None:
        self._socket.settimeout(outside.WAIT_SECONDS)
        self._socket.sendall(data)

    @contextmanager
    def _explained(self, message: Message) -> Iterator[None]:
        try:
            yield
        except SYSTEM_FAILURES as error:
            raise ProgramError(
                message(**self._place, reason=outside.network_reason(error)),
                help=STILL_QUEUED() if self._queued else None,
            ) from None
