% Every shape of export, for exports_test.cpp.
:- module(shapes,
          [ square/2, half/2, even/1, divide/4, road/2, from/2, plus/3, mean/2, shout/2,
            next_colour/2, shift/3, swap/2, rows/2, negate/2, same/2, pick/2, price/2,
            total/1, wrong/1, huge/1, never/1, none/1, noisy/1, echo/2, starts/1, sum_to/2,
            shares/2, beyond/2, postponed/2
          ]).

:- type nat ---> 0 ; s(nat).
:- type colour ---> red ; green ; 'dark blue'.
:- type point ---> point(x:int, y:int).
:- type figure ---> figure(colour:colour, corners:list(point), label:text).
:- type pair(K, V) ---> K-V.

%!  square(+Number, -Square) is det.
%   Multiplies a number by itself.
:- mode square(+int, -int) is det.
square(X, Y) :- Y is X * X.

:- mode half(+int, -int) is semidet.
half(X, Y) :- even(X), Y is X // 2.

:- mode even(+int) is semidet.
even(X) :- X mod 2 =:= 0.

:- mode divide(+int, +int, -int, -int) is det.
divide(X, Y, Quotient, Remainder) :- Quotient is X // Y, Remainder is X rem Y.

:- mode road(+atom, -atom) is nondet.
:- mode road(-atom, +atom) is nondet.
:- mode road(-atom, -atom) is multi as roads.
road(a, b).
road(a, c).
road(b, d).
road(c, d).
road(c, e).

:- mode from(+int, -int) is multi.
from(N, N).
from(N, X) :- M is N + 1, from(M, X).

:- mode shares(+int, -int) is multi.
shares(First, Share) :- from(First, N), Share is 12 // N.

:- mode beyond(+int, -int) is nondet.
beyond(Limit, N) :- from(1, N), N > Limit.

:- mode postponed(+int, -int) is nondet.
postponed(N, X) :- M is N + 1, postponed(M, X).
postponed(N, N).

:- mode plus(+nat, +nat, -nat) is det.
:- mode plus(-, -, +) is nondet as splits.
plus(0, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).

:- mode mean(+list(float), -float) is det.
mean(Xs, Mean) :- sum_list(Xs, Sum), length(Xs, N), Mean is float(Sum / N).

:- mode shout(+text, -text) is det.
shout(Codes, Loud) :- append(Codes, "!", Loud).

:- mode next_colour(+colour, -colour) is det.
next_colour(red, green).
next_colour(green, 'dark blue').
next_colour('dark blue', red).

:- mode shift(+figure, +int, -figure) is det.
shift(figure(Colour, Old, Label), By, figure(Colour, New, Label)) :- shift_all(Old, By, New).

shift_all([], _, []).
shift_all([point(X, Y)|Old], By, [point(X1, Y)|New]) :- X1 is X + By, shift_all(Old, By, New).

:- mode swap(+pair(atom, int), -pair(int, atom)) is det.
swap(K-V, V-K).

:- mode rows(+list(list(atom)), -list(list(atom))) is det.
rows(Rows, Reversed) :- reverse(Rows, Reversed).

:- mode negate(+bool, -bool) is det.
negate(true, false).
negate(false, true).

same(X, X).

:- mode pick(?atom, -int) is nondet.
pick(one, 1).
pick(two, 2).
pick(_, 0).

:- dynamic(price/2).
:- mode price(+atom, -int) is nondet.
:- mode price(-atom, -int) is nondet.

:- mode total(-int) is det.
total(Total) :- findall(P, price(_, P), Prices), sum_list(Prices, Total).

:- mode echo(+term, -term) is det.
echo(X, X).

:- mode sum_to(+int, -int) is det.
sum_to(N, Sum) :- findall(I, between(1, N, I), Numbers), sum_list(Numbers, Sum).

:- mode noisy(-int) is multi.
noisy(X) :- from(1, X), write(X).

:- dynamic(started/0).
:- initialization(assertz(started)).
:- mode starts(-int) is det.
starts(Count) :- findall(x, started, Starts), length(Starts, Count).

:- mode huge(-int) is det.
huge(X) :- X is 2 ^ 70.

% These break their declarations, so building them gives a warning.
:- dynamic(unsure/1).
:- mode unsure(-int) is det.

:- mode wrong(-int) is det.
wrong(X) :- assertz(unsure(word)), unsure(X).

:- mode never(-int) is det.
never(X) :- unsure(X).

:- mode none(-int) is multi.
none(X) :- unsure(X).
