% A module that two libraries hold: its own, and that of shop.pl.
:- module(stock, [item/1]).

:- dynamic(item/1).
:- mode item(-atom) is nondet.
item(tea).

:- initialization(assertz(item(cake))).
