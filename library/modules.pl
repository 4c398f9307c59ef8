% Modules that last for one goal.
:- module(modules, [in_temporary_module/3, current_temporary_module/1]).

:- meta_predicate in_temporary_module(?, :, :).

:- dynamic temporary/1.

%!  in_temporary_module(?Module, :Setup, :Goal) is nondet.
%   Calls Setup once and then Goal, with Module as their context, and afterwards removes the clauses of
%   Module. If that is unbound, it gets a new name.
in_temporary_module(Module, Setup, Goal) :-
    (   var(Module)
    ->  gensym('tmp-', Module)
    ;   must_be(atom, Module)
    ),
    setup_call_cleanup(asserta(temporary(Module)),
                       ( once(@(Setup, Module)), @(Goal, Module) ),
                       discard(Module)).

discard(Module) :-
    retractall(temporary(Module)),
    forall(( current_predicate(_, Module:Head),
             predicate_property(Module:Head, implementation_module(Module))
           ),
           (   predicate_property(Module:Head, dynamic)
           ->  retractall(Module:Head)
           ;   functor(Head, Name, Arity),
               catch(abolish(Module:Name/Arity), error(permission_error(_, _, _), _), true)
           )).

%!  current_temporary_module(?Module) is nondet.
%   Module is that of a call of in_temporary_module/3 that has not ended.
current_temporary_module(Module) :-
    temporary(Module).
