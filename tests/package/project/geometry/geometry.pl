:- module(geometry, [square/2]).

:- mode square(+int, -int) is det.
square(Side, Area) :- Area is Side * Side.
