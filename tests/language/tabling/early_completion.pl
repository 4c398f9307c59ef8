% flags: --dialect=swi
% A ground call stops at its first true answer, but not at an undefined one.
:- table natural/1, doubtful/0, even/1, odd/1.

natural(N) :- between(0, inf, N).
natural(_) :- writeln(not_reached).

doubtful :- undefined.
doubtful :- writeln(reached).
doubtful :- writeln(not_reached).

even(N) :- M is (N + 1) mod 6, odd(M).
even(0).
odd(N) :- M is (N + 1) mod 6, even(M).

:- initialization(main).

main :-
    natural(3),
    call_delays(doubtful, Delays), writeln(Delays),
    findall(N, ( between(0, 5, N), even(N) ), Evens), writeln(Evens).
