:- use_module(library(chr)).
:- chr_constraint paint(+colour), wet/0, dry(sometimes).
:- chr_constraint tin(+colour).
:- chr_option(debug, maybe).

damp <=> true.
named @ tin(_).
tin(X), X <=> true.
tin(_) ==> true pragma soon.
