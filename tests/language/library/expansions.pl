% flags: --dialect=swi
% Libraries that rewrite the program. The expected output is SWI-Prolog's.
:- include(show).
:- use_module(library(record)).
:- initialization(main).

:- arithmetic_function(twice/1).
:- arithmetic_function(answer/0).
:- arithmetic_function(inf/0).

twice(X, Y) :- Y is 2 * X.
answer(42).
inf(1.0e10).

:- record point(x:integer=0, y:integer=0, label).

nested(X, Y) :- Y is twice(X + 1) + twice(twice(answer)).
compared(X) :- member(X, [1, 2, 3]), twice(X) > 3.
built_in(X) :- X is inf.

main :-
    show(nested, A, nested(1, A)),
    show(compared, B, compared(B)),
    show(built_in, yes, ( built_in(C), C > 1.0e300 )),
    show(value, D, arithmetic_expression_value(inf + twice(2), D)),
    show(default, P, default_point(P)),
    show(make, P-Rest, make_point([y(2), z(3), label(l)], P, Rest)),
    show(access, K-V, point_data(K, point(1, 2, l), V)),
    show(set, P-X, ( set_x_of_point(5, point(1, 2, l), P), point_x(P, X) )),
    show(in_place, P, ( default_point(P), set_y_of_point(7, P) )),
    show(typed, P, make_point([x(a)], P)),
    show(test, T, ( member(T, [point(1, 2, l), point(a, 2, l), other]), is_point(T) )),
    show(declared, Name, current_record(Name, point(_, _, _))).
