% Goals that wait for a condition.
%
% A suspension waiting(Woken, Variables, Condition, Goal) holds what is left of the condition, and is
% listed, newest first, on just enough Variables that one of them must be bound before it can hold.
% The first binding sets Woken, releases the others and starts afresh. In a condition that is left,
% ground(Term, Parts) says that Term is ground when Parts are, so a growing term is walked only once.
:- module(when, [when/2]).

:- meta_predicate when(+, 0).

%!  when(+Condition, :Goal) is nondet.
%   Calls Goal as soon as Condition holds: `nonvar(X)`, `ground(X)`, `?=(X, Y)`, or those joined by
%   `,` and `;`.
when(Condition, Goal) :-
    (   condition(Condition, Internal)
    ->  wait(Internal, Goal)
    ;   throw(error(domain_error(when_condition, Condition), context(when/2, _)))
    ).

condition(Condition, _) :-
    var(Condition),
    throw(error(instantiation_error, context(when/2, _))).
condition(true, true).
condition(nonvar(X), nonvar(X)).
condition(ground(X), ground(X, [X])).
condition(?=(X, Y), ?=(X, Y)).
condition((A, B), (C, D)) :-
    condition(A, C),
    condition(B, D).
condition((A ; B), (C ; D)) :-
    condition(A, C),
    condition(B, D).

wait(Condition, Goal) :-
    (   pending(Condition, Left, Variables, [])
    ->  suspend(Variables, waiting(_, Variables, Left, Goal))
    ;   call(Goal)
    ).

% Fails if the condition holds. Otherwise gives what is left of it and the variables to watch.
pending(nonvar(X), nonvar(X)) -->
    { var(X) },
    [X].
pending(ground(Term, Parts), ground(Term, [Variable|Rest])) -->
    { first_variable(Parts, Variable, Rest) },
    [Variable].
pending(?=(X, Y), ?=(X, Y)) -->
    { unifiable(X, Y, Bindings), Bindings \== [], term_variables(Bindings, Variables) },
    all(Variables).
pending((A, B), Left) -->
    (   pending(A, LeftOfA)
    ->  { Left = (LeftOfA, B) }
    ;   pending(B, Left)
    ).
pending((A ; B), (LeftOfA ; LeftOfB)) -->
    pending(A, LeftOfA),
    pending(B, LeftOfB).

all(Items, List, Rest) :-
    append(Items, Rest, List).

first_variable([Part|Parts], Variable, Rest) :-
    term_variables(Part, Variables),
    (   Variables = [Variable|Others]
    ->  append(Others, Parts, Rest)
    ;   first_variable(Parts, Variable, Rest)
    ).

suspend([], _).
suspend([Variable|Variables], Suspension) :-
    (   get_attr(Variable, when, Earlier)
    ->  put_attr(Variable, when, [Suspension|Earlier])
    ;   put_attr(Variable, when, [Suspension])
    ),
    suspend(Variables, Suspension).

% Drops the newest suspensions while they have been woken, and with the last the attribute.
release([]).
release([Variable|Variables]) :-
    (   get_attr(Variable, when, Suspensions)
    ->  keep_waiting(Suspensions, Variable)
    ;   true
    ),
    release(Variables).

keep_waiting([], Variable) :-
    del_attr(Variable, when).
keep_waiting([Suspension|Earlier], Variable) :-
    (   arg(1, Suspension, Woken),
        nonvar(Woken)
    ->  keep_waiting(Earlier, Variable)
    ;   put_attr(Variable, when, [Suspension|Earlier])
    ).

attr_unify_hook(Suspensions, _) :-
    resume(Suspensions).

resume([]).
resume([waiting(Woken, Variables, Condition, Goal)|Earlier]) :-
    resume(Earlier),
    (   var(Woken)
    ->  Woken = true,
        release(Variables),
        wait(Condition, Goal)
    ;   true
    ).

attribute_goals(Variable) -->
    { get_attr(Variable, when, Suspensions) },
    waiting_goals(Suspensions).

waiting_goals([]) -->
    [].
waiting_goals([waiting(Woken, _, Internal, Goal)|Earlier]) -->
    waiting_goals(Earlier),
    (   { var(Woken) }
    ->  { Woken = true, written_condition(Internal, Condition) },
        [when(Condition, Goal)]
    ;   []
    ).

written_condition(true, true).
written_condition(nonvar(X), nonvar(X)).
written_condition(ground(X, _), ground(X)).
written_condition(?=(X, Y), ?=(X, Y)).
written_condition((A, B), (C, D)) :-
    written_condition(A, C),
    written_condition(B, D).
written_condition((A ; B), (C ; D)) :-
    written_condition(A, C),
    written_condition(B, D).
