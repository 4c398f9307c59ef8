#!/usr/bin/env python3
"""Checks that XSB's tabling tests give the same results compiled as interpreted.

The tests are read from the Debian package swi-prolog-test. Some need what hornc lacks, such as XSB's
own built-ins, and then both ways have to raise the same error. Each test becomes a module,
without the directives that only XSB knows, and a folder of them becomes a few executables.
"""

import argparse
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SUITE = Path("/usr/lib/swi-prolog/test/Tests/xsb")
SKIPPED = 77
BATCH_SIZE = 40
CPU_SECONDS = 3  # some tests end only under limits that hornc lacks
OPTIONS = ["--dialect=swi", "--memory-limit=256M"]

# How the drivers of the suite list their tests.
WITH_GOAL = re.compile(r"^test\(\w+\)\s*:- xsb_test\((\w+), (.*)\)\.", re.MULTILINE)
BY_NAME = re.compile(r"^(\w+)_test\((\w+)\)\.", re.MULTILINE)
SENTENCE = re.compile(r"^(ptq|ptqlred)\((\w+), tran\((.*)\)\)\.", re.MULTILINE)
GOALS = {
    "sub": "go",
    "wfs": "query(_, Query, Goals, _, _), forall(member(G, [Query|Goals]), answers(G))",
}

ONLY_IN_XSB = re.compile(
    r"^:-[ (]*(import|export|index|compiler_options|hilog|edb|mode)\b.*?\.(?=\s)", re.M | re.DOTALL
)
IMPORT = re.compile(r"^:- *import\b[^.]*\bfrom (\w+)\.", re.M)
LOADING = re.compile(r"^:- *(?:(?:include|ensure_\w*loaded)\(|\[)'?([\w./-]+)'?[)\]]\.", re.M)

SUPPORT = """
:- meta_predicate answers(0), attempt(0), sk_not(0).
sk_not(Goal) :- not_exists(Goal).
ord_setproduct(Xs, Ys, Pairs) :- findall(X-Y, ( member(X, Xs), member(Y, Ys) ), Pairs).
answers(Goal) :- attempt(( Goal, strip_module(Goal, _, Plain), writeq(Plain), nl, fail )).
attempt(Goal) :- catch(ignore(Goal), Ball, ( writeq(raised(Ball)), nl )).
main :- current_prolog_flag(argv, Arguments), last(Arguments, Name), ignore(run(Name)).
:- initialization(main, main).
"""


@dataclass(frozen=True)
class Test:
    name: str
    source: Path
    goal: str


def tests_in(folder: Path) -> Iterator[Test]:
    driver = next(folder.glob("xsb_test_*.pl")).read_text()
    driver = re.sub(r"/\*.*?\*/", "", driver, flags=re.DOTALL)
    for name, goal in WITH_GOAL.findall(driver):
        yield Test(name, folder / f"{name}.P", goal)
    for kind, name in BY_NAME.findall(driver):
        yield Test(name, folder / f"{name}.P", GOALS.get(kind, "test"))
    for grammar, name, words in SENTENCE.findall(driver):
        yield Test(name, folder / f"{grammar}.P", f"answers(parse(s(_), {words}))")


def adapted(source: Path, seen: set[Path]) -> str:
    """Its text, with that of the files that it loads or imports from."""
    if source in seen:
        return ""
    seen.add(source)

    def loaded(match: re.Match[str]) -> str:
        names = (source.parent / f"{match[1]}{suffix}" for suffix in (".P", ""))
        return next((adapted(name, seen) for name in names if name.is_file()), match[0])

    text = IMPORT.sub(loaded, source.read_text(errors="replace"))
    text = ONLY_IN_XSB.sub("", text).replace("  ','  ", ", ")
    # Data files are then found from the working directory.
    text = text.replace("current_prolog_flag(version_data, swi(_,_,_,_))", "fail")
    return LOADING.sub(loaded, text)


def write_program(tests: list[Test], scratch: Path) -> Path:
    """Tests of the same source share a module."""
    lines = []
    modules = {test.source: f"xsb_{test.source.stem}" for test in tests}
    for source, module in modules.items():
        own = [test for test in tests if test.source == source]
        (scratch / f"{module}.pl").write_text(
            f":- module({module}, []).\n:- style_check(-singleton).\n:- op(900, fy, tnot).\n"
            + "".join(f"'the test'({test.name}) :- {test.goal}.\n" for test in own)
            + adapted(source, set())
        )
        lines.append(f":- use_module({module}).\n")
    for test in tests:
        goal = f"{modules[test.source]}:'the test'({test.name})"
        lines.append(f"run({test.name}) :- attempt({goal}).\n")
    (scratch / "main.pl").write_text("".join(lines) + SUPPORT)
    return scratch / "main.pl"


def outcome(command: list[str | Path], folder: Path) -> tuple[int, str]:
    """The status and the output, without the names of variables."""
    result = subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS)),
    )
    return result.returncode, re.sub(r"\b_G?\d+", "_", result.stdout)


def interpret(hornc: Path, program: Path, name: str, folder: Path) -> tuple[int, str]:
    return outcome([hornc, "run", "--interpret", *OPTIONS, program, "--", name], folder)


def check_folder(hornc: Path, folder: Path, scratch: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    loadable: list[Test] = []
    apart: list[Test] = []
    for test in tests_in(folder):
        program = write_program([test], scratch)
        emit: list[str | Path] = [hornc, "emit", *OPTIONS, program, "-o", scratch / "emitted"]
        if outcome(emit, folder)[0] == 0:
            # One whose directives go wrong would end the program of all the others.
            starts = interpret(hornc, program, "nothing", folder)[0] == 0
            (loadable if starts else apart).append(test)
            continue
        is_refused = interpret(hornc, program, test.name, folder)[0] != 0
        counts["refused both ways" if is_refused else "different"] += 1
        print(f"{folder.name}/{test.name}: refused {'both ways' if is_refused else 'if compiled'}")

    batches = [loadable[i : i + BATCH_SIZE] for i in range(0, len(loadable), BATCH_SIZE)]
    for batch in batches + [[test] for test in apart]:
        program, executable = write_program(batch, scratch), scratch / "main"
        subprocess.run(
            [hornc, "build", *OPTIONS, program, "-o", executable],
            env={"CXXFLAGS": "-O0"} | os.environ,
            stderr=subprocess.DEVNULL,
            check=True,
        )
        for test in batch:
            compiled = outcome([executable, test.name], folder)
            interpreted = interpret(hornc, program, test.name, folder)
            if compiled != interpreted:
                counts["different"] += 1
                lines = zip(*(f"{s}\n{text}\n".splitlines() for s, text in (interpreted, compiled)))
                print(f"{folder.name}/{test.name}:", next((p for p in lines if p[0] != p[1]), ""))
            else:
                has_error = compiled[0] != 0 or "raised(" in compiled[1]
                counts["same error" if has_error else "same answers"] += 1
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hornc", type=Path)
    parser.add_argument("folders", nargs="*", help="such as neg_tests; by default all")
    options = parser.parse_args()
    if not SUITE.is_dir():
        print("the package swi-prolog-test is not installed")
        return SKIPPED
    totals: Counter[str] = Counter()
    for name in options.folders or sorted(p.parent.name for p in SUITE.glob("*/xsb_test_*.pl")):
        with tempfile.TemporaryDirectory() as scratch:
            counts = check_folder(options.hornc.resolve(), SUITE / name, Path(scratch))
        print(f"{name}: {', '.join(f'{n} {what}' for what, n in counts.items())}", flush=True)
        totals.update(counts)
    return 0 if totals["different"] == 0 and totals["same answers"] > 0 else 1


if __name__ == "__main__":
    sys.exit(main())
