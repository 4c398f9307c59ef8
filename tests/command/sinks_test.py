"""The loader says and does the same, whether it feeds the compiler or the interpreter."""

import re
import unittest

from harness import CommandTest

MESSAGE = re.compile(r"^\S+\.pl:(\d+):\d+: (error|warning|note): (.*)", re.MULTILINE)

FAULTS = """\
a(1).
b(.
3.
c :- 4.
write(_).
d.
a(2).
:- dynamic e.
:- op(2000, fx, f).
:- use_foreign_library(x).
"""

BRANCHES = """\
:- if(fail). p(1). not prolog. :- if(true). p(2). :- endif.
:- elif(exists_source(library(lists))). p(3). :- else. p(4). :- endif.
"""

NAMES = """\
:- use_module(m, except([q/0, r/0 as s])).
:- use_module(library(lists)), use_module(lists).
succ(a, b).
"""


class Sinks(CommandTest):
    def expect_faults(self, text: str, expected: list[str], *options: str) -> None:
        self.write("main.pl", text)
        for command in (["run"], ["run", "--interpret"]):
            said = self.hornc(*command, *options, "main.pl", status=1).stderr
            found = [" ".join(parts) for parts in MESSAGE.findall(said) if parts[1] != "note"]
            self.assertEqual(found, expected, command)

    def expect_output(self, text: str, goal: str, expected: str, *options: str) -> None:
        self.write("main.pl", text)
        for command in (["run"], ["run", "--interpret"]):
            result = self.hornc(*command, "main.pl", *options, "-g", goal, CXXFLAGS="-O0")
            self.assertEqual(result.stdout, expected, command)

    def test_each_fault_is_reported(self) -> None:
        expected = [
            "2 error syntax error: expected a term before the full stop",
            "3 error `3` cannot be the head of a clause",
            "4 error `4` is not callable, so it cannot be a goal",
            "5 error write/1 is built in by the standard and cannot be redefined",
            "7 warning the clauses of a/1 are not together",
            "8 error expected a predicate indicator such as `name/2` in place of `e`",
            "9 error the priority of an operator is an integer from 0 to 1200, but not `2000`",
            "10 error the directive use_foreign_library/1 is not supported",
        ]
        self.expect_faults(FAULTS, expected)

    def test_an_include_cycle(self) -> None:
        self.write("part.pl", "p(2).\n:- include(main).")
        expected = ["2 error include cycle: main.pl includes itself"]
        self.expect_faults("p(1). :- include(part). p(3).", expected)

    def test_a_body_that_is_nested_too_deeply(self) -> None:
        expected = ["1 error control constructs may be nested at most 10,000 deep"]
        self.expect_faults("p :- a" + ";a" * 10_001 + ".", expected)

    def test_rules_beside_clauses(self) -> None:
        expected = ["2 error p/1 has both => rules and ordinary clauses"]
        self.expect_faults("p(1) => true.\np(2).", expected, "--dialect=swi")

    def test_one_branch_of_a_conditional(self) -> None:
        self.expect_output(BRANCHES, "forall(p(X), write(X))", "3")
        self.expect_faults(BRANCHES + ":- if(true).", ["3 error this `:- if` has no `:- endif`"])
        twice = ":- if(true).\n:- else.\n:- else.\n:- endif.\n"
        self.expect_faults(twice, ["3 error `:- else` after `:- else`"])

    def test_the_order_of_directives_and_initialization(self) -> None:
        self.write("setup.pl", ":- module(setup, []). :- initialization(write(b)). :- write(a).")
        self.write("second.pl", ":- write(c).")
        text = ":- initialization(write(d)). :- dynamic(d/1). d(1). :- use_module(setup).\n"
        text += ":- forall(d(X), write(X)). d(2)."
        self.expect_output(text, "write(e)", "ab1cde", "second.pl")

    def test_what_names_mean(self) -> None:
        self.write("m.pl", ":- module(m, [p/0, q/0, r/0]). p :- succ(a, X), write(X). q. r.")
        self.write("lists.pl", ":- module(lists, [last/2]). last(a, own).")
        goal = "p, s, \\+ catch(q, _, fail), last(a, L), append([L], [], A), write(A)"
        self.expect_output(NAMES, goal, "b[own]")

    def test_reexports_and_circular_imports(self) -> None:
        self.write("a.pl", ":- module(a, [p/1]). :- reexport(sub/b). p(X) :- write(X).")
        b = ":- module(b, [q/1, op(200, xfx, to)]). :- use_module('../a'). q(X) :- p(X)."
        self.write("sub/b.pl", b)
        self.expect_output(":- use_module(a). x(1 to 2).", "x(X), q(X)", "1 to 2")

    def test_operators_and_flags_stay_in_their_module(self) -> None:
        module = ":- module(m, []). :- op(700, xfx, own). :- op(700, xfx, user:given).\n"
        self.write("m.pl", module + ":- set_prolog_flag(double_quotes, atom). p(1 own 2).")
        text = ':- use_module(m).\na(1 given "a").\n'
        self.expect_output(text, "a(X), writeq(X)", "1 given[97]")
        expected = ["3 error syntax error: expected an operator before `own`"]
        self.expect_faults(text + "b(1 own 2).", expected)

    def test_the_body_of_a_qualified_head_runs_in_the_loading_module(self) -> None:
        text = "m:p :- q. m:(p :- q). q :- write(user). m:(q :- write(m))."
        self.expect_output(text, "forall(m:p, nl)", "user\nm\n")

    def test_files_are_found_in_order_and_loaded_once(self) -> None:
        self.write("extra/facts.pl", "fact(pl).")
        self.write("extra/facts", "fact(bare).")
        self.write("extra/facts.prolog", "fact(prolog).")
        text = ":- ensure_loaded(facts). :- [library(facts)]. :- autoload(library(absent))."
        self.expect_output(text, "forall(fact(X), write(X))", "pl", "-I", "extra")

    def test_a_unit_of_tests_has_its_own_predicates(self) -> None:
        text = "p(1).\n:- begin_tests(p).\np(2).\n:- end_tests(p).\n"
        self.expect_output(text, "forall(p(X), write(X))", "1")


if __name__ == "__main__":
    unittest.main()
