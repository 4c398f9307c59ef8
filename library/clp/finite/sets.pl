% Sets of integers that may be infinite. A set is '$fdset'(Domain), with Domain in the solver's
% own spelling, so equal sets are identical terms.
:- module('$fd_sets', [
    op(700, xfx, in_set),
    (in_set)/2, fd_set/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_parts/4,
    fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2, list_to_fdset/2,
    fdset_to_list/2, range_to_fdset/2, fdset_to_range/2, fdset_add_element/3, fdset_del_element/3,
    fdset_disjoint/2, fdset_intersect/2, fdset_intersection/3, fdset_member/2, fdset_eq/2,
    fdset_subset/2, fdset_subtract/3, fdset_union/2, fdset_union/3, fdset_complement/2
]).

:- use_module(library(clp/finite/relations)).
:- use_module(library(clp/finite/search)).

%!  in_set(?X, +Set) is semidet.
%   X is in the FD set. This can be reified, as in/2 can.
X in_set Set :-
    fdset_to_range(Set, Domain),
    X in Domain.

%!  fd_set(?X, -Set) is det.
%   Set has the values that X may take.
fd_set(X, '$fdset'(Domain)) :-
    (   integer(X)
    ->  Domain = X
    ;   '$fd_domain'(X, Domain)
    ).

%!  is_fdset(@Term) is semidet.
%   Term is an FD set.
is_fdset(Term) :-
    ground(Term),
    Term = '$fdset'(_).

%!  range_to_fdset(+Domain, -Set) is det.
%!  fdset_to_range(+Set, -Domain) is det.
%   Set has the members of a domain of in/2. The empty one is 1..0.
range_to_fdset(Domain, Set) :-
    common([Domain], Set).

fdset_to_range(Set, Domain) :-
    must_be(ground, Set),
    (   Set = '$fdset'(Found)
    ->  Domain = Found
    ;   type_error(fdset, Set)
    ).

% The solver does the work, on a variable of our own.
common(Domains, Set) :-
    findall(Found, ( maplist(in(X), Domains), fd_set(X, Found) ), Sets),
    (   Sets = [Only]
    ->  Set = Only
    ;   empty_fdset(Set)
    ).

% The intervals of a set, as Low-High in ascending order.
intervals(Set, Intervals) :-
    fdset_to_range(Set, Domain),
    (   Domain == 1..0
    ->  Intervals = []
    ;   parts(Domain, Found, []),
        Intervals = Found
    ).

parts(Domain) -->
    (   { Domain = Left \/ Right }
    ->  parts(Left),
        parts(Right)
    ;   { Domain = Low..High }
    ->  [Low-High]
    ;   [Domain-Domain]
    ).

from_intervals(Intervals, Set) :-
    foldl(add_interval, Intervals, 1..0, Domain),
    range_to_fdset(Domain, Set).

add_interval(Low-High, Domain, Domain \/ Low..High).

%!  empty_fdset(?Set) is semidet.
%   Set has no members.
empty_fdset('$fdset'(1..0)).

%!  empty_interval(+Low, +High) is semidet.
%   No integer lies between the two, which may be `inf` and `sup`.
empty_interval(Low, High) :-
    (   ( Low == sup ; High == inf )
    ->  true
    ;   \+ _ in Low..High
    ).

%!  fdset_parts(?Set, ?Low, ?High, ?Rest) is semidet.
%   The first interval of Set is Low..High, and Rest has its other members.
fdset_parts(Set, Low, High, Rest) :-
    (   var(Set)
    ->  intervals(Rest, Others),
        from_intervals([Low-High|Others], Set),
        intervals(Set, [Low-High|Others])
    ;   intervals(Set, [Low-High|Others]),
        from_intervals(Others, Rest)
    ).

%!  fdset_interval(?Set, ?Low, ?High) is semidet.
%   Set is the one interval Low..High, which is not empty.
fdset_interval(Set, Low, High) :-
    empty_fdset(Rest),
    fdset_parts(Set, Low, High, Rest).

%!  fdset_singleton(?Set, ?Member) is semidet.
%   Set has that one member.
fdset_singleton(Set, Member) :-
    fdset_interval(Set, Member, Member).

%!  fdset_min(+Set, -Low) is semidet.
%!  fdset_max(+Set, -High) is semidet.
%   The least or the greatest member, or `inf` or `sup`. They fail for the empty set.
fdset_min(Set, Low) :-
    intervals(Set, [Low-_|_]).

fdset_max(Set, High) :-
    intervals(Set, Intervals),
    last(Intervals, _-High).

%!  fdset_size(+Set, -Size) is det.
%   Size is the number of members, or `sup`.
fdset_size(Set, Size) :-
    (   X in_set Set
    ->  '$fd_size'(X, Size)
    ;   Size = 0
    ).

%!  list_to_fdset(+Integers, -Set) is det.
%!  fdset_to_list(+Set, -Integers) is det.
%   Set has the members of the list, which is given in ascending order.
list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    pairs_keys_values(Intervals, Integers, Integers),
    from_intervals(Intervals, Set).

fdset_to_list(Set, Integers) :-
    findall(X, fdset_member(X, Set), Integers).

%!  fdset_member(?X, +Set) is nondet.
%   X is a member. If it is unbound, Set must be finite.
fdset_member(X, Set) :-
    X in_set Set,
    indomain(X).

%!  fdset_add_element(+Set, +Integer, -Larger) is det.
%!  fdset_del_element(+Set, +Integer, -Smaller) is det.
%   The set with or without that member.
fdset_add_element(Set, Integer, Larger) :-
    list_to_fdset([Integer], Single),
    fdset_union(Set, Single, Larger).

fdset_del_element(Set, Integer, Smaller) :-
    list_to_fdset([Integer], Single),
    fdset_subtract(Set, Single, Smaller).

%!  fdset_intersection(+First, +Second, -Set) is det.
%!  fdset_union(+First, +Second, -Set) is det.
%!  fdset_subtract(+First, +Second, -Set) is det.
%   Set has the members of both, of either, or only of the first.
fdset_intersection(First, Second, Set) :-
    maplist(fdset_to_range, [First, Second], Domains),
    common(Domains, Set).

fdset_union(First, Second, Set) :-
    fdset_union([First, Second], Set).

fdset_subtract(First, Second, Set) :-
    fdset_complement(Second, Others),
    fdset_intersection(First, Others, Set).

%!  fdset_union(+Sets, -Set) is det.
%   Set has the members of any of Sets.
fdset_union(Sets, Set) :-
    must_be(list, Sets),
    maplist(intervals, Sets, Lists),
    append(Lists, Intervals),
    from_intervals(Intervals, Set).

%!  fdset_complement(+Set, -Others) is det.
%   Others has the integers that Set lacks.
fdset_complement(Set, Others) :-
    intervals(Set, Intervals),
    gaps(Intervals, inf, Gaps),
    from_intervals(Gaps, Others).

gaps([], From, [From-sup]).
gaps([Low-High|Intervals], From, Gaps) :-
    (   Low == inf
    ->  Gaps = More
    ;   Before is Low - 1,
        Gaps = [From-Before|More]
    ),
    (   High == sup
    ->  More = []
    ;   After is High + 1,
        gaps(Intervals, After, More)
    ).

%!  fdset_disjoint(+First, +Second) is semidet.
%!  fdset_intersect(+First, +Second) is semidet.
%   The sets have no common member, or have one.
fdset_disjoint(First, Second) :-
    \+ ( X in_set First, X in_set Second ).

fdset_intersect(First, Second) :-
    \+ fdset_disjoint(First, Second).

%!  fdset_subset(+Part, +Whole) is semidet.
%   Each member of Part is one of Whole.
fdset_subset(Part, Whole) :-
    fdset_intersection(Part, Whole, Part).

%!  fdset_eq(+First, +Second) is semidet.
%   The sets have the same members.
fdset_eq(First, Second) :-
    fdset_to_range(First, Domain),
    fdset_to_range(Second, Domain).
