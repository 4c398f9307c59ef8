"""freeze/2, when/2 and dif/2, and the bindings and tests that wake them."""

from data import Scope, Sort
from features.feature import Feature
from goals import SimpleMaker
from terms import TRUE, Term, if_then_else, list_of, term


class Coroutines(Feature):
    NAME = "coroutines"
    HAS_ATTRIBUTES = True
    has_delayed = False

    def simple_goals(self) -> list[tuple[SimpleMaker, float]]:
        return [(self.delay, 3), (self.difference, 3), (self.waking, 5), (self.question, 2)]

    def condition(self, scope: Scope, depth: int) -> Term:
        data = self.data
        if depth > 0 and data.chance(0.3):
            parts = [self.condition(scope, depth - 1) for _ in range(2)]
            return term(self.random.choice(",;"), *parts)
        if data.chance(0.5):
            return term("nonvar", data.loose(scope))
        if data.chance(0.5):
            return term("ground", self.open_term(scope))
        return term("?=", data.loose(scope), self.open_term(scope))

    def open_term(self, scope: Scope) -> Term:
        if self.data.chance(0.5):
            return self.data.loose(scope)
        parts = [self.data.loose(scope), self.data.value(scope, Sort.TERM, 0)]
        self.random.shuffle(parts)
        return term("g", *parts)

    def delay(self, scope: Scope) -> Term:
        by_freeze = self.data.chance(0.6)
        trigger = self.data.loose(scope) if by_freeze else self.condition(scope, 1)
        inner = scope.copy()
        goal = self.goals.detached(inner, 0)
        scope.loosen(inner)
        # The order in which one unification wakes several goals is up to each system.
        if self.has_delayed:
            self.draft.is_portable = False
        self.has_delayed = True
        return term("freeze" if by_freeze else "when", trigger, goal)

    def difference(self, scope: Scope) -> Term:
        other = self.open_term(scope) if self.data.chance(0.5) else self.simple_value(scope)
        return term("dif", self.open_term(scope), other)

    def simple_value(self, scope: Scope) -> Term:
        return self.data.value(scope, Sort.TERM, 1) if self.data.chance(0.4) else self.data.atom()

    def waking(self, scope: Scope) -> Term:
        if self.data.chance(0.3):
            values = list_of([self.simple_value(scope) for _ in range(2)])
            return term("member", self.data.loose(scope), values)
        if self.data.chance(0.3):
            return term("=", self.open_term(scope), self.open_term(scope))
        return term("=", self.data.loose(scope), self.simple_value(scope))

    def question(self, scope: Scope) -> Term:
        name = self.random.choice(["\\=", "\\=", "subsumes_term", "?="])
        test = term(name, self.open_term(scope), self.simple_value(scope))
        if self.data.chance(0.3):
            return test
        return if_then_else(test, term("show", "yes"), TRUE)
