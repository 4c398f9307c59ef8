% A register machine whose program, memory and counter are constraints. It sums the greatest common
% divisors of 1..N and 360.

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint cell(+int, +int), code(+int, +any, +int, +int), at(+int), read_cell(+int, ?int).

code(Line, halt, _, _) \ at(Line) <=> true.
code(Line, set, Value, To) \ at(Line), cell(To, _) <=> cell(To, Value), next(Line).
code(Line, copy, From, To), cell(From, X) \ at(Line), cell(To, _) <=> cell(To, X), next(Line).
code(Line, add, From, To), cell(From, X) \ at(Line), cell(To, Y) <=>
    Z is Y + X, cell(To, Z), next(Line).
code(Line, subtract, From, To), cell(From, X) \ at(Line), cell(To, Y) <=>
    Z is Y - X, cell(To, Z), next(Line).
code(Line, modulo, From, To), cell(From, X) \ at(Line), cell(To, Y) <=>
    Z is Y mod X, cell(To, Z), next(Line).
code(Line, if_zero, From, Target), cell(From, X) \ at(Line) <=>
    ( X =:= 0 -> at(Target) ; next(Line) ).
code(Line, jump, _, Target) \ at(Line) <=> at(Target).
cell(Address, X) \ read_cell(Address, Value) <=> Value = X.

next(Line) :-
    Next is Line + 1,
    at(Next).

program([ if_zero-1-13, copy-1-2, set-360-3,
          if_zero-3-10, copy-2-4, modulo-3-4, copy-3-2, copy-4-3, jump-0-4,
          add-2-5, subtract-6-1, jump-0-1, halt-0-1
        ]).

load(Operation-A-B, Line, Next) :-
    code(Line, Operation, A, B),
    Next is Line + 1.

top(sum(Sum)) :-
    program(Program),
    foldl(load, Program, 1, _),
    maplist(cell, [1, 2, 3, 4, 5, 6], [6000, 0, 0, 0, 0, 1]),
    at(1),
    read_cell(5, Sum).
