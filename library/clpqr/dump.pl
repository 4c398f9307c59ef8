% dump/3 for a program that may use either of library(clpq) and library(clpr).
:- module(clpqr_dump, [dump/3]).

%!  dump(+Targets, ?Names, -Constraints) is det.
%   Constraints lists all that is known of the variables Targets, with Names in their places.
dump(Targets, Names, Constraints) :-
    must_be(list, Targets),
    (   member(Target, Targets),
        '$linear_solver'(solver_of(Target, Solver))
    ->  true
    ;   Solver = clpq
    ),
    '$linear_solver'(dump(Solver, Targets, Names, Constraints)).
