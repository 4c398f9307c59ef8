% The proof trees of a goal's first answers. A proof is proof(Kind, Goal, Subproofs).
:- module('$proof_tree', [proof_trees/4]).

:- use_module(library(tools/resolution)).
:- use_module(library(tools/tree)).

% The search gives up after so many calls, as one within a depth bound can still take for ever.
most_calls(1000000).

%!  proof_trees(+Goal, +Bindings, +Depth, +Count) is det.
%   Adds a tree for each of the first Count answers whose calls nest no deeper than Depth.
proof_trees(Goal, Bindings, Depth, Count) :-
    nb_setval('$proof_calls', 0),
    nb_setval('$proof_cutoffs', 0),
    forall(limit(Count, prove(Goal, user, Depth, Proofs)), add_answer(Bindings, Proofs)).

prove(Goal, Module, Depth, Proofs) :-
    run_body(Goal, Module, '$proof_tree':step(Depth), Proofs, []).

step(Depth, Goal, Module, [proof(Kind, Goal, Subproofs)|Proofs], Proofs) :-
    (   program_predicate(Module:Goal, Owner:Head)
    ->  within_bounds(Depth),
        Inner is Depth - 1,
        run_clauses(Head, Owner, '$proof_tree':step(Inner), Subproofs, []),
        Kind = goal
    ;   Goal = (\+ Negated)
    ->  refute(Negated, Module, Depth),
        Kind = negation,
        Subproofs = []
    ;   within_bounds(1),
        call(Module:Goal),
        Kind = builtin,
        Subproofs = []
    ).

within_bounds(Depth) :-
    increment('$proof_calls', Calls),
    (   most_calls(Most),
        Calls > Most
    ->  note(calls),
        abort
    ;   Depth > 0
    ->  true
    ;   note(depth),
        increment('$proof_cutoffs', _),
        fail
    ).

% A goal that fails only because of the depth bound is not refuted.
refute(Goal, Module, Depth) :-
    nb_getval('$proof_cutoffs', Cutoffs),
    \+ prove(Goal, Module, Depth, _),
    nb_getval('$proof_cutoffs', Cutoffs).

increment(Counter, Count) :-
    nb_getval(Counter, Old),
    Count is Old + 1,
    nb_setval(Counter, Count).

add_answer(Bindings, Proofs) :-
    note(answer),
    answer_text(Bindings, Text),
    add_node(0, answer, '', Text, Id),
    term_variables(Proofs, Variables),
    foldl(number_variable, Variables, Numbered, 1, _),
    append(Bindings, Numbered, Names),
    add_proofs(Proofs, Id, Names).

number_variable(Variable, Name = Variable, Number, Next) :-
    format(atom(Name), '_~d', [Number]),
    Next is Number + 1.

add_proofs([], _, _).
add_proofs([proof(Kind, Goal, Subproofs)|Proofs], Parent, Names) :-
    (   tree_is_full
    ->  add_node(Parent, bound, '', '...', _)
    ;   terms_text([Goal], Names, Text),
        add_node(Parent, Kind, '', Text, Id),
        add_proofs(Subproofs, Id, Names),
        add_proofs(Proofs, Parent, Names)
    ).
