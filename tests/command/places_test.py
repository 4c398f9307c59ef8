"""An uncaught error says where it was raised, and a failure under --debug where it failed."""

import re
import unittest

from harness import CommandTest

PROGRAM = """\
main :-
    outer(foo, [1, 2]),
    write(done).
outer(X, L) :- middle(X), length(L, _).
middle(X) :-
    inner(X, Y),
    write(Y).
inner(X, Y) :-
    X \\== bar,
    Y is X + 1.  % <b>"
in_library :- maplist(short, [a, b]),
    nth1(x, [a], _), nl.
short(X) :- atom_length(X, 1).
in_built_goal :- forall(member(X, [a, b]), (short(X), _ is X + 1)).
deep(N) :- M is N + 1, deep(M), write(x).
hoard(L) :- hoard([a|L]).
unknown :- catch(hidden, other, true), nl.
hidden :- G = nope(1), call(G), nl.
tidy :- setup_call_cleanup(true, toss, catch(atom_length(_, _), _, true)).
toss :- throw(ball).
stored :- assertz((made(X) :- X > 1)), made(z), nl.
fails :- factorial(3, X),
    maplist(check, [7, X, 2]), write(ok).
factorial(0, 1).
factorial(N, F) :- N > 0, M is N - 1, factorial(M, G), F is N * G.
check(X) :- integer(X),
    X > 5.
spin(0) :- !, throw(spun).
spin(N) :- M is N - 1, once(true), spin(M).
:- dynamic(made/1).
:- short(a), _ is a + 1.
:- initialization(main).
:- initialization(in_library).
:- initialization(in_built_goal).
:- initialization(deep(0)).
:- initialization(hoard([])).
:- initialization(unknown).
:- initialization(tidy).
:- initialization(stored).
:- initialization(fails).
:- initialization(spin(3000000)).
"""

HEADINGS = [
    ("31:1", "error", None),
    ("10:5", "error", "inner/2"),
    ("12:5", "error", "in_library/0"),
    (r"14:\d+", "error", "in_built_goal/0"),
    (r"15:\d+", "error", "deep/1"),
    (r"16:\d+", "error", "hoard/1"),
    ("18:24", "error", "hidden/0"),
    ("20:9", "error", "toss/0"),
    ("21:40", "error", "made/1"),
    ("40:1", "warning", None),
    ("28:15", "error", "spin/1"),
]

BACKTRACE = """\
  in inner/2, called as inner(foo,_)
  from middle/1 at p.pl:6, called as middle(foo)
  from outer/2 at p.pl:4, called as outer(foo,[1,2])
  from main/0 at p.pl:2
  from the goal at p.pl:32:1
"""

FAILURE = """\
p.pl:27:5: note: the deepest goal that failed
    X > 5.
    ^
  in check/1
  from fails/0 at p.pl:23
"""


class Places(CommandTest):
    def errors(self, *options: str) -> str:
        """Checks what is reported in every way. An executable has to do without the source."""
        self.write("p.pl", PROGRAM)
        options += ("--memory-limit=32M", "--dialect=iso")
        if "--interpret" in options:
            text = self.hornc("run", "p.pl", *options, status=2).stderr
        else:
            self.hornc("build", "p.pl", *options)
            (self.folder / "p.pl").unlink()
            text = self.call("./p", status=2).stderr
        reports = re.findall(r"^p\.pl:\S+ (?:error|warning).*\n(?: .*\n|[a-z]\w*[ (].*\n)*", text, re.M)
        self.assertEqual(len(reports), len(HEADINGS), text)
        for report, (place, kind, predicate) in zip(reports, HEADINGS):
            self.assertRegex(report, rf"\Ap\.pl:{place}: {kind}: ")
            self.assertEqual(re.findall(r"^  in ([^\s,]+)", report, re.M), [predicate] * bool(predicate))
        self.assertIn('\n    Y is X + 1.  % <b>"\n    ^\n  error term: type_error(', text)
        return re.sub(r"_\d+", "_", text)

    def test_optimised(self) -> None:
        self.assertNotIn("deepest", self.errors())

    def test_interpreted(self) -> None:
        self.assertIn(BACKTRACE, self.errors("--interpret"))

    def test_cold_code_of_an_executable(self) -> None:
        self.write("none.json", '{"format": "hornc profile", "version": 1, "predicates": []}')
        self.environment["CXXFLAGS"] = "-O0"
        self.errors("--profile=none.json")

    def test_debug(self) -> None:
        self.environment["CXXFLAGS"] = "-O0"
        for options in (["--debug"], ["--debug", "--interpret"]):
            text = self.errors(*options)
            self.assertIn(BACKTRACE, text)
            self.assertIn(FAILURE, text)
            self.assertIn("  in spin/1, called as spin(0)\n", text)

    def test_a_backtrace_keeps_no_argument_alive(self) -> None:
        self.write(
            "p.pl",
            "main :- numlist(1, 900000, L), first(L).\n"
            "first(_) :- numlist(1, 900000, L), second(L), nl.\n"
            "second(_) :- numlist(1, 900000, L), third(L), nl.\n"
            "third(_) :- garbage_collect, statistics(globalused, Bytes), Bytes < 1000000, _ is a.\n",
        )
        text = self.hornc("run", "--interpret", "p.pl", "-g", "main", status=2).stderr
        self.assertIn("  from second/1 at p.pl:3\n  from first/1 at p.pl:2\n", text)

    def test_line_tables_stay_within_each_predicate(self) -> None:
        self.write("p.pl", PROGRAM)
        self.hornc("build", "p.pl", "--debug", "-O0")
        table = self.call("readelf", "--debug-dump=decodedline", "p").stdout
        lines = {int(line) for line in re.findall(r"^p\.pl +(\d+) ", table, re.M)}
        self.assertLessEqual({6, 7, 10}, lines)
        self.assertLessEqual(max(lines), PROGRAM.count("\n"))
        stops = self.call("gdb", "-nx", "-batch", "-ex", "break p.pl:7", "-ex", "info break", "p")
        self.assertEqual(set(re.findall(r"unit_p::([a-z]+)_", stops.stdout)), {"middle"})


if __name__ == "__main__":
    unittest.main()
