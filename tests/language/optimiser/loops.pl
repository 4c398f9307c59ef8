% Loops that carry structures and floats in registers give what their terms would.

:- initialization(main).

main :-
    forall(member(Name, [falls, no_rounds, boxed, overflows, infinite, swaps, keeps_history,
                         open_parts, branches, whole_input, collects, selects, recurses]),
           report(Name)).

report(Name) :-
    catch(( run(Name, Result) -> true ; Result = failed ), error(Result, _), true),
    writeq(Name - Result), nl.

run(falls, S) :- fall(4, 0.5, ball(red, at(0.0, 10.0), at(1.0, 0.0)), S).
run(no_rounds, S) :- fall(0, 0.5, ball(red, at(0.0, -0.0), at(1.0, 0.0)), S).
run(boxed, S) :- fall(2, 0.5, ball(red, at(1.0e100, 1.0e-100), at(1.0e100, 0.5)), S).
run(overflows, S) :- fall(9, 1.0e308, ball(red, at(0.0, 0.0), at(1.0, 0.0)), S).
run(infinite, S) :- X is inf, fall(2, 0.5, ball(red, at(X, 0.0), at(1.0, 0.0)), S).
run(swaps, S) :- swap(3, 1.0, 2.0, pair(f(a), f(b)), S).
run(keeps_history, S) :- history(3, at(1.0, 1.0), S).
run(open_parts, S) :- X = 1, tag(2, box(X, Y), S), Y = bound.
run(branches, S) :- tally([1, -2, 3, 0, -4], sums(0, 0, 0.0), S).
run(whole_input, S) :- until(at(1.0, 0.0), S).
run(collects, N - X) :- grow(300000, state([], 0.0), state(L, X)), length(L, N).
run(selects, S) :- halve(8.0, 0, S).
run(recurses, S) :- weigh(node(node(leaf, leaf), node(leaf, node(leaf, leaf))), w(0.0, 1), S).

fall(0, _, Ball, Ball) :- !.
fall(N, Dt, ball(Colour, at(X0, Y0), at(Vx, Vy0)), Ball) :-
    Vy is Vy0 - Dt, X is X0 + Vx * Dt, Y is Y0 + Vy * Dt, M is N - 1,
    fall(M, Dt, ball(Colour, at(X, Y), at(Vx, Vy)), Ball).

swap(0, A, B, Pair, A + B + Pair) :- !.
swap(N, A, B, pair(P, Q), S) :- M is N - 1, C is A * 2.0, B > 0.0, swap(M, B, C, pair(Q, P), S).

history(0, At, [At]) :- !.
history(N, At, [At|Rest]) :-
    At = at(X, Y), Z is X + Y, M is N - 1, history(M, at(Y, Z), Rest).

tag(0, Box, Box) :- !.
tag(N, box(Count, Open), Box) :- Next is Count + N, M is N - 1, tag(M, box(Next, Open), Box).

tally([], Sums, Sums).
tally([X|Xs], Sums0, Sums) :-
    Sums0 = sums(Up, Down, Mean0),
    Mean is Mean0 + X / 5.0,
    (   X > 0 -> More is Up + X, tally(Xs, sums(More, Down, Mean), Sums)
    ;   X < 0 -> Less is Down + X, tally(Xs, sums(Up, Less, Mean), Sums)
    ;   tally(Xs, Sums0, Sums)
    ).

until(At, At) :- At @> at(4.0, 0.0), !.
until(at(X0, Y), At) :- X is X0 * 1.5, until(at(X, Y), At).

grow(0, State, State) :- !.
grow(N, state(L, X0), State) :- X is X0 + 0.25, M is N - 1, grow(M, state([X|L], X), State).

halve(0.5, N, N) :- !.
halve(X, N, S) :- Y is X / 2.0, M is N + 1, halve(Y, M, S).

weigh(leaf, W, W).
weigh(node(Left, Right), w(Sum0, Depth), W) :-
    Deeper is Depth + 1,
    weigh(Left, w(Sum0, Deeper), w(Sum1, _)),
    Sum is Sum1 + 1.0 / Depth + Sum0 * 0.5,
    weigh(Right, w(Sum, Deeper), W).
