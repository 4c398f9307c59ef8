:- table first/1.
:- dynamic first/1.
:- dynamic second/1.
:- table second/1.
