% Maps from terms, up to the names of their variables, to values. Backtracking does not undo changes.
:- module('$tries', [
    trie_new/1, trie_destroy/1, is_trie/1, current_trie/1, trie_insert/2, trie_insert/3,
    trie_update/3, trie_lookup/3, trie_delete/3, trie_gen/2, trie_gen/3, trie_property/2,
    trie_gen_compiled/2, trie_gen_compiled/3
]).

% entry(Hash, Number, Key, Value)
:- dynamic trie/1, entry/4.

%!  trie_new(-Trie) is det.
%!  trie_destroy(+Trie) is det.
%   Makes or removes a map. One that is no longer used is not removed by itself.
trie_new('$trie'(Number)) :-
    flag('$tries', Number, Number + 1),
    assertz(trie(Number)).

trie_destroy(Trie) :-
    number_of(Trie, Number),
    retractall(trie(Number)),
    retractall(entry(_, Number, _, _)).

%!  is_trie(@Term) is semidet.
%!  current_trie(?Trie) is nondet.
%   The term is a map that exists.
is_trie(Term) :-
    ground(Term),
    current_trie(Term).

current_trie('$trie'(Number)) :-
    trie(Number).

number_of(Trie, Number) :-
    (   is_trie(Trie)
    ->  arg(1, Trie, Number)
    ;   '$type_expected'(trie, Trie, _)
    ).

%!  trie_insert(+Trie, @Key) is semidet.
%!  trie_insert(+Trie, @Key, @Value) is semidet.
%   Adds Key. Fails if it is there with this value, and is an error if it has another.
trie_insert(Trie, Key) :-
    trie_insert(Trie, Key, true).

trie_insert(Trie, Key, Value) :-
    place(Trie, Key, Hash, Number),
    (   find(Hash, Number, Key, Old)
    ->  Old \=@= Value,
        permission_error(modify, trie_key, Key)
    ;   assertz(entry(Hash, Number, Key, Value))
    ).

%!  trie_update(+Trie, @Key, @Value) is det.
%   Gives Key a value, whether it has one or not.
trie_update(Trie, Key, Value) :-
    ignore(trie_delete(Trie, Key, _)),
    trie_insert(Trie, Key, Value).

%!  trie_lookup(+Trie, @Key, -Value) is semidet.
%!  trie_delete(+Trie, @Key, ?Value) is semidet.
%   Key has Value, and is perhaps removed.
trie_lookup(Trie, Key, Value) :-
    place(Trie, Key, Hash, Number),
    find(Hash, Number, Key, Value).

trie_delete(Trie, Key, Value) :-
    place(Trie, Key, Hash, Number),
    clause(entry(Hash, Number, Stored, Found), true, Reference),
    Stored =@= Key,
    !,
    Value = Found,
    erase(Reference).

place(Trie, Key, Hash, Number) :-
    number_of(Trie, Number),
    variant_hash(Key, Hash).

find(Hash, Number, Key, Value) :-
    entry(Hash, Number, Stored, Found),
    Stored =@= Key,
    !,
    Value = Found.

%!  trie_gen(+Trie, ?Key) is nondet.
%!  trie_gen(+Trie, ?Key, -Value) is nondet.
%   Key unifies with a key of Trie.
trie_gen(Trie, Key) :-
    trie_gen(Trie, Key, _).

trie_gen(Trie, Key, Value) :-
    number_of(Trie, Number),
    entry(_, Number, Key, Value).

%!  trie_property(?Trie, ?Property) is nondet.
%   Property is value_count(Count).
trie_property(Trie, value_count(Count)) :-
    current_trie(Trie),
    aggregate_all(count, trie_gen(Trie, _), Count).

%!  trie_gen_compiled(+Trie, ?Key) is nondet.
%!  trie_gen_compiled(+Trie, ?Key, ?Value) is nondet.
%   The same as trie_gen/2,3.
trie_gen_compiled(Trie, Key) :-
    trie_gen(Trie, Key).

trie_gen_compiled(Trie, Key, Value) :-
    trie_gen(Trie, Key, Value).
