"""Writes the site's two archives of Python. It runs in Pyodide, as bytecode is for one version."""

import importlib.util
import marshal
import sys
import zipfile
from pathlib import Path

# A browser has no terminal and no sockets.
UNUSED = ("korak/cli/", "korak_dap/", "urllib3/", "truststore/", "__main__")
# Large parts of the standard library that nothing here can reach.
UNREACHED = (
    *("_pyrepl/", "compression/zstd/", "dbm/", "email/", "html/", "http/", "multiprocessing/"),
    "importlib/metadata/",
    *("sqlite3/", "unittest/", "wsgiref/", "xml/", "xmlrpc/", "zoneinfo/", "_pydecimal"),
    *("_pydatetime", "_pyio", "bdb", "configparser", "doctest", "ftplib", "imaplib", "mailbox"),
    *("optparse", "pdb", "pickletools", "pydoc", "smtplib", "tarfile"),
    *(f"encodings/{start}" for start in ("cp0", "cp10", "cp11", "cp7", "cp8", "iso", "koi", "mac")),
)
WITHOUT_DOCSTRINGS = 2


def add(archive: zipfile.ZipFile, name: str, source: bytes, optimise: int | None) -> None:
    """As bytecode, unless `optimise` is None. With no date, each build is the same."""
    if optimise is not None:
        code = compile(source, name, "exec", dont_inherit=True, optimize=optimise)
        name, source = f"{name}c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
    archive.writestr(zipfile.ZipInfo(name), source)


with zipfile.ZipFile("/korak.zip", "w") as korak:
    for root, pattern in (("/server", "**/*.py"), ("/web", "korak_web/*.py")):
        for path in sorted(Path(root).glob(pattern)):
            name = path.relative_to(root).as_posix()
            if not name.startswith(UNUSED):
                add(korak, name, path.read_bytes(), 0)

# What the workers import at their start is compiled; the rest is smaller as source.
sys.path.insert(0, "/korak.zip")
for start in ("korak_web.serving", "korak_web.running"):
    importlib.import_module(start)
imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
library = next(each for each in sys.path if each.startswith("/lib/") and each.endswith(".zip"))

with zipfile.ZipFile(library) as whole, zipfile.ZipFile("/stdlib.zip", "w") as trimmed:
    for name in whole.namelist():
        if f"{library}/{name}" in imported:
            # Pyodide's own modules read their docstrings.
            add(trimmed, name, whole.read(name), 0 if "pyodide" in name else WITHOUT_DOCSTRINGS)
        elif not name.startswith(UNREACHED):
            add(trimmed, name, whole.read(name), None)
