% A STRIPS planner for the blocks world: best-first search over states kept as ordered sets of
% facts, with setof/3 and bagof/3 to find and group the actions that apply.

top(plans(Summaries)) :- findall(Summary, (problem(From, To), solve(From, To, Summary)), Summaries).

problem([[a, b, c], [d, e, f]], [[f, a, d], [c, e, b]]).
problem([[a, b, c, d, e, f, g]], [[b, d, f, a], [c, e, g]]).
problem([[c, a], [e, b, g], [f, d]], [[a, b, c, d, e, f, g]]).
problem([[h, a, d], [b, g], [e, c, f]], [[a, c, e, g], [b, d, f, h]]).
problem([[a, d, g], [b, e, h], [c, f]], [[a, b, c, d], [e, f, g, h]]).
problem([[b, d, f, h], [a, c, e, g]], [[a, b, c], [d, e, f], [g, h]]).

solve(From, To, plan(Length, Expanded, Busiest)) :-
    state(From, Start),
    state(To, Goal),
    search(heap(0, node(Start, 0, []), []), Goal, empty, 0, Expanded, Plan),
    length(Plan, Length),
    setof(Moves-Block, moves_of(Plan, Block, Moves), Counts),
    last(Counts, _-Busiest).

moves_of(Plan, Block, Moves) :-
    bagof(To, From^member(move(Block, From, To), Plan), Places),
    length(Places, Moves).

state(Towers, State) :- setof(Fact, Tower^(member(Tower, Towers), holds(Tower, Fact)), State).

holds([Top|_], clear(Top)).
holds(Tower, on(Upper, Lower)) :- append(_, [Upper, Lower|_], Tower).
holds(Tower, on(Bottom, floor)) :- last(Tower, Bottom).

% action(Name, Preconditions, Guard, Deleted, Added)
action(move(B, From, To), [clear(B), on(B, From), clear(To)], (B \== To, From \== floor),
       [clear(To), on(B, From)], [clear(From), on(B, To)]).
action(move(B, floor, To), [clear(B), on(B, floor), clear(To)], B \== To,
       [clear(To), on(B, floor)], [on(B, To)]).
action(move(B, From, floor), [clear(B), on(B, From)], From \== floor,
       [on(B, From)], [clear(From), on(B, floor)]).

successor(State, Action, Next) :-
    action(Action, Preconditions, Guard, Deleted, Added),
    satisfied(Preconditions, State),
    call(Guard),
    difference(State, Deleted, Kept),
    append(Added, Kept, Facts),
    sort(Facts, Next).

satisfied([], _).
satisfied([Fact|Facts], State) :- member(Fact, State), satisfied(Facts, State).

difference([], _, []).
difference([X|Xs], Ys, Zs) :-
    (   memberchk(X, Ys) -> Zs = Rest ; Zs = [X|Rest] ),
    difference(Xs, Ys, Rest).

% Search
search(heap(_, node(State, Cost, Path), Heaps), Goal, Seen0, N0, N, Plan) :-
    merge_pairs(Heaps, Open0),
    (   State == Goal
    ->  reverse(Path, Plan), N = N0
    ;   add_new(Seen0, State, Seen)
    ->  setof(Action-Next, successor(State, Action, Next), Steps),
        Cost1 is Cost + 1,
        enqueue(Steps, Cost1, Path, Goal, Open0, Open),
        N1 is N0 + 1,
        search(Open, Goal, Seen, N1, N, Plan)
    ;   search(Open0, Goal, Seen0, N0, N, Plan)
    ).

enqueue([], _, _, _, Open, Open).
enqueue([Action-State|Steps], Cost, Path, Goal, Open0, Open) :-
    findall(B, (member(on(B, Place), Goal), \+ memberchk(on(B, Place), State)), Misplaced),
    length(Misplaced, Estimate),
    Priority is (Cost + Estimate) * 100 - Cost,
    meld(Open0, heap(Priority, node(State, Cost, [Action|Path]), []), Open1),
    enqueue(Steps, Cost, Path, Goal, Open1, Open).

meld(empty, Heap, Heap) :- !.
meld(Heap, empty, Heap) :- !.
meld(heap(P, X, Xs), heap(Q, Y, Ys), Heap) :-
    (   P =< Q
    ->  Heap = heap(P, X, [heap(Q, Y, Ys)|Xs])
    ;   Heap = heap(Q, Y, [heap(P, X, Xs)|Ys])
    ).

merge_pairs([], empty).
merge_pairs([Heap], Heap) :- !.
merge_pairs([A, B|Heaps], Heap) :- meld(A, B, Pair), merge_pairs(Heaps, Rest), meld(Pair, Rest, Heap).

add_new(empty, State, tree(State, empty, empty)).
add_new(tree(Key, Left0, Right0), State, tree(Key, Left, Right)) :-
    compare(Order, State, Key),
    (   Order == (<) -> Right = Right0, add_new(Left0, State, Left)
    ;   Order == (>), Left = Left0, add_new(Right0, State, Right)
    ).
