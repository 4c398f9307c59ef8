"""Random terms and expressions over the variables of a clause."""

import random
from dataclasses import dataclass, field
from enum import Enum, auto

from terms import Term, list_of, term


class Sort(Enum):
    """What a variable is meant to hold. The last two are certain, as recursion runs on them."""

    NUMBER = auto()
    TERM = auto()
    LIST = auto()
    ITEMS = auto()  # a short proper list
    COUNT = auto()  # a small integer


# Around the limits of tagged and of 64-bit integers.
LARGE = [
    sign * (2**bits + step)
    for bits in (31, 59, 60, 61, 62, 63)
    for step in (-1, 0)
    for sign in (1, -1)
]
FLOATS = ["0.0", "0.5", "1.0", "2.0", "-1.5", "3.25", "1.0e10", "1.0e308"]
FUNCTORS = [("f", 1), ("g", 2), ("g", 2), ("h", 3), ("-", 2)]


@dataclass
class Scope:
    """The variables at one point of a clause."""

    bound: list[tuple[Term, Sort]] = field(default_factory=list)
    loose: list[Term] = field(default_factory=list)  # perhaps unbound, perhaps aliased

    def copy(self) -> "Scope":
        return Scope(list(self.bound), list(self.loose))

    def of(self, *sorts: Sort) -> list[Term]:
        return [variable for variable, sort in self.bound if sort in sorts]

    def loosen(self, branch: "Scope") -> None:
        """Takes over some variables of a branch, which other branches leave unbound."""
        known = {variable for variable, _ in self.bound} | set(self.loose)
        self.loose += [variable for variable, _ in branch.bound if variable not in known][:1]


class Data:
    """Each program has its own rates, so that some are all integers and some are all errors."""

    def __init__(self, source: random.Random) -> None:
        self.random = source
        self.wildness = source.choice([0.0, 0.0, 0.02, 0.05, 0.15])
        self.float_rate = source.choice([0.0, 0.0, 0.0, 0.15, 0.9])
        self.large_rate = source.choice([0.0, 0.0, 0.05, 0.3])
        self.loose_rate = source.choice([0.0, 0.05, 0.15, 0.3])
        self.variable_count = 0

    def chance(self, rate: float) -> bool:
        return self.random.random() < rate

    def recent(self, variables: list[Term]) -> Term:
        """Favours the last ones, so that results are used."""
        return variables[-1] if self.chance(0.4) else self.random.choice(variables)

    def fresh(self) -> Term:
        self.variable_count += 1
        return Term(f"V{self.variable_count}")

    def new(self, scope: Scope, sort: Sort) -> Term:
        scope.bound.append((self.fresh(), sort))
        return scope.bound[-1][0]

    def loose(self, scope: Scope) -> Term:
        if not scope.loose or self.chance(0.4):
            scope.loose.append(self.fresh())
        return self.recent(scope.loose)

    def number(self) -> Term:
        if self.chance(self.float_rate):
            return Term(self.random.choice(FLOATS))
        return Term(
            str(
                self.random.choice(
                    LARGE if self.chance(self.large_rate) else [0, 0, 1, 1, 2, 3, 5, -1]
                )
            )
        )

    def atom(self) -> Term:
        return Term(self.random.choice(["a", "a", "b", "c", "[]"]))

    def value(self, scope: Scope, sort: Sort, depth: int = 2) -> Term:
        """A term that is mostly of the sort; always, if the sort is a certain one."""
        if sort is Sort.COUNT:
            known = scope.of(sort)
            return (
                self.recent(known)
                if known and self.chance(0.6)
                else Term(str(self.random.randrange(4)))
            )
        if sort is not Sort.ITEMS and self.chance(self.wildness):
            return self.loose(scope) if self.chance(0.5) else self.structure(scope, 1)
        known = {
            Sort.NUMBER: scope.of(Sort.NUMBER, Sort.COUNT),
            Sort.LIST: scope.of(Sort.LIST, Sort.ITEMS),
            Sort.ITEMS: scope.of(Sort.ITEMS),
            Sort.TERM: scope.of(*Sort),
        }[sort]
        if known and self.chance(0.65):
            return self.recent(known)
        if sort is Sort.NUMBER:
            return self.number()
        if sort is Sort.TERM:
            return (
                self.loose(scope) if self.chance(self.loose_rate) else self.structure(scope, depth)
            )
        if sort is Sort.LIST and known and self.chance(0.7):
            return list_of([self.value(scope, Sort.NUMBER)], self.recent(known))
        items = [self.value(scope, Sort.NUMBER) for _ in range(self.random.randrange(4))]
        is_partial = sort is Sort.LIST and self.chance(self.loose_rate)
        return list_of(items, self.loose(scope)) if is_partial else list_of(items)

    def structure(self, scope: Scope, depth: int) -> Term:
        if depth <= 0 or self.chance(0.35):
            return self.atom() if self.chance(0.6) else self.number()
        name, arity = self.random.choice([*FUNCTORS, (".", 2)])
        return term(name, *(self.value(scope, Sort.TERM, depth - 1) for _ in range(arity)))

    def pattern(self, scope: Scope, sort: Sort, depth: int = 2) -> Term:
        """A term to match against, whose new variables are added to the scope."""
        if self.chance(0.12) and scope.of(sort):
            return self.recent(scope.of(sort))
        if depth <= 0 or self.chance(0.6):
            return self.new(scope, sort)
        if sort is Sort.NUMBER:
            return self.number()
        if sort is Sort.LIST:
            if self.chance(0.3):
                return list_of([])
            return list_of(
                [self.pattern(scope, Sort.NUMBER, depth - 1)], self.pattern(scope, sort, depth - 1)
            )
        if self.chance(0.4):
            return self.atom()
        name, arity = self.random.choice(FUNCTORS)
        return term(name, *(self.pattern(scope, sort, depth - 1) for _ in range(arity)))

    def expression(self, scope: Scope, depth: int = 2) -> Term:
        """Numbers grow by a constant factor at most, so no loop makes a huge one."""
        if depth <= 0 or self.chance(0.25):
            return self.value(scope, Sort.NUMBER)
        left = self.expression(scope, depth - 1)
        kind = self.random.random()
        if kind < 0.55:
            return term(self.random.choice("++-"), left, self.expression(scope, depth - 1))
        if kind < 0.68:
            return term("*", left, self.number())
        if kind < 0.78:
            names = ["abs", "-", "sign", "truncate", "floor"] + (
                ["float", "sqrt"] if self.float_rate else ["\\"]
            )
            return term(self.random.choice(names), left)
        right = (
            self.value(scope, Sort.NUMBER)
            if self.chance(0.4)
            else Term(self.random.choice(["2", "3", "-1", "-2"]))
        )
        if self.chance(self.float_rate):
            return term("/", left, right)
        if kind < 0.82:
            return term(
                self.random.choice(["<<", ">>"]), left, self.random.choice([1, 3, 30, 62, 64])
            )
        if kind < 0.85:
            return term("mod", term("*", left, self.value(scope, Sort.NUMBER)), 1000003)
        return term(
            self.random.choice(["//", "mod", "rem", "div", "min", "max", "/\\", "\\/"]), left, right
        )
