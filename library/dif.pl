% Sound disequality.
%
% Two terms become identical when every binding of their unifier has been made. Each binding has a
% watch(Woken, Variable, Value, Left, Right, Constraint) on its variables, and when woken gives way
% to the bindings that are then missing, so the total work is linear. Left and Right link the
% watches into a chain from `open` to `closed`; a binding that is made unifies its two, which fails
% for the last.
%
% No variable has two bindings of one constraint, so the terms can unify as long as each binding can
% be made. Variables within values hold constraint(Decided, X, Y) itself, only so that residual
% goals are found from them too. A variable whose entries are all spent loses the attribute.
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
    ->  add_entry(X, watch(_, X, Y, open, closed, constraint(_, X, Y)))
    ;   unifiable(X, Y, Bindings)
    ->  watch_all(Bindings, open, closed, constraint(_, X, Y))
    ;   true
    ).

watch_all([], End, End, _).
watch_all([Variable=Value|Bindings], Left, End, Constraint) :-
    Watch = watch(_, Variable, Value, Left, Right, Constraint),
    add_entry(Variable, Watch),
    (   var(Value)
    ->  add_entry(Value, Watch)
    ;   term_variables(Value, Bystanders),
        add_entries(Bystanders, Constraint)
    ),
    watch_all(Bindings, Right, End, Constraint).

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
    (   is_spent(Entry)
    ->  true
    ;   wake(Entry, Value)
    ),
    attr_unify_hook(Entries, Value).

is_spent(watch(Woken, _, _, _, _, constraint(Decided, _, _))) :-
    (   nonvar(Woken)
    ->  true
    ;   nonvar(Decided)
    ).
is_spent(constraint(Decided, _, _)) :-
    nonvar(Decided).

wake(watch(true, X, Y, Left, Right, Constraint), _) :-
    (   X == Y
    ->  Left = Right,
        release(X)
    ;   unifiable(X, Y, Bindings)
    ->  (   nonvar(Left),
            nonvar(Right)
        ->  watch_all(Bindings, Left, Right, Constraint)
        ;   rebinds(Bindings, Constraint)
        ->  retire(Constraint),
            Constraint = constraint(_, Whole, Other),
            dif(Whole, Other)
        ;   watch_all(Bindings, Left, Right, Constraint)
        )
    ;   retire(Constraint)
    ).
wake(constraint(Decided, X, Y), Value) :-
    (   var(Value)
    ->  add_entry(Value, constraint(Decided, X, Y))
    ;   true
    ).

% One of the variables has a binding of this constraint already.
rebinds(Bindings, constraint(Own, _, _)) :-
    member(Variable=_, Bindings),
    get_attr(Variable, dif, Entries),
    member(watch(Woken, Bound, _, _, _, constraint(Decided, _, _)), Entries),
    Decided == Own,
    var(Woken),
    Bound == Variable.

retire(constraint(true, X, Y)) :-
    (   atomic(X),
        atomic(Y)
    ->  true
    ;   term_variables(X-Y, Variables),
        maplist(release, Variables)
    ).

% Drops the newest entries while they are spent, so whichever is spent last takes the rest along.
release(Variable) :-
    (   get_attr(Variable, dif, [Entry|Earlier]),
        is_spent(Entry)
    ->  keep_live(Earlier, Variable)
    ;   true
    ).

keep_live([], Variable) :-
    del_attr(Variable, dif).
keep_live([Entry|Earlier], Variable) :-
    (   is_spent(Entry)
    ->  keep_live(Earlier, Variable)
    ;   put_attr(Variable, dif, [Entry|Earlier])
    ).

attribute_goals(Variable) -->
    { get_attr(Variable, dif, Entries) },
    entry_goals(Entries).

entry_goals([]) -->
    [].
entry_goals([Entry|Earlier]) -->
    entry_goals(Earlier),
    entry_goal(Entry).

% A constraint is shown once: this runs inside findall/3, and may mark it as decided.
entry_goal(watch(_, _, _, _, _, Constraint)) -->
    entry_goal(Constraint).
entry_goal(constraint(Decided, X, Y)) -->
    (   { var(Decided), unifiable(X, Y, Bindings) }
    ->  { Decided = true },
        (   { compound(X), compound(Y), Bindings = [Variable=Value] }
        ->  binding_goal(Variable, Value, X-Y)
        ;   [dif(X, Y)]
        )
    ;   []
    ).

% Of two variables the younger is bound, and compiled code makes them in an order of its own. So
% they are shown in the order in which the terms have them.
binding_goal(Variable, Value, Terms) -->
    (   { term_variables(Terms, Variables), comes_before(Variables, Value, Variable) }
    ->  [dif(Value, Variable)]
    ;   [dif(Variable, Value)]
    ).

comes_before([First|Rest], A, B) :-
    (   First == A
    ->  true
    ;   First \== B,
        comes_before(Rest, A, B)
    ).
