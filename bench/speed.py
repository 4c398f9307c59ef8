"""Times a suite: the systems take turns, and each one's least CPU time counts.

The least time of a run with no iterations is subtracted, so that starting up and, for swipl,
loading the program are not counted.
"""

import math
import re
import statistics
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from programs import Program, Suite
from report import table
from systems import BenchError, Command, run


@dataclass
class Result:
    program: str
    count: int
    seconds: dict[str, float] = field(default_factory=dict)

    def speedup(self, peers: Sequence[str]) -> float | None:
        """How many times as fast as the fastest of these peers hornc is."""
        if any(system not in self.seconds for system in ("hornc", *peers)):
            return None
        return min(self.seconds[peer] for peer in peers) / self.seconds["hornc"]


def answer(output: str) -> str:
    """The output without the program's own timings and the names of variables."""
    lines = [line for line in output.splitlines() if " msec" not in line]
    return re.sub(r"\b_[A-Z]?[0-9]+", "_", "\n".join(lines))


def measure(
    program: Program, commands: Mapping[str, Command], count: int, runs: int, faults: list[str]
) -> Result:
    """A system that fails or gives another answer has no time, and adds to the faults."""
    least = dict.fromkeys(commands, math.inf)
    idle = dict(least)
    expected = program.expected_answer()
    # The peers go first, since the first answer is the reference where there is no .out file.
    for turn in range(runs):
        for system in sorted(least, key=lambda name: name == "hornc"):
            try:
                if turn < 2:
                    start_up = run([*commands[system], "0"], limited=True)
                    idle[system] = min(idle[system], start_up.cpu_seconds)
                outcome = run([*commands[system], str(count)], limited=True)
                expected = outcome.output if expected is None else expected
                if answer(outcome.output) != answer(expected):
                    raise BenchError(f"expected\n{expected[:500]}\ngot\n{outcome.output[:500]}")
                least[system] = min(least[system], outcome.cpu_seconds)
            except BenchError as error:
                faults.append(f"{program.name} with {system}: {error}")
                del least[system]
    seconds = {system: max(least[system] - idle[system], 1e-4) for system in least}
    progress = ", ".join(f"{system} {time * 1000:.1f} ms" for system, time in seconds.items())
    print(f"{program.name}: {progress}", file=sys.stderr)
    return Result(program.name, count, seconds)


def mean_speedup(results: Sequence[Result], peers: Sequence[str]) -> float | None:
    """The geometric mean, which exists only if every program has a speed-up."""
    speedups = [speedup for result in results if (speedup := result.speedup(peers)) is not None]
    return statistics.geometric_mean(speedups) if len(speedups) == len(results) else None


def summarise(suite: Suite, results: Sequence[Result]) -> str:
    systems = ("hornc", *suite.peers)
    rivals: dict[str, Sequence[str]] = {f"× {peer}": [peer] for peer in suite.peers}
    if len(suite.peers) > 1:
        rivals["× the faster"] = suite.peers

    def number(value: float | None, digits: int, scale: float = 1) -> str:
        return "-" if value is None else f"{value * scale:.{digits}f}"

    rows = [
        [result.program, str(result.count)]
        + [number(result.seconds.get(system), 1, scale=1000) for system in systems]
        + [number(result.speedup(peers), 2) for peers in rivals.values()]
        for result in results
    ]
    means = [f"**{number(mean_speedup(results, peers), 2)}**" for peers in rivals.values()]
    rows.append(["**geometric mean**", "", *[""] * len(systems), *means])
    header = ["program", "iterations", *(f"{system} (ms)" for system in systems), *rivals]
    return table(suite.title, header, rows)
