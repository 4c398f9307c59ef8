% Lists of options, each written Name(Value) or Name = Value. The first one of a name counts. A dict
% may stand for a list.
:- module(option, [
    option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3,
    dict_options/2
]).

:- meta_predicate meta_options(1, :, -).

%!  option(?Option, +Options) is semidet.
%   Option unifies with the first of Options that has its name.
option(Option, Options) :-
    select_option(Option, Options, _).

%!  option(?Option, +Options, +Default) is semidet.
%   As option/2, with Default as the value if there is no option of that name.
option(Option, Options, Default) :-
    select_option(Option, Options, _, Default).

%!  select_option(?Option, +Options, -Rest) is semidet.
%   As option/2, where Rest holds the other options.
select_option(Option, Options, Rest) :-
    take(Option, Options, Found, Rest),
    Option = Found.

%!  select_option(?Option, +Options, -Rest, +Default) is semidet.
%   As option/3, where Rest holds the other options.
select_option(Option, Options, Rest, Default) :-
    (   take(Option, Options, Found, Others)
    ->  Option = Found,
        Rest = Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

take(Option, Options, Found, Rest) :-
    (   is_list(Options)
    ->  functor(Option, Name, Arity),
        take(Options, Name, Arity, Found, Rest)
    ;   is_dict(Options)
    ->  functor(Option, Name, 1),
        del_dict(Name, Options, Value, Rest),
        Found =.. [Name, Value]
    ;   '$list_expected'(Options, option/2)
    ).

take([First|Options], Name, Arity, Found, Rest) :-
    (   canonical(First, Option),
        nonvar(Option),
        functor(Option, Name, Arity)
    ->  Found = Option,
        Rest = Options
    ;   Rest = [First|Others],
        take(Options, Name, Arity, Found, Others)
    ).

canonical(Written, Option) :-
    (   nonvar(Written),
        Written = (Name = Value),
        atom(Name)
    ->  Option =.. [Name, Value]
    ;   Option = Written
    ).

%!  merge_options(+New, +Old, -Merged) is det.
%   Merged holds New, and those of Old whose names are not in New, sorted by name.
merge_options(New, Old, Merged) :-
    is_dict(Old),
    !,
    put_dict(New, Old, Merged).
merge_options(New, Old, Merged) :-
    (   is_dict(New)
    ->  dict_options(New, Listed)
    ;   Listed = New
    ),
    append(Listed, Old, Written),
    maplist(canonical, Written, Options),
    map_list_to_pairs(option_name, Options, Pairs),
    sort(1, @<, Pairs, Firsts),
    pairs_values(Firsts, Merged).

option_name(Option, Name/Arity) :-
    functor(Option, Name, Arity).

%!  meta_options(:IsMeta, :Options0, -Options) is det.
%   Qualifies with the caller's module the value of each option whose name satisfies IsMeta.
meta_options(IsMeta, Qualified, Options) :-
    (   nonvar(Qualified),
        Qualified = _:_
    ->  strip_module(Qualified, Module, Options0)
    ;   Module = user,
        Options0 = Qualified
    ),
    qualify_options(Options0, IsMeta, Module, Options).

qualify_options([], _, _, []).
qualify_options([Written|Options0], IsMeta, Module, [Option|Options]) :-
    (   canonical(Written, Canonical),
        Canonical =.. [Name, Value],
        call(IsMeta, Name)
    ->  Option =.. [Name, Module:Value]
    ;   Option = Written
    ),
    qualify_options(Options0, IsMeta, Module, Options).

%!  dict_options(?Dict, ?Options) is det.
%   Converts either way between a dict and a list of Name(Value).
dict_options(Dict, Options) :-
    (   nonvar(Dict)
    ->  dict_pairs(Dict, _, Pairs),
        maplist(pair_option, Pairs, Options)
    ;   merge_options(Options, [], Firsts),
        dict_create(Dict, _, Firsts)
    ).

pair_option(Name-Value, Option) :-
    Option =.. [Name, Value].
