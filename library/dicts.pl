% Dicts as wholes, and lists of dicts as tables.
:- module(dicts, [
    dict_keys/2, dict_size/2, dict_same_keys/2, mapdict/2, mapdict/3, mapdict/4,
    dicts_same_tag/2, dicts_same_keys/2, dicts_to_same_keys/3, dict_fill/4, dict_no_fill/3,
    dicts_join/3, dicts_join/4, dicts_slice/3, dicts_to_compounds/4
]).

:- meta_predicate
    mapdict(2, +),
    mapdict(3, +, -),
    mapdict(4, +, +, -),
    dicts_to_same_keys(+, 3, -),
    dicts_to_compounds(?, ?, 3, ?).

%!  dict_keys(+Dict, -Keys) is det.
%   Keys are the keys of Dict, in the standard order.
dict_keys(Dict, Keys) :-
    must_be(dict, Dict),
    dict_pairs(Dict, _, Pairs),
    pairs_keys(Pairs, Keys).

%!  dict_size(+Dict, -Count) is det.
%   Dict has Count keys.
dict_size(Dict, Count) :-
    must_be(dict, Dict),
    functor(Dict, _, Arity),
    Count is Arity // 2.

%!  dict_same_keys(?Dict1, ?Dict2) is semidet.
%   The dicts have the same keys. One that is unbound gets new variables for its tag and values.
dict_same_keys(Dict1, Dict2) :-
    (   var(Dict1)
    ->  dict_keys(Dict2, Keys),
        with_keys(Keys, Dict1)
    ;   dict_keys(Dict1, Keys),
        with_keys(Keys, Dict2)
    ).

with_keys(Keys, Dict) :-
    pairs_keys(Pairs, Keys),
    dict_pairs(Dict, _, Pairs).

%!  mapdict(:Goal, +Dict) is nondet.
%!  mapdict(:Goal, +Dict, -Mapped) is nondet.
%!  mapdict(:Goal, +Dict1, ?Dict2, -Mapped) is nondet.
%   Calls Goal with each key and its value in each of the dicts, which have one tag and the same keys.
mapdict(Goal, Dict) :-
    entries(Dict, _, Keys, Values),
    maplist(Goal, Keys, Values).

mapdict(Goal, Dict, Mapped) :-
    entries(Dict, Tag, Keys, Values),
    values_for(Keys, Tag, Mapped, Results),
    maplist(Goal, Keys, Values, Results).

mapdict(Goal, Dict1, Dict2, Mapped) :-
    entries(Dict1, Tag, Keys, Values1),
    values_for(Keys, Tag, Dict2, Values2),
    values_for(Keys, Tag, Mapped, Results),
    maplist(Goal, Keys, Values1, Values2, Results).

entries(Dict, Tag, Keys, Values) :-
    must_be(dict, Dict),
    dict_pairs(Dict, Tag, Pairs),
    pairs_keys_values(Pairs, Keys, Values).

values_for(Keys, Tag, Dict, Values) :-
    pairs_keys_values(Pairs, Keys, Values),
    dict_pairs(Dict, Tag, Pairs).

%!  dicts_same_tag(+Dicts, ?Tag) is semidet.
%   All the dicts have Tag.
dicts_same_tag(Dicts, Tag) :-
    maplist(has_tag(Tag), Dicts).

has_tag(Tag, Dict) :-
    is_dict(Dict, Tag).

%!  dicts_same_keys(+Dicts, ?Keys) is semidet.
%   All the dicts have exactly Keys, in the standard order.
dicts_same_keys(Dicts, Keys) :-
    maplist(has_keys(Keys), Dicts).

has_keys(Keys, Dict) :-
    is_dict(Dict),
    dict_keys(Dict, Keys).

%!  dicts_to_same_keys(+Dicts, :OnEmpty, -Filled) is semidet.
%   Each dict of Filled has the keys of all Dicts. call(OnEmpty, Key, Dict, Value) gives what is
%   missing.
dicts_to_same_keys(Dicts, OnEmpty, Filled) :-
    all_keys(Dicts, Keys),
    maplist(fill(Keys, OnEmpty), Dicts, Filled).

all_keys(Dicts, Keys) :-
    maplist(dict_keys, Dicts, Lists),
    ord_union(Lists, Keys).

fill(Keys, OnEmpty, Dict, Filled) :-
    maplist(value_or_filler(Dict, OnEmpty), Keys, Values),
    is_dict(Dict, Tag),
    values_for(Keys, Tag, Filled, Values).

value_or_filler(Dict, OnEmpty, Key, Value) :-
    (   get_dict(Key, Dict, Found)
    ->  Value = Found
    ;   call(OnEmpty, Key, Dict, Value)
    ).

%!  dict_fill(@Filler, +Key, +Dict, -Value) is det.
%!  dict_no_fill(+Key, +Dict, -Value) is det.
%   For OnEmpty: Value is a copy of Filler, or stays unbound.
dict_fill(Filler, _, _, Value) :-
    copy_term(Filler, Value).

dict_no_fill(_, _, _).

%!  dicts_join(+Key, +Dicts, -Joined) is semidet.
%!  dicts_join(+Key, +Dicts1, +Dicts2, -Joined) is semidet.
%   Merges the dicts that have one value for Key, and sorts them by it. Fails if two of them disagree.
dicts_join(Key, Dicts, Joined) :-
    map_list_to_pairs(get_dict_ex(Key), Dicts, Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(join_group, Groups, Joined).

dicts_join(Key, Dicts1, Dicts2, Joined) :-
    append(Dicts1, Dicts2, Dicts),
    dicts_join(Key, Dicts, Joined).

join_group(_-[First|Others], Joined) :-
    foldl(join, Others, First, Joined).

join(Dict, Before, After) :-
    >:<(Dict, Before),
    put_dict(Dict, Before, After).

%!  dicts_slice(+Keys, +Dicts, -Slices) is det.
%   Each slice has those of Keys that its dict has.
dicts_slice(Keys, Dicts, Slices) :-
    maplist(slice(Keys), Dicts, Slices).

slice(Keys, Dict, Slice) :-
    dict_pairs(Dict, Tag, Pairs),
    include(has_key_among(Keys), Pairs, Kept),
    dict_pairs(Slice, Tag, Kept).

has_key_among(Keys, Key-_) :-
    memberchk(Key, Keys).

%!  dicts_to_compounds(?Dicts, ?Keys, :OnEmpty, ?Rows) is semidet.
%   A row has the values of a dict for Keys, which are by default the keys of all Dicts. The name of a
%   row is the tag of its dict, or `row`.
dicts_to_compounds(Dicts, Keys, OnEmpty, Rows) :-
    (   var(Keys)
    ->  must_be(list, Dicts),
        all_keys(Dicts, Keys)
    ;   true
    ),
    maplist(dict_row(Keys, OnEmpty), Dicts, Rows).

dict_row(Keys, OnEmpty, Dict, Row) :-
    (   var(Dict)
    ->  compound_name_arguments(Row, Tag, Values),
        values_for(Keys, Tag, Dict, Values)
    ;   maplist(value_or_filler(Dict, OnEmpty), Keys, Values),
        (   is_dict(Dict, Tag),
            atom(Tag)
        ->  Name = Tag
        ;   Name = row
        ),
        compound_name_arguments(Row, Name, Values)
    ).
