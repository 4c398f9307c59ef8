% Looking into the stores of CHR programs, which needs no import of their operators.
:- module(chr_runtime, [find_chr_constraint/1, current_chr_constraint/1]).

:- meta_predicate current_chr_constraint(:).

%!  find_chr_constraint(?Constraint) is nondet.
%   Constraint unifies with one in the store of any module.
find_chr_constraint(Constraint) :-
    stored(_, Constraint).

%!  current_chr_constraint(:Constraint) is nondet.
%   Constraint unifies with one in the store of its module, which may be unbound.
current_chr_constraint(Qualified) :-
    module_and_constraint(Qualified, user, Module, Constraint),
    stored(Module, Constraint).

module_and_constraint(Term, Outer, Module, Constraint) :-
    (   nonvar(Term),
        Term = Inner:Rest
    ->  module_and_constraint(Rest, Inner, Module, Constraint)
    ;   Module = Outer,
        Constraint = Term
    ).

stored(Module, Constraint) :-
    '$global_value'('$chr_stores', Stores),
    '$chr_constraints'(Stores, Constraint, Found),
    member(Module:Constraint, Found).
