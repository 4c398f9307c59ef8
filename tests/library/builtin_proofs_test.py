#!/usr/bin/env python3
"""Checks that `hornc check` says nothing false of clauses that call built-ins and C++ imports.

Each random body gets many declarations, each on a wrapper of its own. Those that are proved, and
the warnings that a goal always fails or raises an error, are then tried on random inputs.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from reference_test import evaluables
from statements import Mode, Statement, quoted, safe_statements

TRIALS = 8
HEADER = Path(__file__).resolve().parent / "imports.hpp"
IMPORTS = {
    "doubled": "+integer, -integer",
    "halved": "+float, -float",
    "is_empty": "+ground",
    "repeated": "+ground, -atom",
    "first_of": "+list(number), -float",
    "reversed": "+list(atomic), -list(atom)",
}

SAMPLES = {
    "int": ["0", "1", "2", "3", "-1", "12", "97"],
    "float": ["0.0", "1.0", "1.5", "-2.0"],
    "atom": ["a", "b", "ab", "''", "'1'", "'12'", "[]", "(<)"],
    "list(int)": ["[]", "[49]", "[49,50]", "[97,98]", "[32,49]"],
    "list(atom)": ["[]", "[a]", "[a,b]", "['1']", "['1','2']"],
    "text": ['"a"', '"ab"', '"1"', '"12"', '""'],
}
SAMPLES["number"] = SAMPLES["int"] + SAMPLES["float"]
SAMPLES["atomic"] = SAMPLES["number"] + SAMPLES["atom"]
SAMPLES["list(term)"] = ["[f,1]", "[b-1,a-2]", "[1.0,1]", *SAMPLES["list(atom)"]]
SAMPLES["term"] = sorted({"f(a)", "g(1,b)", "1+2", *(x for xs in SAMPLES.values() for x in xs)})
OUTPUTS = ["int", "float", "number", "atom", "atomic", "list(int)", "list(atom)", "term"]
FITTING = {"integer": "int"} | {kind: kind for kind in ("float", "number", "atom", "atomic")}

JUDGE = """
main :- forall(trial(Goal, Output, Type, Claim), judge(Goal, Output, Type, Claim)).
judge(Goal, Output, Type, Claim) :-
    (   catch(findall(Output, limit(3, Goal), Answers), _, fail)
    ->  (   allows(Claim, Answers), maplist(has_type(Type), Answers)
        ->  writeln(confirmed)
        ;   format('refuted ~q~n', [Goal-Answers])
        )
    ;   true
    ).
allows(never, []).
allows(semidet, Answers) :- Answers \\= [_, _|_].
allows(multi, [_|_]).
allows(nondet, _).
has_type(any, _).
has_type(int, X) :- integer(X).
has_type(float, X) :- float(X).
has_type(number, X) :- number(X).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(term, X) :- ground(X).
has_type(list(Type), X) :- is_list(X), maplist(has_type(Type), X).
"""


@dataclass
class Body:
    inputs: list[str] = field(default_factory=list)  # the types of I0, I1, ...
    variables: list[str] = field(default_factory=list)
    goals: list[str] = field(default_factory=list)

    def add_input(self, kind: str) -> str:
        self.variables.append(f"_I{len(self.inputs)}")
        self.inputs.append(kind)
        return self.variables[-1]

    def add_variable(self) -> str:
        self.variables.append(f"_V{len(self.variables)}")
        return self.variables[-1]

    def argument(self, chance: random.Random, parameter: str) -> str:
        if parameter[0] in "-~?" and chance.random() < 0.6:
            return self.add_variable()
        if self.goals and self.variables and chance.random() < 0.6:
            return chance.choice(self.variables)
        fitting = "list(term)" if "list" in parameter else FITTING.get(parameter[1:])
        kind = fitting if fitting and chance.random() < 0.5 else chance.choice(list(SAMPLES))
        return chance.choice(SAMPLES[kind]) if chance.random() < 0.2 else self.add_input(kind)

    def add_call(self, chance: random.Random, callee: Statement) -> None:
        mode = chance.choice(callee.further or (callee.general,))
        arguments = [self.argument(chance, parameter) for parameter in mode.parameters]
        self.goals.append(applied(quoted(callee.name), arguments))

    def add_evaluation(self, chance: random.Random, name: str, arity: int) -> None:
        operands = [self.add_input(chance.choice(["int", "float", "number"])) for _ in range(arity)]
        self.goals.append(f"{self.add_variable()} is {applied(quoted(name), operands)}")


@dataclass(frozen=True)
class Claim:
    name: str
    body: Body
    output: str  # a variable of the body, or none
    kind: str
    determinism: str  # `never` for the wrapper that has no declaration and may get a warning

    def clause(self) -> str:
        inputs = [f"_I{index}" for index in range(len(self.body.inputs))]
        head = applied(self.name, inputs + ([self.output] if self.output else []))
        return f"{head} :- {', '.join(self.body.goals)}.\n"

    def declaration(self) -> str:
        if self.determinism == "never":
            return ""
        modes = [f"+{kind}" for kind in self.body.inputs]
        modes += [f"-{self.kind}"] if self.output else []
        return f":- mode {applied(self.name, modes)} is {self.determinism}.\n"

    def trial(self, chance: random.Random) -> str:
        inputs = [chance.choice(SAMPLES[kind]) for kind in self.body.inputs]
        goal = applied(self.name, inputs + (["_Out"] if self.output else []))
        return f"trial({goal}, _Out, {self.kind}, {self.determinism}).\n"


def applied(name: str, arguments: list[str]) -> str:
    return f"{name}({', '.join(arguments)})" if arguments else name


def call_bodies(chance: random.Random, callees: list[Statement], each: int) -> Iterator[Body]:
    for callee in callees:
        for _ in range(each * max(1, len(callee.further))):
            body = Body()
            body.add_call(chance, callee)
            may_be_endless = any(mode.determinism == "nondet" for mode in callee.further)
            if chance.random() < 0.3 and not may_be_endless:
                body.add_call(chance, chance.choice(callees))
            yield body


def arithmetic_bodies(chance: random.Random, each: int) -> Iterator[Body]:
    for name, arity in re.findall(r"`(\S+)/(\d)`", evaluables()):
        for _ in range(each * int(arity) or 1):
            body = Body()
            body.add_evaluation(chance, name, int(arity))
            yield body


def claims_about(chance: random.Random, bodies: list[Body]) -> Iterator[Claim]:
    for number, body in enumerate(bodies):
        for determinism in ("never", "semidet", "multi"):
            yield Claim(f"claim{number}_{determinism}", body, "", "any", determinism)
        if body.variables:
            is_evaluation = " is " in body.goals[0]
            output = body.variables[-1] if is_evaluation else chance.choice(body.variables)
            for index, kind in enumerate(OUTPUTS[:2] if is_evaluation else OUTPUTS):
                yield Claim(f"claim{number}_{index}", body, output, kind, "nondet")


def accepted(hornc: list[str], source: Path, claims: list[Claim], preamble: str) -> list[Claim]:
    """The declarations that are proved, and the clauses that are said to have no answer."""
    clauses = "".join(claim.clause() for claim in claims)
    source.write_text(preamble + "\n" + clauses + "".join(c.declaration() for c in claims))
    # As text, many messages of one kind would be summed up.
    command = [hornc[0], "check", *hornc[1:], "--format=json", str(source)]
    check = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    diagnostics = json.loads(check.stdout)["diagnostics"]
    rejected = set(re.findall(r"cannot prove (claim\w+)", check.stdout))
    if check.returncode != 1 or not rejected:
        raise RuntimeError(f"hornc check ended with status {check.returncode}: {diagnostics[:3]}")
    warned = {
        claims[each["line"] - 2].name
        for each in diagnostics
        if each["severity"] == "warning" and re.search("always fails|so it raises", each["message"])
    }
    return [
        claim
        for claim in claims
        if (claim.name in warned if claim.determinism == "never" else claim.name not in rejected)
    ]


def refutations(
    hornc: list[str], chance: random.Random, bodies: list[Body], preamble: str, way: str
) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "claims.pl")
        claims = accepted(hornc, source, list(claims_about(chance, bodies)), preamble)
        trials = "".join(claim.trial(chance) for claim in claims for _ in range(TRIALS))
        clauses = "".join(claim.clause() for claim in claims)
        source.write_text(f"{preamble}\n:- dynamic(trial/4).\n{clauses}{trials}{JUDGE}")
        command = [hornc[0], "run", *hornc[1:], way, "--memory-limit=64M", str(source)]
        command += ["-g", "main"]
        output = subprocess.check_output(command, cwd=scratch, stderr=subprocess.DEVNULL, text=True)
    refuted = dict(re.findall(r"^refuted (claim\w+)(.*)", output, re.MULTILINE))
    for claim in claims:
        if claim.name in refuted:
            print(f"{claim.declaration()}{claim.clause()}    is refuted by {refuted[claim.name]}")
    confirmed = output.count("confirmed\n")
    print(f"{hornc[1]} {way}: {confirmed} trials confirmed a claim, {len(refuted)} are false")
    return len(refuted) if confirmed else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hornc", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--bodies", type=int, default=3, help="for each mode")
    parser.add_argument("--no-imports", action="store_true", help="leave out what needs a build")
    options = parser.parse_args()
    chance = random.Random(options.seed)
    callees = [each for each in safe_statements() if each.is_pure]
    faults = 0
    for dialect in ("iso", "swi"):
        hornc = [str(options.hornc.resolve()), f"--dialect={dialect}"]
        bodies = [*call_bodies(chance, callees, options.bodies)]
        bodies += arithmetic_bodies(chance, options.bodies)
        faults += refutations(hornc, chance, bodies, "", "--interpret")
    if not options.no_imports:
        imports = [
            Statement(name, Mode.parse(mode), (), True, True) for name, mode in IMPORTS.items()
        ]
        preamble = f":- use_cpp_header({quoted(str(HEADER))}, [{', '.join(IMPORTS)}])."
        bodies = [*call_bodies(chance, imports, 2 * options.bodies)]
        faults += refutations(hornc, chance, bodies, preamble, "-O0")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
