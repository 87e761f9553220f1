"""Seeded random programs of Slow, Ysharp and LOLCODE that are mostly about whole numbers.

Each has a few intruders: ways in which another value can reach a variable.
"""

import re
from random import Random
from typing import NamedTuple


class Dialect(NamedTuple):
    """In a template, `$V` is a variable, `$E` an expression, `$C` a condition, `$B` a block and
    `$S` a small number. `$O` is no whole number, `$F` is a function, and `$I` a new variable."""

    bits: int
    others: list[str]
    expressions: list[str]
    call: str
    conditions: list[str]
    simple: list[str]
    compound: list[str]
    intruders: list[str]
    shows: str
    returns: str
    function: str
    variable: str


SLOW = Dialect(
    bits=64,
    others=["1.5", "3u", "true", "18446744073709551615u", '"x"', "null"],
    expressions=[
        *(f"($E {sign} $E)" for sign in "+-*"),
        *(f"($E {sign} $S)" for sign in ("+", "-", "*", "%", "%", "//")),
        *("(-($E))", "($E % ($E * 2 + 1))", "($E // ($E * 2 + 1))"),
    ],
    call="$F($E, $E)",
    conditions=["$E < $E", "$V >= $S", "$E % $S == 0", "$V != $E"],
    simple=["$V = $E", "$V += $S", "$V -= $S", "$V *= $E", "$V %= $S", "++$V", "--$V"],
    compound=[
        "if $C {\n$B\n} else {\n$B\n}",
        "for $I in ($E % 4):4 {\n$B\n}",
        "for $I in 2:-3:-2 {\n$B\n}",
        "for $I in :len([1, 2]) {\n$B\n}",
        "var $I = 0\nwhile $I < 3 {\n$B\n++$I\n}",
        "switch $E % 2 { case 0 {\n$B\n} default {\n$B\n} }",
    ],
    intruders=[
        "$V = $O",
        "$V += $O",
        "$V = $E / 2",
        "print($F($O, $E))",
        "print([$F][0]($O, 1))",
        "print($F(1))",
        "if $C { var q\n$V = q }",
        "if true { func h() { $V = $O }\nh() }",
        "if true { func h() { yield 1\nreturn 2 }\nprint(h() + 1) }",
        "if true { func h(p, q) { return $O }\n$F = h }",
        "if true { func h() { return len + 1 }\nprint(h())\nvar len = 1 }",
        "if true { var h = func k(p) { return p + 1 }\nprint(k(1), h($O)) }",
        "for $I in 0.5:2 { $V = $I }",
        "for $I in [$O] { $V = $I }",
    ],
    shows="print($E)",
    returns="return $E",
    function="func {name}(a, b) {{\n{body}\n}}",
    variable="var {name} = {value}",
)
YSHARP = Dialect(
    bits=32,
    others=["1.5", "'c'", "true", '"x"', "null"],
    expressions=[
        *(f"($E {sign} $E)" for sign in (*"+-*&|^", "<<", ">>")),
        *(f"($E {sign} $S)" for sign in "+-*%%//"),
        *("(-($E))", "(~$E)", "($E % ($E | 1))", "($E / ($E | 1))", "(c++)", "(--d)"),
    ],
    call="$F($E, $E)",
    conditions=["$E < $E", "$V >= $S", "$E % $S == 0", "$V != $E"],
    simple=["c = $E;", "d += $S;", "c -= $S;", "d *= $E;", "$V++;", "$V--;"],
    compound=[
        "if $C then do\n$B\nend else do\n$B\nend",
        "for var $I in ($E % 4)..3 do\n$B\nend",
        "for var $I in 0..2 do\n$B\nend",
        "for var $I in 2147483646..2147483647 do\nconst k = () => $I;\n$B\nend",
        "for var $I = 0; $I < 3; $I++ do\n$B\nend",
        "try do\n$B\nend catch (e) do println e; end",
    ],
    intruders=[
        "c = $O;",
        "d += $O;",
        "var c = $O;",
        "println $F($O, $E);",
        "println [$F].get(0)($O, 1);",
        "println $F(1);",
        "do var q; c = q; end",
        "do const h = () => d = $O; h(); end",
        "do function h(p) do return p + 1; end println h(1); println $O |> h; end",
        "do function h(p) do return 1; end function h() do return $O; end c = h(); end",
        "do function h(p, q) do return $O; end $F = h; end",
        "do class K { var x = d = $O; } new K(); end",
        "for var $I in 0..2 do if $I == 0 then do $I = -5; println $I % 3; break; end end",
        "foreach var $I in [$O] do c = $I; end",
    ],
    shows="println $E;",
    returns="return $E;",
    function="function {name}(a, b) do\n{body}\nend",
    variable="var {name} = {value};",
)
LOLCODE = Dialect(
    bits=64,
    others=["1.5", '"7"', '"2.5"', "WIN", "NOOB"],
    expressions=[
        *(f"{word} OF $E AN $E" for word in ("SUM", "DIFF", "PRODUKT", "BIGGR", "SMALLR")),
        *(f"{word} OF $E AN $S" for word in ("SUM", "DIFF", "MOD", "MOD", "QUOSHUNT")),
        *(f"{word} OF $E AN SUM OF 1 AN PRODUKT OF $E AN 2" for word in ("MOD", "QUOSHUNT")),
    ],
    call="I IZ $F YR $E AN YR $E MKAY",
    conditions=["BOTH SAEM $V AN SMALLR OF $V AN $E", "DIFFRINT $E AN $E", "MOD OF $E AN $S"],
    simple=["$V R $E", "$V R SUM OF $V AN $S", "UPPIN $V", "NERFIN $V", "$C"],
    compound=[
        "$C, O RLY?\nYA RLY\n$B\nNO WAI\n$B\nOIC",
        "$C, O RLY?\nYA RLY\n$B\nMEBBE $C\n$B\nOIC",
        "IM IN YR lap UPPIN YR $I TIL BOTH SAEM $I AN 3\n$B\nIM OUTTA YR lap",
        "IM IN YR $I ITZ 1\nTIL -2\n$B\nNERFIN $I\nIM OUTTA YR $I",
        "MOD OF $E AN 2, WTF?\nOMG 0\n$B\nOMGWTF\n$B\nOIC",
    ],
    intruders=[
        "$V R $O",
        "$V IS NOW A NUMBAR",
        "VISIBLE MAEK IT A NUMBR",
        'O RLY?\nYA RLY, VISIBLE "it"\nOIC',
        'SRS "$V" R $O',
        "VISIBLE I IZ $F YR $O AN YR 1 MKAY",
        'VISIBLE I IZ SRS "$F" YR $O AN YR 1 MKAY',
        "IM IN YR h ITZ $F\nVISIBLE I IZ h YR $O AN YR 1 MKAY\nGTFO\nIM OUTTA YR h",
        "IM IN YR h ITZ A BUKKIT\nh HAS A c ITZ $O\nIM IN h\nVISIBLE SUM OF c AN 1\nGTFO\n"
        "IM OUTTA h\nGTFO\nIM OUTTA YR h",
        'WIN, O RLY?\nYA RLY\nI HAS A SRS "c" ITZ $O\nVISIBLE SUM OF c AN 1\nOIC',
        "WIN, O RLY?\nYA RLY\nHOW IZ I h\nd R $O\nIF U SAY SO\nI IZ h MKAY\nOIC",
        "WIN, O RLY?\nYA RLY\nO HAI IM h\nI HAS A c ITZ $O\nd R SUM OF c AN 1\nKTHX\nOIC",
    ],
    shows="VISIBLE $E",
    returns="FOUND YR $E",
    function="HOW IZ I {name} YR a AN YR b\n{body}\nIF U SAY SO",
    variable="I HAS A {name} ITZ {value}",
)
DIALECTS = {"slow": SLOW, "ysharp": YSHARP, "lolcode": LOLCODE}


class Generator:
    def __init__(self, dialect, seed):
        self.dialect, self.random = dialect, Random(seed)
        self.pick = self.random.choice
        highest = 2 ** (dialect.bits - 1) - 1
        edges = [highest, highest - 2, -highest, 2**30 - 1, 2**30, -(2**30), 46341, -1, -7]
        self.numbers = [0, 1, 2, 9, *self.random.sample(edges, seed % 4)]
        # Few kinds of statement in one program leave more to prove.
        self.simple = [*self.random.sample(dialect.simple, 4), dialect.shows]
        self.intruders = self.random.sample(dialect.intruders, seed % 3)
        self.variables, self.counters, self.functions = [], [], []
        self.made = 0

    def fill(self, template, depth):
        self.made += 1
        counter = f"i{self.made}"
        holes = {
            "V": lambda: self.pick(self.variables),
            "E": lambda: self.expression(min(depth, 2)),
            "C": lambda: self.fill(self.pick(self.dialect.conditions), 1),
            "B": lambda: self.block(depth - 1, [counter] * ("$I" in template)),
            "S": lambda: self.pick("112357"),
            "O": lambda: self.pick(self.dialect.others[: self.pick((2, None))]),
            "F": lambda: self.pick(self.functions),
            "I": lambda: counter,
        }
        return re.sub(r"\$(.)", lambda hole: holes[hole[1]](), template)

    def expression(self, depth):
        if depth <= 0 or self.random.random() < 0.3:
            return str(self.pick(self.pick((self.numbers, self.variables + self.counters * 2))))
        is_call = self.functions and self.random.random() < 0.15
        template = self.dialect.call if is_call else self.pick(self.dialect.expressions)
        return self.fill(template, depth - 1)

    def statement(self, depth):
        roll = self.random.random()
        if roll < 0.3 and depth > 0:
            return self.fill(self.pick(self.dialect.compound), depth)
        intruders = [each for each in self.intruders if self.functions or "$F" not in each]
        return self.fill(self.pick(intruders if intruders and roll > 0.92 else self.simple), 2)

    def block(self, depth, counters=(), count=2):
        outer, self.counters = self.counters, [*self.counters, *counters]
        lines = [self.statement(depth) for _ in range(count)]
        self.counters = outer
        return "\n".join(lines)

    def declared(self, names):
        variable = self.dialect.variable.format
        return [variable(name=name, value=self.pick(self.numbers)) for name in names]

    def function(self, name):
        self.variables = [*"abcd"]
        ending = self.fill(self.pick([*[self.dialect.returns] * 12, *self.dialect.compound[:1]]), 1)
        body = "\n".join([*self.declared("c"), self.block(1), ending])
        self.functions.append(name)
        return self.dialect.function.format(name=name, body=body)

    def program(self):
        lines = [*self.declared("abcd"), self.function("f"), self.function("g")]
        for _ in range(4):
            lines += [self.block(2), *(self.dialect.shows.replace("$E", name) for name in "abcd")]
        return "\n".join(lines) + "\n"


def generate_wholes(language, seed):
    return Generator(DIALECTS[language], seed).program()
