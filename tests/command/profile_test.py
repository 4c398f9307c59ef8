"""`hornc profile`, and building with a profile."""

import json
import re
import unittest
from xml.etree import ElementTree

from harness import CommandTest

PROGRAM = """\
:- initialization(main).
:- meta_predicate(each(1, +)).
main :- current_prolog_flag(argv, [_, Job]), job(Job), halt.

job(usual) :- '<b>&'(300000, 0, Sum), either(_), write(Sum), nl.
job(rare) :- rare(3, Square, Tag), findall(X, rare_choice(X), Xs), writeq(Square-Tag-Xs), nl,
    each([N]>>( '<b>&'(N, 0, Sum), write(Sum) ), [1, 2]), nl, catch(rare(a, _, _), error(E, _), true),
    writeq(E), nl, \\+ rare(-1, _, _), catch(clause(rare(_, _, _), _), error(F, _), true), writeq(F), nl.

'<b>&'(0, Sum, Sum) :- !.
'<b>&'(N, Sum0, Sum) :- Sum1 is Sum0 + N, M is N - 1, '<b>&'(M, Sum1, Sum).

either(1).
either(2).

rare(N, Square, tag(Text)) :- N >= 0, Square is N * N, number_codes(Square, Text), !.
rare_choice(X) :- member(X, [a, b]), atom(X).
rare_choice(c).
each(Goal, Items) :- maplist(Goal, Items), length(Items, _).
"""


class ProfileTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("jobs.pl", PROGRAM)
        arguments = ("-o", "jobs.json", "--flame-graph", "jobs.svg", "--", "usual")
        self.printed = self.hornc("profile", "jobs.pl", *arguments).stdout
        self.profile = (self.folder / "jobs.json").read_text()

    def test_the_table_follows_the_output(self) -> None:
        self.assertTrue(self.printed.startswith("45000150000\n"))
        self.assertRegex(self.printed, r" 300001 +0  '<b>&'/3\n")
        self.assertRegex(self.printed, r" 1 +1  either/1\n")
        self.assertNotIn("rare", self.printed)

    def test_lines_and_reasons(self) -> None:
        self.assertRegex(self.printed, r" 300000 +0  jobs.pl:11: '<b>&'\(N, Sum0, Sum\) :- ")
        self.assertRegex(self.printed, r" 4 +[12]  jobs.pl:5: job\(usual\)")
        self.assertRegex(self.printed, r"compiled:\n(.*\n)*either\(-\) is multi: a generator, bec")

    def test_a_name_stays_text_in_the_picture(self) -> None:
        picture = ElementTree.parse(self.folder / "jobs.svg")
        kinds = {re.sub(r"{.*}", "", element.tag) for element in picture.iter()}
        self.assertEqual(kinds, {"svg", "g", "rect", "text", "title"})
        self.assertIn("'<b>&'/3", "".join(picture.getroot().itertext()))

    def test_what_is_cold_is_bytecode_and_gives_the_same_answers(self) -> None:
        report = self.hornc("check", "jobs.pl", "--report", "--profile", "jobs.json").stdout
        self.assertRegex(report, r"'<b>&'\(\+,\+,-\) is det: a plain function")
        self.assertRegex(report, r"rare_choice\(-\) is \w+: bytecode, because the profile")
        self.hornc("build", "jobs.pl", "--profile", "jobs.json", CXXFLAGS="-O0", HORNC_VERIFY="1")
        for job in ("usual", "rare"):
            expected = self.hornc("run", "--interpret", "jobs.pl", "--", job).stdout
            self.assertEqual(self.call("./jobs", job).stdout, expected)

    def test_a_stale_profile_changes_no_answer(self) -> None:
        self.write("other.pl", ":- initialization(go).\ngo :- last([1, 2], X), write(X), nl.\n")
        self.assertEqual(self.hornc("run", "other.pl", "--profile", "jobs.json").stdout, "2\n")

    def test_a_damaged_profile_is_refused(self) -> None:
        whole = json.loads(self.profile)
        row = whole["predicates"][0]
        for text, reason in {
            self.profile[:-40]: "damaged at byte",
            "": "damaged at byte",
            "[1]": "not a profile",
            json.dumps(whole | {"version": 2}): "of version 2",
            json.dumps(whole | {"predicates": [row | {"calls": "many"}]}): "wrong type",
            json.dumps(whole | {"predicates": [row | {"callers": [7]}]}): "a caller is missing",
        }.items():
            self.write("bad.json", text)
            said = self.hornc("build", "jobs.pl", "--profile", "bad.json", status=1).stderr
            self.assertRegex(said, f"cannot use the profile bad.json: .*{reason}")
        said = self.hornc("emit", "jobs.pl", "-o", "out", "--profile", "none", status=1).stderr
        self.assertIn("cannot be read", said)
        self.assertNotIn("jobs", self.files())

    def test_a_faulty_program_leaves_the_profile_as_it_was(self) -> None:
        self.write("jobs.pl", PROGRAM + "broken(.\n")
        self.hornc("profile", "jobs.pl", "-o", "jobs.json", "--", "usual", status=1)
        self.assertEqual((self.folder / "jobs.json").read_text(), self.profile)
        self.hornc("profile", "jobs.pl", "-o", "jobs.pl", status=2)


if __name__ == "__main__":
    unittest.main()
