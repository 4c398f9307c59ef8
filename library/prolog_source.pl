% The positions that the option subterm_positions/1 gives.
:- module(prolog_source, [valid_term_position/2]).

%!  valid_term_position(@Term, @Position) is semidet.
%   Position has the shape of Term, and each part lies within the part around it. A variable fits
%   any term.
valid_term_position(Term, Position) :-
    fits(0, inf, Term, Position).

fits(Least, Most, Term, Position) :-
    (   var(Position)
    ->  true
    ;   arg(1, Position, From),
        arg(2, Position, To),
        Least =< From,
        From =< To,
        To =< Most,
        once(shape(Position, From, To, Term))
    ).

shape(_-_, _, _, Term) :-
    \+ compound(Term).
shape(string_position(_, _), _, _, Term) :-
    ( atomic(Term) ; is_list(Term) ).
shape(parentheses_term_position(_, _, Inner), From, To, Term) :-
    fits(From, To, Term, Inner).
shape(brace_term_position(_, _, Inner), From, To, Term) :-
    nonvar(Term),
    Term = {Argument},
    fits(From, To, Argument, Inner).
shape(term_position(_, _, NameFrom, NameTo, Positions), From, To, Term) :-
    compound(Term),
    compound_name_arguments(Term, Name, Arguments),
    fits(From, To, Name, NameFrom-NameTo),
    maplist(fits(From, To), Arguments, Positions).
shape(list_position(_, _, Positions, TailPosition), From, To, Term) :-
    foldl(element_fits(From, To), Positions, Term, Tail),
    (   TailPosition == none
    ->  Tail == []
    ;   fits(From, To, Tail, TailPosition)
    ).
shape(dict_position(_, _, TagFrom, TagTo, Positions), From, To, Term) :-
    is_dict(Term, Tag),
    fits(From, To, Tag, TagFrom-TagTo),
    dict_size(Term, Size),
    length(Positions, Size),
    maplist(fits(From, To, Term), Positions).
shape(key_value_position(_, _, _, _, Key, KeyPosition, ValuePosition), From, To, Dict) :-
    get_dict(Key, Dict, Value),
    fits(From, To, Key, KeyPosition),
    fits(From, To, Value, ValuePosition).

element_fits(From, To, Position, List, Tail) :-
    nonvar(List),
    List = [Element|Tail],
    fits(From, To, Element, Position).
