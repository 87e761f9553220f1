"""Compares random programs: `python -m tests.javascript.random_programs COUNT [FIRST_SEED]`."""

import shutil
import sys
import tempfile
from pathlib import Path

from korak.languages.bosscript import BOSSCRIPT
from korak.syntax import tree
from korak.syntax.items import parse
from tests.javascript.comparing import MAIN, in_korak, saved, translated, under_node
from tests.programs import flows
from tests.programs.generator import LIBRARY_NAME, generate
from tests.programs.numeric import generate_numeric

MOST_MENDINGS = 12
BATCH = 100


def files_of(seed):
    if seed % 3 == 2:
        return {MAIN: generate_numeric(seed)}
    main, library = (generate, flows.generate)[seed % 3](seed)
    return {MAIN: main, LIBRARY_NAME: library or ""}


def mended(text, offsets):
    """The statements that failed throw instead; those at the top level are dropped."""
    top_level = parse(BOSSCRIPT.parser(), text).statements
    blocks = (each for top in top_level for each in tree.descendants(top))
    inner = [each for block in blocks if type(block) is tree.Block for each in block.statements]
    failed = set()
    for offset in offsets:
        around = [each for each in (*top_level, *inner) if each.start <= offset < each.end]
        failed.update(sorted(around, key=lambda each: each.end - each.start)[:1])
    pieces, done = [], 0
    for each in sorted(failed, key=lambda each: each.start):
        if each.start >= done:
            pieces += text[done : each.start], ";" if each in top_level else 'izazoviGrešku("x");'
            done = each.end
    return "".join(pieces) + text[done:]


def within_the_promise(folder, files):
    """Saves the program without its runtime errors, and gives what it prints, or None."""
    if any(".bajti" in text for text in files.values()):
        return None
    for _ in range(MOST_MENDINGS):
        printed, faults = in_korak(saved(folder, files))
        if not faults:
            return printed
        for name, text in files.items():
            places = [each.diagnostic.start for each in faults if Path(each.path).name == name]
            files[name] = mended(text, places)
    return None


def compare(folder, seeds):
    """What Korak and Node print, by seed."""
    found = {seed: within_the_promise(folder / str(seed), files_of(seed)) for seed in seeds}
    expected = {seed: printed for seed, printed in found.items() if printed is not None}
    printed = under_node((translated(folder / str(seed) / MAIN), "") for seed in expected)
    return dict(zip(expected, zip(expected.values(), printed, strict=True), strict=True))


def main(count, first=0):
    folder, compared, lines, differing = Path(tempfile.mkdtemp(prefix="korak-js-")), 0, 0, 0
    while compared < count:
        size = min(BATCH, count - compared)
        for seed, (expected, printed) in compare(folder, range(first, first + size)).items():
            compared, lines = compared + 1, lines + expected.count("\n")
            if expected != printed:
                differing += 1
                print(f"seed {seed} differs: {folder / str(seed)}", flush=True)
        first += size
    print(f"{compared} programs printed {lines} lines; {differing} differ under Node")
    if not differing:
        shutil.rmtree(folder)
    return bool(differing)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
