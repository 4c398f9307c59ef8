% Term expansion and goal expansion at run time. The hooks term_expansion/2,4 and goal_expansion/2,4
% are looked for in the module that is being loaded, then in user, then in system.
:- module('$expansion', [expand_term/2, expand_goal/2, '$expand_terms'/3, '$expand_body'/3]).

%!  expand_term(+Term, -Expanded) is det.
%   Expanded is Term after term_expansion/2, the translation of grammar rules and goal_expansion/2.
expand_term(Term, Expanded) :-
    source_module(Module),
    (   var(Term)
    ->  Expanded = Term
    ;   '$expand_terms'(Module, Term, Terms)
    ->  expand_clauses(Terms, Module, Clauses),
        (   Clauses = [Only]
        ->  Expanded = Only
        ;   Expanded = Clauses
        )
    ;   expand_clause(Term, Module, Clause),
        Expanded = Clause
    ).

%!  expand_goal(+Goal, -Expanded) is det.
%   Expanded is Goal after goal_expansion/2 has been applied to it and to the goals inside it.
expand_goal(Goal, Expanded) :-
    source_module(Module),
    '$expand_body'(Module, Goal, Body),
    Expanded = Body.

source_module(Module) :-
    (   prolog_load_context(module, Loading)
    ->  Module = Loading
    ;   Module = user
    ).

hook_modules(Module, Modules) :-
    (   Module == user
    ->  Modules = [user, system]
    ;   Modules = [Module, user, system]
    ).

call_hook(Module, Name, Subject, Result) :-
    (   has_hook(Module, Name, 4),
        call(Module:Name, Subject, _, Result, _)
    ->  true
    ;   has_hook(Module, Name, 2),
        call(Module:Name, Subject, Result)
    ->  true
    ).

% A module also sees the hooks of user, which must not be applied twice.
has_hook(Module, Name, Arity) :-
    current_predicate(Owner:Name/Arity),
    Owner == Module,
    !.

% Fails if no hook applies.
'$expand_terms'(Module, Term, Terms) :-
    hook_modules(Module, Modules),
    apply_term_hooks(Modules, [Term], Terms, Changed),
    Changed == true.

apply_term_hooks([], Terms, Terms, _).
apply_term_hooks([Module|Modules], Terms0, Terms, Changed) :-
    apply_term_hook(Terms0, Module, Terms1, Changed),
    apply_term_hooks(Modules, Terms1, Terms, Changed).

apply_term_hook([], _, [], _).
apply_term_hook([Term|Terms], Module, Results, Changed) :-
    (   call_hook(Module, term_expansion, Term, Result)
    ->  Changed = true,
        splice(Result, Results, Rest)
    ;   Results = [Term|Rest]
    ),
    apply_term_hook(Terms, Module, Rest, Changed).

splice(Result, List, Rest) :-
    (   Result == []
    ->  List = Rest
    ;   nonvar(Result),
        Result = [Term|Terms]
    ->  List = [Term|More],
        splice(Terms, More, Rest)
    ;   List = [Result|Rest]
    ).

expand_clauses([], _, []).
expand_clauses([Term|Terms], Module, [Clause|Clauses]) :-
    expand_clause(Term, Module, Clause),
    expand_clauses(Terms, Module, Clauses).

expand_clause(Term, Module, Clause) :-
    (   var(Term)
    ->  Clause = Term
    ;   dcg_translate_rule(Term, Rule)
    ->  expand_clause(Rule, Module, Clause)
    ;   Term = (Head :- Body)
    ->  '$expand_body'(Module, Body, Expanded),
        Clause = (Head :- Expanded)
    ;   Term = (:- Body)
    ->  '$expand_body'(Module, Body, Expanded),
        Clause = (:- Expanded)
    ;   Clause = Term
    ).

'$expand_body'(Module, Body, Expanded) :-
    expand(Body, Module, [], Expanded).

% Replaced holds the goals that this one stands for. None is expanded inside its own expansion.
expand(Goal, Module, Replaced, Expanded) :-
    (   \+ callable(Goal)
    ->  Expanded = Goal
    ;   Goal \= (_, _),
        \+ is_among(Replaced, Goal),
        hook_modules(Module, Modules),
        replacement(Modules, Goal, Replacement)
    ->  check_ending(Replaced),
        expand(Replacement, Module, [Goal|Replaced], Expanded)
    ;   Goal = Inner:Plain,
        atom(Inner)
    ->  expand(Plain, Inner, Replaced, Expansion),
        Expanded = Inner:Expansion
    ;   goal_arguments(Goal, Module, Specification)
    ->  Goal =.. [Name|Arguments],
        Specification =.. [_|Kinds],
        expand_arguments(Kinds, Arguments, Module, Replaced, Expansions),
        Expanded =.. [Name|Expansions]
    ;   Expanded = Goal
    ).

is_among([Other|Others], Goal) :-
    (   Other == Goal
    ->  true
    ;   is_among(Others, Goal)
    ).

check_ending(Replaced) :-
    (   length(Replaced, Count),
        Count > 1000
    ->  throw(error(resource_error(goal_expansion), _))
    ;   true
    ).

% The hook sees a copy. What it binds there is bound when the goal runs, and not in the whole clause.
replacement([Module|Modules], Goal, Replacement) :-
    (   term_variables(Goal, Variables),
        copy_term(Variables-Goal, Copies-Copy),
        call_hook(Module, goal_expansion, Copy, Result),
        Result \== Copy
    ->  bindings_first(Variables, Copies, Variables, Result, Replacement)
    ;   replacement(Modules, Goal, Replacement)
    ).

bindings_first([], [], _, Goal, Goal).
bindings_first([Variable|Variables], [Copy|Copies], Originals, Goal, Body) :-
    (   var(Copy),
        \+ is_among(Originals, Copy)
    ->  Copy = Variable,
        Body = Rest
    ;   Body = (Variable = Copy, Rest)
    ),
    bindings_first(Variables, Copies, Originals, Goal, Rest).

goal_arguments(Goal, Module, Specification) :-
    (   construct(Goal, Known)
    ->  Specification = Known
    ;   compound(Goal),
        predicate_property(Module:Goal, meta_predicate(Specification))
    ).

construct((_, _), (0, 0)).
construct((_ ; _), (0 ; 0)).
construct('|'(_, _), '|'(0, 0)).
construct((_ -> _), (0 -> 0)).
construct((_ *-> _), (0 *-> 0)).
construct(\+ _, \+ 0).
construct(call(_), call(0)).
construct(catch(_, _, _), catch(0, ?, 0)).

expand_arguments([], [], _, _, []).
expand_arguments([Kind|Kinds], [Argument|Arguments], Module, Replaced, [Expanded|Rest]) :-
    (   ( Kind == 0 ; Kind == (^) )
    ->  expand(Argument, Module, Replaced, Expanded)
    ;   Expanded = Argument
    ),
    expand_arguments(Kinds, Arguments, Module, Replaced, Rest).
