"""library(clpfd). Constraints are written without their operators."""

from dataclasses import replace

from data import Scope, Sort
from features.feature import Feature
from goals import SimpleMaker
from terms import Program, Term, conjunction, list_of, term

RELATIONS = ["#=", "#=", "#\\=", "#<", "#>", "#=<", "#>="]
FUNCTIONS = ["+", "+", "-", "-", "*", "//", "div", "mod", "rem", "min", "max"]
CONNECTIVES = ["#\\/", "#/\\", "#==>", "#<==>"]
# Where domains start: mostly at zero, but also across the end of the ordinary range and beyond it.
ORIGINS = [0, 0, 0, 0, -2, -2, 2**60 - 4, -(2**60), 2**70]


class FiniteDomains(Feature):
    NAME = "clpfd"
    SUPPORT = ":- use_module(library(clpfd)).\n"
    HAS_ATTRIBUTES = True

    def simple_goals(self) -> list[tuple[SimpleMaker, float]]:
        return [(self.problem, 4), (self.loose_constraint, self.random.choice([0, 5]))]

    def finish(self, program: Program) -> Program:
        """With this library loaded swipl compiles lambdas, which then share no variable."""
        bodies = [*program.entries, *(clause.body for clause in program.clauses)]
        has_lambda = any(
            part.has(">>", 2) and part.arguments[0].has(".", 2)
            for body in bodies
            for part in body.subterms()
        )
        return replace(program, is_portable=program.is_portable and not has_lambda)

    def expression(self, operands: list[Term], depth: int) -> Term:
        if depth == 0 or self.data.chance(0.4):
            if self.data.chance(0.7):
                return self.random.choice(operands)
            return Term(str(self.random.randint(-2, 4)))
        if self.data.chance(0.1):
            return term("abs", self.expression(operands, depth - 1))
        parts = [self.expression(operands, depth - 1) for _ in range(2)]
        return term(self.random.choice(FUNCTIONS), *parts)

    def comparison(self, operands: list[Term]) -> Term:
        sides = self.expression(operands, 2), self.expression(operands, 1)
        return term(self.random.choice(RELATIONS), *sides)

    def constraint(self, operands: list[Term]) -> Term:
        if self.data.chance(0.7):
            return self.comparison(operands)
        if self.data.chance(0.5):
            parts = self.comparison(operands), self.comparison(operands)
            return term(self.random.choice(CONNECTIVES), *parts)
        if self.data.chance(0.5):
            return term(self.random.choice(["all_different", "all_distinct"]), list_of(operands))
        relation = f"({self.random.choice(RELATIONS)})"
        return term("sum", list_of(operands), relation, self.expression(operands, 1))

    def domain(self, variables: list[Term]) -> Term:
        low = self.random.choice(ORIGINS)
        return term("ins", list_of(variables), term("..", low, low + self.random.randint(1, 3)))

    def problem(self, scope: Scope) -> Term:
        """Labelled at once and in order, so that its answers do not depend on propagation."""
        variables = [self.data.fresh() for _ in range(self.random.randint(1, 2))]
        operands = variables + scope.of(Sort.COUNT)[-1:]
        goals = [self.constraint(operands) for _ in range(self.random.randint(1, 2))]
        goals.insert(0 if self.data.chance(0.7) else len(goals), self.domain(variables))
        options = [self.random.choice(names) for names in (["up", "down"], ["step", "bisect"])]
        scope.bound += [(variable, Sort.NUMBER) for variable in variables]
        search = term("labeling", list_of(map(Term, options)), list_of(variables))
        return conjunction([*goals, search])

    def loose_constraint(self, scope: Scope) -> Term:
        """On variables that other goals may bind, alias, copy or test."""
        self.draft.is_portable = False
        variable = self.data.loose(scope)
        kind = self.random.randrange(5)
        if kind == 0:
            return self.domain([variable])
        if kind == 1:
            search = term("labeling", "[]", list_of([variable]))
            return conjunction([self.domain([variable]), search])
        if kind == 2:
            return term(self.random.choice(["=", "\\="]), variable, self.data.number())
        operands = [variable, self.data.loose(scope), self.data.value(scope, Sort.NUMBER)]
        return self.constraint(operands)
