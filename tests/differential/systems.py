"""Runs a batch of programs in each way, and finds those on which the ways disagree."""

import os
import re
import resource
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from batch import MAIN, batch_text, module_files
from compiler import LEVELS, BuildError, Compiler
from features import Features
from terms import Program

# swipl 9.0 can lose the aliasing in a last call such as p(N, X, X), so no call is left last. Its
# libraries are loaded before the flags change.
SWI_PRELUDE = """\
:- use_module(library(dif)), use_module(library(when)), use_module(library(aggregate)).
:- set_prolog_flag(optimise_unify, false).
not_last.
term_expansion((Head :- Body), (Head :- Body, user:not_last)) :-
    prolog_load_context(module, Module), memberchk(Module, [user, left, right]).
:- initialization(set_prolog_flag(iso, true)).
"""
SWI_OPTIONS = ["--traditional", "-q", "-f", "none", "-g", "halt"]
# swipl does not check that the result of findall/3 can be a list. The standard does not evaluate
# [X], and swipl does so for a character only where the list is written out. It has no ^/2, which
# shrinking can leave outside bagof/3.
NOT_COMPARABLE = re.compile(
    r"context\((findall|bagof|setof)/3|type_error\(character|must hold one character"
    r"|procedure,\(\^\)/2"
)
OCCURS_CHECK = ":- set_prolog_flag(occurs_check, true).\n"

CPU_SECONDS = 2  # for a whole batch, which takes a fraction of one
CPU_SECONDS_UNDER_STRESS = 30
MAX_OUTPUT = 50_000_000
MAX_OUTPUT_OF_ONE = 30_000
# Shrinking can leave a call without its predicate. The statuses are those of the limits.
UNFIT = re.compile("resource_error|existence_error|status -(9|24|25)")
CRASHED = "crashed or did not end"
NUMBER_OF_PROGRAM = re.compile(r"(?<=[a-z0-9])_\d+\b")  # which depends on its place in a batch
AGAIN = re.compile(r"^again (\w+)\n", re.MULTILINE)

Case = tuple[Program, str]  # with what the interpreter prints when it calls the entries directly


@dataclass(frozen=True)
class Disagreement:
    way: str
    path: str  # which of the runs of that way differs
    expected: str
    actual: str


def portable(output: str) -> list[str]:
    """The lines of the output, without what the standard leaves to each system."""
    output = re.sub(r"^context .*\n", "", output, flags=re.MULTILINE)
    output = re.sub(r"\d+\.\d+(e[-+]?\d+)?", lambda number: repr(float(number[0])), output)
    # Nor does it say which of the errors in one goal is raised.
    output = re.sub(r"^error (?!existence).*", "error", output, flags=re.MULTILINE)
    return re.sub(r"[ ()]", "", output).splitlines()


def first_difference(way: str, run: str, expected: str, output: str) -> Disagreement | None:
    """Compares each of the three paths in the output of one program."""
    pieces = ["direct", *AGAIN.split(output)]
    for path, actual in zip(pieces[::2], pieces[1::2]):
        if actual != expected or CRASHED in actual:
            return Disagreement(way, f"{path}{run}", expected, actual)
    return None


def set_limits(seconds: int) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
    resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_OUTPUT, MAX_OUTPUT))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Systems:
    WAYS = ("interpreted", *LEVELS, "swipl")

    def __init__(self, hornc: Path, scratch: Path) -> None:
        self.hornc = hornc
        self.scratch = scratch
        self.compiler = Compiler(hornc, scratch)
        self.swipl = shutil.which("swipl")

    def write(self, text: str) -> Path:
        source = self.scratch / MAIN
        source.write_text(text)
        return source

    def prepare(self, programs: Sequence[Program], features: Features) -> str:
        """Writes the modules, and gives the text of the main file."""
        for name, text in module_files(programs, features).items():
            (self.scratch / name).write_text(text)
        return batch_text(programs, features)

    def run(
        self,
        command: Sequence[str | Path],
        count: int,
        all_paths: bool = False,
        stress: bool = False,
        one_each: bool = False,
    ) -> list[str]:
        """The output of each program."""
        environment = os.environ | ({"HORNC_STRESS_COLLECTOR": "1"} if stress else {})
        seconds = CPU_SECONDS_UNDER_STRESS if stress else CPU_SECONDS
        outputs: list[str] = []
        log = self.scratch / "output"
        while len(outputs) < count:
            start = bytes(48 + digit for digit in divmod(len(outputs), 64))
            with log.open("wb") as sink:
                result = subprocess.run(
                    command,
                    input=start + (b"+" if all_paths else b"-"),
                    stdout=sink,
                    stderr=subprocess.PIPE,
                    env=environment,
                    preexec_fn=lambda: set_limits(seconds),
                )
            text = NUMBER_OF_PROGRAM.sub("", log.read_text(errors="replace"))
            pieces = re.split(r"^case (?:\d+|end)\n", text, flags=re.MULTILINE)[1:]
            if not pieces:
                message = result.stderr.decode(errors="replace")[-3000:]
                raise BuildError(f"status {result.returncode} before the first program\n{message}")
            if one_each and len(pieces) > 1:
                outputs.append(pieces[0])
                continue
            outputs += [
                *pieces[:-1],
                f"{pieces[-1][:2000]}{CRASHED} (status {result.returncode})\n",
            ]
        return outputs[:count]

    def interpret(self, text: str, count: int, all_paths: bool = False) -> list[str]:
        return self.run([self.hornc, "run", "--interpret", self.write(text)], count, all_paths)

    def admit(self, programs: Sequence[Program], features: Features) -> list[Case]:
        """The programs that are small and do not depend on a cyclic term."""
        text = self.prepare(programs, features)
        outputs = self.interpret(text, len(programs))
        checked = self.interpret(OCCURS_CHECK + text, len(programs))
        return [
            (program, output)
            for program, output, other in zip(programs, outputs, checked)
            if output == other and len(output) < MAX_OUTPUT_OF_ONE and not UNFIT.search(output)
        ]

    def defined_by_swipl(self, cases: Sequence[Case]) -> list[int]:
        return [
            index
            for index, (program, output) in enumerate(cases)
            if self.swipl and program.is_portable and not NOT_COMPARABLE.search(output)
        ]

    def ask_swipl(self, cases: Sequence[Case], features: Features) -> dict[int, Disagreement]:
        chosen = self.defined_by_swipl(cases)
        if self.swipl is None or not chosen:
            return {}
        text = SWI_PRELUDE + self.prepare([cases[index][0] for index in chosen], features)
        outputs = self.run([self.swipl, *SWI_OPTIONS, self.write(text)], len(chosen))
        return {
            index: Disagreement("swipl", "direct", cases[index][1], actual)
            for index, actual in zip(chosen, outputs)
            if portable(cases[index][1]) != portable(actual) and not NOT_COMPARABLE.search(actual)
        }

    def compare(
        self, way: str, cases: Sequence[Case], features: Features
    ) -> dict[int, Disagreement]:
        """If the batch cannot be built, this gives only the first program to blame."""
        if way == "swipl":
            return self.ask_swipl(cases, features)
        text = self.prepare([program for program, _ in cases], features)
        try:
            if way == "interpreted":
                runs = {"": self.interpret(text, len(cases), all_paths=True)}
            else:
                one_each = any(feature.NEEDS_OWN_PROCESS for feature in features)
                command = [self.compiler.build(self.write(text), way)]
                runs = {
                    note: self.run(command, len(cases), True, bool(note), one_each and not note)
                    for note in ("", ", with HORNC_STRESS_COLLECTOR=1")
                }
        except BuildError as error:
            return self.blame(way, cases, features, str(error))
        found: dict[int, Disagreement] = {}
        for note, outputs in runs.items():
            for index, ((_, expected), output) in enumerate(zip(cases, outputs)):
                if difference := first_difference(way, note, expected, output):
                    found.setdefault(index, difference)
        return found

    def blame(
        self, way: str, cases: Sequence[Case], features: Features, message: str
    ) -> dict[int, Disagreement]:
        half = len(cases) // 2
        for start, part in ((0, cases[:half]), (half, cases[half:])) if half else ():
            if found := self.compare(way, part, features):
                return {start + index: disagreement for index, disagreement in found.items()}
        failure = f"cannot build a batch of {len(cases)}: {message}\n"
        return {0: Disagreement(way, "build", cases[0][1], failure)}
