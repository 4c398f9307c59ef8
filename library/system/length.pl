% length/2. Its cases are told apart in Prolog, so that the analysis can leave most of them out.
:- module('$length', [length/2]).

%!  length(?List, ?Length) is nondet.
%   List has Length elements. A partial list grows on backtracking if Length is unbound.
%   @mode =list(any), -integer is det
%   @mode =ground, -integer is det
%   @mode -list(any), =integer is det
%   @mode ?list(any), -integer is nondet
length(List, Length) :-
    (   var(Length)
    ->  '$skip_list'(Count, List, Tail),
        (   var(Tail)
        ->  grow(Tail, Count, Length)
        ;   Tail == []
        ->  Length = Count
        ;   '$list_expected'(List, length/2)
        )
    ;   integer(Length),
        Length >= 0
    ->  has_length(List, Length)
    ;   '$natural_expected'(Length, length/2)
    ).

has_length(List, Length) :-
    (   var(List)
    ->  new_list(Length, List)
    ;   '$skip_list'(Count, List, Tail),
        (   var(Tail)
        ->  Missing is Length - Count,
            Missing >= 0,
            new_list(Missing, Tail)
        ;   Tail == []
        ->  Count =:= Length
        ;   '$list_expected'(List, length/2)
        )
    ).

% No memory holds 2^36 cells, so there is no need to fill it first.
new_list(Length, List) :-
    (   Length < 0x1000000000
    ->  new_cells(Length, List)
    ;   throw(error(resource_error(memory), context(length/2, _)))
    ).

new_cells(Length, List) :-
    (   Length > 0
    ->  List = [_|Rest],
        Shorter is Length - 1,
        new_cells(Shorter, Rest)
    ;   List = []
    ).

% A list that ends in its own length would grow for ever without an answer.
grow(Tail, Count, Length) :-
    (   Tail == Length
    ->  '$length'(Tail, Length),
        fail
    ;   longer(Tail, Count, Length)
    ).

longer([], Length, Length).
longer([_|Tail], Count0, Length) :-
    Count is Count0 + 1,
    longer(Tail, Count, Length).
