"""How much the classic programs slow down when one unrelated goal is added, which runs once."""

import os
import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from programs import CLASSIC_PROGRAMS, Program
from report import table
from speed import measure
from systems import BenchError, Command, Workshop

GOALS = {
    "dif": "dif(A, b), A = a",
    "read and call": "term_to_atom(G, true), call(G)",
    "setarg": "T = f(0), setarg(1, T, 1)",
}


def cliffs(workshop: Workshop, quick: bool) -> str:
    def build(program: Program) -> dict[str, Command]:
        commands = {"hornc": workshop.build("hornc", program)}
        for title, goal in GOALS.items():
            apart = replace(workshop, folder=workshop.folder / "cliffs" / title.split()[0])
            commands[title] = apart.build("hornc", replace(program, first_goal=goal))
        return commands

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        built = list(pool.map(build, CLASSIC_PROGRAMS))
    faults: list[str] = []
    ratios: dict[str, list[float]] = {}
    for program, commands in zip(CLASSIC_PROGRAMS, built):
        seconds = measure(program, commands, 3 * program.count, 1 if quick else 5, faults).seconds
        if faults:
            raise BenchError(faults[0])
        ratios[program.name] = [seconds[title] / seconds["hornc"] for title in GOALS]
    ratios["**geometric mean**"] = [statistics.geometric_mean(c) for c in zip(*ratios.values())]
    rows = [[name, *(f"{ratio:.2f}" for ratio in row)] for name, row in ratios.items()]
    return table("With one more goal", ["time, against none", *GOALS], rows)
