"""The notes on a program's dialect, and on one that starts nothing."""

import unittest
from pathlib import Path

from harness import HELLO, CommandTest

SWI_HELLO = ':- initialization(main).\nmain :- writeln("Hello"), X is 10/2, writeln(X).\n'
NOTE = "looks written for SWI-Prolog"
COMMANDS = (["check"], ["emit", "-o", "out"], ["run"], ["run", "--interpret"])

# What main/0 prints differs between the dialects.
FOR_SWI = {
    'main :- writeln("a").': "double quotes",
    'main :- format("~a and ~w~n", [a, "b"]).': "double quotes",
    'main :- forall(member(X, ["a", "b"]), show(X)).\nshow(X) :- print(got(X)).': "double quotes",
    'who(1, "Ann").\nmain :- who(1, N), format("~w", N).': "double quotes",
    'main :- split_string("a b", " ", "", [A|_]), (A == "a" -> write(y) ; write(n)).': "quotes",
    'main :- writeln("").': "double quotes",
    'main :- string_chars(S, [a]), (S == "a" -> write(y) ; write(n)).': "double quotes",
    'main :- format(string(S), "a", []), (S = "a" -> write(y) ; write(n)).': "double quotes",
    "main :- X is 10 / 2, write(X).": "4/2 is 2",
    "half(N, H) :- H is N / 2.\nmain :- half(4, H), write(H).": "4/2 is 2",
    "main :- X is 2 ** 3, write(X).": "2**3 is 8",
    "size(N, S) :- atom_length(N, S).\nmain :- maplist(size, [12], L), write(L).": "atom_length/2",
    "main :- forall(arg(_, f(a), X), write(X)).": "arg/3",
    "p(1).\nmain :- clause(p(X), true), write(X).": "clause/2",
}

# It does not, or the program counts on what the standard says.
FOR_ISO = [
    'main :- format("~w~n", [a]), format("~s~n", ["codes"]).',
    'say(F, A) :- format(F, A).\nmain :- say("~w~n", [a]).',
    'main :- atom_codes(A, "abc"), X is "a" + 1, write(A-X).',
    'g --> "ab", [].\nword("ab").\nmain :- word(W), phrase(g, W), phrase(g, "ab").',
    'vowel(C) :- member(C, "aeiou").\nmain :- vowel(C), put_code(C).',
    "main :- write(`abc`), write([]).",
    'size(T, N) :- string_chars(T, Cs), length(Cs, N).\nmain :- size("abc", N), write(N).',
    ':- set_prolog_flag(double_quotes, codes).\nmain :- write("abc").',
    "main :- X is 7 / 2, Y is X / 2, Z is 4.0 / 2, write(Y-Z).",
    "mean(S, N, M) :- M is S / N.\nmain :- mean(1.0, 2, M), write(M).",
    'f(N) :- X is N / 2, format("~2f", [X]), Y is truncate(N / 2), write(Y).\nmain :- f(4).',
    "f(X) :- (atom(X) -> atom_length(X, _) ; true).\nmain :- f(1), f(a).",
    "p(n(ann, 3)).\nmain :- p(n(Name, Age)), atom_length(Name, L), Age =:= L.",
    ":- dynamic(p/1).\np(1).\nmain :- clause(p(X), true), arg(X, f(a), _).",
]


class Notes(CommandTest):
    def said_by_all(self, *arguments: str, status: int = 0) -> str:
        results = [self.hornc(*c, *arguments, status=status, CXXFLAGS="-O0") for c in COMMANDS]
        self.assertEqual({result.stderr for result in results}, {results[0].stderr})
        return results[0].stderr

    def interpret(self, text: str, *options: str) -> tuple[str, str]:
        """What is printed and said, whether or not main/0 raises an error."""
        self.write("a.pl", text + "\n:- initialization(catch(main, _, write(error))).\n")
        result = self.hornc("run", "--interpret", "a.pl", *options)
        return result.stdout, result.stderr

    def test_every_command_gives_one_note(self) -> None:
        self.write("a.pl", SWI_HELLO)
        said = self.said_by_all("a.pl", "--Werror")
        self.assertRegex(said, rf"^a\.pl:2:17: note: this {NOTE}.*--dialect=swi.*\nmain.*\n +\^\n$")
        self.assertIn(":- expects_dialect(swi).", said)
        # The same executable is in the cache, with other messages.
        self.assertEqual(self.hornc("run", "a.pl", "--dialect=iso", CXXFLAGS="-O0").stderr, "")

    def test_what_is_a_sign(self) -> None:
        for text, difference in FOR_SWI.items():
            with self.subTest(text):
                printed, said = self.interpret(text)
                self.assertEqual(said.count(NOTE), 1)
                self.assertIn(difference, said.partition("\n")[0])
                printed_by_swi, said = self.interpret(text, "--dialect=swi")
                self.assertNotEqual(printed, printed_by_swi)
                self.assertEqual(said, "")

    def test_what_is_none(self) -> None:
        for text in FOR_ISO:
            with self.subTest(text):
                printed, said = self.interpret(text)
                self.assertNotIn("error", printed)
                self.assertEqual(said, "")

    def test_the_note_comes_before_a_directive_halts(self) -> None:
        self.write("a.pl", 'main :- writeln("a").\n:- main, halt.\n')
        self.assertIn(NOTE, self.hornc("run", "--interpret", "a.pl").stderr)

    def test_a_file_that_is_consulted_later_gets_none(self) -> None:
        self.write("a.pl", SWI_HELLO)
        self.assertEqual(self.hornc("run", "--interpret", "-g", "consult(a)").stderr, "")

    def test_a_program_chooses_its_dialect(self) -> None:
        header = "#!/usr/bin/env swipl\n% A comment.\n:- module(a, []).\n:- expects_dialect(swi).\n"
        self.write("a.pl", header + SWI_HELLO)
        self.assertEqual(self.said_by_all("a.pl"), "")
        self.assertEqual(self.hornc("run", "a.pl", CXXFLAGS="-O0").stdout, "Hello\n5\n")
        self.assertEqual(self.hornc("run", "--interpret", "a").stdout, "Hello\n5\n")
        self.assertIn("X = 2.", self.hornc("repl", "a.pl", text="X is 4/2.\n").stdout)
        overruled = self.hornc("run", "--interpret", "--dialect=iso", "a.pl")
        self.assertEqual((overruled.stdout, overruled.stderr), ("[72,101,108,108,111]\n5.0\n", ""))

    def test_a_choice_that_comes_late(self) -> None:
        self.write("a.pl", SWI_HELLO + ":- expects_dialect(swi).\n")
        said = self.hornc("check", "a.pl").stderr
        self.assertRegex(said, r"^a\.pl:3:20: note: this comes too late")
        self.assertEqual(said.count("note:"), 1)

    def test_syntax_of_the_other_dialect(self) -> None:
        for clause in ("p(1_000).", "p(X) => X to 1.", "p('a\nb').", "p(_{a: 1}).", "p(a := b)."):
            with self.subTest(clause):
                self.write("a.pl", f':- op(700, xfx, to).\n{clause}\n{clause}\nq :- write("a").\n')
                said = self.said_by_all("a.pl", status=1)
                self.assertEqual(said.count("note:"), 1)
                self.assertIn("note: this is SWI-Prolog's syntax", said)
        said = self.hornc("run", "--interpret", "--query", "X = 1_000", status=1).stderr
        self.assertIn("note: this is SWI-Prolog's syntax", said)
        self.write("a.pl", "p(a b).\n")
        self.assertNotIn("note", self.hornc("check", "a.pl", status=1).stderr)

    def test_a_main_that_nothing_starts(self) -> None:
        self.write("a.pl", ":- set_prolog_flag(unknown, error).\nmain :- write(hello).\n")
        expected = r"^a\.pl:2:1: note: nothing starts main/0; add `:- initialization\(main\)\.`"
        self.assertRegex(self.said_by_all("a.pl", "--Werror"), expected)
        self.assertEqual(self.hornc("check", "a.pl", "-g", "main").stderr, "")
        self.assertEqual(self.hornc("emit", "a.pl", "--as=library", "-o", "out").stderr, "")
        self.write("a.pl", "main(_).\n")
        self.assertIn("initialization(main, main)", self.hornc("check", "a.pl").stderr)
        for text in (HELLO, "main.\n:- main.\n", "main(_).\n:- initialization(main, main).\n"):
            self.write("a.pl", text)
            self.assertEqual(self.hornc("run", "--interpret", "a.pl").stderr, "")

    def test_a_program_without_a_main(self) -> None:
        self.write("a.pl", "p(1).\n")
        said = self.hornc("run", "--interpret", "a.pl").stderr
        self.assertRegex(said, r"^a\.pl: note: this program starts nothing")
        self.assertEqual(self.hornc("emit", "a.pl", "--as=executable", "-o", "out").stderr, said)
        self.assertEqual(self.hornc("check", "a.pl").stderr, "")
        self.assertNotIn("starts nothing", self.hornc("test", "--interpret", "a.pl").stderr)

    def test_the_samples_get_none(self) -> None:
        samples = sorted(Path(__file__).resolve().parents[2].glob("samples/**/*.pl"))
        self.assertGreater(len(samples), 10)
        for sample in samples:
            with self.subTest(sample.name):
                self.assertEqual(self.hornc("check", str(sample)).stderr, "")


if __name__ == "__main__":
    unittest.main()
