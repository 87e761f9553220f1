"""The libraries by name. The other files here fill their tables when they are first used."""

from korak.library import LazyTable, Table

GLOBALS = Table("LOLCODE", "There are no built-in names.", "Nema ugrađenih imena.")
GLOBALS.unsupported("SOCKS")

STRING = LazyTable(
    "STRING", "Looks into YARNs.", "Čita YARN vrijednosti.", f"{__package__}.strings"
)
STDLIB = LazyTable("STDLIB", "Random numbers.", "Slučajni brojevi.", f"{__package__}.chance")
STDIO = LazyTable(
    "STDIO", "Reads and writes files.", "Čita i piše datoteke.", f"{__package__}.files"
)
LIBRARIES: dict[str, Table] = {each.name: each for each in (STRING, STDLIB, STDIO)}
