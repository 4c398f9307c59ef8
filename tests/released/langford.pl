% Langford's problem: arrange three each of 1 to 9 so that neighbouring copies of I have exactly
% I items between them. Unification does all the work, on a list of 27 unknowns.

:- initialization(main).

langford(Sequence) :-
    length(Sequence, 27),
    maplist(place(Sequence), [9, 8, 7, 6, 5, 4, 3, 2, 1]).

place(Sequence, I) :-
    pattern(I, Pattern),
    suffix(Sequence, Pattern).

% An open list: I, a gap, I, a gap, I, and then anything.
pattern(I, [I|Rest]) :-
    gap(I, Rest, [I|More]),
    gap(I, More, [I|_]).

gap(0, List, List) :- !.
gap(N, [_|List], Rest) :- M is N - 1, gap(M, List, Rest).

suffix(List, List).
suffix([_|List], Suffix) :- suffix(List, Suffix).

main :-
    findall(Sequence, langford(Sequence), Solutions),
    forall(member(Solution, Solutions), (write(Solution), nl)),
    length(Solutions, Count),
    format("~d solutions~n", [Count]).
