% Constraint Handling Rules. The loader collects a file's rules, and chr/translate.pl makes clauses
% of them.
:- module(chr, [
    op(1200, xfx, @),
    op(1190, xfx, pragma),
    op(1180, xfx, ==>),
    op(1180, xfx, <=>),
    op(1150, fx, chr_constraint),
    op(1150, fx, chr_declaration),
    op(1150, fx, chr_preprocessor),
    op(1150, fx, chr_type),
    op(1150, fx, constraints),
    op(1150, fx, handler),
    op(1150, fx, rules),
    op(1130, xfx, --->),
    op(1100, xfx, \),
    op(500, yfx, #),
    op(500, fx, ?),
    find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1
]).

:- reexport(library(clp/chr/tracer)).
:- use_module(library(clp/chr/runtime)).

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

%!  chr_show_store(+Module) is det.
%   Prints the constraints in the store of Module, one on a line.
chr_show_store(Module) :-
    must_be(atom, Module),
    forall(stored(Module, Constraint), ( print(Constraint), nl )).

stored(Module, Constraint) :-
    '$global_value'('$chr_stores', Stores),
    '$chr_constraints'(Stores, Constraint, Found),
    member(Module:Constraint, Found).
