"""What a feature can add to the generated programs."""

from collections.abc import Callable
from dataclasses import dataclass, field

from data import Scope
from goals import CompoundMaker, Goals, Signature, SimpleMaker
from terms import Clause, Declaration, Program

# Given a name, it adds clauses to the draft and tells how later goals may call them.
PredicateMaker = Callable[[str], list[Signature]]


@dataclass
class Draft:
    """A program while it is being made."""

    clauses: list[Clause] = field(default_factory=list)
    declarations: list[Declaration] = field(default_factory=list)
    is_portable: bool = True  # cleared by whatever swipl may rightly do in another way


class Feature:
    """One is made for each program. Whatever it generates has to end, and must not depend on what
    no path defines: the order of variables, or whether a goal has left a choice point."""

    NAME = ""
    SUPPORT = ""  # Prolog text for the whole batch; clauses of reset/0 run before each entry
    NEEDS_OWN_PROCESS = False  # a program may change how the next is run
    HAS_ATTRIBUTES = False  # answers are then shown with their residual goals

    def __init__(self, goals: Goals, draft: Draft) -> None:
        self.goals = goals
        self.draft = draft
        self.data = goals.data
        self.random = goals.random

    def simple_goals(self) -> list[tuple[SimpleMaker, float]]:
        """With weights. Those of plain Prolog add up to about 25."""
        return []

    def compound_goals(self) -> list[tuple[CompoundMaker, float]]:
        """With weights. Those of plain Prolog add up to about 14."""
        return []

    def predicates(self) -> list[PredicateMaker]:
        """Plain Prolog has ten, and each is as likely."""
        return []

    def finish(self, program: Program) -> Program:
        return program

    def start_clause(self) -> Scope:
        self.data.variable_count = 0
        return Scope()
