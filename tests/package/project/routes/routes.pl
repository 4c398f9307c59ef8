:- module(routes, [toll/2]).
:- use_module(geometry).
:- include(tariff).

:- mode toll(+int, -int) is det.
toll(Miles, Toll) :- square(Miles, Square), base_toll(Base), Toll is Base + Square.
