"""Prolog terms and generated programs, and their text."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

# Ends the name of each predicate, and is replaced by the number of its program in a batch.
MARK = "§"
USER = "user"

INFIX = frozenset(
    r", ; -> *-> = \= == \== < > =< >= =:= =\= @< @>= is =.. :".split()
    + r"+ - * / // mod rem div ^ << >> /\ \/".split()
)


@dataclass(frozen=True)
class Term:
    """A variable, a constant in its written form, or a compound term."""

    name: str
    arguments: tuple["Term", ...] = ()

    def is_variable(self) -> bool:
        return self.name[0].isupper() or self.name[0] == "_"

    def has(self, name: str, arity: int) -> bool:
        return self.name == name and len(self.arguments) == arity

    def subterms(self) -> Iterator["Term"]:
        yield self
        for argument in self.arguments:
            yield from argument.subterms()

    def variables(self) -> list["Term"]:
        return list(dict.fromkeys(t for t in self.subterms() if t.is_variable() and t.name != "_"))

    def rewritten(self, rule: Callable[["Term"], "Term"]) -> "Term":
        """Applies the rule to each subterm, from the leaves up."""
        return rule(Term(self.name, tuple(part.rewritten(rule) for part in self.arguments)))

    def __str__(self) -> str:
        if self.has(".", 2):
            items, tail = self.split(".")
            return f"[{', '.join(map(str, items))}{'' if tail == NIL else f'|{tail}'}]"
        if self.has(",", 2):
            items, last = self.split(",")
            return f"({', '.join(map(str, [*items, last]))})"
        if self.name in INFIX and len(self.arguments) == 2:
            left, right = (
                f"({t})" if t.name in INFIX and not t.arguments else t for t in self.arguments
            )
            return f"({left} {self.name} {right})"
        return (
            f"{self.name}({', '.join(map(str, self.arguments))})" if self.arguments else self.name
        )

    def split(self, name: str) -> tuple[list["Term"], "Term"]:
        """The left operands of a chain of `name`, and its last right operand."""
        items, rest = [], self
        while rest.has(name, 2):
            items.append(rest.arguments[0])
            rest = rest.arguments[1]
        return items, rest


def term(name: str, *arguments: Term | str | int) -> Term:
    return Term(name, tuple(a if isinstance(a, Term) else Term(str(a)) for a in arguments))


NIL = Term("[]")
TRUE = Term("true")
FAIL = Term("fail")
CUT = Term("!")


def list_of(items: Iterable[Term], tail: Term = NIL) -> Term:
    for item in reversed(list(items)):
        tail = term(".", item, tail)
    return tail


def conjunction(goals: Iterable[Term]) -> Term:
    result = TRUE
    for goal in reversed(list(goals)):
        items, last = goal.split(",")
        for part in reversed([*items, last]):
            result = part if result == TRUE else term(",", part, result)
    return result


def if_then_else(condition: Term, then: Term, otherwise: Term, arrow: str = "->") -> Term:
    return term(";", term(arrow, condition, then), otherwise)


@dataclass(frozen=True)
class Clause:
    head: Term
    body: Term = TRUE
    module: str = USER

    def __str__(self) -> str:
        body = str(self.body)
        body = body[1:-1] if self.body.has(",", 2) else body
        return f"{self.head}." if self.body == TRUE else f"{self.head} :- {body}."


@dataclass(frozen=True)
class Declaration:
    """Such as `dynamic(p/2)`. It counts only while its predicate has clauses."""

    predicate: str
    directive: Term


@dataclass(frozen=True)
class Program:
    """Each entry is a goal that is run for all its answers, which it shows itself."""

    clauses: tuple[Clause, ...]
    entries: tuple[Term, ...]
    declarations: tuple[Declaration, ...] = ()
    is_portable: bool = True  # swipl has to give the same output

    def size(self) -> int:
        parts = [*self.entries, *(t for c in self.clauses for t in (c.head, c.body))]
        terms = sum(2 + len(t.name) // 4 for part in parts for t in part.subterms())
        return terms + len(self.declarations)

    def predicates(self) -> dict[str, int]:
        return {clause.head.name: len(clause.head.arguments) for clause in self.clauses}

    def directives(self, module: str) -> list[Term]:
        own = {clause.head.name for clause in self.clauses if clause.module == module}
        return [each.directive for each in self.declarations if each.predicate in own]

    def text(self, number: int, module: str = USER) -> str:
        """Its part of the file of a module, but for the exports."""
        lines = [f":- {goal}." for goal in self.directives(module) if goal.name != "export"]
        lines += [str(clause) for clause in self.clauses if clause.module == module]
        for index, entry in enumerate(self.entries if module == USER else ()):
            lines.append(str(Clause(Term(f"entry{index}{MARK}"), entry)))
        return numbered("".join(f"{line}\n" for line in lines), number)


def numbered(text: str, number: int) -> str:
    return text.replace(MARK, f"_{number}")
