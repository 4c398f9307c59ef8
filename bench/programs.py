"""The benchmark programs, in suites.

The counts of the classic and realistic programs take the faster peer about a quarter of a second.
query and sdda work only in their last iteration, so they mostly time the loop of common.pl.
"""

from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
CLASSIC = Path("/usr/share/doc/gprolog-doc/examples/ExamplesPl")


@dataclass(frozen=True)
class Program:
    source: Path
    count: int
    first_goal: str = "true"  # runs once, before the program

    @property
    def name(self) -> str:
        return self.source.stem

    def expected_answer(self) -> str | None:
        answer = self.source.with_suffix(".out")
        return answer.read_text() if answer.exists() else None


@dataclass(frozen=True)
class Suite:
    title: str
    peers: tuple[str, ...]
    programs: tuple[Program, ...]
    interprets: bool = False  # hornc runs them with --interpret


def programs(folder: Path, **counts: int) -> tuple[Program, ...]:
    return tuple(Program(folder / f"{name}.pl", count) for name, count in counts.items())


CLASSIC_PROGRAMS = programs(
    CLASSIC,
    boyer=10,
    browse=8,
    cal=100,
    chat_parser=40,
    crypt=2000,
    ham=10,
    meta_qsort=1000,
    nand=200,
    nrev=30,
    poly_10=100,
    qsort=10000,
    queens=10,
    queensn=3,
    query=4000000,
    reducer=200,
    sdda=800000,
    sendmore=90,
    tak=80,
    zebra=100,
)

SUITES = {
    "classic": Suite("Classic programs", ("gplc", "swipl"), CLASSIC_PROGRAMS),
    "realistic": Suite(
        "Realistic programs",
        ("gplc", "swipl"),
        programs(
            BENCH / "workloads",
            bytecode=1,
            concordance=1,
            dijkstra=2,
            higher_order=2,
            json_dcg=3,
            nbody=1,
            planner=2,
            rule_engine=3,
            sat_solver=1,
            type_inference=2,
        ),
    ),
    "idioms": Suite(
        "Everyday idioms",
        ("swipl",),
        tuple(Program(source, 1) for source in sorted((BENCH / "idioms").glob("*.pl"))),
    ),
    "interpreted": Suite("Under --interpret", ("swipl",), CLASSIC_PROGRAMS, interprets=True),
    "native": Suite(
        "Against hand-written C++",
        ("c++",),
        programs(CLASSIC, tak=1000, nrev=100) + programs(BENCH / "workloads", nbody=100),
    ),
    "tabling": Suite(
        "Tabling", ("swipl",), programs(BENCH / "tabling", closure=1, same_generation=1, updates=1)
    ),
    "chr": Suite(
        "Constraint Handling Rules",
        ("swipl",),
        programs(BENCH / "chr", orderings=5, ram=1, union_find=2),
    ),
    "data": Suite(
        "Reading 50 MB",
        ("swipl",),
        programs(BENCH / "data", read_json=1, read_csv=1, read_log=1),
    ),
    "constraints": Suite(
        "Finite-domain constraints",
        ("gplc", "swipl"),
        programs(BENCH / "constraints", fd_queens=4, fd_send_more=3000),
    ),
}
