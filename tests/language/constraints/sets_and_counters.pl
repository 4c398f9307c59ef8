% FD sets, automata with counters, and comparisons whose variables turn out to be integers.
:- use_module(library(clpfd)).

show(Result, Goal) :-
    catch(findall(Result, Goal, All), error(All, _), true),
    copy_term(All, Plain, _),
    numbervars(Plain, 0, _),
    writeq(Plain), nl.

range(Goal, Set) :-
    show(Range, ( Goal, fdset_to_range(Set, Range) )).

sets :-
    range_to_fdset(inf.. -1 \/ 2..4 \/ 7, Wide),
    list_to_fdset([7, 3, 2, 9, 3], Few),
    empty_fdset(None),
    range(fdset_complement(Wide, S), S),
    range(fdset_complement(None, S), S),
    range(fdset_union(Wide, Few, S), S),
    range(fdset_union([], S), S),
    range(fdset_intersection(Wide, Few, S), S),
    range(fdset_subtract(Few, Wide, S), S),
    range(fdset_add_element(Few, 8, S), S),
    range(fdset_del_element(Wide, 3, S), S),
    range(fdset_interval(S, 1, sup), S),
    range(fdset_interval(S, 2, 1), S),
    range(fdset_singleton(S, 5), S),
    range(fdset_parts(S, -3, 0, Few), S),
    range(fdset_parts(S, -3, 1, Few), S),
    range(( X in 1..5, X #\= 2, fd_set(X, S) ), S),
    show(L-H-R, ( fdset_parts(Wide, L, H, Rest), fdset_to_list(Rest, R) )),
    show(L-H-N, ( member(S, [Wide, Few, None]), fdset_size(S, N), fdset_min(S, L), fdset_max(S, H) )),
    show(X, fdset_member(X, Few)),
    show(X, ( member(X, [-5, 0]), fdset_member(X, Wide) )),
    show(X-B, ( X in 1..3, X in_set Few #<==> B, label([X]) )),
    show(N, ( nth1(N, [is_fdset(Few), is_fdset(foo), fdset_subset(None, Few), fdset_subset(Few, Wide),
                       fdset_disjoint(Few, Wide), fdset_intersect(Few, Wide), fdset_eq(Few, Few),
                       empty_interval(2, 1), empty_interval(inf, sup)], Test),
              Test )).

% Counts the ones, and sums the weights that go with them.
counters :-
    Arcs = [arc(s, 0, s), arc(s, 1, t, [C + 1, W + Weight]), arc(t, 0, s)],
    Bits = [A, B, D],
    show(Bits-Final,
         ( automaton([A-5, B-7, D-9], _-Weight, Bits, [source(s), sink(s), sink(t)], Arcs, [C, W],
                     [0, 0], Final),
           label(Bits) )).

next(X, Y) :- Y #= X + 1.
divide(X, Y, [Q, D, M, R]) :- Q #= X // Y, X div Y #= D, M #= X mod Y, R #= X rem Y.
between_them(X, Y, Z) :- X #< abs(Y - 1), Y * 2 #=< Z, Z #\= 7 mod (X - 1).

integers :-
    forall(member(X-Y, [1-_, _-1, 1-2, 1-3, 1152921504606846975-_, 2*3-_, 1.0-_, 1-a, _-_]),
           show(X-Y, next(X, Y))),
    forall(member(X-Y, [-7-2, 7-(-2), 1-0]), show(Results, divide(X, Y, Results))),
    forall(member(X, [0, 1, 3, 9]), show(X, between_them(X, 5, 10))),
    show(Y, ( freeze(Y, ( write(woken), nl )), Y in 1..3, member(X, [5, 1]), next(X, Y) )).

:- initialization((sets, counters, integers)).
