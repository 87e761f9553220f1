import pytest

from tests.languages.bosscript.library.checks import failure, printed

QUEUES = ["Red", "VezanaLista"]


def filled(kind, elements='[1, "a", [2]]'):
    return f'paket "strukture"; var c = {kind}(); c.dodajSve({elements}); var seen = [];'


COMMON = {
    "c.veličina(), c.jePrazan(), c.kaoNiz()": "3netačno[1, a, [2]]",
    "c.isprazni(), c.velicina(), c.jePrazan()": "nedefinisano0tačno",
    'c.sadrži([2]), c.sadrži(tačno), c.sadrzi("1")': "tačnonetačnonetačno",
    'c.sadržiSve([]), c.sadržiSve(["a", 1]), c.sadržiSve([1, 2])': "tačnotačnonetačno",
    "c.dodajSve([]), c.dodajSve([0/0, 4]), c.sadrži(0/0), c.veličina()": "netačnotačnotačno5",
    "c.kaoNiz().izbaci(), c.veličina()": "[2]3",
    "c.zaSvaki(seen.dodaj), seen": "nedefinisano[1, a, [2]]",
    "c.primijeni(tipOd)": "[broj, tekst, niz]",
    "tipOd(c), c.ključevi(), c == c": "objekat[]tačno",
}
OF_QUEUES = {
    "c.dodaj(1), c.indeksi()": "tačno[0, 1, 2, 3]",
    "c.izbaci(), c.izbaciZadnji(), c.izbaciPrvi(), c.indeksi()": "1[2]a[]",
    "c.prvi(), c.proviri(), c.proviriNaPočetak(), c.zadnji(), c.proviriNaKraj()": "111[2][2]",
}
RESULTS = [
    *[(kind, *each) for kind in ["Skup", "Stog", *QUEUES] for each in COMMON.items()],
    *[(kind, *each) for kind in QUEUES for each in OF_QUEUES.items()],
    ("Skup", "c.dodaj(1.0), c.dodaj(tačno), c", "netačnotačnoSkup[1, a, [2], tačno]"),
    ("Skup", "c.izbaci([2]), c.izbaci([2]), c", "tačnonetačnoSkup[1, a]"),
    ("Skup", 'c.izbaciSve([1, 7, "a"]), c.izbaciSve([7]), c', "tačnonetačnoSkup[[2]]"),
    ("Stog", "c.dodaj(5), c.proviri(), c.izbaci(), c.izbaci(), c", "555[2]Stog[1, a]"),
    ("Red", "c.dodaj(c), c, Red() == Red()", "tačnoRed[1, a, [2], {...}]netačno"),
    ("VezanaLista", "c.dobavi(1.9), c", "aVezanaLista[1, a, [2]]"),
]


@pytest.mark.parametrize(("kind", "expression", "result"), RESULTS)
def test_result(kind, expression, result):
    assert printed(expression, filled(kind)) == result


ENDS = ["izbaci", "proviri"]
QUEUE_ENDS = [*ENDS, "izbaciPrvi", "izbaciZadnji", "prvi", "proviriNaPocetak", "zadnji"]
FAILURES = [
    *[("Stog", f"c.{name}()", "no elements in this Stog") for name in ENDS],
    *[("Red", f"c.{name}()", "no elements in this Red") for name in QUEUE_ENDS],
    ("VezanaLista", "c.proviriNaKraj()", "no elements in this VezanaLista"),
    ("VezanaLista", "c.dobavi(0)", "no element at index 0"),
    ("VezanaLista", "c.dodaj(1) && c.dobavi(-1)", "no element at index -1"),
    ("VezanaLista", "c.dobavi(0/0)", "NaN"),
    ("Red", "c.dobavi(0)", "dobavi"),
    ("Skup", "c.dodajSve(c)", "niz"),
    ("Skup", "c.x = 1", "locked"),
    ("Skup", "Mapa().jePrazan()", "jePrazan"),
]


@pytest.mark.parametrize(("kind", "expression", "message"), FAILURES)
def test_failure(kind, expression, message):
    assert message in failure(expression, filled(kind, "[]"))


MAP = 'paket "strukture"; var m = Mapa(); m.postavi(1, "a"); m.postavi({x: 1, y: 2}, nedefinisano);'
OF_MAPS = {
    "m.veličina(), m.isprazni(), m": "2nedefinisanoMapa{}",
    'm.postavi(1.0, "b"), m': "nedefinisanoMapa{1: b, {x: 1, y: 2}: nedefinisano}",
    'm.dobavi(1), m.dobavi("1"), m.dobavi(tačno)': "anedefinisanonedefinisano",
    "m.sadržiKljuč({y: 2, x: 1}), m.sadržiKljuc(2), m.sadrziKljuc(1)": "tačnonetačnotačno",
    "m.postaviAkoNePostoji(1, 5), m.postaviAkoNePostoji(2, 6), m.dobavi(2)": "anedefinisano6",
    "m.postaviAkoNePostoji({x: 1, y: 2}, 5), m.vrijednosti()": "nedefinisano[a, nedefinisano]",
    "m.ključevi()": "[1, {x: 1, y: 2}]",
    "m.parovi()[0], m.parovi()[0].kljuc, m.parovi()[0].vrijednost": "{ključ: 1, vrijednost: a}1a",
    "m.primijeni(funkcija(k) => tipOd(k))": "[broj, objekat]",
    "m.zaSvaki(ispis)": "1a\n{x: 1, y: 2}nedefinisano\nnedefinisano",
}


@pytest.mark.parametrize("expression", OF_MAPS)
def test_map(expression):
    assert printed(expression, MAP) == OF_MAPS[expression]
