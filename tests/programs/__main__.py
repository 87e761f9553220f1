"""Tries the checker on random programs: `python -m tests.programs COUNT`."""

import argparse
import sys
from collections import Counter

from tests.programs import flows
from tests.programs.generator import LIBRARY_NAME, generate
from tests.programs.oracle import judge


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.programs", description=__doc__)
    parser.add_argument("count", type=int, help="how many programs")
    parser.add_argument("--seed", type=int, default=0, help="the seed of the first one")
    parser.add_argument("--show", action="store_true", help="print the programs too")
    options = parser.parse_args()
    totals = Counter()
    for seed in range(options.seed, options.seed + options.count):
        # A large program takes ten times as long as a small one.
        program = flows.generate(seed) if seed % 10 else generate(seed // 10)
        if options.show:
            library = f"// {LIBRARY_NAME}\n{program.library}" if program.library else ""
            print(f"{program.main}\n{library}")
        try:
            verdict = judge(*program)
        except BaseException as error:
            error.add_note(f"seed {seed}")
            raise
        for untruth in verdict.untruths:
            print(f"seed {seed}: {untruth}", flush=True)
        totals.update(name for name, value in verdict._asdict().items() if value)
    print(
        f"{options.count} programs: {totals['ran_to_end']} ran to their end, "
        f"{totals['has_errors']} had errors, {totals['has_endless_loops']} had endless loops, "
        f"{totals['untruths']} proved the checker wrong"
    )
    return bool(totals["untruths"])


if __name__ == "__main__":
    sys.exit(main())
