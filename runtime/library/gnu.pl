% Predicates that programs written for GNU Prolog take for granted.
:- module(gnu, [
    nth/3, suffix/2, sublist/2, for/3, list/1, partial_list/1, list_or_partial_list/1,
    number_atom/2, call_det/2
]).

:- meta_predicate call_det(0, -).

%!  nth(?Index, ?List, ?X) is nondet.
%   As nth1/3.
nth(Index, List, X) :-
    nth1(Index, List, X).

%!  suffix(?Suffix, ?List) is nondet.
%   List ends with Suffix.
suffix(List, List).
suffix(Suffix, [_|List]) :-
    suffix(Suffix, List).

%!  sublist(?Sublist, ?List) is nondet.
%   Sublist holds some of the elements of List, in order.
sublist(List, List).
sublist(Sublist, [First|Rest]) :-
    proper_sublist(Rest, First, Sublist).

proper_sublist(Rest, _, Rest).
proper_sublist([Next|Rest], _, Sublist) :-
    proper_sublist(Rest, Next, Sublist).
proper_sublist([Next|Rest], First, [First|Sublist]) :-
    proper_sublist(Rest, Next, Sublist).

%!  for(?X, +Low, +High) is nondet.
%   As between/3.
for(X, Low, High) :-
    between(Low, High, X).

%!  list(@Term) is semidet.
%!  partial_list(@Term) is semidet.
%!  list_or_partial_list(@Term) is semidet.
%   Term is a list that ends in `[]`, in a variable, or in either.
list(Term) :-
    is_list(Term).

partial_list(Term) :-
    '$skip_list'(_, Term, Tail),
    var(Tail).

list_or_partial_list(Term) :-
    '$skip_list'(_, Term, Tail),
    (   var(Tail)
    ->  true
    ;   Tail == []
    ).

%!  number_atom(?Number, ?Atom) is semidet.
%   Atom is the text of Number.
number_atom(Number, Atom) :-
    (   var(Atom)
    ->  number_codes(Number, Codes),
        atom_codes(Atom, Codes)
    ;   atom_codes(Atom, Codes),
        number_codes(Number, Codes)
    ).

%!  call_det(:Goal, -Deterministic) is nondet.
%   Calls Goal. Deterministic is `true` if it left no choice point, and otherwise `false`.
call_det(Goal, Deterministic) :-
    setup_call_cleanup(true, Goal, Finished = true),
    (   Finished == true
    ->  Deterministic = true
    ;   Deterministic = false
    ).
