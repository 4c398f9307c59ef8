% status: 1
% Each fault is reported with its place, loading goes on, and the program is not started.
:- initialization((write(started), nl)).
one(1).
two(2 2).
atom(_) :- true.
three :- 3.
:- include(faults).
:- use_module(absent).
:- endif.
:- if(true). :- else. :- else. :- endif.
:- load_files(part, [frobnicate(true)]).
:- load_files(versions, [must_be_module(true)]).
:- use_module(nowhere(part)).
