"""Makes a program smaller while it still shows a disagreement.

A round builds many smaller programs as one batch, since the C++ compiler is what takes the time.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from terms import NIL, TRUE, Clause, Program, Term

# The arguments that are goals.
GOAL_ARGUMENTS: dict[str, Sequence[int]] = {
    **dict.fromkeys([",", ";", "->", "*->", "forall"], (0, 1)),
    **dict.fromkeys(["\\+", "once", "ignore"], (0,)),
    **dict.fromkeys(["findall", "freeze", "when", "bagof", "setof", "^", ":"], (1,)),
    "with_output_to": (1,),
    "setup_call_cleanup": (0, 1, 2),
    "catch": (0, 2),
}
BATCH_SIZE = 40


def with_argument(whole: Term, index: int, part: Term) -> Term:
    return Term(whole.name, (*whole.arguments[:index], part, *whole.arguments[index + 1 :]))


def smaller_arguments(whole: Term) -> Iterator[Term]:
    for index, argument in enumerate(whole.arguments):
        simplest = (
            [NIL if argument.has(".", 2) else Term("0")]
            if argument.arguments or len(argument.name) > 3
            else []
        )
        for part in [*simplest, *argument.arguments, *smaller_arguments(argument)]:
            yield with_argument(whole, index, part)


def smaller_goals(goal: Term) -> Iterator[Term]:
    inner = (0,) if goal.has("call", 1) else GOAL_ARGUMENTS.get(goal.name, ())
    if goal != TRUE:
        yield TRUE
    yield from (goal.arguments[index] for index in inner if index < len(goal.arguments))
    for index, argument in enumerate(goal.arguments):
        if index in inner:
            yield from (with_argument(goal, index, part) for part in smaller_goals(argument))
    if not inner:
        yield from smaller_arguments(goal)


def without_unused(program: Program) -> Program:
    used = {part.name for entry in program.entries for part in entry.subterms()}
    for _ in program.clauses:
        used |= {
            part.name for c in program.clauses if c.head.name in used for part in c.body.subterms()
        }
    return replace(program, clauses=tuple(c for c in program.clauses if c.head.name in used))


def smaller_programs(program: Program) -> Iterator[Program]:
    clauses, entries = program.clauses, program.entries
    for dropped in program.declarations:
        yield replace(program, declarations=tuple(d for d in program.declarations if d != dropped))
    for index, entry in enumerate(entries):
        yield replace(program, entries=(entry,))
        for goal in smaller_goals(entry):
            yield replace(program, entries=(*entries[:index], goal, *entries[index + 1 :]))
    for index, clause in enumerate(clauses):
        variants: list[tuple[Clause, ...]] = [()]
        variants += [(replace(clause, body=body),) for body in smaller_goals(clause.body)]
        variants += [(replace(clause, head=head),) for head in smaller_arguments(clause.head)]
        for variant in variants:
            yield replace(program, clauses=(*clauses[:index], *variant, *clauses[index + 1 :]))


def shrink(
    program: Program, first_failing: Callable[[Sequence[Program]], Program | None]
) -> Program:
    while True:
        smaller = dict.fromkeys(map(without_unused, smaller_programs(program)))
        candidates = sorted((c for c in smaller if c.size() < program.size()), key=Program.size)
        batches = (
            candidates[start : start + BATCH_SIZE]
            for start in range(0, len(candidates), BATCH_SIZE)
        )
        found = next(filter(None, map(first_failing, batches)), None)
        if found is None:
            return program
        program = found
