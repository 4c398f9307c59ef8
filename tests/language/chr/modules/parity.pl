:- module(parity, [even/1]).
:- use_module(library(chr)).

handler parity.
constraints even/1, note/1.
option(debug, on).

named @ even(X) <=> integer(X) | X mod 2 =:= 0, note(X).
