"""Small seeded Bosscript programs in which values travel: through calls with several types,
guards, aliases, callbacks, closures, models and an import.

They are small so that the checker stays sure of much. A variable's sort is the first letter of its
name; only what a container holds, and a variable of `ANY`, changes type. A use of such a value may
fail, and then mostly ends the run.
"""

import random
from itertools import count

from tests.programs.generator import LIBRARY_NAME, Program

PRELUDE = """\
var gorivo = 0, sat = 0;
funkcija možda() => ++sat % 2 == 0;
funkcija jeBroj(v) => tipOd(v) == "broj";
funkcija liči(v) { probaj { v * 2; vrati tačno; } spasi { vrati netačno; } }
"""
OBJECT, ARRAY, INSTANCE, CLOSURE, ANY = SORTS = "onmcx"
SCALARS = ["1", "2", "1", '"a"', '"b"', "tačno", "nedefinisano"]
# Each guard, with a use that is right behind it.
GUARDS = {
    'tipOd({0}) == "broj"': "{0} * 2",
    'tipOd({0}) == "tekst"': "{0}.velikimSlovima()",
    'tipOd({0}) == "niz"': "{0}[0]",
    'tipOd({0}) == "M0"': "{0}.daj()",
    'tipOd({0}) == "objekat" && {0}.imaKljuč("c")': "{0}.c",
    'postoji({0}) && {0}.tip == "broj"': "{0} - 1",
    "jeBroj({0})": "{0} < 3",
    "liči({0})": "1 + {0}",
    "{0} == 1": "{0} * 2",
    "postoji({0})": "{0}.tip",
    "{0} != nedefinisano": "{0}.tekst()",
}
USES = ["{} * 2", "{} < 3", "{}.dužina", "{}.a", "{}.c"]
MOST_CLOSURES = 8


def generate(seed):
    return Flows(seed).program()


class Flows:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.numbers = count()
        self.names = []
        # The sorts of each function's parameters, and that of its result.
        self.functions = {}
        self.models = []
        self.closures = 0
        # The sort that the current function gives, and that of its `@`.
        self.result = self.this = None

    def chance(self, share):
        return self.random.random() < share

    def fresh(self, letter):
        return f"{letter}{next(self.numbers)}"

    def program(self):
        parts = [self.declare(ANY), self.declare()]
        for _ in range(self.random.randint(1, 3)):
            parts += [self.pick([self.function, self.function, self.model])(), self.declare()]
        first = PRELUDE + "\n".join(parts) + "\n"
        parts = [self.pick([self.function, self.model])() for _ in range(self.chance(0.4))]
        parts += [self.statement() for _ in range(self.random.randint(4, 8))]
        parts += [f"postoji({self.content(name)});" for name in self.names]
        main = "\n".join(parts) + "\n"
        if self.chance(0.25):
            return Program(f'paket "{LIBRARY_NAME}";\n{main}', first)
        return Program(first + main, None)

    # Expressions, none of which fails by itself

    def name(self, sorts):
        names = [each for each in self.names if each[0] in sorts]
        names += ["(@)"] * 2 * bool(self.this and self.this in sorts)
        return self.pick(names[-3:] if self.chance(0.6) else names) if names else None

    def value(self, sort=ANY, depth=1):
        if self.chance(0.55) and (name := self.name(sort)):
            return name
        fitting = [name for name, (_, result) in self.functions.items() if result == sort]
        if depth > 0 and fitting and self.chance(0.35):
            return self.call(self.pick(fitting), depth - 1)
        if sort == ANY:
            if depth > 0 and self.chance(0.4) and (owner := self.name(SORTS[:-1])):
                return self.content(owner)
            is_scalar = depth <= 0 or self.chance(0.85)
            return self.pick(SCALARS) if is_scalar else self.value(self.pick(SORTS), depth - 1)
        return self.made(sort, depth - 1)

    def made(self, sort, depth):
        inner = self.value(ANY, depth)
        if sort == CLOSURE:
            return self.closure(self.this)
        if sort == ARRAY and depth >= 0 and self.chance(0.4):
            method = self.pick(
                ["isijeci(0)", f"spoji([{inner}])", f"primijeni({self.value(CLOSURE, 0)})"]
            )
            return f"{self.value(ARRAY, depth)}.{method}"
        if sort == ARRAY:
            return self.pick([f"[{inner}]", f"nizOd({inner})"])
        if sort == INSTANCE and self.models:
            return f"{self.pick(self.models)}({inner})"
        setter = self.closure(OBJECT) if self.chance(0.2) else "funkcija(x) { @a = x; }"
        return f"({{a: {inner}, b: {self.pick(SCALARS)}, daj: funkcija() => @a, stavi: {setter}}})"

    def content(self, owner):
        if owner[0] == ARRAY:
            return self.pick(
                [f"{owner}[0]", f"{owner}[{owner}.zadnji()]", f"{owner}.poravnaj().dužina"][
                    : 2 + self.chance(0.1)
                ]
            )
        if owner[0] == CLOSURE:
            return f"{owner}({self.value(ANY, 0)})"
        if owner[0] == ANY:
            return owner
        forms = [".a", ".a", ".b", ".daj()", '["a"]', '["a" + "".podtekst(0)]']
        return owner + self.pick(forms[: 5 + self.chance(0.3)])

    def call(self, name, depth=1):
        return f"{name}({', '.join(self.value(sort, depth) for sort in self.functions[name][0])})"

    def closure(self, this):
        self.closures += 1
        if self.closures > MOST_CLOSURES:
            return "(funkcija(x) => x)"
        parameter = self.fresh(ANY)
        return f"(funkcija({parameter}) {self.body([parameter], ANY, this, 1, 0)})"

    # Statements

    def declare(self, sort=None):
        sort = sort or self.pick(SORTS)
        value, name = self.value(sort, 2), self.fresh(sort)
        self.names.append(name)
        return f"var {name} = {value};"

    def statement(self, depth=1):
        simple = [
            self.use,
            self.store,
            self.store,
            self.assign,
            self.invoke,
            self.invoke,
            self.guard,
        ]
        nested = [self.branch, self.loop, self.attempt, self.declare, self.twice, self.meanwhile]
        return self.pick(simple + nested * bool(depth))()

    def use(self):
        """It is right for some values only, so a condition often stands before it."""
        use = f"postoji({self.pick(USES).format(f'({self.name(ANY)})')});"
        condition = self.pick([f"{self.name(ANY)} == 1", "možda()", "sat > 99"])
        return self.pick(
            [use, f"probaj {{ {use} }} spasi {{}}", *[f"ako ({condition}) {{ {use} }}"] * 3]
        )

    def guard(self):
        subject = self.name(ANY)
        if self.chance(0.3) and (owner := self.name(OBJECT + INSTANCE)):
            subject = f"{owner}.a"
        test, use = self.pick(list(GUARDS.items()))
        return f"ako ({test.format(subject)}) {{ postoji({use.format(subject)}); }}"

    def assign(self):
        name = self.pick([self.name(ANY), self.pick(self.names)])
        if self.result and self.chance(0.3):
            return f"ako (možda()) {{ vrati {self.value(self.result)}; }}"
        return f"{name} = {self.value(name[0])};"

    def store(self):
        owner, value = self.name(OBJECT + INSTANCE + ARRAY), self.value()
        if owner is None:
            return self.assign()
        if self.chance(0.25):
            # By a way that the checker does not follow.
            slot = "[0]" if owner[0] == ARRAY else ".a"
            return f"({{a: {owner}}}).parovi()[0][1]{slot} = {value};"
        if owner[0] == ARRAY:
            forms = ["{}[0] = {};", "{}.dodaj({});", "{}.dodaj({});", "({}.dodaj)({});"]
        else:
            forms = ["{}.a = {};", "{}.c = {};", "{}.stavi({});", '{}["a" + "".podtekst(0)] = {};']
        return self.pick(forms[: 3 + self.chance(0.4)]).format(owner, value)

    def invoke(self):
        if self.chance(0.2) and (array := self.name(ARRAY)):
            return f"{array}.isijeci(0, 1).zaSvaki({self.value(CLOSURE)});"
        return (
            f"postoji({self.call(self.pick(list(self.functions)))});"
            if self.functions
            else self.store()
        )

    def twice(self):
        """Whether the use is reached may depend on the other argument."""
        name, test = self.fresh("f"), self.pick(["k", "k && možda()", "!k", "možda()"])
        use = f"ako ({test}) {{ postoji({self.pick(USES[:2]).format('x')}); }}"
        calls = (
            f"{name}({value}, {self.pick(['možda()', 'tačno', 'netačno'])});"
            for value in ("2", self.value())
        )
        return f"funkcija {name}(x, k) {{ {use} }} {' '.join(calls)}"

    def meanwhile(self):
        """A variable is set, and a call may change it before it is read."""
        name, function = self.name(ANY), self.fresh("f")
        setter = f"funkcija {function}() {{ {self.name(ANY)} = {self.pick(SCALARS)}; }}"
        return f"{setter} {name} = {self.pick(SCALARS)}; {function}(); postoji({name});"

    def block(self, *first):
        outer = self.names.copy()
        statements = [*first, *(self.statement(0) for _ in range(self.random.randint(1, 2)))]
        self.names = outer
        return f"{{ {' '.join(statements)} }}"

    def branch(self):
        test = self.pick([*GUARDS, "možda()", "!{0}"]).format(self.name(ANY))
        return f"ako ({test}) {self.block()}" + f" inače {self.block()}" * self.chance(0.4)

    def loop(self):
        return f"za svako ({self.fresh('i')} od 1 do 2) {self.block()}"

    def attempt(self):
        thrown = f"{self.assign()} ako (možda()) izazoviGrešku({{a: {self.value()}}});"
        handler = self.block(f"{self.name(ANY)} = e.a;" * self.chance(0.3))
        cleanup = f" konačno {self.block()}" * self.chance(0.3)
        return f"probaj {self.block(thrown)} spasi (e) {handler}{cleanup}"

    def body(self, parameters, result, this, most, depth=1, first=""):
        outer = self.names.copy(), self.result, self.this
        self.names += parameters
        self.result, self.this = result, this
        statements = [self.statement(depth) for _ in range(self.random.randint(0, most))]
        given = self.value(result, depth)
        self.names, self.result, self.this = outer
        return f'{{ {first}ako (++gorivo > 80) izazoviGrešku("dosta"); {" ".join(statements)} vrati {given}; }}'

    def function(self):
        name, result = self.fresh("f"), self.pick(SORTS + ANY * 3)
        sorts = [self.pick(SORTS + ANY * 4) for _ in range(self.random.randint(1, 2))]
        parameters, first = list(map(self.fresh, sorts)), ""
        self.functions[name] = sorts, result
        if result == ANY and self.chance(0.3):
            outer, self.names = self.names, self.names + parameters
            first = f"ako (možda()) {{ vrati [{self.call(name, 0)}]; }} "
            self.names = outer
        del self.functions[name]
        body = self.body(parameters, result, None, 3, first=first)
        self.functions[name] = sorts, result
        return f"funkcija {name}({', '.join(parameters)}) {body}"

    def model(self):
        name = f"M{len(self.models)}"
        parent = self.pick(self.models) if self.models and self.chance(0.7) else None
        first = f"prototip({self.value(ANY, 0)}); " * bool(parent)
        first += self.pick(
            ["@a = x; ", "@a = x; ", "@b = @a; @a = x; ", "postoji(@daj()); @a = x; ", ""]
        )
        inherited = "postoji(@roditelj.daj()); " * bool(parent)
        members = [
            *(f"var {key} = {self.value(ANY, 0)};" for key in "ab"),
            f"funkcija daj() {{ {inherited}vrati {self.pick(['@a', '@a', '@b', self.value(ANY, 0)])}; }}",
            f"funkcija stavi(x) {self.body(['x'], ANY, INSTANCE, 1, first='@a = x; ')}",
        ]
        own = [each for each in members if not parent or self.chance(0.5)]
        constructor = self.body(["x"], ANY, INSTANCE, 1, first=first)
        self.models.append(name)
        heading = f"model {name}" + f" < {parent}" * bool(parent)
        return (
            f"{heading} {{\n    konstruktor(x) {constructor}\n    javno {{ {' '.join(own)} }}\n}}"
        )
