"""An executable holds what it can reach, and behaves as if it held everything."""

import re
import unittest

from harness import HELLO, CommandTest

# One symbol of each part that a program may do without.
OPTIONAL_PARTS = (
    "hornc::detail::library_files()",
    "hornc::detail::builtin_families()",
    "hornc::detail::Tables::",
    "hornc::detail::builtin::keysort(",
    "hornc::detail::builtin::set_prolog_flag(",
    "::Solver::",
    "::Loader::",
)

# Facts, a hook, and errors of built-ins that are inlined, renamed or borrow a name.
CLOSED = """\
:- initialization(main).
:- dynamic(seen/1).
portray(secret(_)) :- write(hidden).
main :-
    assertz(seen(1)), assertz(seen(2)), once(retract(seen(_))),
    findall(X, seen(X), Seen), format("~w ~p~n", [Seen, f(secret(1))]),
    forall(between(1, 9, N), catch(fault(N), Error, show(Error))).
show(error(Formal, Context)) :-
    (   nonvar(Context), Context = context(Where, _) -> true ; Where = Context ),
    writeq(Formal-Where), nl.
fault(1) :- seen(N), functor(_, f(x), N).
fault(2) :- seen(N), arg(a, f(N), _).
fault(3) :- seen(N), atom_concat(_, _, f(N)).
fault(4) :- seen(N), sub_atom(f(N), _, _, _, _).
fault(5) :- seen(N), atom_codes(_, N).
fault(6) :- assert(seen(3), bound).
fault(7) :- once(retract(show(_))).
fault(8) :- seen(N), undefined(N).
fault(9) :- seen(N), char_code(N, _).
"""

# Each finds by name something that it never calls directly.
OPEN = {
    "main :- atom_concat(sum, '_list', P), call(P, [1, 2], S), write(S).": "3",
    "main :- assertz((p(N) :- atom_length(abc, N))), p(M), write(M).": "3",
    "main :- format('~@', [last([1, 2], _)]), write(done).": "done",
    "main :- predicate_property(append(_, _, _), defined), write(yes).": "yes",
    ":- dynamic(last/2).\nmain :- abolish(last/2), last([1, 2], X), write(X).": "2",
}


class LinkingTest(CommandTest):
    def build(self, text: str) -> str:
        """Builds ./program, and gives its symbols."""
        self.write("program.pl", text)
        self.hornc("build", "-O0", "program.pl", "-o", "program")
        return self.call("nm", "--demangle", "--defined-only", "program").stdout

    def parts_in(self, symbols: str) -> list[str]:
        return [part for part in OPTIONAL_PARTS if part in symbols]

    def test_hello_world_has_only_its_own_builtins(self) -> None:
        symbols = self.build(HELLO)
        self.assertEqual(self.parts_in(symbols), [])
        self.assertEqual(set(re.findall(r" hornc::detail::builtin::(\w+)", symbols)), {"nl", "write"})
        self.assertEqual(self.call("./program").stdout, "hello\n")

    def test_a_closed_program_raises_the_errors_of_the_interpreter(self) -> None:
        self.assertEqual(self.parts_in(self.build(CLOSED)), [])
        output = self.call("./program").stdout
        self.assertEqual(output, self.hornc("run", "--interpret", "program.pl").stdout)
        self.assertEqual(output.splitlines()[0], "[2] f(hidden)")
        self.assertEqual(
            [line.rpartition("-")[2] for line in output.splitlines()[1:]],
            "functor/3 arg/3 atom_concat/3 sub_atom/5 atom_codes/2 assertz/2 retract/1 "
            "undefined/1 char_code/2".split(),
        )

    def test_only_a_program_that_calls_an_external_library_has_it(self) -> None:
        start = ":- initialization(main).\nmain :- atom_concat(wr, ite, P), "
        symbols = self.build(start + "call(P, plain).")
        self.assertIn("builtin_families()", symbols)
        self.assertNotIn("pcre2_", symbols)
        self.assertNotIn("nettle", self.call("readelf", "--dynamic", "program").stdout)

        self.write("program.pl", start + "md5_hash(a, H, []), re_replace('c.*', x, H, R), call(P, R).")
        self.hornc("build", "-O0", "--static", "program.pl", "-o", "program")
        self.assertEqual(self.call("./program").stdout, "0x")

    def test_an_open_program_has_everything(self) -> None:
        for text, output in OPEN.items():
            with self.subTest(text):
                symbols = self.build(f":- initialization(main).\n{text}\n")
                self.assertEqual(self.parts_in(symbols), list(OPTIONAL_PARTS))
                self.assertEqual(self.call("./program").stdout, output)


if __name__ == "__main__":
    unittest.main()
