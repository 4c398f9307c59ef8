:- module(rules, [edition/1]).
:- mode edition(-int) is det.
edition(2).
