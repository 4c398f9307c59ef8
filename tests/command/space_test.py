"""Compiled programs in bounded space: loops, deep recursion, large data and the collector."""

import unittest

from harness import CommandTest

LOOPS = """\
:- initialization(main).
main :- current_prolog_flag(argv, [_, Task, Digits]), atom_number(Digits, N), do(Task, N).

do(plain, N) :- run(N, s(0, []), s(Count, _)), write(Count).
do(det_at_run_time, N) :- nb_setval(key, a), nb_getval(key, Key), spin(N, Key, []), write(done).
do(unknown_goal, N) :- atom_concat(tw, ice, Goal), turn(N, Goal, _), write(done).
do(mutual, N) :- ping(N, [], Last), write(Last).
do(catching, N) :- attempts(N), write(done).
do(endless, N) :- catch(serve(N), stop, write(stopped)).
do(atoms, N) :- forall(between(1, N, I), atomic_list_concat([key_, I], _)), write(done).
do(deep, N) :- numlist(1, N, List), count(List, Count), write(Count).
do(runaway, _) :- forall(runaway(Goal), catch(Goal, error(resource_error(_), _), write(caught))).

run(0, S, S) :- !.
run(K, s(N, _), S) :- M is N + 1, K1 is K - 1, run(K1, s(M, [K, M]), S).

step(a, N, [N, N]).
step(b, _, []).
spin(0, _, _) :- !.
spin(N, Key, _) :- step(Key, N, L), M is N - 1, spin(M, Key, L).

twice(X, [X, X]).
turn(0, _, done) :- !.
turn(N, Goal, Result) :- call(Goal, N, _), M is N - 1, call(turn, M, Goal, Result).

ping(0, L, L) :- !.
ping(N, _, Last) :- M is N - 1, pong(M, [N], Last).
pong(N, [X], Last) :- ( N > 0 -> ping(N, [X, X], Last) ; Last = X ).

attempts(0) :- !.
attempts(N) :- catch((N mod 2 =:= 0 -> throw(even(N)) ; true), even(_), true), M is N - 1, attempts(M).

serve(N) :- ( N =:= 0 -> throw(stop) ; M is N - 1, serve(M) ).

count([], 0).
count([_|T], N) :- count(T, M), N is M + 1.

runaway(descend(0)).
runaway(hoard([])).
runaway(waver).
descend(N) :- M is N + 1, descend(M), write(N).
hoard(L) :- ( L == stop -> true ; hoard([L|L]) ).
waver :- waver.
waver.
"""

LARGE = """\
:- initialization(main).
:- dynamic(kept/1).
main :-
    list(List), nest(Nest), forall(member(Term, [List, Nest]), survives(Term)),
    part(p4321, Bin, _), findall(P, part(P, Bin, _), Parts), length(Parts, N), write(N).
survives(Term) :-
    copy_term(Term-_, Copy-_), duplicate_term(Copy, Twin), Twin == Term, compare(=, Twin, Term),
    assertz(kept(Twin)), retract(kept(Term)), term_to_atom(Term, Text), term_to_atom(Term, Text),
    write(ok), nl.
"""


class Space(CommandTest):
    def check_loops(self, steps: int) -> None:
        answers = {"plain": str(steps), "mutual": "1", "endless": "stopped"}
        for task in ("det_at_run_time", "unknown_goal", "catching", "atoms"):
            answers[task] = "done"
        for task, answer in answers.items():
            with self.subTest(task):
                result = self.call("./loops", task, str(steps), HORNC_MEMORY_LIMIT="2M")
                self.assertEqual(result.stdout, answer)
        result = self.call("./loops", "runaway", "0", HORNC_MEMORY_LIMIT="16M")
        self.assertEqual(result.stdout, "caught" * 3)

    def test_optimised(self) -> None:
        self.write("loops.pl", LOOPS)
        self.hornc("build", "loops.pl")
        self.check_loops(2_000_000)
        self.assertEqual(self.call("./loops", "deep", "10000000").stdout, "10000000")
        for task in ("mutual", "deep"):
            result = self.call("./loops", task, "2000", HORNC_STRESS_COLLECTOR="1")
            self.assertEqual(result.stdout, "1" if task == "mutual" else "2000")

    def test_without_the_cpp_optimiser(self) -> None:
        self.write("loops.pl", LOOPS)
        for flags in ("-O2", "-O0"):
            self.hornc("build", "loops.pl", flags, CXXFLAGS="-O0")
            self.check_loops(500_000)

    def test_large_terms_and_tables(self) -> None:
        size = 1_000_000
        facts = "".join(f"part(p{i}, bin{i % 100}, {i}).\n" for i in range(20_000))
        terms = f"list([{','.join('x' * size)}]).\nnest({'f(' * size}a{')' * size}).\n"
        self.write("large.pl", LARGE + terms + facts)
        self.assertEqual(self.hornc("run", "large.pl").stdout, "ok\nok\n200")


unittest.main()
