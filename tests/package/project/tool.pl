:- initialization(main).

main :- Half is 4 / 2, write(Half), nl.
