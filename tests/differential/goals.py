"""Random goals. Each adds to the scope the variables that it is meant to bind."""

from collections.abc import Callable
from dataclasses import dataclass

from data import Data, Scope, Sort
from terms import CUT, FAIL, MARK, TRUE, Term, conjunction, if_then_else, list_of, term

COMPARISONS = ["<", ">", "=<", ">=", "=:=", "=\\="]
TYPE_TESTS = ["var", "nonvar", "atom", "integer", "number", "float", "atomic", "compound", "ground"]
RESULT_SORTS = [Sort.NUMBER, Sort.NUMBER, Sort.TERM, Sort.LIST]

SimpleMaker = Callable[[Scope], Term]
CompoundMaker = Callable[[Scope, int], Term]  # given the depth to which its goals may nest


@dataclass(frozen=True)
class Signature:
    name: str
    inputs: tuple[Sort, ...]
    outputs: tuple[Sort, ...]
    order: tuple[int, ...]  # of the inputs and then the outputs among the arguments

    def apply(self, inputs: list[Term], outputs: list[Term]) -> Term:
        arguments = inputs + outputs
        return Term(self.name, tuple(arguments[index] for index in self.order))


class Goals:
    def __init__(self, data: Data) -> None:
        self.data = data
        self.random = data.random
        self.hides_goals = False  # so that they are not known until they run
        self.callable: list[Signature] = []
        # What is left of the recursive calls that the clause may make, with their first input.
        self.recursive_calls: list[tuple[Signature, Term]] = []
        effects = self.random.choice([0.0, 0.5, 1.5])
        self.simple: list[tuple[SimpleMaker, float]] = [
            (self.call, 8),
            (self.arithmetic, 4),
            (self.unification, 3),
            (self.test, 2),
            (self.choice, self.random.choice([0, 1, 2])),
            (self.inspection, 1),
            (self.meta_call, 1.5),
            (lambda scope: CUT, self.random.choice([0, 1, 2])),
            (lambda scope: term("show", data.value(scope, Sort.TERM)), 2 * effects),
            (self.database, effects),
            (self.abrupt_end, 0.4),
        ]
        self.compound: list[tuple[CompoundMaker, float]] = [
            (self.branches, 7),
            (self.opaque, 2),
            (self.collection, 1.5),
            (self.grouping, 0.8),
            (self.iteration, 1),
            (self.catch, 1.5),
        ]

    def goal(self, scope: Scope, depth: int) -> Term:
        if depth > 0 and self.data.chance(0.3):
            nested, weights = zip(*self.compound)
            control: Term = self.random.choices(nested, weights)[0](scope, depth - 1)
            return control
        if self.recursive_calls and self.data.chance(0.15):
            return self.recursive_call(scope)
        makers, weights = zip(*self.simple)
        made: Term = self.random.choices(makers, weights)[0](scope)
        return made

    def sequence(self, scope: Scope, depth: int, least: int = 1, most: int = 2) -> Term:
        return conjunction(
            [self.goal(scope, depth) for _ in range(self.random.randint(least, most))]
        )

    def detached(self, scope: Scope, depth: int, least: int = 1, most: int = 2) -> Term:
        """A sequence that may run any number of times, and so makes no recursive call."""
        calls, self.recursive_calls = self.recursive_calls, []
        goals = self.sequence(scope, depth, least, most)
        self.recursive_calls = calls
        return goals

    def result(self, scope: Scope, sort: Sort, others: list[Term]) -> Term:
        """An output argument: mostly a new variable, but also a bound or a shared one."""
        data = self.data
        if not data.chance(0.05 + data.loose_rate):
            return data.new(scope, sort)
        if others and data.chance(0.4):
            return self.random.choice(others)
        if data.chance(0.4):
            return data.loose(scope)
        return data.value(scope, sort) if data.chance(0.5) else data.pattern(scope, sort)

    def call_of(self, scope: Scope, callee: Signature, first: Term | None = None) -> Term:
        inputs = [self.data.value(scope, sort) for sort in callee.inputs]
        if first is not None:
            inputs[0] = first
        outputs: list[Term] = []
        for sort in callee.outputs:
            outputs.append(self.result(scope, sort, outputs))
        return callee.apply(inputs, outputs)

    def call(self, scope: Scope) -> Term:
        if not self.callable:
            return self.arithmetic(scope)
        return self.call_of(scope, self.random.choice(self.callable))

    def recursive_call(self, scope: Scope) -> Term:
        return self.call_of(scope, *self.recursive_calls.pop())

    def arithmetic(self, scope: Scope) -> Term:
        expression = self.data.expression(scope)
        return term("is", self.result(scope, Sort.NUMBER, []), expression)

    def unification(self, scope: Scope) -> Term:
        sort = self.random.choice(RESULT_SORTS + [Sort.TERM])
        sides = [self.data.value(scope, sort)]
        sides.append(
            self.data.loose(scope) if self.data.chance(0.3) else self.data.pattern(scope, sort)
        )
        self.random.shuffle(sides)
        return term("=", *sides)

    def test(self, scope: Scope) -> Term:
        data = self.data
        kind = self.random.random()
        if kind < 0.55:
            return term(
                self.random.choice(COMPARISONS),
                data.expression(scope, 1),
                data.value(scope, Sort.NUMBER),
            )
        left = data.loose(scope) if data.chance(data.loose_rate) else data.value(scope, Sort.TERM)
        if kind < 0.75:
            return term(self.random.choice(TYPE_TESTS), left)
        right = data.value(scope, Sort.TERM, 1)
        if kind < 0.95:
            return term(self.random.choice(["==", "\\==", "\\=", "="]), left, right)
        # The order of variables is not defined.
        return conjunction(
            [
                term("ground", term("-", left, right)),
                term(self.random.choice(["@<", "@>="]), left, right),
            ]
        )

    def choice(self, scope: Scope) -> Term:
        items = self.data.value(scope, Sort.ITEMS)
        kind = self.random.randrange(5)
        if kind == 0:
            return term(
                "between", 1, self.data.value(scope, Sort.COUNT), self.data.new(scope, Sort.COUNT)
            )
        if kind == 1:
            return term(
                "append", self.result(scope, Sort.LIST, []), self.data.new(scope, Sort.ITEMS), items
            )
        if kind == 2:
            return term(
                "select",
                self.result(scope, Sort.NUMBER, []),
                items,
                self.data.new(scope, Sort.LIST),
            )
        return term(
            "member" if kind == 3 or self.data.chance(0.7) else "memberchk",
            self.result(scope, Sort.NUMBER, []),
            items,
        )

    def inspection(self, scope: Scope) -> Term:
        data = self.data
        subject, items = data.value(scope, Sort.TERM), data.value(scope, Sort.ITEMS)
        makers: list[Callable[[], Term]] = [
            lambda: term("copy_term", subject, self.result(scope, Sort.TERM, [])),
            lambda: term("functor", subject, "_", data.new(scope, Sort.NUMBER)),
            lambda: term("functor", data.new(scope, Sort.TERM), "g", 2),
            lambda: conjunction(
                [
                    term("compound", subject),
                    term(
                        "arg", self.random.randint(1, 2), subject, self.result(scope, Sort.TERM, [])
                    ),
                ]
            ),
            lambda: term("=..", data.new(scope, Sort.TERM), list_of([Term("h")], items)),
            lambda: term("length", items, data.new(scope, Sort.COUNT)),
            lambda: term("reverse", items, data.new(scope, Sort.ITEMS)),
            lambda: term(
                "append", items, data.value(scope, Sort.LIST), self.result(scope, Sort.LIST, [])
            ),
            lambda: conjunction(
                [term("ground", items), term("msort", items, data.new(scope, Sort.ITEMS))]
            ),
        ]
        return self.random.choice(makers)()

    def meta_call(self, scope: Scope) -> Term:
        mappers = [
            s
            for s in self.callable
            if s.inputs[-1:] == (Sort.NUMBER,)
            and len(s.outputs) == 1
            and list(s.order) == sorted(s.order)
        ]
        if mappers and self.data.chance(0.6):
            mapper = self.random.choice(mappers)
            closure = term(
                mapper.name, *(self.data.value(scope, sort) for sort in mapper.inputs[:-1])
            )
            items = self.data.value(scope, Sort.ITEMS)
            return self.through_variable(
                closure, lambda c: term("maplist", c, items, self.result(scope, Sort.LIST, []))
            )
        if self.hides_goals and self.data.chance(0.3):
            return self.through_variable(self.sequence(scope, 1), lambda c: term("call", c))
        goal = self.call(scope)
        cut = (
            self.random.randint(0, len(goal.arguments))
            if goal.name.endswith(MARK)
            else len(goal.arguments)
        )
        return self.through_variable(
            Term(goal.name, goal.arguments[:cut]), lambda c: term("call", c, *goal.arguments[cut:])
        )

    def through_variable(self, closure: Term, use: Callable[[Term], Term]) -> Term:
        variable = self.data.fresh()
        if self.hides_goals and self.data.chance(0.7):
            return conjunction([term("disguise", closure, variable), use(variable)])
        return (
            use(closure)
            if self.data.chance(0.6)
            else conjunction([term("=", variable, closure), use(variable)])
        )

    def database(self, scope: Scope) -> Term:
        key = self.data.value(scope, Sort.COUNT)
        kind = self.random.randrange(6)
        if kind < 3:
            fact = term("stored", key, self.data.value(scope, Sort.TERM, 1))
            return term("asserta" if kind == 0 else "assertz", fact)
        wanted = key if self.data.chance(0.4) else Term("_")
        fact = term("stored", wanted, self.data.new(scope, Sort.TERM))
        return if_then_else(
            term("retract", fact) if kind == 3 else fact,
            TRUE,
            TRUE,
            self.random.choice(["->", "*->"]),
        )

    def abrupt_end(self, scope: Scope) -> Term:
        end = (
            FAIL
            if self.data.chance(0.4)
            else term("throw", term("ball", self.data.value(scope, Sort.TERM, 1)))
        )
        return end if self.data.chance(0.3) else if_then_else(self.test(scope), end, TRUE)

    def binding(self, scope: Scope, variable: Term, sort: Sort) -> Term:
        if sort is Sort.NUMBER and self.data.chance(0.6):
            return term("is", variable, self.data.expression(scope, 1))
        return term("=", variable, self.data.value(scope, sort))

    def branches(self, scope: Scope, depth: int) -> Term:
        """A disjunction or a conditional, most of whose branches bind one variable."""
        variable, sort = self.data.fresh(), self.random.choice(RESULT_SORTS)
        arrow = self.random.choice(["->", "->", "->", "*->", ";", ";"])
        scopes = [scope.copy() for _ in range(self.random.choice([2, 2, 2, 3]))]
        result: Term | None = None
        for inner in scopes:
            is_else = result is None and not self.data.chance(0.1)
            condition = self.test(inner) if arrow == "->" and self.data.chance(0.6) else None
            if condition is None and arrow != ";" and not is_else:
                condition = self.sequence(inner, depth)
            goals = [self.sequence(inner, depth, 0)]
            if not self.data.chance(self.data.wildness):
                binding = self.binding(inner, variable, sort)
                goals.insert(0 if binding.name == "=" and self.data.chance(0.4) else 1, binding)
            branch = conjunction(goals)
            if condition is not None and not is_else:
                branch = term(arrow, condition, branch)
            result = branch if result is None else term(";", branch, result)
        if self.data.chance(self.data.loose_rate):
            scope.loosen(self.random.choice(scopes))
        scope.bound.append((variable, sort))
        return result or TRUE

    def opaque(self, scope: Scope, depth: int) -> Term:
        name = self.random.choice(["\\+", "\\+\\+", "once", "once", "call", "ignore", "forall"])
        if name in ("once", "call"):
            return term(name, self.sequence(scope, depth))
        inner = scope.copy()
        goals = [self.sequence(inner, depth) for _ in range(2 if name == "forall" else 1)]
        if self.data.chance(self.data.loose_rate):
            scope.loosen(inner)
        return term("\\+", term("\\+", *goals)) if name == "\\+\\+" else term(name, *goals)

    def collected(self, scope: Scope) -> Term:
        """A partial list: swipl does not raise the standard's error for anything else."""
        first = [self.data.loose(scope)] if self.data.chance(0.2) else []
        return list_of(first, self.data.new(scope, Sort.LIST))

    def collection(self, scope: Scope, depth: int) -> Term:
        inner = scope.copy()
        goal = conjunction(
            [self.choice(inner) if self.data.chance(0.5) else TRUE, self.sequence(inner, depth)]
        )
        item = self.data.value(inner, self.random.choice(RESULT_SORTS))
        return term("findall", item, goal, self.collected(scope))

    def grouping(self, scope: Scope, depth: int) -> Term:
        """bagof/3 or setof/3 of ground terms only, as the order of variables is not defined."""
        inner = scope.copy()
        goals = [self.choice(inner), self.sequence(inner, depth, 0)]
        item = self.data.value(inner, self.random.choice(RESULT_SORTS))
        free = [v for v, _ in inner.bound[len(scope.bound) :] if self.data.chance(0.3)]
        goal = conjunction([*goals, term("ground", list_of([item, *free]))])
        # A variable without a name cannot be quantified.
        if Term("_") in goal.subterms():
            return term("findall", item, goal, self.data.new(scope, Sort.LIST))
        for variable in goal.variables():
            if variable not in free:
                goal = term("^", variable, goal)
        scope.bound += [pair for pair in inner.bound if pair[0] in free]
        name = self.random.choice(["bagof", "setof"])
        return term(name, item, goal, self.collected(scope))

    def iteration(self, scope: Scope, depth: int) -> Term:
        """A lambda under maplist/3, foldl/4 or include/3."""
        items, start = self.data.value(scope, Sort.ITEMS), self.data.value(scope, Sort.NUMBER)
        name = self.random.choice(["maplist", "foldl", "include"])
        inner = scope.copy()
        parameters = [self.data.new(inner, Sort.NUMBER) for _ in range(1 + (name == "foldl"))]
        goals = [self.detached(inner, min(depth, 1), 0, 1)]
        if name == "include":
            goals.append(self.test(inner))
        else:
            parameters.append(self.data.fresh())
            goals.append(self.binding(inner, parameters[-1], Sort.NUMBER))
        closure = term(">>", list_of(parameters), conjunction(goals))
        if name == "foldl":
            return term(name, closure, items, start, self.result(scope, Sort.NUMBER, []))
        return term(name, closure, items, self.result(scope, Sort.LIST, []))

    def catch(self, scope: Scope, depth: int) -> Term:
        variable, sort = self.data.fresh(), self.random.choice(RESULT_SORTS)
        inner, handler = scope.copy(), scope.copy()
        goals = [
            self.sequence(inner, depth),
            self.abrupt_end(inner) if self.data.chance(0.5) else TRUE,
        ]
        goals.append(self.binding(inner, variable, sort))
        # The context of an error is not defined, so no program looks at it.
        ball = (
            term("ball", self.data.pattern(handler, Sort.TERM))
            if self.data.chance(0.6)
            else term("error", "_", "_")
        )
        recovery = conjunction(
            [self.sequence(handler, 0, 0, 1), self.binding(handler, variable, sort)]
        )
        if self.data.chance(self.data.loose_rate):
            scope.loosen(inner)
        scope.bound.append((variable, sort))
        return term("catch", conjunction(goals), ball, recovery)
