% A program's module may have the name of a library module, even of one that is loaded.
:- if(pairs_keys([a-1], [a])).
:- write(library), nl.
:- endif.
:- use_module(own_pairs).
:- pairs_keys([a-1], Keys), write(Keys), nl.
:- transpose_pairs([a-2, b-1], Pairs), write(Pairs), nl.
