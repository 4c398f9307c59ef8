% Converts between a program's own terms and classic JSON terms.
%
%   :- json_object point(x:integer, y:integer), circle(centre:point/2, radius:float=1.0) + [type=circle].
:- module(json_convert, [
    op(1150, fx, json_object),
    (json_object)/1, prolog_to_json/2, json_to_prolog/2
]).

:- meta_predicate
    prolog_to_json(:, -),
    json_to_prolog(+, :).

% object(Module, Name, Fields, Extras), where a field is field(Key, Type, none or default(Value))
:- multifile object/4, system:term_expansion/2.
:- dynamic object/4.

%!  json_object(+Declarations) is erroneous.
%   As a directive, declares terms whose arguments are Key, Key:Type or Key:Type=Default. `+ Pairs`
%   after one gives members that its objects always have. It cannot be called.
json_object(Declarations) :-
    throw(error(context_error(nodirective, json_object(Declarations)), _)).

system:term_expansion((:- json_object(Declarations)), Facts) :-
    json_convert:declared(Declarations, Facts).

declared(Declarations, Facts) :-
    prolog_load_context(module, Module),
    comma_list(Declarations, List),
    maplist(fact(Module), List, Facts).

fact(Module, Declaration, json_convert:object(Module, Name, Fields, Extras)) :-
    must_be(callable, Declaration),
    (   Declaration = Term + Extras
    ->  must_be(list, Extras)
    ;   Term-Extras = Declaration-[]
    ),
    Term =.. [Name|Arguments],
    maplist(field, Arguments, Fields).

field(Argument, field(Key, Type, Default)) :-
    must_be(callable, Argument),
    (   Argument = (Typed = Value)
    ->  Default = default(Value)
    ;   Typed-Default = Argument-none
    ),
    (   Typed = Key:Type
    ->  true
    ;   Key-Type = Typed-any
    ),
    must_be(atom, Key).

visible_object(Module, Name, Fields, Extras) :-
    (   object(Module, Name, Fields, Extras)
    ;   Module \== user,
        object(user, Name, Fields, Extras)
    ).

%!  prolog_to_json(:Term, -JSON) is det.
%   Each declared term in Term becomes json(Pairs).
prolog_to_json(Qualified, JSON) :-
    strip_module(Qualified, Module, Term),
    (   converted(to_json, Module, any, Term, Found)
    ->  JSON = Found
    ;   type_error(json_term, Term)
    ).

%!  json_to_prolog(+JSON, :Term) is det.
%   Each object in JSON becomes the declared term that takes most of its members, if one fits.
json_to_prolog(JSON, Qualified) :-
    strip_module(Qualified, Module, Term),
    (   converted(to_prolog, Module, any, JSON, Found)
    ->  Term = Found
    ;   type_error(json_term, JSON)
    ).

% converted(+Direction, +Module, +Type, +From, -To) fails if From is not of that type.
converted(Direction, Module, Type, From, To) :-
    must_be(nonvar, From),
    (   memberchk(Type, ['|'(Left, Right), (Left ; Right)])
    ->  (   converted(Direction, Module, Left, From, To)
        ->  true
        ;   converted(Direction, Module, Right, From, To)
        )
    ;   constant(Direction, Type, From, To)
    ->  true
    ;   memberchk(Type-Item, [list(Item)-Item, list-any, any-any]),
        is_list(From)
    ->  maplist(converted(Direction, Module, Item), From, To)
    ;   ( Type == any ; Type = _/_ ),
        record(Direction, Module, Type, From, To)
    ->  true
    ;   Type == any
    ->  untyped(Direction, Module, From, To)
    ;   \+ memberchk(Type, [_/_, null, list(_)]),
        is_of_type(Type, From),
        To = From
    ).

constant(to_json, Type, Value, @(Value)) :-
    memberchk(Type-Value, [boolean-true, boolean-false, null-null]).
constant(to_prolog, Type, @(Value), Value) :-
    constant(to_json, Type, Value, _).

untyped(Direction, Module, From, To) :-
    (   From = json(Pairs)
    ->  maplist(converted_pair(Direction, Module), Pairs, Converted),
        To = json(Converted)
    ;   ( atomic(From) ; From = @(_) )
    ->  To = From
    ).

converted_pair(Direction, Module, Key = From, Key = To) :-
    converted(Direction, Module, any, From, To).

record(to_json, Module, Type, Term, json(Pairs)) :-
    compound(Term),
    Term =.. [Name|Values],
    visible_object(Module, Name, Fields, Extras),
    is_named(Type, Name, Fields),
    maplist(member_of_field(Module), Fields, Values, Own),
    append(Own, Extras, Pairs).
record(to_prolog, Module, Type, json(Pairs), Term) :-
    findall(Used-Candidate,
            (   visible_object(Module, Name, Fields, Extras),
                is_named(Type, Name, Fields),
                subset(Extras, Pairs),
                length(Extras, Count),
                foldl(value_of_field(Module, Pairs), Fields, Values, Count, Used),
                Candidate =.. [Name|Values]
            ),
            Candidates),
    sort(1, @>=, Candidates, [_-Term|_]).

is_named(Type, Name, Fields) :-
    length(Fields, Arity),
    memberchk(Type, [any, Name/Arity]).

member_of_field(Module, field(Key, Type, _), Value, Key = JSON) :-
    converted(to_json, Module, Type, Value, JSON).

value_of_field(Module, Pairs, field(Key, Type, Default), Value, Before, After) :-
    (   memberchk(Key = JSON, Pairs)
    ->  converted(to_prolog, Module, Type, JSON, Value),
        After is Before + 1
    ;   Default = default(Value),
        After = Before
    ).
