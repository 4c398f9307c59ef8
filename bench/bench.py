"""Times hornc beside gplc and swipl -O, compares their answers, and prints Markdown tables."""

import argparse
import os
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import resources
from building import building
from cliffs import cliffs
from editing import editing
from programs import CLASSIC, SUITES, Program, Suite
from report import chart
from speed import Result, mean_speedup, measure, summarise
from systems import GPLC_AREAS, BenchError, Command, Workshop

RESOURCE_SUITES = {
    "cliffs": cliffs,
    "memory": resources.memory,
    "latency": resources.latency,
    "building": building,
    "editing": editing,
}


def parse_arguments() -> argparse.Namespace:
    suites = [*SUITES, *RESOURCE_SUITES]
    programs = {program.name for suite in SUITES.values() for program in suite.programs}
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"a program or a suite: {', '.join(suites)}")
    add("--only", action="append", choices=["hornc", "gplc", "swipl", "c++"], help="one system")
    add("--quick", action="store_true", help="one run of each")
    add("--runs", type=int, default=5, help="take the least of this many runs (5)")
    add("--scale", type=float, default=1, help="multiply the iteration counts")
    add("--build-only", action="store_true", help="print each command instead, for profiling")
    add("--flags", default="", help="options for hornc build, as in --flags=-O0")
    add("--markdown", type=Path, metavar="FILE", help="also write the tables here")
    add("--svg", type=Path, metavar="FILE", help="chart the classic and realistic programs")
    add("--hornc", type=Path, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()
    for name in set(options.names) - programs - set(suites):
        parser.error(f"no suite or program is called {name}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    options.names = options.names or suites
    return options


def chosen_programs(suite_name: str, names: list[str]) -> list[Program]:
    """A program's name selects it in the suite where it is compared with other Prologs."""
    by_name = [] if suite_name in ("native", "interpreted") else names
    return [p for p in SUITES[suite_name].programs if suite_name in names or p.name in by_name]


def run_suite(
    suite: Suite,
    programs: list[Program],
    workshop: Workshop,
    options: argparse.Namespace,
    faults: list[str],
) -> list[Result]:
    systems = [s for s in ("hornc", *suite.peers) if not options.only or s in options.only]

    def build(program: Program) -> dict[str, Command]:
        commands = {}
        for system in systems:
            try:
                commands[system] = workshop.build(system, program, suite.interprets)
            except (BenchError, OSError) as error:
                faults.append(f"{program.name} with {system}: {error}")
        return commands

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        built = list(pool.map(build, programs))
    results = []
    for program, commands in zip(programs, built):
        count = max(1, round(program.count * options.scale))
        if options.build_only:
            print("\n".join(shlex.join(map(str, [*c, count])) for c in commands.values()))
        else:
            runs = 1 if options.quick else options.runs
            results.append(measure(program, commands, count, runs, faults))
    return results


def main() -> int:
    options = parse_arguments()
    if not CLASSIC.is_dir():
        print(f"bench: {CLASSIC} is missing; gprolog-doc installs it", file=sys.stderr)
    os.environ.update(GPLC_AREAS)
    hornc = options.hornc.resolve()
    workshop = Workshop(hornc, shlex.split(options.flags), hornc.parent.parent / "bench")
    tables: list[str] = []
    panels: dict[str, dict[str, float]] = {}
    faults: list[str] = []

    for name, suite in SUITES.items():
        programs = chosen_programs(name, options.names)
        results = run_suite(suite, programs, workshop, options, faults)
        if not results:
            continue
        tables.append(summarise(suite, results))
        print(tables[-1], flush=True)
        mean = mean_speedup(results, suite.peers)
        if mean is not None and name in ("classic", "realistic"):
            title = f"{suite.title}: {mean:.1f} times as fast as the faster of gplc and swipl -O"
            panels[title] = {r.program: s for r in results if (s := r.speedup(suite.peers))}
    for name, survey in RESOURCE_SUITES.items():
        if name in options.names and not options.build_only:
            try:
                tables.append(survey(workshop, options.quick))
                print(tables[-1], flush=True)
            except (BenchError, OSError) as error:
                faults.append(f"{name}: {error}")

    if options.markdown:
        options.markdown.write_text("\n".join(tables))
    if options.svg:
        options.svg.write_text(chart(panels))
    for fault in faults:
        print(f"bench: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
