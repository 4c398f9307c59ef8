% reset/3 and shift/1.
:- initialization(main).

main :- forall(case(Name, Goal), ( run(Goal, Outcome), writeq(Name-Outcome), nl )).

run(Goal, Outcome) :-
    catch(findall(Result, call(Goal, Result), Outcome), error(Outcome, _), true).

case(no_shift, no_shift).
case(generator, yields(walk(t(t(nil, 1, nil), 2, t(nil, 3, nil))))).
case(state, state).
case(choices, yields(( member(X, [a, b]), shift(yield(X)), shift(yield(again(X))) ))).
case(past_another_reset, yields(inner)).
case(in_a_condition, yields(conditional)).
case(through_catch, yields(catch(( shift(yield(1)), shift(yield(2)) ), _, true))).
case(called_twice, called_twice).
case(no_reset, no_reset).
case(no_continuation, no_continuation).

no_shift(Continuation) :- reset(true, _, Continuation).

yields(Goal, Items) :-
    reset(Goal, yield(Item), Continuation),
    (   Continuation == 0
    ->  Items = []
    ;   Items = [Item|Rest],
        garbage_collect,
        yields(Continuation, Rest)
    ).

walk(nil).
walk(t(Left, Item, Right)) :- walk(Left), shift(yield(Item)), walk(Right).

state(Final) :- with_state(count_up(1000), 0, Final).

count_up(0) :- !.
count_up(N) :- shift(get(S)), T is S + N, shift(put(T)), M is N - 1, count_up(M).

with_state(Goal, State, Final) :-
    reset(Goal, Request, Continuation),
    (   Continuation == 0 -> Final = State
    ;   Request = get(State) -> with_state(Continuation, State, Final)
    ;   Request = put(Next), with_state(Continuation, Next, Final)
    ).

inner :- reset(( shift(yield(through)), shift(other), shift(yield(rest)) ), other, Rest), call(Rest).

conditional :- ( asks(1) -> shift(yield(then)) ; fail ).
asks(N) :- shift(yield(N)), N > 0.

called_twice(done) :- reset(( shift(x), write(twice), nl ), x, Rest), call(Rest), call(Rest).

no_reset(_) :- shift(ball).

no_continuation(_) :- call_continuation([junk]).
