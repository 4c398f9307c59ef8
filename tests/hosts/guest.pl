:- module(guest, [depth/2, caught/2, dig/2, wait/0, waits_inside/0, tidied/0, visit/2, choices/1]).
:- use_cpp_header('host.hpp', [use_stack, wait_for_cancel, call_host]).

:- dynamic is_tidy/0.
:- mode tidied is semidet.
tidied :- is_tidy, !.

:- mode depth(+int, -int) is det.
depth(N, D) :- ( N =:= 0 -> D = 0 ; M is N - 1, depth(M, E), D is E + 1 ).

%!  caught(+Depth, -Result) is det.
%   Leaves a recursion by throw/1, and then uses the stack that it took.
:- mode caught(+int, -int) is det.
caught(N, R) :- catch(down(N, R), low(_), R = -1), format(atom(_), "~w", [R]).

down(N, R) :- ( N =:= 0 -> throw(low(N)) ; M is N - 1, down(M, S), R is S + 1 ).

:- mode dig(+int, -int) is det.
dig(Kilobytes, R) :- use_stack(Kilobytes, R).

:- mode wait is det.
wait :- wait_for_cancel.

:- mode waits_inside is det.
waits_inside :- setup_call_cleanup(true, findall(x, wait_for_cancel, _), assertz(is_tidy)).

:- mode visit(+int, -int) is det.
visit(N, R) :- call_host(N, R).

%!  choices(+Count) is nondet.
%   Leaves so many choice points.
:- mode choices(+int) is nondet.
choices(N) :- N > 0, M is N - 1, choices(M).
choices(_).
