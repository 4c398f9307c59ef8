:- type tree(T) ---> leaf ; node(tree(T), T, tree(T)).
:- type point ---> point(x:int, y:int).
:- type colour ---> red ; green ; blue.

:- mode insert(+int, +tree(int), -tree(int)) is det.
insert(X, leaf, node(leaf, X, leaf)).
insert(X, node(L, Y, R), node(New, Y, R)) :- X < Y, insert(X, L, New).
insert(X, node(L, Y, R), node(L, Y, New)) :- X >= Y, insert(X, R, New).

% A difference list, whose tail is filled in after its front.
:- mode in_order(+tree(int), -list(int)) is det.
in_order(Tree, Items) :- phrase(items(Tree), Items).
items(leaf) --> [].
items(node(L, X, R)) --> items(L), [X], items(R).

:- mode positives(+list(int), -list(int)) is det.
positives([], []).
positives([X|Xs], Ys) :-
    (   X > 0 -> Ys = [X|Rest] ; Ys = Rest ),
    positives(Xs, Rest).

:- mode quicksort(+list(int), -list(int)) is det.
quicksort([], []).
quicksort([P|Xs], Sorted) :-
    split(Xs, P, Small, Large),
    quicksort(Small, Front),
    quicksort(Large, Back),
    append(Front, [P|Back], Sorted).
split([], _, [], []).
split([X|Xs], P, [X|Small], Large) :- X =< P, !, split(Xs, P, Small, Large).
split([X|Xs], P, Small, [X|Large]) :- split(Xs, P, Small, Large).

:- mode merge(+list(int), +list(int), -list(int)) is det.
merge([], Ys, Ys).
merge([X|Xs], [], [X|Xs]).
merge([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, merge(Xs, [Y|Ys], Zs).
merge([X|Xs], [Y|Ys], [Y|Zs]) :- X > Y, merge([X|Xs], Ys, Zs).

:- mode final(+list(T), -T) is semidet.
final([X], X).
final([_, Y|Rest], X) :- final([Y|Rest], X).

:- mode flip(+point, -point) is det.
flip(point(X, Y), point(Y, X)).

:- mode next(+colour, -colour) is det.
:- mode next(-colour, +colour) is det as previous.
next(red, green).
next(green, blue).
next(blue, red).

:- mode backwards(+list(atom), -list(atom)) is det.
backwards(Xs, Ys) :- backwards(Xs, [], Ys).
backwards([], Ys, Ys).
backwards([X|Xs], Seen, Ys) :- backwards(Xs, [X|Seen], Ys).

:- mode quotient(+int, -int) is det.
quotient(N, Q) :- halve(N, Q-_).
halve(N, Result) :- Q is N // 2, R is N mod 2, Result = Q-R.

:- mode warm(+colour, -bool) is det.
warm(Colour, false) :- ( Colour = green ; Colour = blue ).
warm(red, true).
