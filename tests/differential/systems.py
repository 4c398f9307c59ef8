"""Runs a batch of programs in each way, and finds those on which the ways disagree."""

import os
import re
import resource
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from goals import Flavour
from terms import Program

HARNESS = (Path(__file__).parent / "harness.pl").read_text()
SUPPORT = {
    Flavour.OPEN: "disguise(Goal, Same) :- Goal =.. Parts, Same =.. Parts.\n",
    Flavour.SETARG: "change(Index, Term, Value) :- setarg(Index, Term, Value).\n",
}
# swipl 9.0 can lose the aliasing in a last call such as p(N, X, X), so no call is left last.
SWI_PRELUDE = """\
:- set_prolog_flag(iso, true), set_prolog_flag(optimise_unify, false).
not_last.
term_expansion((Head :- Body), (Head :- Body, user:not_last)).
"""
SWI_OPTIONS = ["--traditional", "-q", "-f", "none", "-g", "halt"]
# swipl does not check that the result of findall/3 can be a list. The standard does not evaluate
# [X], and swipl does so for a character only where the list is written out.
NOT_COMPARABLE = re.compile(
    r"context\((findall|bagof|setof)/3|type_error\(character|must hold one character"
)
OCCURS_CHECK = ":- set_prolog_flag(occurs_check, true).\n"

CPU_SECONDS = 5  # for a whole batch, which takes a fraction of one
MAX_OUTPUT = 50_000_000
MAX_OUTPUT_OF_ONE = 30_000
# Shrinking can leave a call without its predicate. The statuses are those of the limits.
UNFIT = re.compile("resource_error|existence_error|status -(9|24|25)")
CRASHED = "crashed or did not end"


@dataclass(frozen=True)
class Disagreement:
    way: str  # which differs from the interpreter
    expected: str
    actual: str


class BuildError(Exception):
    pass


def batch_text(programs: Sequence[Program], flavour: Flavour) -> str:
    copy = "copy_term(Term, Copy, _)" if flavour is Flavour.DELAYS else "copy_term(Term, Copy)"
    parts = [":- style_check(-singleton).\n"]
    parts += [program.text(number) for number, program in enumerate(programs)]
    entries = [(n, i) for n, program in enumerate(programs) for i in range(len(program.entries))]
    parts += ["".join(f"entry({n}, {i}) :- entry{i}_{n}.\n" for n, i in entries)]
    parts += [f"last_entry({max((i for _, i in entries), default=0)}).\n"]
    parts += [HARNESS, f"plain_copy(Term, Copy) :- {copy}.\n", SUPPORT.get(flavour, "")]
    return "\n".join([*parts, f":- initialization(run_cases({len(programs)})).\n"])


def portable(output: str) -> list[str]:
    """The lines of the output, without what the standard leaves to each system."""
    output = re.sub(r"^context .*\n", "", output, flags=re.MULTILINE)
    output = re.sub(r"\d+\.\d+(e[-+]?\d+)?", lambda number: repr(float(number[0])), output)
    # Nor does it say which of the errors in one goal is raised.
    output = re.sub(r"^error (?!existence).*", "error", output, flags=re.MULTILINE)
    return re.sub(r"[ ()]", "", output).splitlines()


def set_limits() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_OUTPUT, MAX_OUTPUT))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Systems:
    WAYS = ("-O2", "-O0", "swipl")

    def __init__(self, hornc: Path, scratch: Path, stress: bool = False) -> None:
        self.stresses = (False, True) if stress else (False,)
        self.hornc = hornc
        self.scratch = scratch
        self.swipl = shutil.which("swipl")

    def write(self, text: str) -> Path:
        source = self.scratch / "batch.pl"
        source.write_text(text)
        return source

    def run(self, command: Sequence[str | Path], count: int, stress: bool = False) -> list[str]:
        """The output of each program."""
        environment = os.environ | ({"HORNC_STRESS_COLLECTOR": "1"} if stress else {})
        outputs: list[str] = []
        log = self.scratch / "output"
        while len(outputs) < count:
            start = bytes(48 + digit for digit in divmod(len(outputs), 64))
            with log.open("wb") as sink:
                result = subprocess.run(
                    command,
                    input=start,
                    stdout=sink,
                    stderr=subprocess.PIPE,
                    env=environment,
                    preexec_fn=set_limits,
                )
            pieces = re.split(
                r"^case (?:\d+|end)\n", log.read_text(errors="replace"), flags=re.MULTILINE
            )[1:]
            if not pieces:
                message = result.stderr.decode(errors="replace")[-3000:]
                raise BuildError(f"status {result.returncode} before the first program\n{message}")
            outputs += [
                *pieces[:-1],
                f"{pieces[-1][:2000]}{CRASHED} (status {result.returncode})\n",
            ]
        return outputs[:count]

    def interpret(self, text: str, count: int) -> list[str]:
        return self.run([self.hornc, "run", "--interpret", self.write(text)], count)

    def build(self, text: str, level: str) -> Path:
        executable = self.scratch / "batch"
        environment = os.environ | {"CXXFLAGS": "-O0 " + os.environ.get("CXXFLAGS", "")}
        command: list[str | Path] = [self.hornc, "build", level, self.write(text), "-o", executable]
        result = subprocess.run(
            command, capture_output=True, text=True, errors="replace", env=environment
        )
        if result.returncode != 0:
            errors = [
                line
                for line in result.stderr.splitlines()
                if re.search(r"error:|hornc:|what\(", line)
            ]
            raise BuildError("\n".join([f"status {result.returncode}", *errors[:10]]))
        return executable

    def admit(self, programs: Sequence[Program], flavour: Flavour) -> list[tuple[Program, str]]:
        """With their output, the programs that are small and do not depend on a cyclic term."""
        text = batch_text(programs, flavour)
        outputs = self.interpret(text, len(programs))
        checked = self.interpret(OCCURS_CHECK + text, len(programs))
        return [
            (program, output)
            for program, output, other in zip(programs, outputs, checked)
            if output == other and len(output) < MAX_OUTPUT_OF_ONE and not UNFIT.search(output)
        ]

    def compare(
        self, way: str, cases: Sequence[tuple[Program, str]], flavour: Flavour
    ) -> dict[int, Disagreement]:
        """If the batch cannot be built, this gives only the first program to blame."""
        text = batch_text([program for program, _ in cases], flavour)
        found: dict[int, Disagreement] = {}
        if way == "swipl":
            if self.swipl is None or flavour in (Flavour.SETARG, Flavour.DELAYS):
                return found
            outputs = self.run(
                [self.swipl, *SWI_OPTIONS, self.write(SWI_PRELUDE + text)],
                len(cases),
            )
            for index, ((_, expected), actual) in enumerate(zip(cases, outputs)):
                if portable(expected) != portable(actual) and not NOT_COMPARABLE.search(
                    expected + actual
                ):
                    found[index] = Disagreement(way, expected, actual)
            return found
        try:
            executable = self.build(text, way)
            runs = [self.run([executable], len(cases), stress) for stress in self.stresses]
        except BuildError as error:
            return self.blame(way, cases, flavour, str(error))
        for outputs, note in zip(runs, ("", "with HORNC_STRESS_COLLECTOR=1:\n")):
            for index, ((_, expected), actual) in enumerate(zip(cases, outputs)):
                if actual != expected or CRASHED in actual:
                    found.setdefault(index, Disagreement(way, expected, note + actual))
        return found

    def blame(
        self, way: str, cases: Sequence[tuple[Program, str]], flavour: Flavour, message: str
    ) -> dict[int, Disagreement]:
        half = len(cases) // 2
        for start, part in ((0, cases[:half]), (half, cases[half:])) if half else ():
            if found := self.compare(way, part, flavour):
                return {start + index: disagreement for index, disagreement in found.items()}
        return {
            0: Disagreement(way, cases[0][1], f"cannot build a batch of {len(cases)}: {message}\n")
        }
