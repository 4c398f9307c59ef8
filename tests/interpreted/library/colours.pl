% A small solver of the kind that users write with attributed variables.
:- module(colours, [colour/2]).

colour(X, Colours) :-
    sort(Colours, Set),
    put_attr(Y, colours, Set),
    X = Y.

attr_unify_hook(Set, Value) :-
    (   get_attr(Value, colours, Other)
    ->  ord_intersection(Set, Other, Both),
        (   Both = [Only]
        ->  Value = Only
        ;   Both \== [],
            put_attr(Value, colours, Both)
        )
    ;   var(Value)
    ->  put_attr(Value, colours, Set)
    ;   ord_memberchk(Value, Set)
    ).

attribute_goals(X) -->
    { get_attr(X, colours, Set) },
    [colour(X, Set)].
