:- module(pairs, [pairs_keys/2]).
pairs_keys(_, own).
