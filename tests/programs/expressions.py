"""Random expressions. Those of a named sort cannot fail; a `risky` one may.

No expression appends a variable to a text or prints an array, so no value grows exponentially.
"""

import random

NUMBER, TEXT, BOOLEAN, ARRAY, OBJECT, INSTANCE, CLOSURE, ANY = SORTS = "ntbaomcx"
SCALARS = NUMBER, TEXT, BOOLEAN
ANNOTATIONS = {
    NUMBER: ["broj", "broj || tekst"],
    TEXT: ["tekst", "tekst || nedefinisano"],
    BOOLEAN: ["logički"],
    ARRAY: ["niz"],
    OBJECT: ["objekat"],
    INSTANCE: ["nepoznato"],
    CLOSURE: ["funkcija", "(p) => nepoznato"],
    ANY: ["nepoznato"],
}
SMALL = ["0", "1", "2", "3", "5", "-1", "-3"]
AWKWARD = [
    *("-0", "1.0", "0.0", "0.1", "0.5", "-2.5", "(0 / 0)", "(1 / 0)", "1e308", "5e-324", "1e21"),
    *("9007199254740992", "9007199254740991", "(2 ^ 53)", "(-7 % 3)", "(-6 % 3)", "4294967296"),
]
TEXTS = ['""', '"a"', '"b"', '"7"', '"broj"', '"čaj"', '"a b"', '"-0"']
TYPE_NAMES = ["broj", "tekst", "logički", "niz", "objekat", "funkcija", "nedefinisano", "M0", "M1"]
KEYS = ["a", "b", "c", "d"]
METHODS = ["daj", "radnja"]
OPERATORS = ["+", "-", "*", "/", "%", "^", "<", "<=", ">", ">=", "==", "!="]
LIBRARY_MEMBERS = [
    *("dužina", "dužina()", "tip", "zaokruži()", "zadnji()", "velikimSlovima()", "broj()"),
    *("ključevi()", "vrijednosti()", "zaključaj()", 'razdvoji("")', "podtekst(1)", "isijeci(1)"),
    *("izbaci()", "sortiraj()", "bajti()", "jePrazan()"),
]
# A program uses only some of these, so that the checker can still be sure of much.
FEATURES = {
    "stores": 0.6,
    "computed keys": 0.2,
    "inserts": 0.4,
    "closures": 0.7,
    "models": 0.6,
    "operators": 0.4,
    "records": 0.4,
    "imports": 0.4,
}


class Expressions:
    """A variable's sort is the first letter of its name; only those of `ANY` change type."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.features = {name for name, share in FEATURES.items() if self.chance(share)}
        self.stored_keys = self.random.sample(KEYS, self.random.randint(1, 3))
        # Each scope gives, for a name, whether it may be assigned.
        self.scopes = [{}]
        # The sorts of each function's parameters, and that of its result.
        self.functions = {}
        self.models = []
        self.has_record = False
        self.in_model = False

    def chance(self, share):
        return self.random.random() < share

    def pick(self, *choices):
        return self.random.choice(choices)

    def names(self, sort=ANY, assignable=False):
        visible = {name: open_ for scope in self.scopes for name, open_ in scope.items()}
        if assignable:
            return [name for name, open_ in visible.items() if open_ and name[0] == sort]
        return [name for name in visible if sort in (ANY, name[0])]

    def variable(self):
        changing = self.names(ANY, assignable=True)
        return self.pick(*(changing if changing and self.chance(0.5) else self.names() or ["1"]))

    def value(self, sort=ANY, depth=2):
        if self.names(sort) and self.chance(0.45 if depth > 0 else 0.7):
            return self.variable() if sort == ANY else self.pick(*self.names(sort))
        return self.MAKERS[sort](self, depth - 1)

    def number(self, depth):
        if depth < 0 or self.chance(0.4):
            return self.pick(*(AWKWARD if self.chance(0.35) else SMALL))
        left = self.value(NUMBER, depth)
        return self.pick(
            *[f"({left} {self.pick(*'+-*/%^+-*%')} {self.value(NUMBER, depth)})"] * 5,
            f"(-({left}))",
            f"brojOd({self.value(BOOLEAN, depth)})",
            f"({self.value(self.pick(TEXT, ARRAY), depth)}).dužina",
        )

    def text(self, depth):
        if depth < 0 or self.chance(0.5):
            return self.pick(*TEXTS)
        return self.pick(
            f"({self.value(TEXT, depth)} + {self.value(NUMBER, depth)})",
            f"({self.value(TEXT, depth)} + {self.pick(*TEXTS)})",
            f"tipOd({self.value(ANY, depth)})",
        )

    def boolean(self, depth):
        subject = self.variable()
        if depth < 0 or self.chance(0.5):
            return self.pick(
                self.pick("tačno", "netačno"),
                f"postoji({subject})",
                f"!{subject}",
                f'(tipOd({subject}) {self.pick("==", "!=")} "{self.pick(*TYPE_NAMES)}")',
                f"(nedefinisano {self.pick('==', '!=')} {subject})",
                "(++sat % 3 == 0)",
            )
        left, right = self.value(BOOLEAN, depth), self.value(BOOLEAN, depth)
        compared = self.value(NUMBER, depth), self.pick(*OPERATORS[6:]), self.value(NUMBER, depth)
        if self.chance(0.15) and (changing := self.names(ANY, assignable=True)):
            right = f"postoji({self.pick(*changing)} = {self.value(ANY, 0)})"
        return self.pick(
            *["({} {} {})".format(*compared)] * 2,
            f"({left} {self.pick('&&', '||')} {right})",
            f"!{left}",
            f"({self.value(self.pick(*SCALARS), depth)} == {subject})",
        )

    def array(self, depth):
        sort = self.pick(NUMBER, TEXT, ANY) if depth >= 0 else NUMBER
        return f"[{', '.join(self.value(sort, depth) for _ in range(self.pick(0, 1, 2, 3, 3)))}]"

    def object(self, depth):
        if self.has_record and self.chance(0.4):
            return f"T({self.value(NUMBER, depth)}, {self.value(TEXT, depth)})"
        sort = ANY if depth >= 0 else self.pick(*SCALARS)
        keys = [key for key in KEYS if self.chance(0.6)]
        return f"({{{', '.join(f'{key}: {self.value(sort, depth)}' for key in keys)}}})"

    def instance(self, depth):
        if not self.models:
            return self.object(depth)
        return f"{self.pick(*self.models)}({self.value(ANY if depth >= 0 else NUMBER, depth)})"

    def closure(self, depth):
        if "stores" in self.features and self.chance(0.3):
            owner = self.pick("p", "@", self.variable())
            target = f"{owner}{'.' * (owner != '@')}{self.pick(*self.stored_keys)}"
            return f"(funkcija(p) => {target} = {self.scalar()})"
        if "closures" in self.features and (changing := self.names(ANY, assignable=True)):
            return f"(funkcija(p) => {self.pick(*changing)} = {self.pick('p', self.scalar())})"
        return f"(funkcija(p) => {self.pick('p', self.variable(), self.scalar())})"

    def scalar(self):
        return self.value(self.pick(*SCALARS), 0)

    def anything(self, depth):
        if self.chance(0.1):
            return self.pick("nedefinisano", f"({self.variable()} ?: {self.scalar()})")
        return self.value(self.pick(*SCALARS * 2, *SORTS[:-1]), depth + 1)

    MAKERS = dict(  # noqa: RUF012
        zip(SORTS, (number, text, boolean, array, object, instance, closure, anything), strict=True)
    )

    def call(self):
        """A call that cannot fail, and the sort of its result."""
        name = self.pick(*self.functions)
        parameters, result = self.functions[name]
        return f"{name}({', '.join(self.value(sort, 1) for sort in parameters)})", result

    def owner(self, *sorts):
        if self.in_model and INSTANCE in sorts and self.chance(0.6):
            return "(@)" if self.chance(0.1) else "@"
        names = [name for sort in sorts for name in self.names(sort)]
        return self.pick(*names) if names and self.chance(0.8) else f"({self.value(sorts[0], 1)})"

    def member(self, name):
        owner = self.owner(self.pick(OBJECT, INSTANCE), OBJECT, INSTANCE)
        owner = f"({self.variable()})" if self.chance(0.15) else owner
        if owner == "@":
            return f"@{name}"
        return f'{owner}["{name}"]' if self.chance(0.15) else f"{owner}.{name}"

    def element(self):
        index = self.pick("0", "0", "1", "1.0", "-0", "0.5", "-1", self.value(NUMBER, 0))
        return f"{self.owner(ARRAY, ARRAY, TEXT)}[{index}]"

    def risky(self, depth=1):
        def inner():
            return f"({self.risky(depth - 1)})" if depth and self.chance(0.6) else self.variable()

        makers = [
            lambda: f"{inner()} {self.pick(*OPERATORS)} {self.value(NUMBER, 0)}",
            lambda: f"{self.value(NUMBER, 0)} {self.pick(*OPERATORS)} {inner()}",
            lambda: f"{self.pick('-', '+', '!')}{inner()}",
            lambda: f"{inner()} {self.pick('&&', '||', '?:')} {inner()}",
            lambda: f"{inner()} {self.pick('==', '!=')} nedefinisano",
            lambda: f"({inner()}).{self.pick(*LIBRARY_MEMBERS, *KEYS * 3)}",
            lambda: f"({inner()})({self.pick('', self.value(ANY, 1), self.value(ANY, 1))})",
            lambda: f"{self.owner(CLOSURE)}({self.variable()})",
            lambda: f"{self.pick('brojOd', 'logičkiOd', 'nizOd')}({inner()})",
            lambda: f"{self.owner(OBJECT, INSTANCE)}[{self.value(TEXT, 0)}]".replace("@[", "(@)["),
            *[lambda: self.member(self.pick(*KEYS))] * 4,
            *[self.element] * 2,
        ]
        if self.functions:
            makers.append(lambda: f"{self.pick(*self.functions)}({inner()})")
        if self.models or self.in_model:
            makers += [lambda: f"{self.member(self.pick(*METHODS))}({self.value(ANY, 1)})"] * 4
            makers.append(lambda: f"({self.value(INSTANCE, 0)}) {self.pick(*OPERATORS)} 2")
        if self.has_record:
            makers.append(lambda: f"T({inner()}, {self.value(TEXT, 0)})")
        return self.pick(*makers)()
