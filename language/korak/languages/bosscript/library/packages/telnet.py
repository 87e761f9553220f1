"""The package `telnet`."""

from contextlib import closing
from typing import TypeVar

from korak.languages.bosscript.library.byte_array import ByteArray
from korak.languages.bosscript.library.declaring import table, whole
from korak.languages.bosscript.library.packages.outside import (
    CHUNK_BYTES,
    count,
    require_network,
    utf8,
)
from korak.languages.bosscript.library.packages.readers import Reader
from korak.languages.bosscript.library.packages.telnet_connection import Connection
from korak.languages.bosscript.library.packages.writers import Writer
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import LibraryValue, Number
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError

PACKAGE = table("telnet", "Talking to a server over Telnet.", "Razgovor sa serverom preko Telneta.")
CLIENT = table("TelnetKlijent", "Holds a connection to a server.", "Održava vezu sa serverom.")
INPUT = table("UlazniTok", "The bytes that come from a server.", "Bajtovi koji stižu sa servera.")
OUTPUT = table("IzlazniTok", "The bytes that go to a server.", "Bajtovi koji idu serveru.")
KINDS = (CLIENT, INPUT, OUTPUT)

HIGHEST_PORT = 65535

BAD_PORT = Message(
    "A port is a number from 1 to {highest}, but this is {port}",
    "Port je broj od 1 do {highest}, a ovo je {port}",
)
NOT_CONNECTED = Message("This client is not connected", "Ovaj klijent nije povezan")
CONNECT_FIRST = Message(
    "call uspostaviKonekciju(host, port) first", "prvo pozovi uspostaviKonekciju(host, port)"
)
CLOSED = Message("This stream is closed", "Ovaj tok je zatvoren")
ENDED = Message(
    "There is nothing more to read: the server has ended the connection",
    "Nema više ništa za čitanje: server je zatvorio vezu",
)


class Stream(LibraryValue):
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.closed = False


class Input(Stream):
    members = INPUT

    def is_ready(self) -> bool:
        return self.connection.available() > 0 or self.connection.has_ended

    def receive(self) -> bytes:
        return self.connection.read(CHUNK_BYTES)

    def close(self) -> None:
        self.closed = True


class Output(Stream):
    members = OUTPUT

    def write(self, data: bytes) -> None:
        self.connection.queue(data)

    def flush(self) -> None:
        self.connection.flush()

    def close(self) -> None:
        if not self.closed:
            self.closed = True
            self.connection.finish_sending()


class Client(LibraryValue):
    members = CLIENT
    streams: tuple[Input, Output] | None = None

    def connected_streams(self) -> tuple[Input, Output]:
        if self.streams is None:
            raise ProgramError(NOT_CONNECTED(), help=CONNECT_FIRST())
        return self.streams


SomeStream = TypeVar("SomeStream", bound=Stream)


def _opened(stream: SomeStream) -> SomeStream:
    if stream.closed:
        raise ProgramError(CLOSED())
    return stream


PACKAGE.outside(
    "TelnetKlijent(): TelnetKlijent",
    "Makes a client that is not connected yet.",
    "Pravi klijenta koji još nije povezan.",
)(Client)


@CLIENT.declare(
    "uspostaviKonekciju(host: tekst, port: broj)",
    "Connects to a port of the computer `host`. An earlier connection is closed first.",
    "Povezuje se na port računara `host`. Ranija veza se prvo zatvara.",
)
def connect(client: Client, host: str, port: Number) -> None:
    if not 1 <= whole(port) <= HIGHEST_PORT:
        raise ProgramError(BAD_PORT(port=numbers.show(port), highest=HIGHEST_PORT))
    require_network()
    disconnect(client)
    connection = Connection(host, whole(port))
    client.streams = Input(connection), Output(connection)


@CLIENT.declare(
    "zatvoriKonekciju()",
    "Sends what is still waiting, and ends the connection.",
    "Šalje ono što još čeka i prekida vezu.",
)
def disconnect(client: Client) -> None:
    if client.streams:
        (incoming, outgoing), client.streams = client.streams, None
        incoming.close()
        with closing(outgoing.connection):
            outgoing.close()


@CLIENT.outside(
    "ulazniTok(): UlazniTok",
    "The stream of what the server sends.",
    "Tok onoga što server šalje.",
)
def input_stream(client: Client) -> Input:
    return client.connected_streams()[0]


@CLIENT.outside(
    "izlazniTok(): IzlazniTok",
    "The stream for sending to the server.",
    "Tok za slanje serveru.",
)
def output_stream(client: Client) -> Output:
    return client.connected_streams()[1]


@OUTPUT.declare(
    "pošalji(b: BajtNiz||tekst)",
    "Gets bytes or a text ready for sending. `isprazni` sends them.",
    "Priprema bajtove ili tekst za slanje. Šalje ih `isprazni`.",
)
def send(stream: Output, data: ByteArray | str) -> None:
    _opened(stream).write(utf8(data) if isinstance(data, str) else bytes(data.data))


@OUTPUT.declare(
    "pošaljiBajt(b: broj)",
    "Gets one byte, a number from 0 to 255, ready for sending.",
    "Priprema za slanje jedan bajt, broj od 0 do 255.",
)
def send_byte(stream: Output, byte: Number) -> None:
    _opened(stream).write(bytes([whole(byte) % 256]))


@OUTPUT.declare("isprazni()", "Sends everything that is waiting.", "Šalje sve što čeka na slanje.")
def flush(stream: Output) -> None:
    _opened(stream).flush()


OUTPUT.declare(
    "zatvori()",
    "Sends everything that is waiting and closes the stream. Answers can still be read.",
    "Šalje sve što čeka i zatvara tok. Odgovori se i dalje mogu čitati.",
    also=("zatvoriTok",),
)(Output.close)


@OUTPUT.outside(
    "pisač(): Pisač",
    "A writer that sends text through this stream.",
    "Pisač koji šalje tekst kroz ovaj tok.",
)
def writer(stream: Output) -> Writer:
    return Writer(_opened(stream))


@INPUT.declare(
    "učitaj(n: broj): BajtNiz",
    "Waits until something arrives and gives at most `n` bytes of it.",
    "Čeka da nešto stigne i daje najviše `n` bajtova.",
)
def read(stream: Input, most: Number) -> ByteArray:
    connection, wanted = _opened(stream).connection, count(most)
    data = connection.read(wanted)
    if wanted and not data:
        raise ProgramError(ENDED())
    return ByteArray(data)


@INPUT.declare(
    "učitajPreostaleBajte(): BajtNiz",
    "Reads everything until the server ends the connection.",
    "Čita sve dok server ne zatvori vezu.",
)
def read_rest(stream: Input) -> ByteArray:
    return ByteArray(_opened(stream).connection.read_rest())


@INPUT.outside(
    "dostupnihBajtova(): broj",
    "About how many bytes can be read right now.",
    "Koliko se otprilike bajtova može odmah pročitati.",
)
def available(stream: Input) -> int:
    return _opened(stream).connection.available()


@INPUT.declare(
    "preskoči(n: broj): broj",
    "Skips `n` bytes, or fewer if the end comes first. Gives how many it skipped.",
    "Preskače `n` bajtova, ili manje ako prije dođe kraj. Daje broj preskočenih.",
)
def skip(stream: Input, most: Number) -> int:
    connection, wanted, skipped = _opened(stream).connection, whole(most), 0
    while skipped < wanted and (data := connection.read(wanted - skipped)):
        skipped += len(data)
    return skipped


@INPUT.outside(
    "čitač(): Čitač",
    "A reader that gives this stream as text. It may take more bytes than it has given.",
    "Čitač koji ovaj tok daje kao tekst. Može unaprijed uzeti više bajtova nego što je dao.",
)
def reader(stream: Input) -> Reader:
    return Reader(_opened(stream))


INPUT.declare(
    "zatvoriTok()",
    "Closes the stream. Nothing can be read from it afterwards.",
    "Zatvara tok. Poslije toga se iz njega ne može čitati.",
)(Input.close)
