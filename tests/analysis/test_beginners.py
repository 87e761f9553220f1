"""Everyday mistakes that only inference finds."""

import pytest

from tests.analysis.marks import assert_marks


@pytest.mark.parametrize(
    "marked",
    [
        "var z = 0; za svako (i od 1 do 3) { «operand-type:z += unos()»; }",
        "var z = 1; dok (z < 9) { z = «operand-type:z * unos()» + 1; }",
        'var z = 0; za svako (i od 1 do 3) { ako (i > 1) { z += "a"; } z = ""; }',
        'var z = 0; za svako (i od 1 do 3) { z = i > 5 && «operand-type:1 + "a"»; ako (z) {} }',
        "funkcija dvostruko(x) => x * 2; dvostruko(2).«unknown-member:dužina»;",
        "funkcija razlika(a, b) => a - b; ako («condition-type:razlika(2, 1)») {}",
        "funkcija veći(a, b) => a > b; za svako (i od 1 do «for-bounds-type:veći(1, 2)») {}",
        "funkcija f(n) { ako (n < 2) { vrati 1; } vrati n * f(n - 1); } «not-callable:f(3)»();",
        "funkcija f(x) => «operand-type:x * unos()»; f(1);",
        'var n; radi { n = unos(); } dok (n == ""); za svako (i od 1 do «for-bounds-type:n») {}',
        "funkcija f() { ispis(1); } var x = f(); «operand-type:x + 1»;",
        "tip O { ime: tekst; } funkcija f(o: O) { ispis(o.ime); ispis(o.«unknown-member:imee»); }",
        'model P { konstruktor() {} } funkcija f(x) { ako (tipOd(x) == "P") x.«unknown-member:a»; }'
        "f(1);",
        'model P { konstruktor() {} } funkcija f(x) { ako (tipOd(x) == "P") x.a; }'
        "{ model P { konstruktor() {} javno { var a; } } f(P()); }",
    ],
)
def test_found(marked):
    assert_marks(marked)
