% Limiting, skipping, ordering and grouping the answers of a goal.
:- module(solution_sequences, [
    limit/2, offset/2, call_nth/2, findnsols/4, findnsols/5,
    distinct/1, distinct/2, reduced/1, reduced/3, order_by/2, group_by/4
]).

:- meta_predicate
    limit(+, 0),
    offset(+, 0),
    call_nth(0, ?),
    findnsols(+, ?, 0, -),
    findnsols(+, ?, 0, -, ?),
    distinct(0),
    distinct(?, 0),
    reduced(0),
    reduced(?, 0, +),
    order_by(+, 0),
    group_by(+, +, 0, -).

%!  limit(+Count, :Goal) is nondet.
%   The first Count answers of Goal. Count may be `infinite`.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered_answer(Goal, Nth),
        (   Nth >= Count
        ->  !
        ;   true
        )
    ).

%!  offset(+Count, :Goal) is nondet.
%   The answers of Goal after the first Count.
offset(Count, Goal) :-
    (   integer(Count),
        Count >= 0
    ->  numbered_answer(Goal, Nth),
        Nth > Count
    ;   '$natural_expected'(Count, offset/2)
    ).

%!  call_nth(:Goal, ?Nth) is nondet.
%   Goal succeeds for the Nth time, counted from 1.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered_answer(Goal, Nth)
    ;   integer(Nth),
        Nth >= 0
    ->  Nth > 0,
        numbered_answer(Goal, Count),
        Count =:= Nth,
        !
    ;   '$natural_expected'(Nth, call_nth/2)
    ).

numbered_answer(Goal, Nth) :-
    duplicate_term(count(0), State),
    call(Goal),
    next_number(State, Nth).

next_number(State, Nth) :-
    arg(1, State, Last),
    Next is Last + 1,
    '$nb_setarg'(1, State, Next),
    Nth = Next.

%!  findnsols(+Count, ?Template, :Goal, -List) is nondet.
%!  findnsols(+Count, ?Template, :Goal, -List, ?Tail) is nondet.
%   As findall/3 and findall/4, for Count answers at a time.
findnsols(Count, Template, Goal, List) :-
    findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template, Goal, List, Tail) :-
    (   Count == 0
    ->  List = Tail
    ;   integer(Count),
        Count > 0
    ->  copy_term(Template-Goal, Item-Generator),
        duplicate_term(chunk(0, items(none)), Chunk),
        fill(Chunk, Count, Item, Generator),
        take(Chunk, Items, Tail),
        List = Items
    ;   '$natural_expected'(Count, findnsols/4)
    ).

% Succeeds each time that chunk(Size, Items) is full, and once more at the end of the answers.
fill(Chunk, Count, Item, Generator) :-
    setup_call_cleanup(true, Generator, Finished = true),
    next_number(Chunk, Size),
    store(Chunk, Size, Item),
    (   Finished == true
    ->  !
    ;   Size =:= Count
    ).
fill(_, _, _, _).

store(Chunk, Index, Item) :-
    arg(2, Chunk, Items),
    (   arg(Index, Items, _)
    ->  '$nb_setarg'(Index, Items, Item)
    ;   Items =.. [Name|Old],
        findall(none, member(_, Old), Room),
        append(Old, Room, All),
        Larger =.. [Name|All],
        '$nb_setarg'(2, Chunk, Larger),
        store(Chunk, Index, Item)
    ).

take(Chunk, List, Tail) :-
    arg(1, Chunk, Size),
    arg(2, Chunk, Items),
    findall(Item, ( between(1, Size, Index), arg(Index, Items, Item) ), List, Tail),
    '$nb_setarg'(1, Chunk, 0).

%!  distinct(:Goal) is nondet.
%!  distinct(?Witness, :Goal) is nondet.
%!  reduced(:Goal) is nondet.
%!  reduced(?Witness, :Goal, +Options) is nondet.
%   The answers of Goal in which Witness, or all of Goal, is no variant of an earlier one.
distinct(Goal) :-
    term_variables(Goal, Witness),
    distinct(Witness, Goal).

distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Witness, Seen, true).

reduced(Goal) :-
    distinct(Goal).

reduced(Witness, Goal, _) :-
    distinct(Witness, Goal).

%!  order_by(+Orders, :Goal) is nondet.
%   The answers of Goal sorted by a list of `asc(Term)` and `desc(Term)`.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    maplist(sort_order, Orders, Keys, Directions),
    term_variables(Goal, Variables),
    append(Keys, [Variables], Fields),
    Row =.. [row|Fields],
    findall(Row, Goal, Rows),
    sort_rows(Directions, 1, Rows, Sorted),
    member(Row, Sorted).

sort_order(Order, Key, Direction) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

% The sort is stable, so the least significant key goes first.
sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Directions, Next, Rows, Partly),
    sort(Column, Direction, Partly, Sorted).

%!  group_by(+By, +Template, :Goal, -Bag) is nondet.
%   As bagof/3, where only the variables of By are free.
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Free),
    term_variables(Free-Goal, Variables),
    append(Free, Others, Variables),
    bagof(Template, Others^answer(Goal), Bag).

answer(Goal) :-
    call(Goal).
