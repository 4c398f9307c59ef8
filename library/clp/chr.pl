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
    chr_show_store/1
]).

:- reexport(library(chr_runtime)).
:- reexport(library(clp/chr/tracer)).
:- use_module(library(clp/chr/runtime)).

%!  chr_show_store(+Module) is det.
%   Prints the constraints in the store of Module, one on a line.
chr_show_store(Module) :-
    must_be(atom, Module),
    forall(current_chr_constraint(Module:Constraint), ( print(Constraint), nl )).
