"""The trees of correct programs, however they are laid out, and the limit on nesting."""

import random
import sys

import pytest

from korak.syntax import tree
from tests.languages.bosscript.syntax.reading import PROGRAMS, errors, parsed, syntax_errors, tokens
from tests.support import output
from tests.syntax.samples import programs
from tests.syntax.shapes import node_shape


def sketch(node):
    """A tree in brackets, without the fields that are empty or false."""
    if isinstance(node, list):
        return "[" + " ".join(map(sketch, node)) + "]"
    if isinstance(node, tree.Name | tree.Identifier):
        return node.name
    if isinstance(node, tree.Annotation):
        return f"<{node.written}>"
    if isinstance(node, tree.Literal):
        return repr(node.value)
    if not isinstance(node, tree.Node):
        return str(node)
    if isinstance(node, tree.Block):
        return "{" + sketch(node.statements)[1:-1] + "}"
    fields = [sketch(value) for field in node.FIELDS if (value := getattr(node, field))]
    if isinstance(node, tree.Evaluate | tree.Group | tree.DeclareFunction):
        return fields[0]
    named = [] if isinstance(node, tree.Binary | tree.Binding) else [type(node).__name__]
    return "(" + " ".join(named + fields) + ")"


def sketched(text):
    assert not syntax_errors(text)
    return sketch(parsed(text).statements)[1:-1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "a ?: b || c && d == e < f + g * h ^ i;",
            "(a ?: (b || (c && (d == (e < (f + (g * (h ^ i))))))))",
        ),
        (
            "a ^ b % c - d >= e != f && g || h ?: i;",
            "((((((((a ^ b) % c) - d) >= e) != f) && g) || h) ?: i)",
        ),
        ("a - b + c; a / b * c; a ^ b ^ c;", "((a - b) + c) ((a / b) * c) ((a ^ b) ^ c)"),
        ("a * (b + c);", "(a * (b + c))"),
        ("-a ^ b;", "((Unary - a) ^ b)"),
        ("!+a.b;", "(Unary ! (Unary + (Member a b)))"),
        ("++a[i]; --a;", "(Step ++ (Index a i)) (Step -- a)"),
        ("a = b %= c ?: d;", "(Assign a (Assign b % (c ?: d)))"),
        ("a.od(b, c)[d]();", "(Call (Index (Call (Member a od) [b c]) d))"),
        ("@; @model; @.a;", "(This) (Member (This) model) (Member (This) a)"),
        ("[a, [],];", "(ArrayLiteral [a (ArrayLiteral)])"),
        ('({tip: a, "b c": d,});', "(ObjectLiteral [(Entry 'tip' a) (Entry 'b c' d)])"),
        ("tačno; netacno; nedefinisano; 0.5; `a`;", "True False None 0.5 (Foreign)"),
        (r'"a\n\t\\\"";', repr('a\n\t\\"')),
        ('"a\r\n{ b";', repr("a\n{ b")),
        ("$c\u030c_1 /* a */; // b", "$č_1"),
        ("tip(a);", "(Call tip [a])"),
        ("funkcija(a) => a;", "(Function [(a)] {(Return a)})"),
        ("{ ; {} }", "{(Empty) {}}"),
        ("var a, b: broj[] || T = c;", "(Declare [(a) (b <broj[] || T> c)])"),
        ("konst a: (b: broj) => niz = c;", "(Declare True [(a <(b: broj) => niz> c)])"),
        (
            "funkcija f(a: logicki): niz { vrati se; }",
            "(Function f [(a <logički>)] <niz> {(Return)})",
        ),
        ("funkcija f() => a ++b;", "(Function f {(Return a)}) (Step ++ b)"),
        (
            "ako (a) b; ili ako (c) { d; } inače e;",
            "(If [(Arm a {b}) (Arm c {d})] {e})",
        ),
        ("ako (a) ako (b) c; inače d;", "(If [(Arm a {(If [(Arm b {c})] {d})})])"),
        ("osim ako (a) b; inace c;", "(If [(Arm True a {b})] {c})"),
        ("za svako (i od a do b korak c) => d;", "(CountedLoop i a b c {d})"),
        ("za svako (i od @ do b) {}", "(CountedLoop i (This) b {})"),
        ("dok (a) { prekid }", "(ConditionalLoop True a {(Break)})"),
        ("radi { prekid; } dok (a);", "(ConditionalLoop a {(Break)})"),
        ("probaj { a; } spasi { b; }", "(Try {a} g True {b})"),
        ("probaj {} spasi (e) {} konačno { c; }", "(Try {} e {} {c})"),
        ("tip A < B { od: broj; }", "(Record A B [(od <broj>)])"),
        (
            "model A < B { privatno { var a; } konstruktor() { prototip(); } }",
            "(Class A B [(ClassMember private (Declare [(a)]))"
            " (ClassMember constructor (Function {(ParentCall)}))])",
        ),
        ('paket "a"; paket "b" { c, d };', "(Import 'a') (Import 'b' [c d])"),
    ],
)
def test_tree(text, expected):
    assert sketched(text) == expected


def test_numbers():
    assert output('ispis(1_000_000, " ", 2e3, " ", 25E-1, " ", -2^2);') == "1000000 2000 2.5 4\n"


ODD_PROGRAMS = (
    'var a = "x\n}" + "\n{\n", b = ["\n", "\\"\n"]; ako (a == "\n") { ispis(a, "{\n"); }',
    "var if = 1, new = 2, let = 3; funkcija while(for) { vrati for; } while(if); let = new;",
    "var o = {ako: 1, var: funkcija() { vrati @ako; }, inače: {}}; o.ako = o.var(); o.dok(1);",
    "ako (a) ako (b) c(); inače d(); inače { ako (e) f(); } dok (a) => ako (b) { prekid }",
    "funkcija f() { ako (a) vrati 1; ili ako (b) vrati 2; inače vrati 3; } probno(1); { { } }",
)
LAYOUTS = {
    "one line": lambda before, after, chance: " ",
    "a token a line": lambda before, after, chance: "\n",
    "no indentation": lambda before, after, chance: "\r\n" if before in ";{}" else " ",
    "braces apart": lambda before, after, chance: "\n\t" if {before, after} & {"{", "}"} else " ",
    "braces at line ends": lambda before, after, chance: (
        "\n" + "\t" * chance.randrange(3) if before in ";{}" and after != "}" else " "
    ),
    "ragged": lambda before, after, chance: chance.choice(
        (" ", " ", "\n", "\n  ", "\r\t\t", " /* } */ ", ' // {"\n    ')
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout_never_changes_a_correct_program(layout):
    chance = random.Random(1)
    for text in (*PROGRAMS.values(), *ODD_PROGRAMS) * 5 + tuple(programs("bosscript")):
        if syntax_errors(text) and text in programs("bosscript"):
            continue
        words = [text[token.start : token.end] for token in tokens(text)]
        laid_out = "".join(
            before + LAYOUTS[layout](before, after, chance)
            for before, after in zip(words, [*words[1:], ""], strict=True)
        )
        assert not syntax_errors(laid_out), laid_out
        assert node_shape(parsed(laid_out).statements) == node_shape(parsed(text).statements)


@pytest.mark.parametrize(
    ("start", "opening", "middle", "closing", "end"),
    [
        ("var a = ", "(", "1", ")", ";"),
        ("var a = ", "[", "", "]", ";"),
        ("var a = ", "{a: ", "1", "}", ";"),
        ("var a = ", "!", "1", "", ";"),
        ("var a; var b = ", "a = ", "1", "", ";"),
        ("var a = ", "funkcija() => ", "1", "", ";"),
        ("var a = ", "1 + 1 * 1 ^ brojOd(", "1", ")", ";"),
        ("", "{", "", "}", ""),
        ("", "ako (tačno) ", ";", "", ""),
        ("", "funkcija f() {", "", "}", ""),
        ("", "za svako (i od 1 do 1) {", "", "}", ""),
        ("", "probaj {", "", "} spasi {}", ""),
    ],
)
def test_nesting_limit(start, opening, middle, closing, end):
    def nested(levels):
        return start + opening * levels + middle + closing * levels + end

    assert errors(nested(200)) == []
    assert [found.code for found in errors(nested(201))] == ["limit"]
    assert [found.code for found in errors(nested(5000))] == ["limit"]


def test_the_parser_makes_room_for_its_own_recursion():
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(1000)
    try:
        assert not syntax_errors("f(" * 200 + ")" * 200 + ";")
    finally:
        sys.setrecursionlimit(limit)


@pytest.mark.parametrize(
    ("start", "link", "end", "printed"),
    [
        ("ispis(0", " + 1", ");", "1000"),
        ("ispis(0", " + 2 * 3 - 5", ");", "1000"),
        ("ispis(tačno", " && tačno", ");", "tačno"),
        ("ispis(nedefinisano", " ?: nedefinisano", " ?: 1);", "1"),
        ("var o = {n: 7}; o.o = o; ispis(o", ".o", ".n);", "7"),
        ("var o = {n: 7}; o.o = o; o", '["o"]', ".n = 8; ispis(o.n);", "8"),
        ("var o = {n: 0, f: funkcija() { ++@n; vrati @; }}; ispis(o", ".f()", ".n);", "1000"),
        ("var a = 1; ako (a == 0) {}", " ili ako (a == 2) {}", " inače ispis(a);", "1"),
    ],
)
def test_a_long_flat_chain_is_not_nesting(start, link, end, printed):
    text = start + link * 1000 + end
    assert errors(text) == []
    assert output(text) == printed + "\n"
