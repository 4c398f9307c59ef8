"""Hover, navigation, completion, renaming and quick fixes."""

import unittest
from typing import Any

from lsp_client import Refused
from session import ServerTest

PEANO = """\
:- module(peano, [plus/3, digits//1]).

%!  plus(?X, ?Y, ?Sum) is nondet.
%   Sum is X and Y together.
plus(0, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).

% Any number of ones.
digits([1|Ds]) --> "1", digits(Ds).
digits([]) --> [].
"""

MAIN = """\
:- use_module(peano).
:- initialization(main).
main :- plus(s(0), 0, Sum), write(plus), atom_length(a, _), member(_, [Sum]).
"""

# Each `plus` here is the predicate, but for those marked as kept.
OTHER = """\
:- use_module('../peano', [plus/3]).
:- use_module('../peano', [plus/3 as add]).
twice(Closure, X, Z) :- call(Closure, X, Y), call(Closure, Y, Z).
a :- maplist(plus(0), [0], _), findall(X, peano:plus(X, _, 0), _), \\+ add(0, 0, 0).
b :- twice(plus(0), 0, _), catch(plus(0, 0, _), _, true), foldl([A, B, C]>>plus(A, B, C), [], 0, _).
c --> plus(0), { assertz((d :- 'plus'(0, 0, 0))) }.
:- if(fail).
e :- plus(0, 0, 0).
:- endif.
f(plus/*kept*/) :- plus/*kept*/ = _.
"""


class Project(ServerTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("peano.pl", PEANO)
        self.write("main.pl", MAIN)
        self.write("more/other.pl", OTHER)
        self.write("unrelated.pl", "plus(a, b, c).\n")
        self.start()
        self.open("main.pl")

    def hover(self, name: str, marked: str) -> Any:
        return self.ask("hover", name, marked)["contents"]["value"]

    def refusal(self, name: str, marked: str, new_name: str) -> str:
        with self.assertRaises(Refused) as caught:
            self.ask("rename", name, marked, newName=new_name)
        return str(caught.exception)

    def test_hover(self) -> None:
        text = self.hover("main.pl", "pl^us(")
        self.assertIn("peano:plus/3\n%!  plus(?X, ?Y, ?Sum) is nondet.", text)
        self.assertIn("Sum is X and Y together.", text)
        self.assertRegex(text, r"`plus\(\+,\+,-\) is \w*det`: a plain function")
        self.assertRegex(self.hover("peano.pl", "^digits(Ds)"), r"(?s)digits//1.*number of ones")
        self.assertIn(
            "atom_length(+ground, -integer) is det", self.hover("main.pl", "^atom_length")
        )
        self.assertIn("library(lists)", self.hover("main.pl", "member^("))
        self.assertIsNone(self.ask("hover", "main.pl", "write(pl^us)"))

    def test_definition(self) -> None:
        places = {
            ("main.pl", "^plus("): "peano.pl:5 plus",
            ("main.pl", "(ma^in)"): "main.pl:3 main",
            ("main.pl", "[Sum^]"): "main.pl:3 Sum",
            ("main.pl", "(pe^ano)"): "peano.pl:1 ",
            ("peano.pl", "^digits//1"): "peano.pl:9 digits",
            ("more/other.pl", "^add(0"): "peano.pl:5 plus",
        }
        for (name, marked), expected in places.items():
            self.assertEqual(self.shown(self.ask("definition", name, marked)), [expected])
        self.assertIsNone(self.ask("definition", "main.pl", "^write"))

    def test_operators_and_unfinished_clauses(self) -> None:
        self.open(
            "a.pl", ":- op(700, xfx, likes).\n(a+b) likes c.\np :- (X+_) likes X.\nq :- p, \n"
        )
        self.assertEqual(self.shown(self.ask("definition", "a.pl", "^likes X")), ["a.pl:2 likes"])
        self.assertEqual(self.shown(self.ask("definition", "a.pl", "^p, ")), ["a.pl:3 p"])
        self.assertIn("written as an operator", self.refusal("a.pl", "^likes X", "loves"))
        self.assertIn("a.pl:4 names it and has a syntax error", self.refusal("a.pl", "^p :-", "r"))

    def test_references(self) -> None:
        found = self.ask("references", "main.pl", "^plus(", context={"includeDeclaration": False})
        others = [
            "1 plus",
            "2 plus",
            "4 plus",
            "4 plus",
            "4 add",
            *["5 plus"] * 3,
            "6 plus",
            "6 'plus'",
        ]
        expected = [f"more/other.pl:{each}" for each in [*others, "8 plus"]]
        self.assertEqual(
            self.shown(found), ["main.pl:3 plus", *expected, "peano.pl:1 plus", "peano.pl:6 plus"]
        )
        with_heads = self.ask(
            "references", "main.pl", "^plus(", context={"includeDeclaration": True}
        )
        self.assertEqual(len(with_heads), len(found) + 2)
        self.assertEqual(len(self.ask("documentHighlight", "main.pl", "^Sum")), 2)

    def test_symbols(self) -> None:
        document = {"textDocument": {"uri": self.client.uri("peano.pl")}}
        symbols = self.client.request("textDocument/documentSymbol", document)
        self.assertEqual([each["name"] for each in symbols], ["plus/3", "digits//1"])
        self.assertEqual(
            self.text_in("peano.pl", symbols[0]["range"]), "\n".join(PEANO.split("\n")[4:6])
        )
        found = self.client.request("workspace/symbol", {"query": "PLU"})
        places = self.shown([each["location"] for each in found])
        self.assertEqual(sorted(places), ["peano.pl:5 plus", "unrelated.pl:1 plus"])

    def test_completion(self) -> None:
        def labels(typed: str) -> list[str]:
            self.retype("main.pl", MAIN + f"new(Total, Other) :- {typed}")
            items = self.ask("completion", "main.pl", f"Other) :- {typed}^")
            return [item["label"] for item in sorted(items, key=lambda i: str(i.get("sortText")))]

        self.assertEqual(labels("dig"), ["digits//1"])
        self.assertEqual(labels("atom_le"), ["atom_length/2"])
        self.assertEqual(labels("ma")[0], "main/0")
        self.assertIn("maplist/3", labels("ma"))
        self.assertEqual(labels("write(T"), ["Total"])
        self.assertNotIn("all_different/1", labels("true, "))
        self.retype("main.pl", ":- use_module(library(clpfd)).\np :- all_diff")
        self.assertEqual(
            self.ask("completion", "main.pl", "diff^")[0]["insertText"], "all_different"
        )

    def test_rename(self) -> None:
        self.retype("main.pl", "% Not saved.\n" + MAIN)
        self.assertEqual(
            self.text_in("main.pl", self.ask("prepareRename", "main.pl", "pl^us(")), "plus"
        )
        other = OTHER.replace("'plus'", "plus").replace("plus", "sum").replace("sum/*", "plus/*")
        expected = {
            "main.pl": self.texts["main.pl"].replace("plus(", "sum("),
            "peano.pl": PEANO.replace("plus", "sum"),
            "more/other.pl": other,
        }
        self.assertEqual(
            self.edited(self.ask("rename", "main.pl", "^plus(", newName="sum")), expected
        )
        edit = self.ask("rename", "peano.pl", "s(^X)", newName="Less")
        self.assertEqual(
            self.edited(edit),
            {"peano.pl": PEANO.replace("(X), Y, s(Z)) :- plus(X", "(Less), Y, s(Z)) :- plus(Less")},
        )

    def test_rename_in_declarations(self) -> None:
        text = (
            ":- dynamic p/1.\n:- mode p(+).\n:- discontiguous([p/1]).\np(1).\nq :- retract(p(_)).\n"
        )
        self.open("a.pl", text + "p.\n")
        edit = self.ask("rename", "a.pl", "^p(1)", newName="'A b'")
        self.assertEqual(
            self.edited(edit),
            {"a.pl": text.replace("p/", "'A b'/").replace("p(", "'A b'(") + "p.\n"},
        )

    def test_renames_that_are_refused(self) -> None:
        reasons = {
            "twice": "twice/3 means another predicate",
            "maplist": "maplist/3 means another predicate",
            "functor": "built in by the standard",
            "Plus": "is not an atom",
            "a b": "is not an atom",
            "mod": "is an operator",
            "+++": "made of symbols",
        }
        for name, reason in reasons.items():
            self.assertIn(reason, self.refusal("main.pl", "^plus(", name))
        self.assertIn("does not define it", self.refusal("main.pl", "^member", "element"))
        self.assertIn("has a variable Y already", self.refusal("peano.pl", "s(^X)", "Y"))
        self.open("a.pl", "term_expansion(make, made).\nmake.\np :- made.\n")
        self.assertIn("an expansion", self.refusal("a.pl", ":- ^made", "other"))


class QuickFixes(ServerTest):
    def test_each_suggestion(self) -> None:
        left = "p(X, Y) :- p(X, Z), p(Z, Y).\n"
        cases = [
            ("p :- apend([], [], _).\n", "p :- append([], [], _).\n"),
            ("p :- user:revers([], _).\n", "p :- user:reverse([], _).\n"),
            (
                "p(Person) :- write(Persn), write(Person).\n",
                "p(Person) :- write(Person), write(Person).\n",
            ),
            ("p(X).\n", "p(_X).\n"),
            ("p(X) :- X <= 1.\n", "p(X) :- X =< 1.\n"),
            (":- use_module(library(lsits)).\n", ":- use_module(library(lists)).\n"),
            (":- mode p(+flaot).\np(_).\n", ":- mode p(+float).\np(_).\n"),
            (
                ":- module(m, []).\np :- label([]).\n",
                ":- module(m, []).\n:- use_module(library(clpfd)).\np :- label([]).\n",
            ),
            (
                "#!/bin/x\np(1).\nq.\np(2).\n",
                "#!/bin/x\n:- discontiguous(p/1).\np(1).\nq.\np(2).\n",
            ),
            (left, ":- table p/2.\n" + left),
            ("main.\n", ":- initialization(main).\nmain.\n"),
            ('p :- write("a").\n', ':- expects_dialect(swi).\np :- write("a").\n'),
            ("p(1_000).\n", ":- expects_dialect(swi).\np(1_000).\n"),
        ]
        self.start()
        self.open("a.pl", "")
        for text, mended in cases:
            with self.subTest(text):
                self.retype("a.pl", text)
                found = self.client.diagnostics("a.pl", bool)
                document = {"textDocument": {"uri": self.client.uri("a.pl")}}
                params = document | {"range": found[0]["range"], "context": {"diagnostics": found}}
                action = self.client.request("textDocument/codeAction", params)[0]
                self.assertEqual(self.edited(action["edit"]), {"a.pl": mended})
                self.retype("a.pl", mended)
                self.expect_findings("a.pl")


if __name__ == "__main__":
    unittest.main()
