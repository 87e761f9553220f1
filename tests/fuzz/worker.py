"""One process of the fuzzer. It takes a language, and then libFuzzer's own arguments."""

import gc
import pkgutil
import sys
from importlib import import_module
from random import Random

import atheris
from atheris.import_hook import HookManager

OBJECTS_BETWEEN_COLLECTIONS = 50_000


def instrumented():
    """Branches only. Tracing comparisons is slow, and the mutator knows the words already."""
    return HookManager({"korak"}, set(), enable_loader_override=True, trace_dataflow=False)


with instrumented():
    from korak.languages import by_id
    from tests.fuzz.properties import exercise, lex
    from tests.syntax.samples import programs


def load_parts(language):
    """Parts load on first use, which would be too late to instrument them."""
    package = import_module(language.package)
    with instrumented():
        for module in pkgutil.walk_packages(package.__path__, f"{language.package}."):
            import_module(module.name)


class Mutator:
    """Most changes of bytes end at the parser; whole lines and like tokens get past it."""

    def __init__(self, language, seeds):
        self.lexer = language.parser().lexer_type
        self.lines = [line for seed in seeds for line in seed.splitlines(keepends=True)]
        self.words = sorted({word for seed in seeds for word in lex(language, seed)})

    def __call__(self, data, longest, seed):
        random = Random(seed)
        change = random.choice((None, self.splice_line, self.swap_token))
        if change is None or not data.strip():
            return atheris.Mutate(data, longest)
        return change(data.decode(errors="replace"), random).encode()[:longest]

    def splice_line(self, text, random):
        lines = text.splitlines(keepends=True)
        at = random.randint(0, len(lines))
        lines[at : at + random.randint(0, 1)] = [random.choice(random.choice((lines, self.lines)))]
        return "".join(lines)

    def swap_token(self, text, random):
        tokens = list(self.lexer(text).tokens())
        old = random.choice(tokens)
        alike = [text[each.start : each.end] for each in tokens if each.kind == old.kind]
        new = random.choice(random.choice((alike, self.words)))
        return text[: old.start] + new + text[old.end :]


def fuzz(language, arguments):
    load_parts(language)
    atheris.Setup(
        ["fuzz", *arguments],
        lambda data: exercise(language, data.decode(errors="replace")),
        custom_mutator=Mutator(language, programs(language.id)),
    )
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atheris.Fuzz()


fuzz(by_id(sys.argv[1]), sys.argv[2:])
