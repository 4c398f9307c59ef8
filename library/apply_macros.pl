% Importing this library asks for maplist/2 and its kin to be expanded into loops. The compiler
% specialises them in every program, so there is nothing to define.
:- module(apply_macros, []).
