"""The codes of warnings and hints."""

from korak.reporting.explanations.explanation import Explanation, in_bosscript
from korak.reporting.messages import Message

_SIGN = """\
funkcija znak(n: broj): tekst {{
    ako (n < 0) {{ vrati "minus"; }}
{last}}}"""

WARNINGS = {
    "infinite-loop": Explanation(
        Message("A loop cannot end by itself", "Petlja se ne može sama završiti"),
        Message(
            "Its counter stands still, moves away from its bound or steps over it, or nothing in "
            "it changes its condition. The program still runs; Ctrl-C stops it.",
            "Brojač stoji, udaljava se od granice ili je preskače, ili ništa u petlji ne mijenja "
            "njen uslov. Program se ipak pokreće; zaustavlja ga Ctrl-C.",
        ),
        in_bosscript(
            "za svako (i od 10 do 1 korak 1) => ispis(i);",
            "za svako (i od 10 do 1 korak -1) => ispis(i);",
        ),
    ),
    "index-past-end": Explanation(
        Message("An index lies outside the array", "Indeks je izvan niza"),
        Message(
            "Indexes start at 0, so the last is one less than the length. A counting loop "
            "includes its bound, so it has to stop at the last index.",
            "Indeksi počinju od 0, pa je zadnji za jedan manji od dužine. Petlja s brojačem "
            "uključuje svoju granicu, pa mora stati na zadnjem indeksu.",
        ),
        in_bosscript(
            "var n = [5, 4, 3];\nza svako (i od 0 do n.dužina) => ispis(n[i]);",
            "var n = [5, 4, 3];\nza svako (i od 0 do n.zadnji()) => ispis(n[i]);",
        ),
    ),
    "counter-assigned": Explanation(
        Message("A loop's counter is assigned", "Brojaču petlje se dodjeljuje vrijednost"),
        Message(
            "The loop sets its counter anew for each pass, so assigning to it skips nothing. "
            "Give the loop a step, or use a loop with a condition.",
            "Petlja za svaki prolaz iznova postavlja brojač, pa dodjela ništa ne preskače. "
            "Zadaj petlji korak ili koristi petlju s uslovom.",
        ),
        in_bosscript(
            "za svako (i od 1 do 9) {\n    ispis(i);\n    i += 1;\n}",
            "za svako (i od 1 do 9 korak 2) {\n    ispis(i);\n}",
        ),
    ),
    "missing-return": Explanation(
        Message("A function may end without its result", "Funkcija može završiti bez rezultata"),
        Message(
            "It gets to its end without `vrati`, but it has a result type, or its result is used. "
            "Often one branch lacks the `vrati`.",
            "Stiže do kraja bez naredbe `vrati`, a ima tip rezultata ili se njen rezultat koristi. "
            "Često `vrati` nedostaje u jednoj grani.",
        ),
        in_bosscript(_SIGN.format(last=""), _SIGN.format(last='    vrati "plus";\n')),
    ),
    "text-as-number": Explanation(
        Message("Typed text is used as a number", "Upisani tekst se koristi kao broj"),
        Message(
            "What a user types is text, even if it has only digits. Text is never equal to a "
            "number, and `+` joins it instead of adding. Turn it into a number where it is read.",
            "Ono što korisnik upiše je tekst, čak i kad ima samo cifre. Tekst nikad nije jednak "
            "broju, a `+` ga spaja umjesto da sabira. Pretvori ga u broj tamo gdje se učitava.",
        ),
        in_bosscript(
            "var godine = unos();\nispis(godine + 1);",
            "var godine = brojOd(unos());\nispis(godine + 1);",
        ),
    ),
    "constant-condition": Explanation(
        Message("A condition always comes out the same", "Uslov uvijek daje isti ishod"),
        Message(
            "It compares values of different types, or a value with itself, or joins tests that "
            "cannot all be true or cannot all be false. Often `&&` and `||` are mixed up.",
            "Poredi vrijednosti različitih tipova ili vrijednost sa samom sobom, ili spaja "
            "provjere koje ne mogu sve biti tačne, odnosno sve netačne. Često su zamijenjeni `&&` "
            "i `||`.",
        ),
        in_bosscript(
            'var o = unos();\nako (o != "da" || o != "ne") { ispis("?"); }',
            'var o = unos();\nako (o != "da" && o != "ne") { ispis("?"); }',
        ),
    ),
    "no-effect": Explanation(
        Message("A statement does nothing", "Naredba ništa ne radi"),
        Message(
            "It works out a value and then loses it. Often `==` stands for `=`, the brackets of a "
            "call or a `vrati` are missing, or a new value is not assigned.",
            "Izračuna vrijednost, pa je izgubi. Često `==` stoji umjesto `=`, nedostaju zagrade "
            "poziva ili `vrati`, ili nova vrijednost nije dodijeljena.",
        ),
        in_bosscript(
            "var ime = unos();\nime.sreži();\nispis(ime);",
            "var ime = unos();\nime = ime.sreži();\nispis(ime);",
        ),
    ),
    "missing-call": Explanation(
        Message(
            "A function is used instead of its result",
            "Koristi se funkcija umjesto njenog rezultata",
        ),
        Message(
            "Without brackets, a name means the function itself. It runs, and gives its result, "
            "only when brackets follow it.",
            "Bez zagrada ime označava samu funkciju. Ona se izvršava i daje rezultat tek kad iza "
            "nje stoje zagrade.",
        ),
        in_bosscript(
            'funkcija ime() => "Amra";\nispis("Zdravo, " + ime);',
            'funkcija ime() => "Amra";\nispis("Zdravo, " + ime());',
        ),
    ),
    "stray-semicolon": Explanation(
        Message("A `;` follows a condition", "Iza uslova stoji `;`"),
        Message(
            "The `;` is then all that the condition decides about, and the block after it always "
            "runs.",
            "Tada uslov odlučuje samo o tom znaku `;`, a blok iza njega se izvršava uvijek.",
        ),
        in_bosscript(
            'ako (unos() == "da"); {\n    ispis("Može");\n}',
            'ako (unos() == "da") {\n    ispis("Može");\n}',
        ),
    ),
    "endless-recursion": Explanation(
        Message("A function calls itself without end", "Funkcija poziva samu sebe bez kraja"),
        Message(
            "A function that calls itself needs a case in which it does not, and each call has to "
            "come closer to that case.",
            "Funkcija koja poziva samu sebe mora imati slučaj u kojem to ne čini, a svaki poziv "
            "mora biti bliže tom slučaju.",
        ),
        in_bosscript(
            "funkcija zbir(n) {\n    vrati n + zbir(n - 1);\n}",
            "funkcija zbir(n) {\n    ako (n <= 0) { vrati 0; }\n    vrati n + zbir(n - 1);\n}",
        ),
    ),
    "division-by-zero": Explanation(
        Message("A divisor is always 0", "Djelilac je uvijek 0"),
        Message(
            "Nothing changes it before the division. Often it is a counter that nothing counts "
            "with.",
            "Ništa ga ne mijenja prije dijeljenja. Često je to brojač koji se nigdje ne povećava.",
        ),
        in_bosscript(
            "var zbir = 9;\nvar ocjena = 0;\nispis(zbir / ocjena);",
            "var zbir = 9;\nvar ocjena = 2;\nispis(zbir / ocjena);",
        ),
    ),
    "path-escape": Explanation(
        Message("A path hides a tab or a line end", "U putanji se krije tabulator ili kraj reda"),
        Message(
            "In a text, `\\t` is a tab, and `\\n` and `\\r` end a line, so the path is not the one "
            "that you see. Write `/` between folders; it works on Windows too.",
            "U tekstu je `\\t` tabulator, a `\\n` i `\\r` su kraj reda, pa putanja nije onakva "
            "kakvu vidiš. Između foldera piši `/`; to radi i na Windowsu.",
        ),
        in_bosscript(
            'paket "IO";\nispis(Datoteka("C:\\temp\\novi.txt").postoji());',
            'paket "IO";\nispis(Datoteka("C:/temp/novi.txt").postoji());',
        ),
    ),
    "unused-name": Explanation(
        Message("A name is never used", "Ime se nigdje ne koristi"),
        Message(
            "Nothing reads it: it is left over, or another name stands where it should. "
            "Parameters, top-level names and names that start with `_` are never reported.",
            "Ništa ga ne čita: višak je ili na njegovom mjestu stoji drugo ime. Parametri, imena "
            "na vrhu datoteke i imena koja počinju sa `_` se ne prijavljuju.",
        ),
        in_bosscript(
            "funkcija kvadrat(n) {\n    var rezultat = n * n;\n    vrati n;\n}",
            "funkcija kvadrat(n) {\n    var rezultat = n * n;\n    vrati rezultat;\n}",
        ),
    ),
    "unreachable-code": Explanation(
        Message("Code can never run", "Kod se nikad ne može izvršiti"),
        Message(
            "The statement before it always leaves the function or the loop. Move it up, or "
            "remove it.",
            "Naredba ispred njega uvijek napušta funkciju ili petlju. Pomjeri ga gore ili ga "
            "ukloni.",
        ),
        in_bosscript(
            'funkcija pola(n) {\n    vrati n / 2;\n    ispis("Računam");\n}',
            'funkcija pola(n) {\n    ispis("Računam");\n    vrati n / 2;\n}',
        ),
    ),
    "style": Explanation(
        Message("There is a more usual way to write this", "Ovo se obično piše drugačije"),
        Message(
            "The code is correct and runs. The usual form is easier for others to read.",
            "Kod je ispravan i radi. Uobičajeni oblik drugi lakše čitaju.",
        ),
        in_bosscript(
            'var o = unos();\nako (o == "da") { ispis(1); }\ninače ako (o == "ne") { ispis(0); }',
            'var o = unos();\nako (o == "da") { ispis(1); }\nili ako (o == "ne") { ispis(0); }',
        ),
    ),
}
