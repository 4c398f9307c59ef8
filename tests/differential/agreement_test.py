#!/usr/bin/env python3
"""Checks that optimised code, unoptimised code, the interpreter and swipl agree on random programs.

Compiled programs are run twice, the second time collecting at every safe point. swipl is asked only
if it is installed, and only about what the standard defines. A program on which they disagree is
shrunk and shown. Without options this runs a quick slice; a long run is

    tests/differential/agreement_test.py build/bin/hornc --batches 200 --size 100
"""

import argparse
import difflib
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from generator import generate
from goals import Flavour
from shrink import shrink
from systems import Disagreement, Systems, batch_text
from terms import Program

FLAVOURS = [Flavour.PLAIN, Flavour.OPEN, Flavour.SETARG, Flavour.DELAYS, *[Flavour.PLAIN] * 4]


def explain(
    systems: Systems, program: Program, flavour: Flavour, found: Disagreement, shrinks: bool
) -> tuple[Program, str]:
    def first_failing(candidates: Sequence[Program]) -> Program | None:
        nonlocal found
        cases = systems.admit(candidates, flavour)
        failures = systems.compare(found.way, cases, flavour) if cases else {}
        if not failures:
            return None
        found = failures[min(failures)]
        return cases[min(failures)][0]

    if shrinks:
        program = shrink(program, first_failing)
    lines = [text.splitlines(keepends=True) for text in (found.expected, found.actual)]
    difference = list(difflib.unified_diff(lines[0], lines[1], "interpreter", found.way, n=2))
    return program, "".join(difference[:30]) or found.actual


def run_batch(systems: Systems, batch: int, options: argparse.Namespace) -> tuple[int, int]:
    """How many programs were compared, and on how many there was a disagreement."""
    flavour = FLAVOURS[batch % len(FLAVOURS)]
    programs = [generate(batch * 10_000 + index, flavour)[0] for index in range(options.size)]
    cases = systems.admit(programs, flavour)
    failures: dict[int, Disagreement] = {}
    for way in options.way or Systems.WAYS:
        failures = systems.compare(way, cases, flavour) | failures
    for rank, index in enumerate(sorted(failures, key=lambda index: cases[index][0].size())):
        program, difference = explain(
            systems, cases[index][0], flavour, failures[index], rank < options.shrink
        )
        print(f"batch {batch}, program {index}:\n{program.text(0)}{difference}", flush=True)
        if options.keep is not None:
            comment = "".join(f"% {line}\n" for line in difference.splitlines())
            options.keep.mkdir(parents=True, exist_ok=True)
            (options.keep / f"{batch}_{index}.pl").write_text(
                comment + batch_text([program], flavour)
            )
    return len(cases), len(failures)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("hornc", type=Path)
    parser.add_argument("--seed", type=int, default=0, help="the number of the first batch")
    parser.add_argument("--batches", type=int, default=4)
    parser.add_argument("--size", type=int, default=15, help="programs in one executable")
    parser.add_argument("--way", action="append", choices=Systems.WAYS, help="as in --way=-O2")
    parser.add_argument("--no-stress", action="store_true", help="run compiled programs only once")
    parser.add_argument("--shrink", type=int, default=1, help="failures to shrink in each batch")
    parser.add_argument(
        "--keep", type=Path, help="a folder for the failing programs; give them 00 as input"
    )
    options = parser.parse_args()

    compared = failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        systems = Systems(options.hornc.resolve(), Path(scratch), not options.no_stress)
        for batch in range(options.seed, options.seed + options.batches):
            count, failures = run_batch(systems, batch, options)
            compared, failed = compared + count, failed + failures
            print(f"after batch {batch}: {compared} programs, {failed} disagreements", flush=True)
    # Most programs must get past the interpreter, or the test would say little.
    return 0 if failed == 0 and 2 * compared > options.batches * options.size else 1


if __name__ == "__main__":
    sys.exit(main())
