"""What the translation looks like, and how it meets the JavaScript around it."""

import re

import pytest

from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.javascript import bundle, translate
from tests.javascript.comparing import MAIN, needs_node, saved, translated, under_node


def code_of(source):
    result = translate("untitled", source)
    assert result.errors == []
    return result.code.removeprefix('"use strict";\n\n')


def test_a_plain_program_needs_no_helper():
    source = """\
// Zbir.
funkcija zbir(n: broj): broj {
    var z = 0; // na početku

    za svako (i od 1 do 10) => z += i * n;
    /* kraj */
    vrati z;
}
konst imena = ["a"];
imena.dodaj("b");
ako (zbir(2) == 110) { ispis("Ima ih ", imena.dužina, "."); } inače { izazoviGrešku("Ne."); }
"""
    expected = """\
// Zbir.
function zbir(n /* broj */) /* broj */ {
  let z = 0; // na početku

  for (let i = 1; i <= 10; i++) {
    z += i * n;
  }
  /* kraj */
  return z;
}
const imena = ["a"];
imena.push("b");
if (zbir(2) === 110) {
  console.log(`Ima ih ${imena.length}.`);
} else {
  throw new Error("Ne.");
}
"""
    assert code_of(source) == expected


def test_only_the_helpers_that_are_used_come_along():
    code = code_of("var a = [1]; var isto = a == [1];")
    assert re.findall(r"(?m)^function (\w+)", code) == ["isPlain", "equal"]


def test_every_declaration_of_the_helpers_is_found():
    texts = [each.read_text("utf-8") for each in bundle.FOLDER.glob("*.js")]
    assert sum(len(re.findall("(?m)^export ", text)) for text in texts) == len(bundle.helpers())
    assert not any("export " in each.code for each in bundle.helpers().values())


def test_every_promised_built_in_can_be_translated():
    packages = [library.GLOBALS, *map(library.package, ("matematika", "JSON", "strukture"))]
    names = [name for table in packages for name in table.by_spelling if name != "tip"]
    members = {name for table in library.MEMBERS.values() for name in table.by_spelling} - {"bajti"}
    uses = [*names, *(f"x.{name}" for name in members)]
    assert "MEMBERS" in code_of(f'paket "strukture"; funkcija f(x) => [{", ".join(uses)}];')


def test_texts_and_comments_cannot_end_a_script_element_or_a_line():
    code = code_of(
        '// </ScRipt><!--\u2028alert(1)\nispis("<", "/script>", 1, "<!--\u2029", {"</script>": 1}.tip);'
    )
    assert not re.search("(?i)</script|<!--|[\u2028\u2029]", code)


@pytest.mark.parametrize(
    ("source", "code", "place"),
    [
        ('paket "IO"; ispis(1); Datoteka("a");', "unsupported", "Datoteka"),
        ('ispis("a".bajti());', "unsupported", "bajti"),
        ("funkcija f(t) => t.bajti; f(`1`);", "unsupported", "bajti"),
        ("prekid;", "misplaced-jump", "prekid"),
        ('paket "nema.boss";', "unresolved-import", '"nema.boss"'),
    ],
)
def test_what_stops_it(source, code, place):
    [report] = translate("untitled", source).errors
    fault = report.diagnostic
    assert (fault.code, source[fault.start : fault.end].rstrip(";")) == (code, place)


@needs_node
def test_javascript_around_the_program(tmp_path):
    files = {
        MAIN: """
paket "./m.js" {prazno, show, Oblik}; paket "./moj-broj.js"; paket "node:path" {basename};
paket "dio/a.boss"; paket "IO";
`const širina = 9; const put = 1 // kraj`;
var x = 2;
`x += await Promise.resolve(širina)`;
ispis(x, " ", korijen(širina), " ", `1 + 1` * moj_broj, " ", basename("a/b"), show(1), put, blizu());
ispis(prazno, prazno == nedefinisano, postoji(prazno), prazno ?: "-", [prazno] == [nedefinisano], tipOd(prazno));
ispis(Math.max(1, 2), "abc".toUpperCase(), `[3, 1]`.sortiraj(), `new Map([[1, 2]])`.get(1), `"😀"`.dužina);
model Krug < Oblik {
    konstruktor() { prototip("krug"); }
    javno { funkcija javi() { `await 0`; Promise.resolve(1).then(funkcija(n) => ispis(@ime, n)); } }
}
konst krug = Krug();
`await krug.javi()`;
probaj { `null.a`; } spasi (e) { ispis(tipOd(e.poruka)); }
""",
        "package.json": '{"type": "module"}',
        "m.js": "export const prazno = null, show = () => '!';"
        "export class Oblik { constructor(ime) { this.ime = ime; } }",
        "moj-broj.js": "export default 21;",
        "dio/a.boss": 'paket "b.js" {blizu};',
        "dio/b.js": "export const blizu = () => 'b';",
    }
    [printed] = under_node([(translated(saved(tmp_path, files)), "")])
    assert printed.splitlines() == [
        "11 3 42 b!1b",
        "nedefinisanotačnonetačno-tačnonedefinisano",
        "2ABC[1, 3]21",
        "krug1",
        "tekst",
    ]


@needs_node
def test_mistakes_that_are_never_reached_do_no_harm(tmp_path):
    source = """
funkcija nikad(a, a) {
    var x; var x; konst k = 1; k = 2; ispis = 1; nema = class; null = 1; ++this; ispis(1)(2); @;
    model A { konstruktor() { prototip(); } konstruktor() {} }
    model B < A { konstruktor() { funkcija f() { prototip(); } } }
    model C {}
    tip T < A { a: broj; }
    pi(1); "a".dodaj(); "a".dužina(1); postoji(); 1.x = 2; [].kraj(1);
}
ispis("radi");
"""
    assert under_node([(translated(saved(tmp_path, {MAIN: source})), "")]) == ["radi\n"]
