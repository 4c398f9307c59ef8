"""Destructive assignment: setarg/3 and global variables."""

from data import Scope, Sort
from features.feature import Feature
from goals import SimpleMaker
from terms import Term, conjunction, term


class Mutation(Feature):
    """It changes only terms made by functor/3, as a system may share one that is written out."""

    NAME = "setarg"
    SUPPORT = "change(Index, Term, Value) :- setarg(Index, Term, Value).\n"

    def simple_goals(self) -> list[tuple[SimpleMaker, float]]:
        return [(self.mutation, 6)]

    def mutation(self, scope: Scope) -> Term:
        data = self.data
        # Which copies share a ground term, and what backtracking restores after nb_setarg/3, is
        # up to each system.
        self.draft.is_portable = False
        cells = [v for v in scope.of(Sort.TERM) if v.name.startswith("Cell")]
        if not cells or data.chance(0.2):
            cell = Term("Cell" + data.fresh().name)
            scope.bound.append((cell, Sort.TERM))
            return conjunction(
                [term("functor", cell, "f", 1), term("nb_setarg", 1, cell, data.number())]
            )
        cell, value = data.recent(cells), data.fresh()
        if data.chance(0.4):
            return conjunction(
                [term("arg", 1, cell, value), term("is", data.new(scope, Sort.NUMBER), value)]
            )
        name = self.random.choice(["setarg", "nb_setarg", "change"])
        return conjunction(
            [term("is", value, data.expression(scope, 1)), term(name, 1, cell, value)]
        )


class GlobalVariables(Feature):
    NAME = "globals"
    SUPPORT = """
reset :- nb_setval(count, 0), nb_setval(kept, []), nb_setval(passed, []), flag(calls, _, 0).
"""

    def simple_goals(self) -> list[tuple[SimpleMaker, float]]:
        return [(self.counter, 2), (self.assignment, 3), (self.lookup, 3)]

    def counter(self, scope: Scope) -> Term:
        old, new = self.data.new(scope, Sort.NUMBER), self.data.fresh()
        if self.data.chance(0.3):
            return term("flag", "calls", old, term("+", old, 1))
        step = term("is", new, term("+", old, 1))
        return conjunction([term("nb_getval", "count", old), step, term("nb_setval", "count", new)])

    def assignment(self, scope: Scope) -> Term:
        name, key = self.random.choice([("nb_setval", "kept"), ("b_setval", "passed")])
        return term(name, key, self.data.value(scope, Sort.TERM))

    def lookup(self, scope: Scope) -> Term:
        name, key = self.random.choice([("nb_getval", "kept"), ("b_getval", "passed")])
        return term(name, key, self.goals.result(scope, Sort.TERM, []))
