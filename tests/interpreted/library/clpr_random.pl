% flags: --dialect=swi
% The expected output is that of clpq_random.pl: floats have to agree with exact arithmetic.
:- use_module(library(clpr)).
:- include(random_systems).
:- initialization(systems(1, 120)).
