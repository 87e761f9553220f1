"""Generated programs. Each is a row of blocks of ten lines, with a loop on a block's third line."""

from __future__ import annotations

from typing import NamedTuple

BLOCK_LINES = 10

_FUNCTION = """\
funkcija f{i}(a: broj, ime: tekst): broj {{
    var zbir = {before};
    za svako (k od 1 do 10) {{
        ako (k % 2 == 0 && ime != "x{i}") {{
            zbir += k * a;
        }}
    }}
    vrati zbir + {i};
}}

"""
_PYTHON_FUNCTION = """\
def f{i}(a: float, ime: str) -> float:
    zbir = {before}
    for k in range(1,   10):
        if k % 2 == 0 and ime != "x{i}":
            zbir += k * a



    return zbir + {i}

"""
_UNANNOTATED = """\
funkcija f{i}(n, osoba) {{
    var zbir = {before};
    za svako (k od 1 do n) {{
        ako (k % 2 == 0 && osoba.ime != "x{i}") {{
            zbir += k * osoba.ocjene[0];
        }}
    }}
    vrati zbir;
}}
var r{i} = f{i}(10, {{ime: "x", ocjene: [{i}]}});
"""
_STATEMENTS = """\
var ime{i} = "x{i}";
var zbir{i} = {before};
za svako (k od 1 do 10) {{
    ako (k % 2 == 0 && ime{i} != "x") {{
        zbir{i} += k * {i};
    }}
}}
zbir{i} = zbir{i} + 1;
ispis(ime{i}, zbir{i});

"""


class Sample(NamedTuple):
    language: str
    file_name: str
    lines: list[str]
    heading_lines: int = 0

    @property
    def text(self) -> str:
        return "".join(self.lines)

    def block(self, number: int) -> int:
        """The first line of a block. Numbers in a row are spread over all but the last block."""
        blocks = len(self.lines) // BLOCK_LINES - 1
        return self.heading_lines + number * 37 % blocks * BLOCK_LINES

    def place(self, line: int, text: str) -> tuple[int, int]:
        return line, self.lines[line].index(text)


def _blocks(template: str, first: str, before: str, lines: int) -> list[str]:
    """Each block uses the one before it."""
    uses = [first, *(before.format(i=i) for i in range(lines // BLOCK_LINES - 1))]
    text = "".join(template.format(i=i, before=use) for i, use in enumerate(uses))
    return text.splitlines(keepends=True)


def functions(lines: int) -> Sample:
    return Sample("bosscript", "main.boss", _blocks(_FUNCTION, "a", "f{i}(a, ime)", lines))


def unannotated(lines: int) -> Sample:
    """As pupils write: only following the values tells what a parameter holds."""
    blocks = _blocks(_UNANNOTATED, "0", "r{i}", lines)
    return Sample("bosscript", "main.boss", [*blocks, "ispis(r0);\n"])


def python_functions(lines: int) -> Sample:
    return Sample("python", "main.py", _blocks(_PYTHON_FUNCTION, "a", "f{i}(a, ime)", lines))


def statements(lines: int) -> Sample:
    return Sample("bosscript", "main.boss", _blocks(_STATEMENTS, "0", "zbir{i}", lines))


def model(lines: int) -> Sample:
    heading = ["model Veliki {\n", "    konstruktor() {}\n", "    javno {\n"]
    methods = [f"        {line}" for line in _blocks(_FUNCTION, "a", "@f{i}(a, ime)", lines)]
    ending = ["    }\n", "}\n", 'ispis(Veliki().f1(1, "x"));\n']
    return Sample("bosscript", "main.boss", [*heading, *methods, *ending], len(heading))
