"""Calls that the compiler sees only in part, or not at all."""

from dataclasses import replace

from data import Scope, Sort
from features.feature import Draft, Feature
from goals import CompoundMaker, Goals
from terms import CUT, FAIL, MARK, Clause, Declaration, Program, Term, conjunction, list_of, term


class HiddenGoals(Feature):
    NAME = "hidden"
    SUPPORT = "disguise(Goal, Same) :- Goal =.. Parts, Same =.. Parts.\n"

    def __init__(self, goals: Goals, draft: Draft) -> None:
        super().__init__(goals, draft)
        goals.hides_goals = True


class StoredRules(Feature):
    """Makes predicates dynamic, so that compiled and interpreted ones call each other."""

    NAME = "dynamic"

    def finish(self, program: Program) -> Program:
        tabled = {each.predicate for each in program.declarations if each.directive.name == "table"}
        added = [
            Declaration(name, term("dynamic", term("/", name, arity)))
            for name, arity in program.predicates().items()
            if name not in tabled and self.data.chance(0.5)
        ]
        return replace(program, declarations=(*program.declarations, *added))


class ReadGoals(Feature):
    """Spells goals out as text, so that the compiler cannot know of delays and assignments."""

    NAME = "read"
    NEEDS_OWN_PROCESS = True
    SUPPORT = """\
:- meta_predicate(spelt(:, ?)).
spelt(Module:Backwards, Arguments) :-
    atom_codes(Backwards, Reversed), reverse(Reversed, Codes), atom_codes(Text, Codes),
    term_to_atom(Name, Text), Goal =.. [Name|Arguments], call(Module:Goal).
"""

    def finish(self, program: Program) -> Program:
        def spelt(goal: Term) -> Term:
            if goal.name not in ("freeze", "when", "dif", "setarg", "nb_setarg"):
                return goal
            return term("spelt", goal.name[::-1], list_of(list(goal.arguments)))

        clauses = [replace(each, body=each.body.rewritten(spelt)) for each in program.clauses]
        return replace(program, clauses=tuple(clauses))


class MetaPredicates(Feature):
    """Control predicates of the program's own."""

    NAME = "meta"

    def __init__(self, goals: Goals, draft: Draft) -> None:
        super().__init__(goals, draft)
        self.definitions: list[Clause] = []  # kept apart, as they would split the current predicate

    def compound_goals(self) -> list[tuple[CompoundMaker, float]]:
        return [(self.control, 14), (self.application, 6)]

    def define(self, stem: str, specifiers: list[str], *clauses: tuple[list[str], Term]) -> str:
        name = f"m{stem}{MARK}"
        if all(each.predicate != name for each in self.draft.declarations):
            directive = term("meta_predicate", term(name, *specifiers))
            self.draft.declarations.append(Declaration(name, directive))
            self.definitions += [Clause(term(name, *head), body) for head, body in clauses]
        return name

    def control(self, scope: Scope, depth: int) -> Term:
        first, second = term("call", "A"), term("call", "B")
        bodies = {
            "both": [conjunction([first, second])],
            "either": [first, second],
            "otherwise": [conjunction([first, CUT]), second],
            "unless": [conjunction([first, CUT, FAIL]), second],
            "each": [term("forall", "A", "B")],
            "built": [term("call", term(",", "A", "B"))],
        }
        stem = self.random.choice(list(bodies))
        name = self.define(stem, ["0", "0"], *((["A", "B"], body) for body in bodies[stem]))
        scopes = [scope, scope] if stem in ("both", "built") else [scope.copy(), scope.copy()]
        return term(name, *(self.goals.sequence(inner, depth) for inner in scopes))

    def application(self, scope: Scope, depth: int) -> Term:
        """A closure that is passed on to the library."""
        body = term("findall", "X", term("call", "G", "X"), "Xs")
        name = self.define("all", ["1", "-"], (["G", "Xs"], body))
        inner = scope.copy()
        goal = self.goals.call(inner)
        if not goal.name.endswith(MARK) or not goal.arguments:
            return term("findall", "x", self.goals.sequence(inner, depth), "_")
        return term(name, Term(goal.name, goal.arguments[:-1]), self.data.new(scope, Sort.TERM))

    def finish(self, program: Program) -> Program:
        return replace(program, clauses=(*program.clauses, *self.definitions))
