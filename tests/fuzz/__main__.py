"""`python -m tests.fuzz SECONDS [LANGUAGE]` fuzzes each language for so long, with atheris.

The inputs worth keeping, and any that failed, are left in `.fuzz/LANGUAGE/`.
"""

import os
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from random import Random

import atheris

ROOT = Path(__file__).resolve().parents[2]
LONGEST_INPUT = 1200
SECONDS_AN_INPUT = 20

with atheris.instrument_imports(include=["korak"]):
    from korak.languages import LANGUAGES, by_id
    from tests.fuzz.properties import exercise, lex
    from tests.syntax.samples import BLANKS, VOCABULARIES, programs


def load_parts(language):
    """Parts load on first use, which would be too late to instrument them."""
    package = import_module(language.package)
    with atheris.instrument_imports(include=["korak"]):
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


def fuzz(language, seconds):
    load_parts(language)
    folder = ROOT / ".fuzz" / language.id
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    examples = sorted((ROOT / "examples").rglob(f"*{language.extension}"))
    seeds = programs(language.id) + [path.read_text("utf-8") for path in examples]
    for number, seed in enumerate(seeds):
        (folder / "corpus" / f"seed-{number}").write_bytes(seed.encode())
    words = (*VOCABULARIES[language.id], *BLANKS)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in words)
    (folder / "tokens").write_text("".join(f'"{word}"\n' for word in escaped))

    os.chdir(folder)
    options = {
        "max_total_time": seconds,
        "max_len": LONGEST_INPUT,
        "timeout": SECONDS_AN_INPUT,
        "dict": "tokens",
        "artifact_prefix": f"{folder}{os.sep}",
        "print_final_stats": 1,
    }
    atheris.Setup(
        ["fuzz", "corpus", *(f"-{name}={value}" for name, value in options.items())],
        lambda data: exercise(language, data.decode(errors="replace")),
        custom_mutator=Mutator(language, seeds),
    )
    atheris.Fuzz()


def main(words):
    match words:
        case [seconds] if seconds.isdecimal():
            # libFuzzer ends the process that it runs in.
            command = [sys.executable, "-m", "tests.fuzz", seconds]
            return int(any([subprocess.call([*command, each.id]) for each in LANGUAGES]))  # noqa: C419
        case [seconds, name] if seconds.isdecimal() and by_id(name):
            return fuzz(by_id(name), seconds)
    return f"usage: make fuzz [DURATION=seconds] [ONLY={'|'.join(each.id for each in LANGUAGES)}]"


sys.exit(main(sys.argv[1:]))
