"""The state that a loop carries: floats and other terms, in structures of a fixed shape."""

from dataclasses import dataclass

from data import FLOATS, Data, Scope, Sort
from terms import Term, term

# Beside the usual floats, some that are too large or too small to be immediate.
STARTS = [*FLOATS[:-1], "0.25", "1.0e100", "1.0e-100", "1.0e300"]


@dataclass(frozen=True)
class Shape:
    """A structure if it has parts, and otherwise a float or a value of `sort`."""

    parts: tuple["Shape", ...] = ()
    sort: Sort | None = None


FLOAT = Shape()


class States:
    """Writes the states of one clause, and adds the goals that they need to `goals`."""

    def __init__(self, data: Data, scope: Scope, goals: list[Term]) -> None:
        self.data = data
        self.random = data.random
        self.scope = scope
        self.goals = goals
        self.held: list[tuple[Shape, Term]] = []

    def shape(self, depth: int = 2) -> Shape:
        if depth > 0 and self.data.chance(0.4 * depth):
            return Shape(tuple(self.shape(depth - 1) for _ in range(self.random.randint(1, 3))))
        return FLOAT if self.data.chance(0.6) else Shape(sort=self.random.choice(list(Sort)[:3]))

    def pattern(self, shape: Shape) -> Term:
        """Takes a state apart in the head, by a goal, or not at all."""
        if shape.parts and self.data.chance(0.6):
            return term("s", *map(self.pattern, shape.parts))
        sort = Sort.TERM if shape.parts else shape.sort or Sort.NUMBER
        variable = self.data.new(self.scope, sort)
        self.held.append((shape, variable))
        if shape.parts and self.data.chance(0.7):
            self.goals.append(term("=", variable, term("s", *map(self.pattern, shape.parts))))
        return variable

    def value(self, shape: Shape) -> Term:
        alike = [variable for other, variable in self.held if other == shape]
        if alike and self.data.chance(0.4):
            return self.random.choice(alike)
        if shape.parts:
            return term("s", *map(self.value, shape.parts))
        if shape.sort is not None:
            return self.data.value(self.scope, shape.sort, 1)
        expression = self.float_expression(2)
        if not expression.arguments:
            return expression
        result = self.data.new(self.scope, Sort.NUMBER)
        self.goals.append(term("is", result, expression))
        self.held.append((FLOAT, result))
        return result

    def float_expression(self, depth: int) -> Term:
        floats = [variable for shape, variable in self.held if shape == FLOAT]
        if depth == 0 or self.data.chance(0.2):
            is_variable = floats and self.data.chance(0.75)
            return self.random.choice(floats) if is_variable else Term(self.random.choice(STARTS))
        left = self.float_expression(depth - 1)
        if self.data.chance(0.15):
            return term(self.random.choice("+*"), left, self.data.value(self.scope, Sort.NUMBER))
        return term(self.random.choice("++--**/"), left, self.float_expression(depth - 1))
