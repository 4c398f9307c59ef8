"""Tabled relations over the nodes of a small graph, so that each has a finite model.

The relations of a group call each other in any way. Some are not tabled, and call only those that
are. A group may be a stratified program that swipl also defines, or may put recursive calls under
conditions, cuts and catch/3, where every path has to refuse or suspend them alike.
"""

from dataclasses import replace

from data import Scope, Sort
from features.feature import Draft, Feature, PredicateMaker
from goals import Goals, Signature
from terms import (
    CUT,
    FAIL,
    MARK,
    TRUE,
    Clause,
    Declaration,
    Program,
    Term,
    conjunction,
    if_then_else,
    term,
)

NODES = 4


class Tabling(Feature):
    NAME = "tabling"
    SUPPORT = """
reset :- abolish_all_tables.
smaller(A, B, C) :- C is min(A, B).
"""

    def __init__(self, goals: Goals, draft: Draft) -> None:
        super().__init__(goals, draft)
        self.is_wild = self.data.chance(0.6)
        self.lower: list[str] = []  # the relations that do not depend on the current group
        self.edges = ""

    def predicates(self) -> list[PredicateMaker]:
        return [*[self.relations] * 12, *[self.optimum] * 4]

    def finish(self, program: Program) -> Program:
        """Tables some ordinary predicates too."""
        added = [
            Declaration(name, term("table", term("/", name, arity)))
            for name, arity in program.predicates().items()
            if self.is_wild and name.startswith("p") and self.data.chance(0.2)
        ]
        return replace(
            program,
            declarations=(*program.declarations, *added),
            is_portable=program.is_portable and not self.is_wild,
        )

    def add_graph(self, name: str) -> None:
        self.edges = f"e{name}{MARK}"
        self.lower.append(self.edges)
        if self.data.chance(0.6):
            directive = term("dynamic", term("/", self.edges, 2))
            self.draft.declarations.append(Declaration(self.edges, directive))
        for _ in range(self.random.randint(2, 6)):
            self.draft.clauses.append(Clause(term(self.edges, self.node(), self.node())))

    def node(self) -> Term:
        return Term(str(self.random.randrange(NODES)))

    def declare(self, name: str, specification: Term) -> None:
        self.draft.declarations.append(Declaration(name, term("table", specification)))

    def relations(self, name: str) -> list[Signature]:
        self.add_graph(name)
        tabled = [f"t{name}{letter}{MARK}" for letter in "abc"[: self.random.randint(1, 3)]]
        helpers = [f"h{name}{MARK}"] if self.data.chance(0.4) else []
        for relation in tabled:
            self.declare(relation, term("/", relation, 2))
        for relation in tabled + helpers:
            recursive = tabled + helpers if relation in tabled else tabled
            count = self.random.randint(1, 3)
            base = self.random.randrange(count + 1)
            for index in range(count):
                self.add_rule(relation, [] if index == base else recursive)
        self.lower += tabled
        return self.interface(name, tabled[0])

    def add_rule(self, relation: str, recursive: list[str]) -> None:
        """A path of one or two steps, with conditions on the nodes that it passes."""
        scope = self.start_clause()
        nodes = [self.data.fresh() for _ in range(self.random.randint(2, 3))]
        goals = []
        for start, end in zip(nodes, nodes[1:]):
            names = recursive if recursive and self.data.chance(0.65) else self.lower
            ends = [start, end] if self.data.chance(0.8) else [end, start]
            goals.append(self.step(term(self.random.choice(names), *ends)))
            scope.bound += [(start, Sort.COUNT), (end, Sort.COUNT)]
            if self.data.chance(0.4):
                goals.append(self.condition(scope, recursive if self.is_wild else []))
        self.draft.clauses.append(Clause(term(relation, nodes[0], nodes[-1]), conjunction(goals)))

    def step(self, call: Term) -> Term:
        wrappers = [term("call", call), term("call", call.name, *call.arguments)]
        if self.is_wild:
            wrappers += [conjunction([call, CUT]), term("once", call)]
            wrappers += [term("catch", call, term("ball", "_"), FAIL)]
            wrappers += [if_then_else(call, TRUE, FAIL, "*->")]
        return self.random.choice(wrappers) if self.data.chance(0.25) else call

    def condition(self, scope: Scope, recursive: list[str]) -> Term:
        """It holds or not for the nodes that are known."""
        known = scope.of(Sort.COUNT)
        one, other = self.random.choice(known), self.random.choice([*known, self.node()])
        names = recursive if recursive and self.data.chance(0.4) else self.lower
        relation = self.random.choice(names)
        call, more = term(relation, one, other), self.data.fresh()
        test = term(self.random.choice(["<", "=<", "=\\=", "=:="]), one, other)
        goals = [
            test,
            term("\\+", call),
            term("\\+", call),
            if_then_else(call, test, TRUE),
            term("forall", term(relation, one, more), term("=<", more, other)),
            term("findall", more, term(relation, one, more), "[_|_]"),
            term("aggregate_all", "count", term(relation, one, "_"), self.random.randint(0, 1)),
            if_then_else(test, term("throw", term("ball", "tabled")), TRUE),
        ]
        if self.is_wild:
            goals += [CUT, conjunction([call, FAIL]), term(";", conjunction([call, FAIL]), TRUE)]
            goals += [term("ignore", call), self.goals.detached(scope.copy(), 1, 1, 1)]
        return self.random.choice(goals)

    def optimum(self, name: str) -> list[Signature]:
        """For each node, the best cost of reaching it."""
        self.add_graph(name)
        relation = f"t{name}{MARK}"
        modes = ["min", "max", "lattice(smaller/3)"]
        ordered = ["first", "last", "sum"] if self.is_wild else []
        mode = self.random.choice(modes + ordered)
        self.declare(relation, term(relation, "_", mode))
        step = term(self.random.choice(self.lower), "From", "To")
        rules = [Clause(term(relation, "To", "From"), step)]
        if mode not in ("last", "sum"):
            parts = [term(relation, "From", "Before"), term(self.edges, "From", "To")]
            self.random.shuffle(parts)
            cost = term("is", "Cost", term("min", term("+", "Before", 1), NODES - 1))
            rules.append(Clause(term(relation, "To", "Cost"), conjunction([*parts, cost])))
        self.random.shuffle(rules)
        self.draft.clauses += rules
        return self.interface(name, relation)

    def interface(self, name: str, relation: str) -> list[Signature]:
        """The order of answers is each system's own, so a portable program sorts them."""
        pair, call = term("-", "X", "Y"), term(relation, "X", "Y")
        sorting = [
            term("findall", term("-", "X", "Z"), term(relation, "X", "Z"), "Found"),
            term("msort", "Found", "Sorted"),
            term("member", pair, "Sorted"),
        ]
        body = call if self.is_wild else conjunction(sorting)
        self.draft.clauses.append(Clause(term(name + MARK, "X", "Y"), body))
        return [
            Signature(name + MARK, (Sort.COUNT,) * known, (Sort.NUMBER,) * (2 - known), (0, 1))
            for known in (0, 1)
        ]
