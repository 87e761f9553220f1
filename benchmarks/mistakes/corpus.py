"""The programs and their planted mistakes, from the TOML files beside this one.

A `[[program]]` is correct. It has a `source`, and may have `stdin`, further `files` and an
`extension` other than `boss`.

A `[[mutant]]` replaces `old` by `new` in its `program`. It is found if an error or a warning stands
on one of its `lines`: the change, the place that fails, or a header or call between them. With
`changes_intent`, Korak's fixes do not bring back the program's output. `kind` and `run` (what the
mutant does when it is run) are notes for the reader.
"""

import tempfile
import tomllib
from pathlib import Path
from typing import Any

import korak

Entry = dict[str, Any]

_TABLES = [
    tomllib.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("*.toml"))
]
PROGRAMS: dict[str, Entry] = {each["name"]: each for table in _TABLES for each in table["program"]}
MUTANTS: list[Entry] = [each for table in _TABLES for each in table.get("mutant", [])]


def extension_of(program: Entry) -> str:
    return "." + str(program.get("extension", "boss"))


def planted(mutant: Entry) -> str:
    return str(PROGRAMS[mutant["program"]]["source"].replace(mutant["old"], mutant["new"]))


def reports(program: Entry, source: str) -> list[korak.Problem]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in program.get("files", {}).items():
            Path(folder, name).write_text(text, encoding="utf-8")
        found = korak.check(source, path=Path(folder, "main" + extension_of(program)))
    return [each for each in found if each.severity != "hint"]


def is_found(mutant: Entry) -> bool:
    found = reports(PROGRAMS[mutant["program"]], planted(mutant))
    return any(each.line in mutant["lines"] for each in found)
