"""`python -m tests.fuzz SECONDS [LANGUAGE]` fuzzes each language for so long, on every core.

The inputs worth keeping, any that failed, and the workers' logs are left in `.fuzz/LANGUAGE/`.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

from korak.languages import LANGUAGES, by_id
from tests.syntax.samples import BLANKS, VOCABULARIES, programs

ROOT = Path(__file__).resolve().parents[2]
LONGEST_INPUT = 300
SECONDS_AN_INPUT = 20
SECONDS_BETWEEN_EXCHANGES = 30
SHOWN_OF_A_FAILURE = 3000


def write_seeds(language, folder):
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    examples = sorted((ROOT / "examples").rglob(f"*{language.extension}"))
    seeds = programs(language.id) + [path.read_text("utf-8") for path in examples]
    for number, seed in enumerate(seeds):
        (folder / "corpus" / f"seed-{number}").write_bytes(seed.encode())
    words = (*VOCABULARIES[language.id], *BLANKS)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in words)
    (folder / "tokens").write_text("".join(f'"{word}"\n' for word in escaped))


def start_worker(language, folder, seconds, log):
    options = {
        "max_total_time": seconds,
        "max_len": LONGEST_INPUT,
        "timeout": SECONDS_AN_INPUT,
        "dict": "tokens",
        "entropic_scale_per_exec_time": 1,
        "reload": SECONDS_BETWEEN_EXCHANGES,
    }
    command = [sys.executable, "-m", "tests.fuzz.worker", language.id, "corpus"]
    command += [f"-{name}={value}" for name, value in options.items()]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with log.open("w") as output:
        return subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=output)


def fuzz(language, seconds):
    """Whether nothing failed. The workers share their finds through the corpus."""
    folder = ROOT / ".fuzz" / language.id
    write_seeds(language, folder)
    logs = [folder / f"worker-{number}.log" for number in range(os.cpu_count() or 1)]
    workers = [start_worker(language, folder, seconds, log) for log in logs]
    inputs = 0
    for worker, log in zip(workers, logs, strict=True):
        status, text = worker.wait(), log.read_text(errors="replace")
        if status:
            print(f"{language.name} failed; {log} ends:\n{text[-SHOWN_OF_A_FAILURE:]}")
        inputs += sum(map(int, re.findall(r"Done (\d+) runs", text)))
    print(f"{language.name}: {inputs:,} inputs, {inputs // seconds} a second", flush=True)
    return not any(worker.returncode for worker in workers)


def main(words):
    match words:
        case [seconds, *names] if seconds.isdecimal() and int(seconds) and all(map(by_id, names)):
            passed = [fuzz(each, int(seconds)) for each in list(map(by_id, names)) or LANGUAGES]
            return int(not all(passed))
    return f"usage: make fuzz [DURATION=seconds] [ONLY={'|'.join(each.id for each in LANGUAGES)}]"


sys.exit(main(sys.argv[1:]))
