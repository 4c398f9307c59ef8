% status: 1
% Each fault is reported with its place, loading goes on, and the program is not started.
:- initialization((write(started), nl)).
one(1).
two(2 2).
atom(_) :- true.
three :- 3.
:- include(faults).
:- use_module(library(absent)).
:- endif.
four(4).
:- one(X), four(Y), write(X-Y), nl.
