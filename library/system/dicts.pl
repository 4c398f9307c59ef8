% Dicts: what enumerates their keys, changes them in place, or evaluates their functions. The loader
% calls the private predicates where it can see which function is meant.
:- module('$dicts', [
    get_dict/3, get_dict/5, get_dict_ex/3, del_dict/4, b_set_dict/3, nb_set_dict/3, nb_link_dict/3,
    '.'/3, '$dict_get'/3, '$dict_get'/4, '$dict_put'/4, '$dict_module'/4
]).

%!  get_dict(?Key, +Dict, ?Value) is nondet.
%   Key has Value in Dict. Keys are enumerated in the standard order.
get_dict(Key, Dict, Value) :-
    (   var(Key)
    ->  must_be(dict, Dict),
        dict_pairs(Dict, _, Pairs),
        member(Key-Value, Pairs)
    ;   '$dict_value'(Key, Dict, Value)
    ).

%!  get_dict(+Key, +Dict, ?Value, -Changed, ?NewValue) is semidet.
%   Key has Value in Dict, and NewValue in Changed.
get_dict(Key, Given, Value, Changed, NewValue) :-
    '$dict_of'(Given, Dict),
    '$dict_value'(Key, Dict, Value),
    put_dict(Key, Dict, NewValue, Changed).

%!  get_dict_ex(?Key, +Dict, ?Value) is nondet.
%   As get_dict/3, with an existence error for a missing key.
get_dict_ex(Key, Dict, Value) :-
    (   var(Key)
    ->  get_dict(Key, Dict, Value)
    ;   '$dict_field'(Dict, Key, Value)
    ).

%!  del_dict(?Key, +Dict, ?Value, -Rest) is nondet.
%   Rest is Dict without Key, which has Value.
del_dict(Key, Dict, Value, Rest) :-
    (   var(Key)
    ->  get_dict(Key, Dict, _)
    ;   true
    ),
    '$del_dict'(Key, Dict, Value, Rest).

%!  b_set_dict(+Key, ?Dict, ?Value) is det.
%!  nb_set_dict(+Key, ?Dict, @Value) is det.
%!  nb_link_dict(+Key, ?Dict, ?Value) is det.
%   Changes the value of a key in place, as setarg/3, nb_setarg/3 and nb_linkarg/3 do.
b_set_dict(Key, Dict, Value) :-
    '$dict_place'(Key, Dict, Place),
    setarg(Place, Dict, Value).

nb_set_dict(Key, Dict, Value) :-
    '$dict_place'(Key, Dict, Place),
    nb_setarg(Place, Dict, Value).

nb_link_dict(Key, Dict, Value) :-
    '$dict_place'(Key, Dict, Place),
    nb_linkarg(Place, Dict, Value).

%!  '.'(+Dict, ?Function, ?Value) is nondet.
%   Value is `Dict.Function`.
'.'(Given, Function, Value) :-
    '$dict_of'(Given, Dict),
    (   compound(Function)
    ->  apply_function(Function, Dict, Value)
    ;   get_dict_ex(Function, Dict, Value)
    ).

apply_function(get(Path), Dict, Value) :-
    !,
    '$dict_get'(Dict, Path, Value).
apply_function(get(Path, Default), Dict, Value) :-
    !,
    '$dict_get'(Dict, Path, Default, Value).
apply_function(put(New), Dict, Value) :-
    !,
    put_dict(New, Dict, Value).
apply_function(put(Path, New), Dict, Value) :-
    !,
    '$dict_put'(Dict, Path, New, Value).
apply_function(Function, Dict, Value) :-
    '$dict_module'(Dict, Function, _, Module),
    call(Module:Function, Dict, Value).

% A path is a key, or Path/Key.
'$dict_get'(Given, Path, Value) :-
    '$dict_of'(Given, Dict),
    (   nonvar(Path),
        Path = Outer/Key
    ->  inner_dict(Outer, Dict, Inner),
        get_dict(Key, Inner, Value)
    ;   get_dict(Path, Dict, Value)
    ).

inner_dict(Path, Dict, Inner) :-
    '$dict_get'(Dict, Path, Inner),
    is_dict(Inner).

'$dict_get'(Dict, Path, Default, Value) :-
    (   '$dict_get'(Dict, Path, Found)
    *-> Value = Found
    ;   Value = Default
    ).

% Where the path leads to no dict, one is made.
'$dict_put'(Dict, Path, Value, Changed) :-
    (   nonvar(Path),
        Path = Outer/Key
    ->  put_inside(Outer, Key, Dict, Value, Changed)
    ;   put_dict(Path, Dict, Value, Changed)
    ).

put_inside(Outer, Key, Dict, Value, Changed) :-
    must_be(ground, Outer),
    (   inner_dict(Outer, Dict, Inner)
    ->  true
    ;   Inner = []
    ),
    put_dict(Key, Inner, Value, ChangedInner),
    '$dict_put'(Dict, Outer, ChangedInner, Changed).

% The tag of a dict names the module that has its functions.
'$dict_module'(Given, Function, Dict, Module) :-
    '$dict_of'(Given, Dict),
    is_dict(Dict, Module),
    (   atom(Module)
    ->  true
    ;   throw(error(existence_error(dict_function, Function, Dict),
                    context(_, 'the tag of the dict names no module')))
    ).
