% Sound disequality.
%
% Two terms become identical only when every binding of their unifier has been made, so it is enough
% to watch one: watch(Woken, Bindings, Constraint) sits on the variables of the first binding, and
% moves on when that is made. The total work is linear. The other variables of the unifier hold the
% constraint(Shown, X, Y) itself, only so that residual goals are found from them too.
:- module(dif, [dif/2]).

%!  dif(?X, ?Y) is semidet.
%   X and Y are different terms, now and after any later binding.
%   @mode =ground, =ground is semidet
%   @mode ?any, ?any is semidet with effects
dif(X, Y) :-
    (   atomic(X),
        nonvar(Y)
    ->  X \== Y
    ;   var(X),
        atomic(Y)
    ->  add_entry(X, watch(_, [X=Y], constraint(_, X, Y)))
    ;   unifiable(X, Y, Bindings)
    ->  Bindings = [First|Others],
        Constraint = constraint(_, X, Y),
        watch(First, Others, Constraint),
        term_variables(Others, Bystanders),
        add_entries(Bystanders, Constraint)
    ;   true
    ).

watch(Variable=Value, Others, Constraint) :-
    Watch = watch(_, [Variable=Value|Others], Constraint),
    add_entry(Variable, Watch),
    (   var(Value)
    ->  add_entry(Value, Watch)
    ;   true
    ).

add_entries([], _).
add_entries([Variable|Variables], Entry) :-
    add_entry(Variable, Entry),
    add_entries(Variables, Entry).

add_entry(Variable, Entry) :-
    (   get_attr(Variable, dif, Entries)
    ->  put_attr(Variable, dif, [Entry|Entries])
    ;   put_attr(Variable, dif, [Entry])
    ).

attr_unify_hook([], _).
attr_unify_hook([Entry|Entries], Value) :-
    wake(Entry, Value),
    attr_unify_hook(Entries, Value).

wake(watch(Woken, Bindings, Constraint), _) :-
    (   var(Woken)
    ->  Woken = true,
        move_on(Bindings, Constraint)
    ;   true
    ).
wake(constraint(Shown, X, Y), Value) :-
    (   var(Value)
    ->  add_entry(Value, constraint(Shown, X, Y))
    ;   true
    ).

% Fails when no binding is left to make.
move_on([X=Y|Others], Constraint) :-
    (   X == Y
    ->  move_on(Others, Constraint)
    ;   atomic(X),
        nonvar(Y)
    ->  true
    ;   unifiable(X, Y, [First|More])
    ->  append(More, Others, Rest),
        watch(First, Rest, Constraint)
    ;   true
    ).

attribute_goals(Variable) -->
    { get_attr(Variable, dif, Entries) },
    entry_goals(Entries).

entry_goals([]) -->
    [].
entry_goals([Entry|Earlier]) -->
    entry_goals(Earlier),
    entry_goal(Entry).

entry_goal(watch(_, _, Constraint)) -->
    entry_goal(Constraint).
entry_goal(constraint(Shown, X, Y)) -->
    (   { var(Shown), unifiable(X, Y, Bindings) }
    ->  { Shown = true },
        (   { compound(X), compound(Y), Bindings = [Variable=Value] }
        ->  [dif(Variable, Value)]
        ;   [dif(X, Y)]
        )
    ;   []
    ).
