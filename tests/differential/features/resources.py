"""Goals that set something up and take it down again."""

from data import Scope, Sort
from features.feature import Feature
from goals import CompoundMaker
from terms import FAIL, TRUE, Term, conjunction, list_of, term


class Cleanup(Feature):
    """The goal is sure to leave a choice point, or sure to leave none."""

    NAME = "cleanup"

    def compound_goals(self) -> list[tuple[CompoundMaker, float]]:
        return [(self.protection, 20)]

    def protection(self, scope: Scope, depth: int) -> Term:
        data = self.data
        setup = self.goals.detached(scope, 0, 0, 1)
        cleanup = term("show", term("cleanup", data.value(scope, Sort.NUMBER)))
        if data.chance(0.3):
            # What a cleanup goal sees of later bindings, and whose exception wins, is not defined.
            self.draft.is_portable = False
            cleanup = conjunction([cleanup, self.goals.detached(scope.copy(), 0, 1, 1)])
        goal = self.goals.sequence(scope, depth)
        if data.chance(0.4):
            goal = term("once", goal)
        else:
            goal = term(";", term("call", goal), conjunction([term("show", "spent"), FAIL]))
        if setup == TRUE and data.chance(0.5):
            return term("call_cleanup", goal, cleanup)
        return term("setup_call_cleanup", setup, goal, cleanup)


class CapturedOutput(Feature):
    NAME = "output"

    def compound_goals(self) -> list[tuple[CompoundMaker, float]]:
        return [(self.capture, 20)]

    def capture(self, scope: Scope, depth: int) -> Term:
        by_format = self.data.chance(0.3)
        inner = scope.copy() if by_format else scope
        goals = self.goals.sequence(inner, depth)
        goal = conjunction([goals, term("show", self.data.value(inner, Sort.TERM))])
        text = self.data.fresh()
        if by_format:
            # What ~@ does with failure and with bindings is up to each system.
            self.draft.is_portable = False
            capture = term("format", term("atom", text), "'<~@>'", list_of([goal]))
        else:
            capture = term("with_output_to", term("atom", text), goal)
        return conjunction([capture, term("write", text), Term("nl")])
