% Three relations on lists, each run in every direction.

:- initialization(main).

member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

% Fixing the length first makes the search end whichever list is given.
permutation(Xs, Ys) :- same_length(Xs, Ys), shuffle(Xs, Ys).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

shuffle([], []).
shuffle(Xs, [Y|Ys]) :- select(Y, Xs, Rest), shuffle(Rest, Ys).

select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).

show(Title, Answers) :- format("~a: ~w~n", [Title, Answers]).

main :-
    findall(yes, member(b, [a, b, c]), Found), show('b is a member', Found),
    findall(X, member(X, [a, b, c]), Members), show(members, Members),
    findall([P, Q], (member(a, [P, Q]), member(b, [P, Q])), Pairs), show('hold a and b', Pairs),
    append([a, b], [c], Joined), show(joined, Joined),
    findall(Front, append(Front, [c], [a, b, c]), Fronts), show('before [c]', Fronts),
    findall(Back, append([a], Back, [a, b, c]), Backs), show('after [a]', Backs),
    findall(Left+Right, append(Left, Right, [a, b, c]), Splits), show(splits, Splits),
    findall(Ys, permutation([1, 2, 3], Ys), Forwards), show('orders of [1,2,3]', Forwards),
    findall(Xs, permutation(Xs, [1, 2, 3]), Backwards), show('reorder to [1,2,3]', Backwards).
