import pytest

from korak.ide.formatting import NotFormatted, Reindenting, format_edits
from korak.ide.formatting.plan import MARGIN, Line, Placement
from korak.language import Language
from korak.languages import DEFAULT_LANGUAGE
from korak.source.text import SourceText
from tests.ide.answers import formatted

CASES = {
    "var a=1,b:broj[]=[ 1,2 ] ;a+=b [0]*-2^2;": "var a = 1, b: broj[] = [1, 2];\na += b[0] * -2 ^ 2;\n",
    "x=- -x+ + +y- - --z;y=! ! tacno?:- +1;++ x;": "x = - -x + + +y - - --z;\ny = !!tacno ?: -+1;\n++x;\n",
    "ako(a)\n{b();}\nili\nako(c){}\ninace\n{d();}": "ako (a) {\n    b();\n} ili ako (c) {} inace {\n    d();\n}\n",
    "ako(a){b;}inače\nako(c){d;}": "ako (a) {\n    b;\n} inače ako (c) {\n    d;\n}\n",
    "ako(a)b();inače\nc();": "ako (a) b();\ninače\n    c();\n",
    "ako(a)dok(b){}inače c;": "ako (a) dok (b) {}\ninače c;\n",
    "radi{a;}\ndok(b);{}dok(c)=>\n++d;": "radi {\n    a;\n} dok (b);\n{}\ndok (c) =>\n    ++d;\n",
    "probaj{a;}\nspasi(e){b;}\nkonačno{c;}": "probaj {\n    a;\n} spasi (e) {\n    b;\n} konačno {\n    c;\n}\n",
    "za  svako(i od@od do(3)korak-1)=>@korak (tip (i));": "za svako (i od @od do (3) korak -1) => @korak(tip(i));\n",
    "za svako(i od @ do (3))=>{a.ako(1);}": "za svako (i od @ do (3)) => {\n    a.ako(1);\n}\n",
    "funkcija f (g:(broj)=>broj||tekst):funkcija=>g\nf(1);": "funkcija f(g: (broj) => broj || tekst): funkcija => g\nf(1);\n",
    "funkcija f(){vrati[1];};": "funkcija f() {\n    vrati [1];\n};\n",
    'paket"IO"{ a,b };tip T<U{tip:broj;b:T;}': 'paket "IO" {a, b};\ntip T < U {\n    tip: broj;\n    b: T;\n}\n',
    "model M{javno{var a;}konstruktor (){}privatno{}}": "model M {\n    javno {\n        var a;\n    }\n    konstruktor() {}\n    privatno {}\n}\n",
    "\n\n{\n\n\na;  \n\n\n\nb;\n\n}\n\n": "{\n    a;\n\n    b;\n}\n",
    "x=a+\nb\n.c();": "x = a +\n    b\n    .c();\n",
    "x=[[1,2],\n[3],[4]];": "x = [\n    [1, 2],\n    [3], [4]\n];\n",
    "x=\n{a:1,b:{ c:2 },\nako:3,};": "x = {\n    a: 1,\n    b: {c: 2},\n    ako: 3,\n};\n",
    "x={f:funkcija(){a;}};": "x = {\n    f: funkcija() {\n        a;\n    }\n};\n",
    "f(\na+\nb,\nc);g(a,\nb\n);": "f(\n    a +\n        b,\n    c\n);\ng(a,\n    b);\n",
    "a\n.b(funkcija(){c;})\n.d();": "a\n    .b(funkcija() {\n        c;\n    })\n    .d();\n",
    "ako(a&&\nb){c;}": "ako (a &&\n    b) {\n    c;\n}\n",
    "{//a  \nb;//c\n//d\n}//e\n  //f": "{ //a\n    b; //c\n    //d\n} //e\n//f\n",
    "ako(a)//b\n{c;}\n//d\ninače{/*e*/}": "ako (a) //b\n{\n    c;\n}\n//d\ninače { /*e*/ }\n",
    "f( /*a*/b/*c*/ ,d);/*e*/g;": "f(/*a*/ b /*c*/, d); /*e*/\ng;\n",
    "x=[/*a*/1,\n2];": "x = [ /*a*/\n    1,\n    2\n];\n",
    "{a;b;}//korak: ignore[x]\nc;d;": "{ a; b; } //korak: ignore[x]\nc;\nd;\n",
    '{\r\nx="a  \n  b";y;}': '{\r\n    x = "a  \n  b";\r\n    y;\r\n}\r\n',
    "\ufeff a;\rb;c;": "\ufeffa;\rb;\rc;\r",
    " \n": "",
}


@pytest.mark.parametrize(("text", "expected"), CASES.items())
def test_style(text, expected):
    assert formatted(text) == expected
    assert format_edits(DEFAULT_LANGUAGE, SourceText(expected)) == []


def test_edits_touch_only_what_differs():
    edits = format_edits(DEFAULT_LANGUAGE, SourceText("{ \r\n\r\n  a  =1;\r\n}\r\n"))
    found = [(edit.start, edit.end, edit.text) for edit in edits]
    assert found == [(1, 2, ""), (4, 6, ""), (8, 8, "  "), (10, 11, ""), (12, 12, " ")]


def test_a_range_takes_whole_lines_and_no_others():
    text = "{ \na=1; \nb=2; \nc=3;\n}"
    expected = "{ \na=1; \n    b = 2;\nc=3;\n}"
    start = text.index("b")
    assert formatted(text, span=(start + 1, start + 1)) == expected
    assert formatted(text, span=(start, text.index("c"))) == expected


def test_long_chains_and_deep_nesting():
    assert formatted("1" + "+1" * 5000 + ";") == "1" + " + 1" * 5000 + ";\n"
    assert formatted("a" + " .b ()" * 2000 + ";") == "a" + ".b()" * 2000 + ";\n"
    assert formatted("ako(a){b;}" + "ili ako(a){b;}" * 500).count("\n} ili ako (a) {\n") == 500
    assert " " * 4 * 190 + "a;" in formatted("{" * 190 + "a;" + "}" * 190)


def with_style(style):
    language = Language(DEFAULT_LANGUAGE.package, name="", extension="")
    language._loaded["editing.formatting"] = style
    return language


def test_a_style_that_would_change_the_tokens_is_stopped():
    class Gluing:
        def plan(self, text, tokens, tree):
            return [Placement(MARGIN, 0, Line.JOIN, "") for _ in tokens]

    with pytest.raises(NotFormatted):
        formatted("- -x;", with_style(Gluing()))


def test_reindenting_changes_nothing_within_a_line():
    language = with_style(Reindenting(opening="{([", closing="})]", continuing="+"))
    text = "ako(a&&\nb){\nx=1+\n2;  // c\n// d\n  }inače{f([\n1\n]);\ny;}"
    expected = (
        "ako(a&&\n    b){\n    x=1+\n        2;  // c\n    // d\n}inače{f([\n    1\n]);\n    y;}\n"
    )
    assert formatted(text, language) == formatted(expected, language) == expected


def test_reindenting_by_words():
    language = with_style(Reindenting(opening=("ako", "inače"), closing=("inače", "prekid")))
    expected = "ako (a)\n    b;\ninače\n    c;\nprekid;\nd;\n"
    assert formatted("ako (a)\nb;\n  inače\nc;\n  prekid;\n d;", language) == expected
