% bagof/3 and setof/3.
%
% The free variables of the goal form a witness, which is collected with each answer. The answers
% are sorted by witness and cut into runs. Before that, the variables of all witnesses are unified
% in order of appearance, which makes two witnesses identical exactly when they were variants.
:- module('$bagof', [bagof/3, setof/3, (^)/2]).

:- meta_predicate
    bagof(?, ^, -),
    setof(?, ^, -),
    ^(?, 0).

%!  bagof(?Template, :Goal, -Bag) is nondet.
%   Bag holds Template for each answer of Goal, for one binding of the free variables of Goal.
bagof(Template, Goal, Bag) :-
    '$check_partial_list'(Bag, bagof/3),
    bag(Template, Goal, Items),
    Bag = Items.

%!  setof(?Template, :Goal, -Set) is nondet.
%   As bagof/3, sorted and without duplicates.
setof(Template, Goal, Set) :-
    '$check_partial_list'(Set, setof/3),
    bag(Template, Goal, Items),
    sort(Items, Set).

%!  ^(?Variables, :Goal) is nondet.
%   Calls Goal. In bagof/3 and setof/3 it says that Variables are not free.
_ ^ Goal :-
    call(Goal).

bag(Template, Goal, Items) :-
    free_variables(Goal, Template, Free),
    (   Free == []
    ->  findall(Template, call_quantified(Goal), Items),
        Items \== []
    ;   witness(Free, Witness),
        findall(Witness-Template, call_quantified(Goal), Pairs),
        align_witnesses(Pairs, _),
        keysort(Pairs, [Key-Item|Sorted]),
        pick_run(Sorted, Key, Item, Witness, Items)
    ).

call_quantified(Goal) :-
    (   nonvar(Goal),
        Goal = _^Inner
    ->  call_quantified(Inner)
    ;   nonvar(Goal),
        Goal = Module:Qualified,
        nonvar(Qualified),
        Qualified = _^Inner
    ->  call_quantified(Module:Inner)
    ;   nonvar(Goal),
        Goal = _:Qualified,
        nonvar(Qualified),
        Qualified = _:_
    ->  call_quantified(Qualified)
    ;   call(Goal)
    ).

free_variables(Goal, Bound, Free) :-
    (   nonvar(Goal),
        Goal = Quantified^Inner
    ->  free_variables(Inner, Bound-Quantified, Free)
    ;   nonvar(Goal),
        Goal = Module:Inner,
        atom(Module)
    ->  free_variables(Inner, Bound, Free)
    ;   term_variables(Bound, BoundVariables),
        term_variables(BoundVariables-Goal, Variables),
        skip_prefix(BoundVariables, Variables, Free)
    ).

skip_prefix([], Rest, Rest).
skip_prefix([_|Prefix], [_|List], Rest) :-
    skip_prefix(Prefix, List, Rest).

witness(Free, Witness) :-
    (   Free = [Only]
    ->  Witness = Only
    ;   Witness =.. [v|Free]
    ).

align_witnesses([], _).
align_witnesses([Witness-_|Pairs], Shared) :-
    (   ground(Witness)
    ->  true
    ;   term_variables(Witness, Variables),
        unify_prefix(Variables, Shared)
    ),
    align_witnesses(Pairs, Shared).

unify_prefix([], _).
unify_prefix([Variable|Variables], [Variable|Shared]) :-
    unify_prefix(Variables, Shared).

% The last run leaves no choice point.
pick_run(Pairs, Key, Item, Witness, Items) :-
    run(Pairs, Key, Run, Rest),
    (   Rest = [NextKey-NextItem|More]
    ->  (   Witness = Key,
            Items = [Item|Run]
        ;   pick_run(More, NextKey, NextItem, Witness, Items)
        )
    ;   Witness = Key,
        Items = [Item|Run]
    ).

run(Pairs, Key, Items, Rest) :-
    (   Pairs = [Next-Item|More],
        Next == Key
    ->  Items = [Item|Run],
        run(More, Key, Run, Rest)
    ;   Items = [],
        Rest = Pairs
    ).
