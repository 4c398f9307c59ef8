% The entry point of a script that defines main/1. It needs an import, so that a program without a
% main/0 of its own is otherwise told so.
:- module(main, [main/0]).

:- reexport(library(system/argv_options)).

%!  main is nondet.
%   Calls `user:main/1` with the arguments of the command line, as a list of atoms.
main :-
    argument_list(Arguments),
    user:main(Arguments).
