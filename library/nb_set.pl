% Sets of terms that keep their elements on backtracking. Variants count as one element.
%
% A set is nb_set(Slots, Size): a hash table with linear probing, at most half full. A slot is
% `empty` or entry(Hash, Term).
:- module(nb_set, [
    empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2, nb_set_to_list/2, gen_nb_set/2
]).

%!  empty_nb_set(?Set) is semidet.
%   Makes an empty set, or tests for one.
empty_nb_set(Set) :-
    (   var(Set)
    ->  empty_slots(8, Slots),
        duplicate_term(nb_set(Slots, 0), Set)
    ;   size_nb_set(Set, 0)
    ).

empty_slots(Count, Slots) :-
    length(List, Count),
    maplist(=(empty), List),
    Slots =.. [slots|List].

%!  add_nb_set(+Term, !Set) is det.
%!  add_nb_set(+Term, !Set, ?New) is semidet.
%   Adds a copy of Term. New is `true` if it was not there, and nothing is added if New is `false`.
add_nb_set(Term, Set) :-
    add_nb_set(Term, Set, _).

add_nb_set(Term, Set, New) :-
    copy_term_nat(Term, Plain),
    variant_hash(Plain, Hash),
    arg(1, Set, Slots),
    find_slot(Slots, Hash, Plain, Index, Slot),
    (   Slot == empty
    ->  New = true,
        '$nb_setarg'(Index, Slots, entry(Hash, Plain)),
        count_entry(Set, Slots)
    ;   New = false
    ).

find_slot(Slots, Hash, Term, Index, Slot) :-
    functor(Slots, _, Capacity),
    Start is Hash mod Capacity + 1,
    probe(Start, Capacity, Slots, Hash, Term, Index, Slot).

probe(Here, Capacity, Slots, Hash, Term, Index, Slot) :-
    arg(Here, Slots, Found),
    (   Found = entry(FoundHash, FoundTerm),
        \+ ( FoundHash =:= Hash, FoundTerm =@= Term )
    ->  Next is Here mod Capacity + 1,
        probe(Next, Capacity, Slots, Hash, Term, Index, Slot)
    ;   Index = Here,
        Slot = Found
    ).

count_entry(Set, Slots) :-
    arg(2, Set, Size0),
    Size is Size0 + 1,
    '$nb_setarg'(2, Set, Size),
    functor(Slots, _, Capacity),
    (   2 * Size > Capacity
    ->  Larger is 2 * Capacity,
        empty_slots(Larger, Empty),
        '$nb_setarg'(1, Set, Empty),
        arg(1, Set, NewSlots),
        forall(entry(Slots, Hash, Term),
               ( find_slot(NewSlots, Hash, Term, Index, _),
                 '$nb_setarg'(Index, NewSlots, entry(Hash, Term))
               ))
    ;   true
    ).

entry(Slots, Hash, Term) :-
    functor(Slots, _, Capacity),
    between(1, Capacity, Index),
    arg(Index, Slots, entry(Hash, Term)).

%!  size_nb_set(+Set, -Size) is det.
%   Set has Size elements.
size_nb_set(Set, Size) :-
    arg(2, Set, Size).

%!  nb_set_to_list(+Set, -List) is det.
%   List holds the elements in the standard order.
nb_set_to_list(Set, List) :-
    arg(1, Set, Slots),
    findall(Term, entry(Slots, _, Term), Terms),
    msort(Terms, List).

%!  gen_nb_set(+Set, ?Term) is nondet.
%   Enumerates the elements in the standard order.
gen_nb_set(Set, Term) :-
    nb_set_to_list(Set, List),
    member(Term, List).
