"""Seeded random Bosscript programs that print a lot and always end.

A statement that may fail stands in a `probaj` or behind `nikad`, which is never true. Every loop
has its own fuel, and calls inside functions share `gorivo`.
"""

from contextlib import contextmanager
from itertools import count
from typing import NamedTuple

from tests.programs.expressions import (
    ANNOTATIONS,
    ANY,
    ARRAY,
    BOOLEAN,
    CLOSURE,
    INSTANCE,
    KEYS,
    METHODS,
    NUMBER,
    OBJECT,
    OPERATORS,
    SCALARS,
    SORTS,
    TEXT,
    Expressions,
)

LIBRARY_NAME = "dio.boss"
PRELUDE = [
    "var gorivo = 0, sat = 0;",
    'konst nikad = "a".dužina > 1;',
    "funkcija vidi(x) {",
    '    ako (tipOd(x) == "broj" || tipOd(x) == "tekst" || tipOd(x) == "logički") { vrati x; }',
    "    vrati tipOd(x);",
    "}",
]
BOUNDS = ["0", "1", "3", "-2", "0.5", "1.0", "-0", "2.5", "9007199254740991"]
STEPS = ["1", "-1", "2", "0", "0.1", "-0.5", "1.0", "0.25"]
OPERATOR_METHODS = ["plus", "minus", "puta", "manjeOd", "jednako", "nijeJednako"]
MAX_NESTING = 3


class Program(NamedTuple):
    """`library` is the text of the file `LIBRARY_NAME` beside the main one, if it imports that."""

    main: str
    library: str | None


def generate(seed, imports=True):
    return Generator(seed).program(imports)


class Generator(Expressions):
    def __init__(self, seed):
        super().__init__(seed)
        self.lines = []
        self.numbers = count()
        self.nesting = 0
        self.in_loop = False
        # The sort that the current function returns; None at the top level.
        self.result = None

    def program(self, imports):
        library = None
        self.lines = [*PRELUDE]
        if imports and "imports" in self.features:
            self.declarations()
            if self.chance(0.3):
                # Statements run only when the file is the main one.
                for _ in range(3):
                    self.assign()
                    self.declare()
            library, self.lines = self.text_so_far(), [f'paket "{LIBRARY_NAME}";']
        self.declarations()
        for _ in range(self.random.randint(8, 14)):
            self.statement()
        for name in self.names():
            self.line(f"ispis(vidi({name}));")
        return Program(self.text_so_far(), library)

    def text_so_far(self):
        return "\n".join(self.lines) + "\n"

    def line(self, text):
        self.lines.append("    " * self.nesting + text)

    @contextmanager
    def block(self, opening, closing="}", names=(), **context):
        outer = {name: getattr(self, name) for name in (*context, "functions")}
        self.line(f"{opening} {{".lstrip())
        vars(self).update(context, functions={**self.functions})
        self.scopes += [dict.fromkeys(names, True), {}]
        self.nesting += 1
        yield
        self.nesting -= 1
        del self.scopes[-2:]
        vars(self).update(outer)
        self.line(closing)

    def body(self):
        for _ in range(self.random.randint(1, 3)):
            self.statement()

    def statement(self):
        simple = [self.declare, self.assign, self.assign, self.show, self.store, self.use_function]
        nested = [self.branch, self.branch, self.counted, self.conditional, self.attempt]
        choices = [*simple, *[self.probe] * 3, self.jump]
        self.pick(*choices, *([*nested, self.function] if self.nesting < MAX_NESTING else []))()

    # Declarations

    def declarations(self):
        if "records" in self.features and not self.has_record:
            self.line("tip T { a: broj; b: tekst; }")
            self.has_record = True
        for _ in range(4):
            self.declare()
        for _ in range(self.pick(1, 2) if "models" in self.features else 0):
            self.model()
        for _ in range(2):
            self.function()
            self.declare()

    def declare(self):
        sort = self.pick(*SORTS, ANY, ANY)
        value = self.value(sort)
        if self.functions and self.result is None and self.chance(0.25):
            value, sort = self.call()
        # Few names, so that they shadow each other, also after a function has used them.
        name = f"{sort}{self.pick(0, 1, 2) if self.nesting else next(self.numbers) % 4}"
        if name in self.scopes[-1]:
            name = f"{sort}_{next(self.numbers)}"
        is_variable = self.chance(0.8)
        annotation = f": {self.pick(*ANNOTATIONS[sort])}" * self.chance(0.2)
        value = "" if sort == ANY and is_variable and self.chance(0.2) else f" = {value}"
        self.line(f"{'var' if is_variable else 'konst'} {name}{annotation}{value};")
        self.scopes[-1][name] = is_variable

    def function(self):
        name, result = f"f{next(self.numbers)}", self.pick(*SORTS, ANY)
        sorts = [self.pick(*SORTS, ANY) for _ in range(self.pick(0, 1, 1, 2))]
        names = [f"{sort}p{index}" for index, sort in enumerate(sorts)]
        written = (
            each + f": {self.pick(*ANNOTATIONS[each[0]])}" * self.chance(0.4) for each in names
        )
        promise = f": {ANNOTATIONS[result][0]}" * self.chance(0.2)
        header = f"funkcija {name}({', '.join(written)}){promise}"
        with self.block(header, names=names, result=result, in_loop=False, in_model=False):
            self.body()
            self.give_result()
        self.functions[name] = sorts, result

    def give_result(self):
        value = self.value(self.result)
        if self.functions and self.chance(0.3):
            called, sort = self.call()
            value = called if self.result in (ANY, sort) else value
        elif self.result == ANY and self.chance(0.5):
            self.guarded(f"vrati {self.risky(0)};")
        self.line(f"vrati {value};")

    def model(self):
        name = f"M{len(self.models)}"
        parent = self.pick(*self.models) if self.models and self.chance(0.7) else None
        fields = self.random.sample(KEYS, self.pick(1, 2, 3))
        methods = [each for each in METHODS if self.chance(0.7)]
        if "operators" in self.features:
            methods += self.random.sample(OPERATOR_METHODS, 2)
        inside = {"names": ["xp"], "result": ANY, "in_loop": False, "in_model": True}
        with self.block(f"model {name}" + f" < {parent}" * bool(parent)):
            with self.block("konstruktor(xp)", **inside):
                if parent:
                    self.line(f"prototip({self.value(ANY, 0)});")
                self.guarded(f"@{self.pick(*fields, *KEYS)} = {self.value(ANY, 0)};")
                if self.chance(0.3):
                    self.guarded("xp(@);")
            if self.chance(0.4):
                with self.block("privatno"):
                    self.field(fields.pop())
            with self.block("javno"):
                for field in fields:
                    self.field(field)
                for method in methods:
                    with self.block(f"funkcija {method}(xp)", **inside):
                        self.pick(self.store, self.probe, self.assign)()
                        if parent and self.chance(0.4):
                            self.guarded(f"vrati @roditelj.{method}(xp);")
                        self.give_result()
        self.models.append(name)

    def field(self, name):
        sort = self.pick(*SCALARS, ARRAY)
        annotation = f": {self.pick(*ANNOTATIONS[sort])}" * self.chance(0.3)
        keyword = self.pick("var", "var", "var", "konst")
        value = f" = {self.value(sort, 0)}" * (keyword == "konst" or self.chance(0.8))
        self.line(f"{keyword} {name}{annotation}{value};")

    # Simple statements

    def guarded(self, statement):
        """For a statement that may fail, or call anything."""
        if self.chance(0.12):
            self.line(f"ako (nikad) {{ {statement} }}")
        else:
            fuel = "ako (++gorivo < 150) " * (self.result is not None)
            self.line(f"{fuel}probaj {{ {statement} }} spasi {{ ispis(g); }}")

    def show(self):
        self.line(f'ispis({self.value(NUMBER, 3)}, " ", {self.value(self.pick(*SCALARS))});')

    def probe(self):
        if self.chance(0.8):
            self.guarded(f"ispis(vidi({self.risky()}));")
            return
        value, name = self.pick(self.variable(), self.risky(0)), self.variable()
        wanted = self.pick("broj", "tekst[]", "broj[]", *self.models, *["T"] * self.has_record)
        self.guarded(
            self.pick(
                f"ako ({value}) {{ ispis(1); }}",
                f"ako ({value} == nedefinisano) {{ ispis(vidi({name})); }}",
                f"za svako (i od 1 do {value}) {{ prekid; }}",
                f"var v: {wanted} = {value}; ispis(vidi(v{self.pick('', '.a', '[0]')}));",
                f"(funkcija(v: {wanted}) {{ {self.owner(CLOSURE)}({name}); v.a; }})({name});",
                "ispis(vidi(x_kasnije));",
            )
        )

    def assign(self):
        sort = self.pick(ANY, ANY, NUMBER, self.pick(*SORTS))
        if not (names := self.names(sort, assignable=True)):
            return self.show()
        name = self.pick(*names)
        if sort == NUMBER and self.chance(0.6):
            update = f"{name} {self.pick(*'+-*/%')}= {self.value(NUMBER)}"
            return self.line(f"ispis({self.pick(update, f'++{name}', f'--{name}')});")
        if sort == ANY and self.chance(0.25):
            return self.guarded(self.pick(f"{name} = {self.risky()};", f"{name} += 1;"))
        return self.line(f"{name} = {self.value(sort)};")

    def store(self):
        value, choices = self.value(ANY, 1), []
        if "stores" in self.features:
            target = self.member(self.pick(*self.stored_keys))
            choices += [f"{target} = {value};"] * 2 + [f"{target} += 1;"]
        if "computed keys" in self.features:
            owner = f"({self.owner(OBJECT, INSTANCE)})"
            choices += [f"{owner}[{self.value(TEXT, 0)}] = {value};", f"{self.element()} *= 2;"]
        if "inserts" in self.features:
            array = self.owner(ARRAY)
            choices += [f"{array}.dodaj({value});", f"{array}[0] = {value};"]
            choices += [f"{array}.{self.pick('zaSvaki', 'primijeni')}({self.value(CLOSURE)});"]
        self.guarded(self.pick(*choices or [f"{self.owner(CLOSURE)}({value});"]))

    def use_function(self):
        if not self.functions:
            return self.show()
        statement = f"ispis(vidi({self.call()[0]}));"
        return self.line(statement) if self.result is None else self.guarded(statement)

    def jump(self, otherwise=()):
        jumps = ["prekid;"] * self.in_loop + [*otherwise]
        if self.result:
            jumps.append(f"vrati {self.value(self.result, 1)};")
        if not jumps:
            return self.probe()
        jump = self.pick(*jumps)
        return self.line(jump if self.chance(0.2) else f"ako ({self.value(BOOLEAN)}) {{ {jump} }}")

    # Statements with bodies

    def branch(self):
        keyword = self.pick("ako", "ako", "ako", "osim ako")
        with self.block(f"{keyword} ({self.value(BOOLEAN)})"):
            self.body()
        if keyword == "ako" and self.chance(0.2):
            with self.block(f"ili ako ({self.value(BOOLEAN)})"):
                self.body()
        if self.chance(0.5):
            with self.block("inače"):
                self.body()

    def attempt(self):
        with self.block("probaj"):
            self.body()
            if self.result is None:
                self.line(f"ispis(vidi({self.risky()}));")
            self.jump(['izazoviGrešku("baci");', "izazoviGrešku({a: 1});"])
            self.assign()
        with self.block("spasi (oe)", names=["oe"]):
            self.body()
        if self.chance(0.6):
            with self.block("konačno"):
                self.body()

    def fuel(self):
        name = f"k{next(self.numbers)}"
        self.line(f"var {name} = 0;")
        return name

    def counted(self):
        fuel, first, last = self.fuel(), self.pick(*BOUNDS), self.pick(*BOUNDS)
        step = f" korak {self.pick(*STEPS)}" * self.chance(0.6)
        if self.chance(0.3):
            last = self.value(NUMBER, 0)
            self.line(f"ako ({last} == {last})")
        header = f"za svako (ni od {first} do {last}{step})"
        with self.block(header, names=["ni"], in_loop=True):
            self.line(f"ako (++{fuel} > 4) {{ prekid; }}")
            self.line("ispis(ni);")
            self.body()

    def conditional(self):
        """Its fuel is an index that runs out of range, which is a way out only inside `probaj`."""
        if self.result is not None:
            self.line("ako (++gorivo < 150)")
        if self.chance(0.3):
            with self.block("probaj", "} spasi { ispis(g); }"):
                return self.fuelled_loop()
        name = f"f{next(self.numbers)}"
        with self.block(""):
            with self.block(f"funkcija {name}()", result=ANY, in_loop=False):
                self.fuelled_loop()
            return self.line(f"probaj {{ {name}(); }} spasi {{ ispis(g); }}")

    def fuelled_loop(self):
        fuel, counter = self.fuel(), f"n_{next(self.numbers)}"
        self.line(f"var {counter} = {self.value(NUMBER, 0)};")
        self.scopes[-1][counter] = True
        compared = f"{counter} {self.pick(*OPERATORS[6:])} {self.value(NUMBER, 0)}"
        test = self.pick(
            *[compared] * 3,
            f"{compared} {self.pick('&&', '||')} {self.value(BOOLEAN, 1)}",
            self.value(BOOLEAN),
            f"{self.owner(ARRAY)}.dužina {self.pick('> 0', '< 4')}",
            f"{self.member(self.pick(*KEYS))} != {self.scalar()}",
            f"{self.variable()} {self.pick('==', '!=')} {self.variable()}",
        )
        ends = (f"dok ({test})", "}") if self.chance(0.7) else ("radi", f"}} dok ({test});")
        with self.block(*ends, in_loop=True):
            self.line(f'ispis("abcd"[++{fuel} - 1]);')
            if self.chance(0.7):
                amount = f"{self.pick('+', '-')} {self.pick(*STEPS, self.value(NUMBER, 0))}"
                self.line(self.pick(f"++{counter};", f"{counter} = {counter} {amount};"))
            self.pick(self.body, self.store, self.assign)()
