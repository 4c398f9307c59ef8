:- table first(min).
:- dynamic first/1.
:- dynamic second/1.
:- table second(max).
