"""Prints the score, and the mistakes that are missed."""

from benchmarks.mistakes.corpus import MUTANTS, PROGRAMS, extension_of, is_found, reports
from benchmarks.report import table

HEADINGS = ("", "mistakes found", "target", "met", "reports on correct programs")


def row(title: str, is_bosscript: bool, target: int) -> tuple[str, ...]:
    programs = {
        name: each
        for name, each in PROGRAMS.items()
        if (extension_of(each) == ".boss") == is_bosscript
    }
    found = [is_found(each) for each in MUTANTS if each["program"] in programs]
    alarms = sum(len(reports(each, each["source"])) for each in programs.values())
    percent = 100 * sum(found) / len(found)
    return (
        *(title, f"{sum(found)} of {len(found)} ({percent:.0f}%)", f"≥ {target}%"),
        "yes" if percent >= target and not alarms else "**no**",
        f"{alarms} on {len(programs)}",
    )


if __name__ == "__main__":
    print(table(HEADINGS, [row("Bosscript", True, 90), row("the other three", False, 80)]), "\n")
    for mutant in MUTANTS:
        if not is_found(mutant):
            print("missed: {program} [{kind}] {old!r} -> {new!r}".format(**mutant))
