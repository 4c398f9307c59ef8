% status: 2
% An exception in one initialization goal sets the status, and the others still run.
:- initialization(atom_length(_, _)).
:- initialization((write(second), nl)).
