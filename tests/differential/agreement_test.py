#!/usr/bin/env python3
"""Checks that compiled code, the interpreter and swipl agree on random programs.

Each entry of a program is called directly, meta-called, and run from an asserted clause. An
executable is run twice, the second time collecting at every safe point. swipl is asked only if it
is installed, and only about what it defines. A program on which they disagree is shrunk and shown.
Without options this runs a quick slice; 20,000 programs are

    tests/differential/agreement_test.py build/bin/hornc --seed 1 --batches 210 --size 100
"""

import argparse
import difflib
import random
import resource
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from batch import MAIN, batch_text, module_files
from features import FEATURES, Features
from features.modules import MODULES
from features.coroutines import Coroutines
from features.indirection import ReadGoals, StoredRules
from features.state import Mutation
from generator import generate
from shrink import shrink
from systems import Disagreement, Systems
from terms import USER, Program


def features_of(batch: int) -> Features:
    """All, none and a mixture of them, and from then on by turns one alone and a mixture."""
    if batch < 2:
        return () if batch else tuple(each for each in FEATURES if each is not ReadGoals)
    if batch % 2 == 1:
        alone = batch // 2 % (len(FEATURES) + 2)
        return FEATURES[alone : alone + 1]
    if batch % 8 == 2:
        return (Coroutines, Mutation, StoredRules, ReadGoals)
    chosen = random.Random(batch).sample(FEATURES, 2 + batch // 2 % 4)
    return tuple(feature for feature in FEATURES if feature in chosen)


def ways_of(batch: int) -> list[str]:
    """The C++ compiler takes most of the time, so only one batch in nine has it optimise."""
    special = {0: ["budgeted"], 1: ["-O2"], 2: ["optimised", "-O0"], 3: ["profiled"], 6: ["budgeted"]}
    builds = special.get(batch % 9, ["optimised"])
    return ["interpreted", *builds, "swipl"]


def explain(
    systems: Systems, program: Program, features: Features, found: Disagreement, seconds: float
) -> tuple[Program, str]:
    deadline = cpu_seconds() + seconds

    def first_failing(candidates: Sequence[Program]) -> Program | None:
        nonlocal found
        if cpu_seconds() > deadline:
            return None
        cases = systems.admit(candidates, features)
        failures = systems.compare(found.way, cases, features) if cases else {}
        if not failures:
            return None
        found = failures[min(failures)]
        return cases[min(failures)][0]

    if seconds > 0:
        program = shrink(program, first_failing)
    lines = [text.splitlines(keepends=True) for text in (found.expected, found.actual)]
    label = f"{found.way} ({found.path})"
    difference = list(difflib.unified_diff(lines[0], lines[1], "interpreter", label, n=2))
    return program, "".join(difference[:30]) or found.actual


def keep(folder: Path, program: Program, features: Features, difference: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    comment = "".join(f"% {line}\n" for line in difference.splitlines())
    (folder / MAIN).write_text(comment + batch_text([program], features))
    for name, text in module_files([program], features).items():
        (folder / name).write_text(text)


def run_batch(systems: Systems, batch: int, options: argparse.Namespace) -> Counter[str]:
    """Counts the programs that were compared in each way, and the disagreements."""
    features = features_of(batch)
    if options.feature:
        features = tuple(feature for feature in FEATURES if feature.NAME in options.feature)
    programs = [generate(batch * 10_000 + index, features)[0] for index in range(options.size)]
    cases = systems.admit(programs, features)
    counts = Counter(programs=len(cases))
    failures: dict[int, Disagreement] = {}
    for way in options.way or ways_of(batch):
        failures = systems.compare(way, cases, features) | failures
        counts[way] = len(systems.defined_by_swipl(cases)) if way == "swipl" else len(cases)
    for rank, index in enumerate(sorted(failures, key=lambda index: cases[index][0].size())):
        program, difference = explain(
            systems, cases[index][0], features, failures[index], 0 if rank else options.shrink
        )
        print(f"batch {batch} ({', '.join(f.NAME for f in features)}), program {index}:")
        for module in (USER, *MODULES):
            if text := program.text(0, module):
                print(f"% {module}\n{text}", end="")
        print(difference, flush=True)
        if options.keep is not None:
            keep(options.keep / f"{batch}_{index}", program, features, difference)
    counts["disagreements"] = len(failures)
    return counts


def cpu_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("hornc", type=Path)
    parser.add_argument("--seed", type=int, default=0, help="the number of the first batch")
    parser.add_argument("--batches", type=int, default=4)
    parser.add_argument("--size", type=int, default=25, help="programs in one executable")
    parser.add_argument("--way", action="append", choices=Systems.WAYS, help="as in --way=-O2")
    parser.add_argument("--feature", action="append", choices=[f.NAME for f in FEATURES])
    parser.add_argument(
        "--shrink", type=float, default=60, help="CPU seconds for the smallest failure of a batch"
    )
    parser.add_argument(
        "--keep", type=Path, help="a folder for the failing programs; give them 00+ as input"
    )
    options = parser.parse_args()

    totals: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        systems = Systems(options.hornc.resolve(), Path(scratch))
        for batch in range(options.seed, options.seed + options.batches):
            totals.update(run_batch(systems, batch, options))
            summary = ", ".join(f"{count} {name}" for name, count in totals.items())
            print(f"after batch {batch}: {summary}; {cpu_seconds():.0f} s of CPU", flush=True)
    # Most programs must get past the interpreter, or the test would say little.
    is_telling = 2 * totals["programs"] > options.batches * options.size
    return 0 if totals["disagreements"] == 0 and is_telling else 1


if __name__ == "__main__":
    sys.exit(main())
