"""What the compiler does with a program's directives, and what it says of missing libraries."""

import shutil
import unittest

from harness import CommandTest

GOALS = """\
:- initialization(main).
name(part).
:- name(Name), consult(Name), write(loaded), nl.
:- prolog_load_context(directory, Here), atom_concat(Here, '/plugins/*.pl', Pattern),
   expand_file_name(Pattern, Files), maplist(consult, Files).
main :- forall(fact(X), (write(X), nl)), plugin.
"""

OUTSIDE = """\
:- dynamic(done/0).
:- assertz(done), open(written, write, Out), close(Out), consult(late).
:- assertz(done), shell('touch touched'), consult(late).
:- read(Term), assertz(Term), consult(late).
:- ( done -> consult(late) ; true ).
:- if(done).
:- endif.
"""


class Loading(CommandTest):
    def test_files_that_goals_load_are_in_the_executable(self) -> None:
        self.write("src/main.pl", GOALS)
        self.write("src/part.pl", ":- dynamic(fact/1).\nfact(1).\n:- assertz(fact(2)).\n")
        self.write("src/plugins/one.pl", "plugin :- write(plugin), nl.\n")
        built = self.hornc("build", "src/main.pl", "-o", "app", CXXFLAGS="-O0")
        self.assertEqual(built.stdout + built.stderr, "")
        shutil.rmtree(self.folder / "src")
        self.assertEqual(self.call("./app").stdout, "loaded\n1\n2\nplugin\n")

    def test_nothing_reaches_outside_at_build_time(self) -> None:
        self.write("main.pl", OUTSIDE)
        self.write("late.pl", "this is ) not Prolog.\n")
        self.assertEqual(self.hornc("check", "main.pl", text="a.\n").stderr, "")
        self.write("hook.pl", "term_expansion(a, b) :- shell('touch touched').\na.\n")
        result = self.hornc("check", "hook.pl", status=1)
        self.assertIn("hook.pl:2:1: error: term_expansion may not write a file", result.stderr)
        self.assertEqual(self.files(), ["hook.pl", "late.pl", "main.pl"])

    def test_a_missing_library_stops_the_build_only_if_it_is_needed(self) -> None:
        text = ":- use_module(library(absent)).\n:- initialization({}).\nrare :- wanted(1).\n"
        self.write("unused.pl", text.format("true"))
        self.hornc("emit", "unused.pl", "-o", "out")
        self.write("used.pl", text.format("rare"))
        result = self.hornc("emit", "used.pl", "-o", "out", status=1)
        self.assertRegex(result.stderr, r"used.pl:3:9: error: .*wanted/1.*library\(absent\)")
        result = self.hornc("run", "--interpret", "used.pl", status=2)
        self.assertRegex(result.stderr, r"(?s)procedure wanted/1.*belong to library\(absent\)")

    def test_a_missing_debugging_aid_does_not_stop_the_build(self) -> None:
        self.write("p.pl", ":- use_module(library(prolog_stack)).\n:- initialization(backtrace(3)).\n")
        self.assertIn("warning: undefined", self.hornc("emit", "p.pl", "-o", "out").stderr)

    def test_advice_on_undefined_predicates(self) -> None:
        self.write("main.pl", "load(F) :- consult(F).\np :- mispelt, label([]), qin(1, _).\n")
        lines = self.hornc("check", "--Werror", "main.pl").stderr.splitlines()
        later = "; perhaps a file that is loaded at run time defines it"
        self.assertIn("main.pl:2:6: note: undefined predicate mispelt/0" + later, lines)
        self.assertIn("main.pl:2:26: note: undefined predicate qin/2" + later, lines)
        self.assertTrue(any("`:- use_module(library(clpfd)).`" in line for line in lines), lines)

    def test_a_flood_is_summed_up_both_ways(self) -> None:
        self.write("main.pl", "".join(f"p({n}, X).\n" for n in range(500)))
        for command in (["check"], ["run", "--interpret"]):
            text = self.hornc(*command, "main.pl").stderr
            self.assertEqual(text.count("warning: singleton variable X"), 25)
            self.assertIn("main.pl:26:7: note: 475 more of this kind", text)


if __name__ == "__main__":
    unittest.main()
