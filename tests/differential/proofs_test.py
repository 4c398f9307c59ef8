#!/usr/bin/env python3
"""Checks that `hornc check` proves no false declaration about a random program.

Many declarations are made of each predicate, each on a wrapper of its own so that no proof assumes
another. Those that are proved are then tried on random inputs in the interpreter.
"""

import argparse
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from batch import batch_text
from data import Data, Scope, Sort
from generator import generate
from goals import Signature
from systems import Systems
from terms import MARK, Clause, Program, Term, list_of, term

TYPES = {Sort.NUMBER: "int", Sort.COUNT: "int", Sort.TERM: "term"}
TRIALS = 5
JUDGE = """
judge(Goal, Outputs, Test, Determinism) :-
    findall(Outputs, Goal, Answers),
    length(Answers, Count),
    (   allows(Determinism, Count), forall(member(Answer, Answers), maplist(Test, Answer))
    ->  write(confirmed), nl
    ;   write('refuted '), show(Goal-Answers)
    ).
allows(semidet, Count) :- Count =< 1.
allows(multi, Count) :- Count >= 1.
allows(nondet, _).
"""


@dataclass(frozen=True)
class Claim:
    signature: Signature
    name: str
    output: str  # how each output is declared
    determinism: str

    def wrapper(self) -> Clause:
        """It has the outputs that are declared, and keeps the others to itself."""
        inputs = [Term(f"In{index}") for index in range(len(self.signature.inputs))]
        outputs = [Term(f"Out{index}") for index in range(len(self.signature.outputs))]
        head = term(self.name, *inputs, *(outputs if self.output else []))
        return Clause(head, self.signature.apply(inputs, outputs))

    def declaration(self) -> str:
        modes = [f"+{TYPES.get(sort, 'list(int)')}" for sort in self.signature.inputs]
        modes += [self.output] * len(self.signature.outputs) if self.output else []
        return f":- mode {term(self.name, *modes)} is {self.determinism}.\n"

    def trial(self, data: Data) -> Term:
        inputs = [data.value(Scope(), sort) for sort in self.signature.inputs]
        outputs = [data.fresh() for _ in self.signature.outputs] if self.output else []
        test = "integer" if self.output == "-int" else "ground"
        return term(
            "judge", term(self.name, *inputs, *outputs), list_of(outputs), test, self.determinism
        )


def claims_about(signatures: list[Signature]) -> Iterator[Claim]:
    kinds = [("", "semidet"), ("", "multi"), ("-", "nondet"), ("-int", "nondet")]
    for index, signature in enumerate(signatures):
        for kind, (output, determinism) in enumerate(kinds):
            if signature.outputs or not output:
                yield Claim(signature, f"claim{index}_{kind}{MARK}", output, determinism)


def run_batch(systems: Systems, seeds: range) -> tuple[int, int]:
    """How many trials confirmed a proof, and how many refuted one."""
    made = [generate(seed) for seed in seeds]
    claims = [list(claims_about(signatures)) for _, signatures in made]
    wrapped = [
        Program(p.clauses + tuple(c.wrapper() for c in own), ())
        for (p, _), own in zip(made, claims)
    ]
    declarations = [
        c.declaration().replace(MARK, f"_{n}") for n, own in enumerate(claims) for c in own
    ]
    source = systems.write(batch_text(wrapped) + "".join(declarations))
    # As text, many messages of one kind would be summed up.
    command = [str(systems.hornc), "check", "--format=json", str(source)]
    check = subprocess.run(command, capture_output=True, text=True)
    if check.returncode not in (0, 1):
        raise RuntimeError(f"hornc check ended with status {check.returncode}")
    rejected = set(re.findall(r"cannot prove (claim\w+)", check.stdout))

    data = Data(random.Random(seeds.start))
    data.wildness = data.float_rate = data.loose_rate = 0
    programs = []
    for number, (program, own) in enumerate(zip(wrapped, claims)):
        proved = [claim for claim in own if claim.name.replace(MARK, f"_{number}") not in rejected]
        programs.append(
            Program(program.clauses, tuple(c.trial(data) for c in proved for _ in range(TRIALS)))
        )
    outputs = systems.interpret(batch_text(programs) + JUDGE, len(programs))
    for number, output in enumerate(outputs):
        if refutation := re.search("^refuted .*", output, flags=re.MULTILINE):
            print(f"seed {seeds[number]}: {refutation[0]}")
            print(Program(programs[number].clauses, ()).text(number))
    return sum(o.count("confirmed\n") for o in outputs), sum(o.count("refuted ") for o in outputs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hornc", type=Path)
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--programs", type=int, default=50)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        systems = Systems(options.hornc.resolve(), Path(scratch))
        starts = range(options.seed, options.seed + options.programs, 50)
        counts = [run_batch(systems, range(start, start + 50)) for start in starts]
    confirmed, refuted = map(sum, zip(*counts))
    print(f"{confirmed} trials confirmed a proof, {refuted} refuted one")
    return 0 if confirmed > 0 and refuted == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
