"""The packages `datum`, `vrijeme` and `datumvrijeme`."""

import datetime
import time

import pytest

from korak.languages.bosscript.library.packages import date_time
from tests.languages.bosscript.library.checks import failure, printed
from tests.support import check

VALUES = """paket "datum"; paket "vrijeme"; paket "datumvrijeme";
var d = Datum(31, 1, 2024), v = Vrijeme(23, 30, 15), dv = DatumVrijeme(31, 1, 2024, 23, 30, 15);
"""

DATE_SHIFTS = {
    "plusDana(30)": "1, 3, 2024",
    "plusDana(-1.9)": "30, 1, 2024",
    "minusDana(31)": "31, 12, 2023",
    "plusSedmica(1)": "7, 2, 2024",
    "minusSedmica(5)": "27, 12, 2023",
    "plusMjeseci(1)": "29, 2, 2024",
    "plusMjeseci(11)": "31, 12, 2024",
    "minusMjeseci(14)": "30, 11, 2022",
    "plusMjeseci(1).plusGodina(76)": "28, 2, 2100",
    "plusMjeseci(1).minusGodina(2024)": "29, 2, 0",
    "minusGodina(2024).minusDana(31)": "31, 12, -1",
    "plusDana(146097 * 1000)": "31, 1, 402024",
}


@pytest.mark.parametrize("shift", DATE_SHIFTS)
def test_date_shift(shift):
    date = DATE_SHIFTS[shift]
    both = f"d.{shift} == Datum({date}), dv.{shift} == DatumVrijeme({date}, 23, 30, 15)"
    assert printed(both, VALUES) == "tačnotačno"


TIME_SHIFTS = {
    "plusSati(2)": (32, "1, 30, 15, 0"),
    "minusSati(48)": (29, "23, 30, 15, 0"),
    "plusMinuta(30)": (32, "0, 0, 15, 0"),
    "minusMinuta(31)": (31, "22, 59, 15, 0"),
    "plusSekundi(50.9)": (31, "23, 31, 5, 0"),
    "minusSekundi(-1785)": (32, "0, 0, 0, 0"),
    "plusNanosekundi(7)": (31, "23, 30, 15, 7"),
    "plusNanoSekundi(7)": (31, "23, 30, 15, 7"),
    "minusNanosekundi(1)": (31, "23, 30, 14, 999999999"),
    "minusNanoSekundi(1)": (31, "23, 30, 14, 999999999"),
}


@pytest.mark.parametrize("shift", TIME_SHIFTS)
def test_time_shift(shift):
    day, clock = TIME_SHIFTS[shift]
    before = f"{VALUES} var a = v.{shift}, b = dv.{shift};"
    fields = "b.danGodine, b.sati, b.minute, b.sekunde, b.nanosekunde"
    assert printed(f"a.vrijednosti(), [{fields}]", before) == f"[{clock}][{day}, {clock}]"


RESULTS = {
    "d": "{godina: 2024, mjesec: 1, danMjeseca: 31, danSedmice: 3, danGodine: 31}",
    "v": "{sati: 23, minute: 30, sekunde: 15, nanosekunde: 0}",
    "puniDatum(1, 3, 2020, 4, 5, 6, 7).vrijednosti()": "[2020, 3, 1, 7, 61, 4, 5, 6, 7]",
    "DatumVrijeme(1.9, 3.0, 2020, 4, 5).vrijednosti()": "[2020, 3, 1, 7, 61, 4, 5, 0, 0]",
    "Datum(31, 12, 999999999).vrijednosti()": "[999999999, 12, 31, 5, 365]",
    "Datum(1, 1, -999999999).vrijednosti()": "[-999999999, 1, 1, 1, 1]",
    "Datum(31, 12, 0).vrijednosti()": "[0, 12, 31, 7, 366]",
    'd.tip, " ", d["godina"]': "objekat 2024",
    "v.plusSati(3 * 2 ^ 900) == v": "tačno",
    "[d == Datum(31, 1, 2024), d == DatumVrijeme(31, 1, 2024, 0, 0)]": "[tačno, netačno]",
    "[d.jePrije(d), d.jePoslije(d), d.jednako(d)]": "[netačno, netačno, tačno]",
    "[d.jePrije(d.plusDana(1)), d.jePoslije(d.minusDana(1))]": "[tačno, tačno]",
    "[v.jePrije(v.plusNanosekundi(1)), v.jePoslije(v.plusSati(1))]": "[tačno, tačno]",
    "[dv.jePrije(dv.plusSati(1)), dv.jePoslije(dv.minusNanosekundi(1))]": "[tačno, tačno]",
    "[d.jednako(dv), v.jednako(dv), dv.jednako(dv.plusNanosekundi(1))]": "[tačno, tačno, netačno]",
    "v.jednako({sati: 23, minute: 30, sekunde: 15, drugo: []})": "tačno",
    "v.jednako({sati: 23, minute: 30, sekunde: 15, nanosekunde: 1})": "netačno",
    "[v.naDatum(d) == dv, v.naDatum(dv.minusSati(5)) == dv]": "[tačno, tačno]",
    "d.periodIzmeđu(Datum(1, 3, 2025))": "{godine: 1, mjeseci: 1, dani: 1}",
    "Datum(1, 3, 2025).periodIzmedju(d)": "{godine: -1, mjeseci: -1, dani: -1}",
    "d.periodIzmeđu(Datum(29, 2, 2024)).vrijednosti()": "[0, 0, 29]",
    "v.periodIzmeđu(Vrijeme(0, 0, 0))": "{sati: -23, minute: -30, sekunde: -15}",
    "v.periodIzmeđu(v.minusNanosekundi(1)).vrijednosti()": "[0, 0, 0]",
    "dv.periodIzmeđu(DatumVrijeme(1, 2, 2024, 1, 0)).vrijednosti()": "[0, 0, 0, 1, 29, 45]",
    "DatumVrijeme(2, 3, 2024, 1, 0).periodIzmeđu(dv).vrijednosti()": "[0, -1, -1, -1, -29, -45]",
    'datumIzTeksta("31.01.2024") == d': "tačno",
    '[datumIzTeksta("31.1.2024"), datumIzTeksta("31.01.2024.")] == [d, d]': "tačno",
    'datumIzTeksta("1. 3. 2024.") == Datum(1, 3, 2024)': "tačno",
    'datumVrijemeIzTeksta("31. 1. 2024. 23:30:15") == dv': "tačno",
    'vrijemeIzTeksta("23:30:15") == v': "tačno",
    'datumVrijemeIzTeksta("31.01.2024 23:30:15") == dv': "tačno",
    'datumPoFormatu("31.01.2024 10:00", "dd.MM.yyyy HH:mm") == d': "tačno",
    'vrijemePoFormatu("Mon 29.2. 7", "EEE d.M. H") == Vrijeme(7, 0, 0)': "tačno",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_result(expression):
    assert printed(expression, VALUES) == RESULTS[expression]
    assert not check(f"{VALUES} ispis({expression});")


@pytest.mark.parametrize(
    ("text", "pattern", "fields"),
    [
        ("4.7.99", "d.M.yy", "4, 7, 2099, 0, 0, 0, 0"),
        ("1234560704", "uMMdd", "4, 7, 123456, 0, 0, 0, 0"),
        ("Thu, 4 Jul 2019", "EEE, d MMM uuuu", "4, 7, 2019, 0, 0, 0, 0"),
        ("Friday March 1 24 705", "EEEE MMMM d uu Hmm", "1, 3, 2024, 7, 5, 0, 0"),
        ("1.1.1 12:10 AM", "d.M.y hh:mm a", "1, 1, 1, 0, 10, 0, 0"),
        ("1.1.1 12 PM", "d.M.y h a", "1, 1, 1, 12, 0, 0, 0"),
        ("1.1.1 PM 1", "d.M.y a h", "1, 1, 1, 13, 0, 0, 0"),
        ("1.1.1 13 PM", "d.M.y H a", "1, 1, 1, 13, 0, 0, 0"),
        ("1.1.1 2:3:4.050", "d.M.y H:m:s.SSS", "1, 1, 1, 2, 3, 4, 50000000"),
        ("1.1.1 000000009", "d.M.y SSSSSSSSS", "1, 1, 1, 0, 0, 0, 9"),
        ("1.1.'05 5 o'clock", "d.M.''yy H 'o''clock'", "1, 1, 2005, 5, 0, 0, 0"),
        ("[1*č(1){1}", "[d*č(M){y}", "1, 1, 1, 0, 0, 0, 0"),
    ],
)
def test_pattern(text, pattern, fields):
    read = f'datumVrijemePoFormatu("{text}", "{pattern}")'
    assert printed(read, VALUES) == printed(f"puniDatum({fields})", VALUES)


FAILURES = {
    "Datum(29, 2, 1900)": "no day 29 in month 2 of the year 1900",
    "Datum(0, 1, 2000)": "no day 0",
    "Datum(1, 13, 2000)": "'mjesec' must be from 1 to 12",
    "Datum(1, 1, 1e9)": "'godina' must be",
    "Datum(0 / 0, 1, 1)": "NaN",
    'Datum("1", 1, 1)': "Expected 'broj'",
    "Vrijeme(24, 0, 0)": "'sati' must be",
    "Vrijeme(0, -1, 0)": "'minute' must be",
    "DatumVrijeme(1, 1, 1, 0, 0, 60)": "'sekunde' must be",
    "puniDatum(1, 1, 1, 0, 0, 0, 1e9)": "'nanosekunde' must be",
    "Datum(31, 12, 999999999).plusDana(1)": "off the calendar",
    "DatumVrijeme(1, 1, -999999999, 0, 0).minusNanosekundi(1)": "off the calendar",
    "d.plusGodina(1e308)": "off the calendar",
    "v.plusSati(1 / 0)": "Infinity",
    "d.plusSati(1)": "no member 'plusSati'",
    "d.godina = 1": "locked",
    "dv.jePrije(d)": "no key 'sati'",
    "v.naDatum(v)": "no key 'danMjeseca'",
    "d.jednako({godina: 1, mjesec: tačno, danMjeseca: 1})": "'mjesec' must hold a 'broj'",
    "d.jednako({godina: 1, mjesec: 2, danMjeseca: 30})": "no day 30",
    'datumIzTeksta("1.1.24")': "does not fit",
    'datumIzTeksta("01.01.2024\\n")': "does not fit",
    'datumIzTeksta("٠١.01.2024")': "does not fit",
    'datumPoFormatu("1 jul 1", "d MMM y")': "does not fit",
    'datumPoFormatu("", "dd.MM.yyy")': '"yyy" means nothing',
    'datumPoFormatu("", "d.M.y \'a\'\'")': "never closed",
    'datumPoFormatu("", "d.M.y u")': "twice",
    'datumPoFormatu("", "dd.mm.yyyy")': "A date needs",
    'datumPoFormatu("Mon 4.7.2019", "EEE d.M.y")': "day of the week",
    'datumPoFormatu("4.7.2019 24", "d.M.y H")': "'sati' must be",
    'vrijemePoFormatu("10", "mm")': "needs an hour",
    'vrijemePoFormatu("10", "hh")': "AM or PM",
    'vrijemePoFormatu("0 AM", "h a")': "from 1 to 12",
    'vrijemePoFormatu("13 AM", "H a")': "does not agree with the hour",
    'vrijemePoFormatu("13 1", "M H")': "'mjesec' must be",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression, VALUES)


@pytest.mark.parametrize(
    ("function", "part"),
    [("datumSada", slice(5)), ("vrijemeSada", slice(5, 9)), ("datumVrijemeSada", slice(9))],
)
def test_now_is_local(function, part, monkeypatch):
    seconds = int(datetime.datetime(2024, 7, 1, 0, 30, 5).timestamp())
    monkeypatch.setattr(time, "time_ns", lambda: seconds * 10**9 + 42)
    expected = [2024, 7, 1, 1, 183, 0, 30, 5, 42][part]
    assert printed(f"{function}().vrijednosti()", VALUES) == str(expected)


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="the time zone cannot be set here")
def test_a_timestamp_takes_the_offset_of_its_own_season(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        found = [date_time.from_timestamp_ns(day * 86_400 * 10**9) for day in (0, 180)]
    time.tzset()
    assert [each.as_object()["sati"] for each in found] == [1, 2]


def test_waiting_for_the_clock_is_no_infinite_loop():
    assert not check(f"{VALUES} dok (vrijemeSada().jePrije(v)) {{}}")
