"""The command line, diagnostics, check and emit: all that needs no C++ compiler."""

import json
import os
import unittest

from harness import HELLO, CommandTest

PEANO = """\
:- initialization((plus(s(0), s(0), N), write(N), nl)).
plus(0, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).
"""


class Calls(CommandTest):
    def test_help_and_version(self) -> None:
        overview = self.hornc("--help").stdout
        for command in ("build", "run", "emit", "check"):
            self.assertIn(command, overview)
            self.assertIn("--dialect", self.hornc(command, "--help").stdout)
        self.assertRegex(self.hornc("--version").stdout, r"^hornc \d+\.\d+\.\d+\n$")

    def test_wrong_calls_give_status_2_and_change_nothing(self) -> None:
        source = self.write("a.pl", HELLO)
        calls: list[tuple[list[str], str]] = [
            ([], "Usage"),
            (["biuld"], "did you mean `hornc build`"),
            (["a.pl"], "did you mean `hornc run a.pl`"),
            (["build"], "FILE is required"),
            (["run"], "nothing to run"),
            (["emit", "a.pl"], "-o is required"),
            (["build", "a.pl", "--fast"], "--fast"),
            (["build", "a.pl", "-O4"], "0|2|3"),
            (["run", "a.pl", "--dialect=yap"], "iso|swi"),
            (["run", "a.pl", "--memory-limit=lots"], "512M"),
            (["run", "a.pl", "--memory-limit=99999999999G"], "512M"),
            (["check", "a.pl", "--dump=nothing"], "It takes:"),
            (["check", "a.pl", "--disable=nothing"], "It takes:"),
            (["build", "a.pl", "-o", "./a.pl"], "one of the inputs"),
            (["build", "a.pl", "-o", "b.pl"], "Prolog source"),
        ]
        for arguments, message in calls:
            with self.subTest(arguments):
                self.assertIn(message, self.hornc(*arguments, status=2).stderr)
        self.assertEqual(self.files(), ["a.pl"])
        self.assertEqual(source.read_text(), HELLO)

    def test_missing_places_give_status_1(self) -> None:
        self.write("a.pl", HELLO)
        self.assertIn("absent.pl", self.hornc("build", "absent.pl", status=1).stderr)
        self.assertIn("no/a", self.hornc("build", "a.pl", "-o", "no/a", status=1).stderr)
        self.assertIn("directory", self.hornc("build", "a.pl", "-o", ".", status=1).stderr)

    def test_goals_and_arguments_stay_text(self) -> None:
        goal = "current_prolog_flag(argv, [_|Words]), writeq(Words), nl"
        result = self.hornc("run", "--interpret", "-g", goal, "-g", "write(x)", "--", "-g", "a b")
        self.assertEqual(result.stdout, "['-g','a b']\nx")


class Diagnostics(CommandTest):
    def test_every_syntax_error_is_shown_and_nothing_is_written(self) -> None:
        self.write("bad.pl", "a(1.\nb.\nc :- d e.\n")
        for arguments in (["build", "-o", "bad"], ["emit", "-o", "out"], ["run"], ["check"]):
            with self.subTest(arguments):
                errors = self.hornc(*arguments, "bad.pl", status=1).stderr
                self.assertRegex(errors, r"bad\.pl:1:\d+: error: .*\n.*a\(1\.\n.*\^")
                self.assertRegex(errors, r"bad\.pl:3:8: error: ")
                self.assertNotIn("\x1b", errors)
                self.assertEqual(self.files(), ["bad.pl"])

    def test_an_undefined_predicate_is_a_warning(self) -> None:
        self.write("a.pl", ":- initialization(main).\nmain :- apend([], [], _).\n")
        self.assertRegex(self.hornc("check", "a.pl").stderr, r"(?s)2:9: warning: .*append/3")
        self.assertIn("error:", self.hornc("check", "a.pl", "--Werror", status=1).stderr)

    def test_report(self) -> None:
        self.write("peano.pl", PEANO)
        self.assertRegex(self.hornc("check", "peano.pl", "--report").stdout, r"plus\(\+,\+,-\) is")
        document = json.loads(self.hornc("check", "peano.pl", "--report", "--format=json").stdout)
        self.assertEqual(document["diagnostics"], [])
        self.assertIn(("plus(+,+,-)", 2), [(v["mode"], v["line"]) for v in document["versions"]])

    def test_json_errors(self) -> None:
        self.write('a"b.pl', "a.\nb :- .\n")
        document = json.loads(self.hornc("check", 'a"b.pl', "--format=json", status=1).stdout)
        places = [(d["severity"], d["file"], d["line"]) for d in document["diagnostics"]]
        self.assertEqual(places, [("error", 'a"b.pl', 2)])

    def test_a_deeply_nested_term_is_no_trouble(self) -> None:
        self.write("deep.pl", f"deep({'f(' * 200_000}x{')' * 200_000}).\n")
        self.hornc("emit", "deep.pl", "-o", "out", "-g", "deep(X), write(X)")


class Emit(CommandTest):
    def test_equal_input_gives_equal_bytes_and_keeps_the_time(self) -> None:
        self.write("peano.pl", PEANO)
        self.hornc("emit", "peano.pl", "-o", "out")
        source = self.folder / "out/peano.cpp"
        self.assertIn("int main(", source.read_text())
        os.utime(source, (1, 1))
        self.hornc("emit", "peano.pl", "-o", "out")
        self.assertEqual(source.stat().st_mtime, 1)

    def test_stale_parts_go_and_the_users_files_stay(self) -> None:
        self.write("peano.pl", PEANO)
        self.hornc("emit", "peano.pl", "-o", ".")
        self.write("peano_2.cpp", (self.folder / "peano.cpp").read_text())
        self.write("peano_3.cpp", "// Written by hand.\n")
        self.hornc("emit", "peano.pl", "-o", ".")
        self.assertEqual(self.files(), ["peano.cpp", "peano.pl", "peano_3.cpp"])

    def test_a_module_is_a_library_with_a_header(self) -> None:
        self.write("rules.pl", ":- module(rules, [p/1]).\n:- include('more facts').\n")
        self.write("inc/more facts.pl", "p(1).\n")
        self.hornc("emit", "rules.pl", "-I", "inc", "-o", "out", "--depfile", "rules.d")
        self.assertIn("namespace rules", (self.folder / "out/rules.hpp").read_text())
        self.assertNotIn("int main(", (self.folder / "out/rules.cpp").read_text())
        self.assertIn("inc/more\\ facts.pl", (self.folder / "rules.d").read_text())

    def test_line_directives(self) -> None:
        self.write("peano.pl", PEANO)
        self.hornc("emit", "peano.pl", "-o", "out", "--line-directives")
        self.assertRegex((self.folder / "out/peano.cpp").read_text(), r'#line 3 ".*peano\.pl"')


if __name__ == "__main__":
    unittest.main()
