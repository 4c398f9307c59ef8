% The finite-domain solver in the spellings of library(clpfd).

:- use_module(library(clpfd)).

within(Variables, Low, High) :- Variables ins Low..High.
different(Variables) :- all_different(Variables).
search(Variables) :- labeling([ff], Variables).
