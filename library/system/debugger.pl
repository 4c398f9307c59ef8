% Declarations that steer SWI-Prolog's debugger, profiler and memory manager. None changes an answer.
:- module('$debugger', [
    debug/0, spy/1, nospy/1, nospyall/0, leash/1, visible/1,
    noprofile/1, notrace/1, set_prolog_stack/2, trim_stacks/0, garbage_collect_clauses/0,
    '$hide'/1, '$set_predicate_attribute'/3
]).

:- meta_predicate notrace(0).

%!  debug is det.
%!  spy(+Predicates) is det.
%!  nospy(+Predicates) is det.
%!  nospyall is det.
%!  leash(+Ports) is det.
%!  visible(+Ports) is det.
%!  noprofile(+Predicates) is det.
%   Accepted without effect.
debug.

spy(_).

nospy(_).

nospyall.

leash(_).

visible(_).

noprofile(_).

'$hide'(_).

'$set_predicate_attribute'(_, Attribute, _) :-
    must_be(oneof([trace, hide_childs, noprofile, spy, system, locked]), Attribute).

%!  notrace(:Goal) is semidet.
%   As once/1.
notrace(Goal) :-
    once(Goal).

%!  set_prolog_stack(+Stack, +Setting) is det.
%   limit(Bytes) sets the flag `stack_limit`. The settings that tune growth have no effect.
set_prolog_stack(_, Setting) :-
    must_be(compound, Setting),
    (   Setting = limit(Expression)
    ->  Bytes is Expression,
        set_prolog_flag(stack_limit, Bytes)
    ;   true
    ).

%!  trim_stacks is det.
%!  garbage_collect_clauses is det.
%   The same as garbage_collect/0.
trim_stacks :-
    garbage_collect.

garbage_collect_clauses :-
    garbage_collect.
