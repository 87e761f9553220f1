"""Every program in examples/ is free of diagnostics and prints what it should."""

import datetime
import random
import time
from pathlib import Path

import pytest

from korak.languages import by_path
from tests.support import check, output

EXAMPLES = Path(__file__).parents[1] / "examples"
GUESS = "Zamislio sam broj od 1 do 100.\n"
PATH = "Putanja do datoteke:\n"
BIRTH = "Datum rođenja (npr. 25.11.2010):\n"

# The program, its input and its output.
RUNS = [
    (
        "banka",
        "",
        "Preneseno je 200 KM.\nPrenos nije uspio. Na računu nema 1000 KM.\n"
        "Lejla: 300 KM\nTarik: 210 KM uz kamatu od 5%\n",
    ),
    (
        "brojanje-rijeci",
        "poslovice.txt\n",
        f"{PATH}Različitih riječi: 20\nko: 3\nbez: 2\nnema: 2\n",
    ),
    ("brojanje-rijeci", "nema.txt\n", f"{PATH}Nema datoteke nema.txt.\n"),
    (
        "ocjene",
        "",
        "1. Amra: 4.75 (odličan)\n2. Ivana: 4 (vrlo dobar)\n"
        "3. Emir: 3.25 (dobar)\n4. Marko: 2.25 (dovoljan)\n",
    ),
    (
        "petlje",
        "",
        "Prosti brojevi do 30: [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]\n"
        "Uz kamatu od 5% ušteđevina se udvostruči za 15 godina.\n3...\n2...\n1...\nKraj!\n",
    ),
    (
        "pogodi-broj",
        "50\npet\n25\n42\n",
        f"{GUESS}Pokušaj 1:\nMoj broj je manji.\nPokušaj 2:\nTo nije broj.\n"
        "Pokušaj 2:\nMoj broj je veći.\nPokušaj 3:\nBravo, to je taj broj!\n",
    ),
    (
        "pogodi-broj",
        "1\n" * 7,
        GUESS
        + "".join(f"Pokušaj {n}:\nMoj broj je veći.\n" for n in range(1, 8))
        + "Nema više pokušaja. Broj je bio 42.\n",
    ),
    (
        "rodjendan",
        "25.11.2010\n",
        f"{BIRTH}Dan rođenja: četvrtak, 25.11.2010.\nPunih godina: 13\n"
        "Tvoj 10000. dan: nedjelja, 11.4.2038.\nSljedeći rođendan: ponedjeljak, 25.11.2024.\n",
    ),
    ("rodjendan", "1.1.2030\n", f"{BIRTH}Taj dan još nije došao.\n"),
    (
        "rodjendan",
        "juče\n",
        f'{BIRTH}To nije ispravan datum. The text "juče" does not fit the pattern "d.M.yyyy"\n',
    ),
    (
        "tablica-mnozenja",
        "",
        "".join("".join(f"{a * b:4}" for b in range(1, 11)) + "\n" for a in range(1, 11)),
    ),
    (
        "primes",
        "",
        "Primes up to 30: [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]\nEvery third one: [2, 7, 17, 29]\n"
        "2 is the only even one\n2 leaves 2 when divided by 4\n3 leaves 3 when divided by 4\n"
        "5 is a sum of two squares\n7 leaves 3 when divided by 4\n",
    ),
    (
        "shapes",
        "",
        "Square 1 has area 1.00\nSquare 2 has area 4.00\nSquare 3 has area 9.00\n"
        "Circle has area 7.07\nLargest: Square 3\n3 2 1 done\n",
    ),
    (
        "routes",
        "",
        "[Mostar -> Sarajevo -> Zenica -> Doboj] takes 250 minutes\nNo road leads to Bihać\n",
    ),
    (
        "cats",
        "",
        "Tom eats 3\nMica eats 1\n5 left\nTom eats 3\nMica eats 1\n1 left\nTom eats 1\nAll gone!\n",
    ),
]
NAMES = {path.stem: path for path in sorted(EXAMPLES.iterdir()) if by_path(path.name)}


def source(name):
    return NAMES[name].read_text("utf-8")


def language(name):
    return by_path(NAMES[name].name).id


@pytest.mark.parametrize("name", NAMES)
def test_no_diagnostics(name):
    assert [each.code for each in check(source(name), language(name))] == []


@pytest.mark.parametrize(("name", "stdin", "stdout"), RUNS, ids=[name for name, *_ in RUNS])
def test_output(name, stdin, stdout, monkeypatch):
    today = int(datetime.datetime(2024, 7, 1, 12).timestamp())
    monkeypatch.setattr(time, "time_ns", lambda: today * 10**9)
    monkeypatch.setattr(random, "randrange", lambda limit: 41)
    monkeypatch.chdir(EXAMPLES)
    assert output(source(name), stdin, language(name)) == stdout


def test_every_example_is_run():
    assert {name for name, *_ in RUNS} == set(NAMES)
