"""What the command and generated code make of atoms with one hash, and of foreign settings."""

import os
import unittest

from harness import HORNC, CommandTest

ONE, OTHER = "k503oylizjr", "kchvjix34gs"  # They have the same hash.
INCLUDE = HORNC.parent.parent / "include"


class GuestTest(CommandTest):
    def test_compiled_code_cannot_have_two_atoms_with_one_hash(self) -> None:
        self.write("p.pl", f"a({ONE}).\nb({OTHER}).\n:- initialization((a(X), b(X))).\n")
        errors = self.hornc("build", "p.pl", "-o", "p", status=1).stderr
        self.assertRegex(errors, r"p.pl:[12]:1: error: the atoms \w+ and \w+ have the same hash")

    def test_data_can_and_fast_math_changes_nothing(self) -> None:
        self.write(
            "p.pl",
            f""":- dynamic role/2.
            role({OTHER}, guest).
            role({ONE}, admin).
            known({ONE}).
            ratio(A, B, C) :- C is A / B.
            half(0, X, X) :- !.
            half(N, X, Z) :- M is N - 1, Y is X / 2.0, half(M, Y, Z).
            :- initialization((
                forall((role(N, R), (known(N) -> K = yes ; K = no)), (write(N-R-K), nl)),
                half(2000, 1.0, Zero),
                catch(ratio(1.0, Zero, _), error(E, _), (write(E), nl)))).
            """,
        )
        output = self.hornc("run", "p.pl", CXXFLAGS="-O1 -ffast-math").stdout
        self.assertEqual(
            output, f"{OTHER}-guest-no\n{ONE}-admin-yes\nevaluation_error(zero_divisor)\n"
        )

    def test_headers_of_another_version_are_noticed(self) -> None:
        self.write("p.pl", ":- initialization(true).\n")
        self.hornc("emit", "p.pl", "-o", "out")
        source = self.folder / "out/p.cpp"
        version = self.hornc("--version").stdout.split()[1]
        source.write_text(source.read_text().replace(version, "0.0.1"))
        compiler = os.environ.get("CXX", "c++")
        result = self.call(compiler, "-std=c++20", "-fsyntax-only", f"-I{INCLUDE}", source, status=1)
        self.assertIn("hornc 0.0.1 has generated this file", result.stderr)


if __name__ == "__main__":
    unittest.main()
