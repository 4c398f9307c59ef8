"""What the analysis makes of programs, and the C++ that comes of it."""

import re
import unittest
from pathlib import Path

from harness import CommandTest

ROOT = Path(__file__).resolve().parents[2]

PROGRAM = """\
:- initialization(main).
main :-
    size([a, b], N), sign(N, S), write(S), once(element(X, [1, 2])), write(X),
    apply_all(double, [1, 2], L), write(L), forall(element(Y, L), write(Y)), lookup(_).
size([], 0).
size([_|T], N) :- size(T, M), N is M + 1.
sign(N, negative) :- N < 0.
sign(N, natural) :- N >= 0.
element(X, [X|_]).
element(X, [_|T]) :- element(X, T).
apply_all(_, [], []).
apply_all(F, [X|Xs], [Y|Ys]) :- call(F, X, Y), apply_all(F, Xs, Ys).
double(X, Y) :- Y is 2 * X.
:- dynamic(stored/1).
lookup(X) :- stored(X).
"""

REPORT = """\
main is nondet: a generator, because it calls lookup(-) on line 4
size(+,-) is det: a plain function
sign(+,-) is det: a plain function
element(-,+) is semidet: a plain function with a loop, for the first answer only
element(-,+) is nondet: a generator, because the clauses on lines 9 and 10 may both apply
apply_all(+,+,-) is det: a plain function with a loop
double(+,-) is det: a plain function, inlined where it is called
lookup(-) is nondet: a generator, because it looks stored/1 up in the database on line 15
"""


class Analysis(CommandTest):
    def test_report(self) -> None:
        self.write("a.pl", PROGRAM)
        self.assertEqual(self.hornc("check", "a.pl", "--report").stdout, REPORT)

    def test_a_program_without_goals_is_emitted_in_its_declared_modes(self) -> None:
        clauses = "plus(0, Y, Y).\nplus(s(X), Y, s(Z)) :- plus(X, Y, Z).\n"
        self.write("a.pl", ":- mode plus(+, +, -).\n:- mode plus(-, -, +).\n" + clauses)
        self.hornc("emit", "a.pl", "-o", "out")
        code = (self.folder / "out/a.cpp").read_text()
        self.assertIn("Term plus_iio(", code)
        self.assertIn("Next plus_ooi(", code)

    def test_every_optimisation_can_be_switched_off(self) -> None:
        source = ROOT / "tests/language/optimiser/meaning.pl"
        refusal = self.hornc("check", str(source), "--disable=nothing", status=2).stderr
        names = re.findall(r"^  (\S+) ", refusal, re.MULTILINE)
        self.assertIn("indexing", names)
        for disabled in (names[::2], names[1::2]):
            flags = [f"--disable={name}" for name in disabled]
            result = self.hornc("run", str(source), *flags, CXXFLAGS="-O0")
            self.assertEqual(result.stdout, source.with_suffix(".out").read_text())

    def test_generated_code_is_repeatable_and_clean_under_clang(self) -> None:
        source = str(ROOT / "tests/language/optimiser/meaning.pl")
        texts = []
        for folder in ("first", "second"):
            self.hornc("emit", source, "-o", folder)
            texts.append([path.read_text() for path in sorted((self.folder / folder).iterdir())])
        self.assertEqual(texts[0], texts[1])
        strict = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-Wglobal-constructors"]
        files = sorted((self.folder / "first").glob("*.cpp"))
        self.call("clang++-19", *strict, "-fsyntax-only", "-I", ROOT / "runtime/include", *files)

    def test_the_readme_shows_real_output(self) -> None:
        self.hornc("emit", str(ROOT / "samples/peano.pl"), "-o", "out")
        squeeze = re.compile(r"\s+")
        emitted = squeeze.sub("", (self.folder / "out/peano.cpp").read_text())
        readme = (ROOT / "README.md").read_text()
        shown = re.findall(r"```cpp\n(// plus\(.*?)```", readme, re.DOTALL)
        self.assertEqual(len(shown), 2)
        for code in shown:
            parts = squeeze.sub("", code).split("//...")
            self.assertRegex(emitted, ".*?".join(map(re.escape, parts)))


unittest.main()
