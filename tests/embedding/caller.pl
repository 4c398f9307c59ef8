% Imports for imports_test.cpp, which calls them both from here and from queries.
:- module(caller, [volume/2, first_square_above/2, descend/2, add_twice/3, counted/1]).

:- use_cpp_header('host.hpp',
                  [ area, scale(+int, -int), scale(+float, -float) as scale_float, is_even,
                    complement, initial, unless_empty, divide, mirror, doubled, wrap,
                    'Clock::noon', naturals, lengths, stock, countdown, countdowns,
                    'host::raise', nest, leave_open, meddle, no_terms, twice, select as keep
                  ]).

:- mode volume(+int, -int) is det.
volume(Side, Volume) :- area(Side, Base), area(Base, Side, Volume).

:- mode first_square_above(+int, -int) is semidet.
first_square_above(Limit, Square) :- naturals(1, N), area(N, Square), Square > Limit, !.

% Makes garbage on each side of a callback, while it holds a term.
:- mode descend(+int, -int) is det.
descend(Depth, Sum) :-
    findall(N, between(1, 50000, N), Numbers),
    nest(Depth, Below),
    length(Numbers, Count),
    Sum is Below + Count.

:- mode add_twice(+int, +int, -int) is det.
add_twice(Step, X, Y) :- twice(add(Step), X, Y).

add(A, B, C) :- C is A + B.

:- mode counted(-int) is nondet.
counted(N) :- countdown(3, N).
