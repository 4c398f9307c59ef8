% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- use_module(library(clpq)).
:- include(random_systems).
:- initialization(systems(1, 120)).
