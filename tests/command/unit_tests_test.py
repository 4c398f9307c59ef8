"""`hornc test`: its report, its status, JUnit output and coverage, compiled and interpreted."""

import unittest
from xml.etree import ElementTree

from harness import CommandTest

WAYS: list[list[str]] = [["--interpret"], []]

SUBJECT = """:- module(subject, [double/2]).
:- op(700, xfx, ===>).
double(X, Y) :- twice(X, Y).
twice(0, 0) :- !.
twice(X, Y) :- Y is 2 * X.
unused --> [].
:- dynamic fact/1.
fact(1).
:- initialization(main, main).
main :- halt(7).
"""

TESTS = r""":- begin_tests(passing, [setup(nb_setval(unit, up)), cleanup(writeln(cleaned))]).
twice(own, own).
test(private, X == own) :- twice(own, X).
test(later) :- helper(a ===> b), nb_getval(unit, up).
test(each, [forall(member(X-Y, [1-2, 2-4])), true(Z =:= Y)]) :- double(X, Z).
test(all, all(X == [b, a])) :- member(X, [b, a]).
test(set, set(X == [a, b])) :- member(X, [b, a, b]).
test(fails, fail) :- fact(2).
test(error, error(type_error(evaluable, _))) :- double(a, _).
test(steps, [setup(X = 1), cleanup(writeln(X-Y)), nondet]) :- member(Y, [2, 3]).
test(finite, [occurs_check(true), fail]) :- same(X, f(X)).
test(meta, Body == true) :- clause(rule(1), Body).
test(choice) :- member(_, [1, 2]).
test(blocked, blocked(why)) :- fail.
test(unmet, condition(fail)) :- fail.
test(known, fixme(soon)) :- fail.
:- end_tests(passing).

:- begin_tests(failing).
test('<a> & "b"\e', X == 5) :- double(2, X).
test(f(x), throws(up)) :- throw(down).
test(silent, error(_)) :- true.
test(answers, all(X == [1])) :- member(X, [1, 2]).
test(asserts) :- assertion(fact(3)).
test(endless, timeout(0.05)) :- repeat, fail.
test(unknown, colour(red)).
test(unready, setup(fail)).
test(cyclic, X == a) :- same(X, f(X)).
:- end_tests(failing).

helper(_).
same(X, X).
:- public rule/1.
rule(1).
"""

REPORT = r"""1-2
subject.plt:13: warning: test passing:choice leaves a choice point; the option `nondet` allows that
subject.plt:14: note: test passing:blocked is blocked: why
subject.plt:15: note: test passing:unmet is skipped, as its condition does not hold
subject.plt:16: note: test passing:known fails, and is marked fixme: soon
cleaned
subject.plt:20: error: test failing:<a> & "b"ESC gave a wrong answer, compared by ==
  expected: 5
  got:      4
subject.plt:21: error: test failing:f(x) raised another exception
  expected: up
  got:      down
subject.plt:22: error: test failing:silent raised no exception
  expected: error(_1,_2)
  got:      success
subject.plt:23: error: test failing:answers gave a wrong answer, compared by ==
  expected: [1]
  got:      [1,2]
subject.plt:24: error: test failing:asserts has an assertion that failed
  fact(3)
subject.plt:25: error: test failing:endless ran out of time
subject.plt:26: error: test failing:unknown has an option that is not known
  colour(red)
subject.plt:27: error: test failing:unready could not run, as its setup failed
subject.plt:28: error: test failing:cyclic gave a wrong answer, compared by ==
  expected: a
  got:      '@(S_1,[S_1=f(S_1)])'
subject.pl:4: note: no test enters this clause of twice/2
subject.pl:6: note: no test enters this clause of unused//0
subject.pl:10: note: no test enters this clause of main/0
coverage: subject.pl: 2 of 5 clauses (40%)
coverage: subject.plt: 3 of 3 clauses (100%)
coverage: total: 5 of 8 clauses (62%)
12 passed, 9 failed, 3 skipped
""".replace("ESC", "\x1b")

UNIT = ":- begin_tests(u).\ntest(one).\ntest(two) :- {}.\ntest(three).\n:- end_tests(u).\n"


class UnitTests(CommandTest):
    maxDiff = None

    def run_tests(self, *arguments: str, status: int = 0) -> str:
        return self.hornc("test", *arguments, status=status, CXXFLAGS="-O0").stdout

    def test_the_report_and_its_xml(self) -> None:
        self.write("subject.pl", SUBJECT)
        self.write("subject.plt", TESTS)
        for way in WAYS:
            with self.subTest(way):
                options = [*way, "--coverage", "--junit", "out.xml", "subject.pl"]
                self.assertEqual(self.run_tests(*options, status=1), REPORT)
                root = ElementTree.parse(self.folder / "out.xml").getroot()
                counts = [root.get(name) for name in ("tests", "failures", "skipped")]
                self.assertEqual(counts, ["24", "9", "3"])
                case = root.findall("testsuite[@name='failing']/testcase")[0]
                self.assertEqual(case.get("name"), '<a> & "b"\\x1B\\')
                self.assertIn("expected: 5", case.findtext("failure", ""))
                chosen = self.run_tests(*options, "--", "passing:each")
                self.assertTrue(chosen.endswith("\n2 passed, 0 failed\n"), chosen)

    def test_halting_hides_no_failure(self) -> None:
        self.write("early.pl", UNIT.format("fail") + ":- initialization(halt).\n")
        self.write("inside.pl", UNIT.format("halt"))
        for way in WAYS:
            with self.subTest(way):
                self.assertIn("2 passed, 1 failed", self.run_tests(*way, "early.pl", status=1))
                report = self.run_tests(*way, "inside.pl", status=1)
                self.assertIn("inside.pl:3: error: test u:two halted the program", report)

    def test_wrong_calls(self) -> None:
        self.write("u.pl", UNIT.format("true"))
        self.assertEqual(self.run_tests("--interpret", "u.pl"), "3 passed, 0 failed\n")
        self.assertEqual(self.run_tests("--interpret", "u.pl", "--", "v", status=2), "")
        self.assertEqual(self.run_tests("--interpret", "u.pl", "--junit", "no/x", status=2), "")

    def test_a_unit_reads_quotes_as_a_new_module_does(self) -> None:
        text = ':- set_prolog_flag(double_quotes, chars).\n' + UNIT.format('string("a"), p([a])')
        self.write("u.pl", text + 'p("a").\n')
        self.assertEqual(self.run_tests("--interpret", "--dialect=swi", "u.pl"), "3 passed, 0 failed\n")

    def test_tests_that_nothing_runs_are_not_compiled(self) -> None:
        self.write("u.pl", UNIT.format("writeln(marker)") + ":- initialization(nl).\n")
        self.hornc("emit", "u.pl", "-o", "out")
        self.assertNotIn("marker", (self.folder / "out" / "u.cpp").read_text())


if __name__ == "__main__":
    unittest.main()
