"""Seeded random programs of plain arithmetic, in which the optimiser can prove the most."""

from random import Random

NUMBERS = [
    *("0", "1", "2", "3", "7", "16", "17", "100", "-1", "-3", "65536", "2147483647"),
    *("4503599627370495", "-4503599627370490", "9007199254740993", "94906267"),
]
FRACTIONS = ["0.5", "2.0", "-1.5", "1e300", "0.0"]
PRELUDE = """
var n = [1, 2, 3], o = {x: 1, y: 2}, t = "abc";
model M {
    konstruktor(x) { @x = x; }
    javno { var x, y: broj = 1; funkcija p(d) { @x += d; vrati @x; } }
}
var m = M(1);
funkcija vidi(x) { ispis(x, " ", 1 / x); }
"""


class Generator:
    def __init__(self, seed):
        self.random = Random(seed)
        self.pick = self.random.choice
        self.literals = self.random.sample(NUMBERS, 6) + self.random.sample(FRACTIONS, seed % 3)
        self.operators = [*"++--**%", *self.random.sample("/^%", seed % 2)]
        self.names = ["a", "b", "c"]
        self.can_call = False

    def target(self):
        return self.pick([*self.names * 3, "o.x", "m.x", "m.y", f"n[{self.index()}]", 'o["y"]'])

    def index(self):
        return self.pick(["0", "2", *self.names, f"{self.pick(self.names)} % 3"])

    def value(self, depth=2):
        roll = self.random.random()
        if depth == 0 or roll < 0.25:
            return self.pick([self.pick(self.literals), self.pick(self.names), self.target()])
        inner = self.value(depth - 1)
        if roll < 0.8:
            return f"({inner} {self.pick(self.operators)} {self.value(depth - 1)})"
        rare = [f"-({inner})", f"(++{self.target()})", f"({self.target()} = {inner})", "n.dužina"]
        return self.pick([*rare, f"m.p({inner})", *[f"f({inner}, 2)"] * self.can_call * 2])

    def condition(self):
        comparison = self.pick(["<", "<=", ">", ">=", "==", "!="])
        test = f"{self.pick(self.names)} {comparison} {self.value(self.pick([0, 0, 1]))}"
        if self.random.random() < 0.25:
            return f"{test} {self.pick(['&&', '||'])} {self.condition()}"
        return test

    def block(self, depth, count=3):
        return "{\n" + "".join(self.statement(depth) + "\n" for _ in range(count)) + "}"

    def statement(self, depth):
        kind = self.random.randrange(12 if depth else 7)
        fuel = "ako (++gorivo > 3) { prekid; }"
        if kind < 7:
            simple = [
                f"{self.target()} = {self.value()};",
                f"{self.pick(self.names)} = {self.pick(self.literals)};",
                f"{self.target()} {self.pick('+-*%')}= {self.value(1)};",
                f"{self.pick(['++', '--'])}{self.target()};",
                f"vidi({self.value()});",
                f'ispis("" + {self.pick(self.names)}, {self.condition()});',
                f"ispis(t[{self.index()}]); n.dodaj({self.value(1)});",
            ][kind]
            return f"probaj {{ {simple} }} spasi {{ ispis(g); }}" if "[" in simple else simple
        if kind < 9:
            statement = (
                f"ako ({self.condition()}) {self.block(depth - 1)} inače {self.block(depth - 1)}"
            )
        elif kind == 9:
            statement = f"dok ({self.condition()}) {{ {fuel} {self.block(depth - 1)} }}"
        else:
            step = self.pick(["", "", f" korak {self.value(0)}"])
            header = f"za svako (i{depth} od {self.value(0)} do {self.value(1)}{step})"
            self.names.append(f"i{depth}")
            statement = f"{header} {{ {fuel} vidi(i{depth} * 3); {self.block(depth - 1)} }}"
            self.names.pop()
        return f"probaj {{ var gorivo = 0; {statement} }} spasi {{ ispis(g); }}"

    def program(self):
        start = f"var c = {self.pick(self.literals)};"
        function = f"funkcija f(a, b) {{ {start} {self.block(1)} vrati {self.value()}; }}"
        self.can_call = True
        return (
            f"{PRELUDE}{function}\nvar a = 1, b = 2; {start}\n{self.block(2, 8)}\nispis(n, o, m);"
        )


def generate_numeric(seed):
    return Generator(seed).program()
