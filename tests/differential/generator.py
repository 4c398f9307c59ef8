"""Makes a small program from a seed.

A predicate calls only those before it, and recurses only on the tail of a proper list or on a
counter that falls, so every program ends. One that might take long is thrown away.
"""

import functools
import random

from data import Data, Scope, Sort
from features import Features
from features.feature import Draft, PredicateMaker
from goals import COMPARISONS, RESULT_SORTS, Goals, Signature
from states import States
from terms import (
    CUT,
    MARK,
    NIL,
    TRUE,
    Clause,
    Program,
    Term,
    conjunction,
    if_then_else,
    list_of,
    term,
)

MAX_STEPS = 200_000
MAX_RECURSION = 3


class Generator:
    def __init__(self, source: random.Random, features: Features) -> None:
        self.random = source
        self.data = Data(source)
        self.goals = Goals(self.data)
        self.draft = Draft()
        self.clauses = self.draft.clauses
        self.features = [feature(self.goals, self.draft) for feature in features]

    def program(self) -> Program:
        makers: list[PredicateMaker] = [self.rules, self.rules, self.table, self.switch]
        makers += [*[self.recursion] * 4, self.state_loop, self.enumeration]
        for feature in self.features:
            self.goals.simple += feature.simple_goals()
            self.goals.compound += feature.compound_goals()
            makers += feature.predicates()
        for index in range(self.random.randint(2, 4)):
            self.goals.callable += self.random.choice(makers)(f"p{index}")
        entries = [self.entry(self.goals.callable[-1]) for _ in range(2)]
        entries += [self.entry(self.random.choice(self.goals.callable)) for _ in range(2)]
        draft = self.draft
        return Program(
            tuple(draft.clauses), tuple(entries), tuple(draft.declarations), draft.is_portable
        )

    def signature(self, name: str, first: Sort | None = None) -> Signature:
        inputs = [first] if first else []
        inputs += self.random.choices(RESULT_SORTS, k=self.random.randint(0, 2))
        outputs = self.random.choices(RESULT_SORTS, k=self.random.choice([0, 1, 1, 1, 2, 2]))
        order = list(range(len(inputs) + len(outputs)))
        if self.data.chance(0.2):
            self.random.shuffle(order)
        return Signature(name + MARK, tuple(inputs), tuple(outputs), tuple(order))

    def start_clause(self) -> Scope:
        self.data.variable_count = 0
        return Scope()

    def inputs(self, scope: Scope, sorts: tuple[Sort, ...], is_general: bool) -> list[Term]:
        return [
            self.data.new(scope, s) if is_general else self.data.pattern(scope, s) for s in sorts
        ]

    def add_clause(
        self,
        signature: Signature,
        scope: Scope,
        inputs: list[Term],
        goals: list[Term],
        start: int = 0,
    ) -> None:
        """Binds each output in the head, or by a goal that stands after the first `start`."""
        outputs = []
        for sort in signature.outputs:
            if self.data.chance(0.65):
                outputs.append(self.data.value(scope, sort))
                continue
            outputs.append(self.data.fresh())
            binding = self.goals.binding(scope, outputs[-1], sort)
            goals.insert(
                self.random.randint(start, len(goals)) if binding.name == "=" else len(goals),
                binding,
            )
        self.clauses.append(Clause(signature.apply(inputs, outputs), conjunction(goals)))

    def guard(self, scope: Scope) -> list[Term]:
        goals = [self.goals.test(scope)] if self.data.chance(0.5) else []
        return goals + [CUT] if self.data.chance(0.4) else goals

    def rules(self, name: str) -> list[Signature]:
        signature = self.signature(name)
        count = self.random.randint(1, 3)
        for index in range(count):
            scope = self.start_clause()
            is_last = index == count - 1
            inputs = self.inputs(scope, signature.inputs, is_last and self.data.chance(0.8))
            goals = [] if is_last else self.guard(scope)
            goals += [self.goals.goal(scope, 2) for _ in range(self.random.randint(0, 3))]
            self.add_clause(signature, scope, inputs, goals)
        return [signature]

    def table(self, name: str) -> list[Signature]:
        """Facts, which can be called in any direction."""
        sorts = tuple(self.random.choices(RESULT_SORTS, k=self.random.randint(1, 3)))
        for _ in range(self.random.choice([2, 3, 4, 9])):
            scope = self.start_clause()
            self.clauses.append(
                Clause(term(name + MARK, *(self.data.value(scope, s, 1) for s in sorts)))
            )
        order = tuple(range(len(sorts)))
        return [Signature(name + MARK, sorts[:known], sorts[known:], order) for known in (1, 0)]

    def switch(self, name: str) -> list[Signature]:
        """Clauses whose guards compare the same two numbers, and may or may not be exclusive."""
        signature = Signature(
            name + MARK, (Sort.NUMBER,) * 2, (self.random.choice(RESULT_SORTS),), (0, 1, 2)
        )
        partitions = [
            ["<", ">="],
            [">", "=<"],
            ["<", "=:=", ">"],
            ["=:=", "=\\="],
            ["==", "\\=="],
            ["=", "\\="],
        ]
        tests = self.random.choice([*partitions, self.random.choices(COMPARISONS, k=2)])
        constant = self.data.number() if self.data.chance(0.4) else None
        for test in tests:
            scope = self.start_clause()
            inputs = self.inputs(scope, signature.inputs, True)
            sides = [inputs[0], constant or inputs[1]]
            goals = [term(test, *(reversed(sides) if self.data.chance(0.1) else sides))]
            goals += [CUT] if self.data.chance(0.2) else []
            goals += [self.goals.goal(scope, 1) for _ in range(self.random.randint(0, 2))]
            self.add_clause(signature, scope, inputs, goals)
        return [signature]

    def recursion(self, name: str) -> list[Signature]:
        first = self.signature(name, self.random.choice([Sort.ITEMS, Sort.ITEMS, Sort.COUNT]))
        group = [first]
        if self.data.chance(0.25):
            group.append(Signature(f"{name}b{MARK}", first.inputs, first.outputs, first.order))
        for signature, partner in zip(group, reversed(group)):
            if self.data.chance(0.2):
                self.conditional_loop(signature, partner)
                continue
            steps = self.random.choice([1, 1, 2])
            base_at = self.random.choice([0, 0, 0, steps])
            for index in range(steps + 1):
                if index == base_at:
                    self.base_clause(signature)
                else:
                    self.step_clause(signature, partner, is_guarded=steps == 2 and index < 2)
        return group

    def base_clause(self, signature: Signature) -> None:
        scope = self.start_clause()
        end = NIL if signature.inputs[0] is Sort.ITEMS else Term("0")
        inputs = [
            end if self.data.chance(0.9) else Term("_"),
            *self.inputs(scope, signature.inputs[1:], True),
        ]
        goals = [CUT] if self.data.chance(0.3) else []
        self.add_clause(signature, scope, inputs, goals + [self.goals.sequence(scope, 0, 0, 1)])

    def descend(self, scope: Scope, sort: Sort) -> tuple[Term, list[Term], Term]:
        """The first input of a recursive clause, the goals that make the next one, and that."""
        if sort is Sort.ITEMS:
            item = (
                self.data.pattern(scope, Sort.NUMBER)
                if self.data.chance(0.2)
                else self.data.new(scope, Sort.NUMBER)
            )
            tail = self.data.new(scope, sort)
            return list_of([item], tail), [], tail
        count, less = self.data.new(scope, sort), self.data.new(scope, sort)
        return count, [term(">", count, 0), term("is", less, term("-", count, 1))], less

    def step_goals(self, scope: Scope, partner: Signature, smaller: Term) -> list[Term]:
        self.goals.recursive_calls = [(partner, smaller)] * self.random.choice([1, 1, 1, 1, 2])
        goals = [self.goals.goal(scope, 1) for _ in range(self.random.randint(0, 2))]
        while self.goals.recursive_calls:
            goals.append(self.goals.recursive_call(scope))
        return goals + ([self.goals.goal(scope, 1)] if self.data.chance(0.3) else [])

    def step_clause(self, signature: Signature, partner: Signature, is_guarded: bool) -> None:
        scope = self.start_clause()
        others = self.inputs(scope, signature.inputs[1:], self.data.chance(0.85))
        first, goals, smaller = self.descend(scope, signature.inputs[0])
        goals += self.guard(scope) if is_guarded else []
        goals += self.step_goals(scope, partner, smaller)
        self.add_clause(signature, scope, [first, *others], goals)

    def conditional_loop(self, signature: Signature, partner: Signature) -> None:
        """One clause, in which an if-then-else ends the recursion."""
        scope = self.start_clause()
        others = self.inputs(scope, signature.inputs[1:], True)
        outputs = [self.data.fresh() for _ in signature.outputs]
        last = [self.goals.binding(scope.copy(), *pair) for pair in zip(outputs, signature.outputs)]
        first, goals, smaller = self.descend(scope, signature.inputs[0])
        if not goals:
            whole = self.data.fresh()
            first, goals = whole, [term("=", whole, first)]
        goals += self.step_goals(scope, partner, smaller)
        for output, sort in zip(outputs, signature.outputs):
            binding = self.goals.binding(scope, output, sort)
            goals.insert(
                1 if binding.name == "=" and self.data.chance(0.6) else len(goals), binding
            )
        body = if_then_else(goals[0], conjunction(goals[1:]), conjunction(last))
        self.clauses.append(Clause(signature.apply([first, *others], outputs), body))

    def enumeration(self, name: str) -> list[Signature]:
        """An answer and then a call of itself for more, as in member/2 and between/3."""
        signature = self.signature(name, self.random.choice([Sort.ITEMS, Sort.COUNT]))
        scope = self.start_clause()
        first = self.data.new(scope, signature.inputs[0])
        if signature.inputs[0] is Sort.ITEMS and self.data.chance(0.7):
            first = self.descend(scope := self.start_clause(), Sort.ITEMS)[0]
        others = self.inputs(scope, signature.inputs[1:], self.data.chance(0.7))
        goals = [self.goals.goal(scope, 0)] if self.data.chance(0.4) else []
        self.add_clause(signature, scope, [first, *others], goals)

        scope = self.start_clause()
        others = self.inputs(scope, signature.inputs[1:], True)
        first, goals, smaller = self.descend(scope, signature.inputs[0])
        goals += [self.goals.goal(scope, 0)] if self.data.chance(0.4) else []
        inputs = [smaller, *(self.data.value(scope, sort, 1) for sort in signature.inputs[1:])]
        passed = [self.data.fresh() for _ in signature.outputs]
        outputs = [self.wrapped(scope, *pair) for pair in zip(passed, signature.outputs)]
        body = conjunction([*goals, signature.apply(inputs, passed)])
        self.clauses.append(Clause(signature.apply([first, *others], outputs), body))
        return [signature]

    def wrapped(self, scope: Scope, result: Term, sort: Sort) -> Term:
        """The result of a last call, perhaps with something in front."""
        if sort is Sort.NUMBER or self.data.chance(0.7):
            return result
        item = self.data.value(scope, Sort.NUMBER if sort is Sort.LIST else Sort.TERM, 1)
        return list_of([item], result)

    def state_loop(self, name: str) -> list[Signature]:
        """A predicate that starts a loop, whose states always have the same shapes."""
        sort, loop = self.random.choice([Sort.ITEMS, Sort.COUNT]), f"{name}b{MARK}"
        signature = Signature(name + MARK, (sort,), (Sort.TERM,), (0, 1))
        states = States(self.data, self.start_clause(), [])
        shapes = [states.shape() for _ in range(self.random.randint(1, 2))]
        first, result = self.data.new(states.scope, sort), self.data.fresh()
        call = term(loop, first, *map(states.value, shapes), result)
        body = conjunction([*states.goals, call])
        self.clauses.append(Clause(signature.apply([first], [result]), body))

        states = States(self.data, self.start_clause(), [CUT])
        patterns = [states.pattern(shape) for shape in shapes]
        end, outcome = NIL if sort is Sort.ITEMS else Term("0"), list_of(map(states.value, shapes))
        self.clauses.append(Clause(term(loop, end, *patterns, outcome), conjunction(states.goals)))

        for is_guarded in [True, False][self.random.randrange(2) :]:
            scope = self.start_clause()
            first, goals, smaller = self.descend(scope, sort)
            states = States(self.data, scope, goals)
            patterns, result = [states.pattern(shape) for shape in shapes], self.data.fresh()
            goals += [self.goals.test(scope), CUT] if is_guarded else []
            goals += [self.goals.goal(scope, 1)] if self.data.chance(0.3) else []
            call = term(loop, smaller, *map(states.value, shapes), result)
            head = term(loop, first, *patterns, self.wrapped(scope, result, Sort.TERM))
            self.clauses.append(Clause(head, conjunction([*goals, call])))
        return [signature]

    def entry(self, callee: Signature) -> Term:
        scope = self.start_clause()
        before = self.goals.goal(scope, 0) if self.data.chance(0.3) else TRUE
        goal = self.goals.call_of(scope, callee)
        after = self.goals.goal(scope, 1) if self.data.chance(0.3) else TRUE
        goal = self.random.choice(
            [goal, goal, goal, term("once", goal), if_then_else(goal, TRUE, term("show", "no"))]
        )
        shown = [variable for variable, _ in scope.bound] + scope.loose
        return conjunction([before, goal, after, term("answer", list_of(shown))])


def estimate_steps(program: Program) -> int:
    """Roughly an upper bound, taking each test to succeed and each list to be of full length."""

    @functools.cache
    def of_predicate(name: str, level: int) -> tuple[int, int]:
        own = [clause for clause in program.clauses if clause.head.name == name]
        costs = [of_goal(clause.body, name[:2], level) for clause in own] if level >= 0 else []
        return max(1, sum(a for a, _ in costs) - (len(own) > 1)), 1 + sum(s for _, s in costs)

    def of_goal(goal: Term, group: str, level: int) -> tuple[int, int]:
        """Its answers and its steps."""
        if goal.name.endswith(MARK) and goal.name.startswith("p"):
            return of_predicate(goal.name, level - 1 if goal.name[:2] == group else MAX_RECURSION)
        if goal.name in ("member", "between", "select", "append", "retract", "stored"):
            return 3, 3
        if goal.name.endswith(MARK) and not goal.name.startswith("m") or goal.name == "labeling":
            return 8, 100
        parts = [of_goal(argument, group, level) for argument in goal.arguments]
        answers, steps = 1, 1
        for part_answers, part_steps in parts:
            steps += part_steps * (1 if goal.name == ";" else answers)
            answers = answers + part_answers if goal.name == ";" else answers * part_answers
        if goal.name in ("maplist", "foldl"):
            return answers**3, steps * answers**2
        return (
            1 if goal.name in ("once", "\\+", "findall", "forall") else answers - (goal.name == ";")
        ), steps

    return sum(of_goal(entry, "", 0)[1] for entry in program.entries)


def generate(seed: int, features: Features = ()) -> tuple[Program, list[Signature]]:
    source = random.Random(seed)
    while True:
        generator = Generator(source, features)
        program = generator.program()
        if estimate_steps(program) <= MAX_STEPS:
            for feature in generator.features:
                program = feature.finish(program)
            return program, generator.goals.callable
