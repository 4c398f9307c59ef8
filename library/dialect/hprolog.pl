% The predicates of hProlog that programs for SWI-Prolog import. Those with `eq` compare by ==/2.
:- module(hprolog, [
    memberchk_eq/2, intersect_eq/3, list_difference_eq/3, substitute_eq/4, take/3, drop/3, split_at/4,
    chr_delete/3, max_go_list/2, or_list/2, bounded_sublist/3,
    empty_ds/1, get_ds/3, put_ds/4, ds_to_list/2, init_store/2, get_store/2, update_store/2,
    make_init_store_goal/3, make_get_store_goal/3, make_update_store_goal/3, time/3
]).

:- meta_predicate time(0, -, -).

%!  memberchk_eq(@Element, +List) is semidet.
%   Element is in List.
memberchk_eq(Element, List) :-
    member(Other, List),
    Other == Element,
    !.

%!  intersect_eq(+List, +Others, -Kept) is det.
%!  list_difference_eq(+List, +Others, -Kept) is det.
%   Kept has the elements of List that are among Others, or that are not.
intersect_eq(List, Others, Kept) :-
    include(is_among(Others), List, Kept).

list_difference_eq(List, Others, Kept) :-
    exclude(is_among(Others), List, Kept).

is_among(List, Element) :-
    memberchk_eq(Element, List).

%!  substitute_eq(@Old, +List, @New, -Changed) is det.
%   Changed has New for each Old in List.
substitute_eq(Old, List, New, Changed) :-
    maplist(replaced(Old, New), List, Changed).

replaced(Old, New, Element, Result) :-
    (   Element == Old
    ->  Result = New
    ;   Result = Element
    ).

%!  split_at(+Count, +List, -Front, -Back) is semidet.
%!  take(+Count, +List, -Front) is semidet.
%!  drop(+Count, +List, -Back) is semidet.
%   Front is the first Count elements of List, and Back the others.
split_at(Count, List, Front, Back) :-
    length(Front, Count),
    append(Front, Back, List).

take(Count, List, Front) :-
    split_at(Count, List, Front, _).

drop(Count, List, Back) :-
    split_at(Count, List, _, Back).

%!  chr_delete(+List, @Element, -Rest) is det.
%   Rest has the elements of List that are not identical to Element.
chr_delete(List, Element, Rest) :-
    exclude(==(Element), List, Rest).

%!  max_go_list(+List, -Greatest) is semidet.
%   Greatest is the last of List in the standard order.
max_go_list(List, Greatest) :-
    max_member(Greatest, List).

%!  or_list(+Integers, -Bits) is det.
%   Bits has each bit that one of Integers has.
or_list(Integers, Bits) :-
    foldl(with_bits, Integers, 0, Bits).

with_bits(Integer, Bits0, Bits) :-
    Bits is Bits0 \/ Integer.

%!  bounded_sublist(?Chosen, +List, +Most) is nondet.
%   Chosen has no more than Most of the elements of List, in their order.
bounded_sublist([], _, _).
bounded_sublist([First|Others], List, Most) :-
    Most > 0,
    Fewer is Most - 1,
    append(_, [First|Later], List),
    bounded_sublist(Others, Later, Fewer).

%!  empty_ds(?Map) is semidet.
%!  get_ds(+Key, +Map, ?Value) is semidet.
%!  put_ds(+Key, +Map0, +Value, -Map) is det.
%!  ds_to_list(+Map, -Pairs) is det.
%   The maps of library(assoc).
empty_ds(Map) :- empty_assoc(Map).
get_ds(Key, Map, Value) :- get_assoc(Key, Map, Value).
put_ds(Key, Map0, Value, Map) :- put_assoc(Key, Map0, Value, Map).
ds_to_list(Map, Pairs) :- assoc_to_list(Map, Pairs).

%!  init_store(+Name, +Value) is det.
%!  get_store(+Name, -Value) is det.
%!  update_store(+Name, +Value) is det.
%   Global variables. Backtracking undoes an update, but not the start.
init_store(Name, Value) :- nb_setval(Name, Value).
get_store(Name, Value) :- nb_getval(Name, Value).
update_store(Name, Value) :- b_setval(Name, Value).

%!  make_init_store_goal(+Name, +Value, -Goal) is det.
%!  make_get_store_goal(+Name, ?Value, -Goal) is det.
%!  make_update_store_goal(+Name, +Value, -Goal) is det.
%   Goal does the same in a module that does not import this one.
make_init_store_goal(Name, Value, nb_setval(Name, Value)).
make_get_store_goal(Name, Value, nb_getval(Name, Value)).
make_update_store_goal(Name, Value, b_setval(Name, Value)).

%!  time(:Goal, -Cpu, -Wall) is nondet.
%   Goal has taken so many seconds.
time(Goal, Cpu, Wall) :-
    call_time(Goal, Time),
    get_dict(cpu, Time, Cpu),
    get_dict(wall, Time, Wall).
