"""The source files of a batch: many programs and the harness, which make one executable."""

from collections.abc import Sequence
from pathlib import Path

from features import Features
from features.modules import MODULES, Modules
from terms import Program, numbered

MAIN = "batch.pl"
PREAMBLE = ":- style_check(-singleton).\n"
HARNESS = (Path(__file__).parent / "harness.pl").read_text()
PLAIN_COPY = "plain_copy(Term, Copy, []) :- copy_term(Term, Copy).\n"
CONSTRAINED_COPY = "plain_copy(Term, Copy, Goals) :- copy_term(Term, Copy, Goals).\n"

# The goals are data, so the compiler gives their predicates general entries.
INDIRECT_PATHS = """
:- dynamic(entry_goal/3).
run_indirectly(called, Number, Entry) :-
    entry_goal(Number, Entry, Goal),
    call(Goal).
run_indirectly(asserted, Number, Entry) :-
    entry_goal(Number, Entry, Goal),
    retractall(asserted),
    assertz((asserted :- Goal)),
    asserted.
"""


def batch_text(programs: Sequence[Program], features: Features = ()) -> str:
    """The main file."""
    parts = [PREAMBLE, ":- discontiguous(reset/0).\nreset.\n"]
    parts += [feature.SUPPORT for feature in features]
    parts += [program.text(number) for number, program in enumerate(programs)]
    entries = [(n, i, goal) for n, p in enumerate(programs) for i, goal in enumerate(p.entries)]
    parts += ["".join(f"entry({n}, {i}) :- entry{i}_{n}.\n" for n, i, _ in entries)]
    parts += [f"last_entry({max((i for _, i, _ in entries), default=0)}).\n", HARNESS]
    parts += [INDIRECT_PATHS]
    parts += ["".join(numbered(f"entry_goal({n}, {i}, {goal}).\n", n) for n, i, goal in entries)]
    parts += [CONSTRAINED_COPY if any(f.HAS_ATTRIBUTES for f in features) else PLAIN_COPY]
    return "\n".join([*parts, f":- initialization(run_cases({len(programs)})).\n"])


def module_text(programs: Sequence[Program], module: str) -> str:
    exports = [
        numbered(str(directive.arguments[0]), number)
        for number, program in enumerate(programs)
        for directive in program.directives(module)
        if directive.name == "export"
    ]
    parts = [f":- module({module}, [{', '.join(exports)}]).\n{PREAMBLE}here({module}).\n"]
    return "\n".join(parts + [p.text(number, module) for number, p in enumerate(programs)])


def module_files(programs: Sequence[Program], features: Features) -> dict[str, str]:
    return {f"{m}.pl": module_text(programs, m) for m in MODULES if Modules in features}
