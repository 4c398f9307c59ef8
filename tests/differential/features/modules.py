"""Spreads a program over three modules, each of which has a here/1 of its own."""

from dataclasses import replace

from data import Scope, Sort
from features.feature import Feature
from goals import CompoundMaker, SimpleMaker
from terms import USER, Declaration, Program, Term, list_of, term

MODULES = ("left", "right")


class Modules(Feature):
    NAME = "modules"
    SUPPORT = ":- use_module(left).\n:- use_module(right).\nhere(user).\n"

    def simple_goals(self) -> list[tuple[SimpleMaker, float]]:
        return [(self.whereabouts, 4)]

    def compound_goals(self) -> list[tuple[CompoundMaker, float]]:
        return [(self.qualified, 3)]

    def whereabouts(self, scope: Scope) -> Term:
        place = self.data.new(scope, Sort.TERM)
        mapped = term("maplist", "here", list_of([place]))
        goal = self.random.choice([term("here", place), term("call", "here", place), mapped])
        return term(":", self.random.choice(MODULES), goal) if self.data.chance(0.2) else goal

    def qualified(self, scope: Scope, depth: int) -> Term:
        module = self.random.choice([USER, *MODULES])
        return term(":", module, term("call", self.goals.sequence(scope, depth)))

    def finish(self, program: Program) -> Program:
        """A predicate is exported, or else each mention of it is qualified."""
        arities = program.predicates()
        homes = {name: self.random.choice([USER, *MODULES]) for name in arities}
        exported = [name for name, home in homes.items() if home != USER and self.data.chance(0.6)]

        def resolved(part: Term) -> Term:
            if part.has("stored", 2):
                return term(":", USER, part)
            home = homes.get(part.name, USER)
            return part if home == USER or part.name in exported else term(":", home, part)

        clauses = [
            replace(clause, body=clause.body.rewritten(resolved), module=homes[clause.head.name])
            for clause in program.clauses
        ]
        exports = [Declaration(n, term("export", term("/", n, arities[n]))) for n in exported]
        return replace(
            program,
            clauses=tuple(clauses),
            entries=tuple(entry.rewritten(resolved) for entry in program.entries),
            declarations=(*program.declarations, *exports),
        )
