"""Holds hornc and SWI-Prolog to the same answers, where SWI-Prolog is installed.

1. swipl prints the expected output of each library test that says that it does.
2. hornc prints the same with SWI-Prolog's own modules, read in place, instead of its library.
3. Both solve more random linear systems alike.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from difflib import unified_diff
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
CASES = [TESTS / "interpreted" / "library", TESTS / "language" / "library"]
SKIPPED = 77

# The tests to repeat with the installed modules.
FOREIGN = {"lists", "terms", "trees", "grammar"}

RANDOM_SYSTEMS = """
:- use_module(library(clpq)).
:- include(random_systems).
:- initialization(systems(2024, 300)).
"""


def output(command: list[str], folder: Path) -> str:
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    return done.stdout if done.returncode == 0 else f"{done.stdout}{done.stderr}failed\n"


def swipl(program: Path) -> str:
    return output(["swipl", "-q", "-f", "none", "-t", "halt", program.name], program.parent)


def hornc(executable: str, program: Path, *options: str) -> str:
    return output([executable, "run", "--dialect=swi", *options, program.name], program.parent)


def agrees(title: str, expected: str, found: str) -> bool:
    difference = list(unified_diff(expected.splitlines(), found.splitlines(), lineterm="", n=0))
    print(f"{'FAILED' if difference else 'ok'}: {title}", *difference[2:40], sep="\n")
    return bool(expected) and not difference


def with_installed_modules(program: Path) -> Path:
    """A copy of a program that names the installed file for each library that it imports."""

    def installed(match: re.Match[str]) -> str:
        goal = f"absolute_file_name({match[0]}, F, [file_type(prolog), access(read)]), writeq(F)"
        return output(["swipl", "-q", "-f", "none", "-g", goal, "-t", "halt"], program.parent)

    copy = program.with_stem(f"installed_{program.stem}")
    copy.write_text(re.sub(r"library\([\w/]+\)", installed, program.read_text()))
    return copy


def check(executable: str, folder: Path) -> list[bool]:
    results = []
    for program in sorted(folder.glob("*.pl")):
        if "The expected output is SWI-Prolog's." not in program.read_text():
            continue
        expected = program.with_suffix(".out").read_text()
        results.append(agrees(f"swipl on {program.name}", expected, swipl(program)))
        if program.stem in FOREIGN:
            copy = with_installed_modules(program)
            for way in ("--interpret", "-O0"):
                found = hornc(executable, copy, way)
                results.append(agrees(f"{copy.name} with {way}", expected, found))
    systems = folder / "more_systems.pl"
    systems.write_text(RANDOM_SYSTEMS)
    results.append(agrees(systems.name, swipl(systems), hornc(executable, systems, "--interpret")))
    return results


def main() -> int:
    if shutil.which("swipl") is None:
        print("swipl is not installed")
        return SKIPPED
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for cases in CASES:
            shutil.copytree(cases, folder, dirs_exist_ok=True)
        return 0 if all(check(str(Path(sys.argv[1]).resolve()), folder)) else 1


if __name__ == "__main__":
    sys.exit(main())
