% Random numbers, choices and orders. set_random/1 seeds them.
:- module(random, [
    random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2, random_member/2,
    random_select/3, random_permutation/2, random_subseq/3, random_numlist/4, randset/3, randseq/3,
    random_perm2/4, getrand/1, setrand/1
]).

%!  random(-X) is det.
%   X is a float between 0 and 1.
%   @mode -float is det with effects
random(X) :-
    X is random_float.

%!  random(+Low, +High, -X) is det.
%   X is at least Low and less than High, and is an integer if they both are.
random(Low, High, X) :-
    (   integer(Low),
        integer(High)
    ->  X is Low + random(High - Low)
    ;   X is Low + (High - Low) * random_float
    ).

%!  random_between(+Low, +High, -X) is semidet.
%   X is an integer from Low to High.
%   @mode +integer, +integer, -integer is semidet with effects
random_between(Low, High, X) :-
    (   integer(Low)
    ->  (   integer(High)
        ->  Low =< High,
            X is Low + random(High - Low + 1)
        ;   '$integer_expected'(High, random_between/3)
        )
    ;   '$integer_expected'(Low, random_between/3)
    ).

%!  maybe is semidet.
%!  maybe(+Probability) is semidet.
%!  maybe(+K, +N) is semidet.
%   Succeeds half of the time, with Probability, or K times in N.
maybe :-
    random(2) =:= 0.

maybe(Probability) :-
    (   Probability >= 0,
        Probability =< 1
    ->  random_float < Probability
    ;   throw(error(domain_error(probability, Probability), context(maybe/1, _)))
    ).

maybe(K, N) :-
    random(N) < K.

%!  random_member(-X, +List) is semidet.
%   X is an element of List.
random_member(X, List) :-
    random_index(List, random_member/2, Index),
    nth0(Index, List, X).

%!  random_select(?X, ?List, ?Rest) is semidet.
%   Removes an element from List or, if only Rest is given, inserts X somewhere in it.
random_select(X, List, Rest) :-
    (   is_list(List)
    ->  random_index(List, random_select/3, Index)
    ;   random_index([X|Rest], random_select/3, Index)
    ),
    nth0(Index, List, X, Rest).

random_index(List, Indicator, Index) :-
    (   proper_length(List, Length)
    ->  Length > 0,
        Index is random(Length)
    ;   '$list_expected'(List, Indicator)
    ).

%!  random_permutation(?List, ?Shuffled) is det.
%   Shuffled has the elements of List in a random order. One of the two is given.
random_permutation(List, Shuffled) :-
    (   is_list(List)
    ->  shuffle(List, Shuffled)
    ;   is_list(Shuffled)
    ->  shuffle(Shuffled, List)
    ;   '$list_expected'(List, random_permutation/2)
    ).

shuffle(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :-
    Key is random(0x800000000000000).

%!  random_subseq(+List, -Taken, -Left) is det.
%   Each element of List goes to Taken or to Left with equal chances.
random_subseq(List, Taken, Left) :-
    (   is_list(List)
    ->  partition(chosen(0.5), List, Taken, Left)
    ;   '$list_expected'(List, random_subseq/3)
    ).

%!  random_numlist(+Probability, +Low, +High, -List) is det.
%   List holds each integer from Low to High with Probability.
random_numlist(Probability, Low, High, List) :-
    findall(X, ( between(Low, High, X), maybe(Probability) ), List).

chosen(Probability, _) :-
    random_float < Probability.

%!  randset(+Count, +Max, -Set) is semidet.
%!  randseq(+Count, +Max, -List) is semidet.
%   Count different integers from 1 to Max, in ascending or in random order.
randset(Count, Max, Set) :-
    (   integer(Count),
        Count >= 0
    ->  Count =< Max,
        First is Max - Count + 1,
        empty_assoc(Empty),
        sample(First, Max, Empty, Chosen),
        assoc_to_keys(Chosen, Set)
    ;   '$natural_expected'(Count, randset/3)
    ).

randseq(Count, Max, List) :-
    randset(Count, Max, Set),
    shuffle(Set, List).

% Floyd's method takes one step for each number chosen, however large the range.
sample(Limit, Max, Chosen0, Chosen) :-
    (   Limit > Max
    ->  Chosen = Chosen0
    ;   Drawn is 1 + random(Limit),
        (   get_assoc(Drawn, Chosen0, _)
        ->  put_assoc(Limit, Chosen0, chosen, Chosen1)
        ;   put_assoc(Drawn, Chosen0, chosen, Chosen1)
        ),
        Next is Limit + 1,
        sample(Next, Max, Chosen1, Chosen)
    ).

%!  random_perm2(?A, ?B, ?X, ?Y) is semidet.
%   X and Y are A and B, in either order.
random_perm2(A, B, X, Y) :-
    (   maybe
    ->  X-Y = A-B
    ;   X-Y = B-A
    ).

%!  getrand(-State) is det.
%!  setrand(+State) is det.
%   Saves the state of the random numbers, or returns to it.
getrand(State) :-
    random_property(state(State)).

setrand(State) :-
    set_random(state(State)).
