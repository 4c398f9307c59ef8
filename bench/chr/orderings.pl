% A solver for partial orders over unbound variables, with no declarations of modes. A ring of
% inequalities makes all of its variables one.

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint below/2.

below(X, X) <=> true.
below(X, Y), below(Y, X) <=> X = Y.
below(X, Y) \ below(X, Y) <=> true.
below(X, Y), below(Y, Z) ==> below(X, Z).

top(distinct(Count)) :-
    length(Ring, 45),
    Ring = [First|Rest],
    foldl(rise, Rest, First, Last),
    below(Last, First),
    term_variables(Ring, Variables),
    length(Variables, Count).

rise(High, Low, High) :-
    below(Low, High).
