% Counts, sums, extremes and collections over the answers of a goal.
:- module(aggregate, [
    aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2, free_variables/4
]).

:- meta_predicate
    aggregate_all(?, 0, -),
    aggregate_all(?, ?, 0, -),
    aggregate(?, ^, -),
    aggregate(?, ?, ^, -),
    foreach(0, 0).

%!  aggregate_all(+Template, :Goal, -Result) is semidet.
%   Aggregates all answers of Goal by `count`, `sum(X)`, `max(X)`, `min(X)`, `max(X, Witness)`,
%   `min(X, Witness)`, `bag(X)`, `set(X)`, or a compound of those. An extreme of no answers fails.
aggregate_all(Template, Goal, Result) :-
    (   var(Template)
    ->  instantiation_error(Template)
    ;   Template = count
    ->  count_answers(Goal, Result)
    ;   Template = sum(X)
    ->  sum_answers(X, Goal, Result)
    ;   Template = max(X)
    ->  best_answer(max, X, Goal, Result)
    ;   Template = min(X)
    ->  best_answer(min, X, Goal, Result)
    ;   Template = bag(X)
    ->  findall(X, Goal, Result)
    ;   Template = set(X)
    ->  findall(X, Goal, Items),
        sort(Items, Result)
    ;   collected(Template, Item),
        findall(Item, Goal, Items),
        reduce(Template, Items, Result)
    ).

% These three take constant space. The loop is a negation, so that tabling refuses to suspend it.
count_answers(Goal, Count) :-
    duplicate_term(count(0), State),
    \+ (  call(Goal),
          arg(1, State, Count0),
          Count1 is Count0 + 1,
          '$nb_setarg'(1, State, Count1),
          fail
       ),
    arg(1, State, Count).

sum_answers(X, Goal, Sum) :-
    duplicate_term(sum(0), State),
    \+ (  call(Goal),
          arg(1, State, Sum0),
          Sum1 is Sum0 + X,
          '$nb_setarg'(1, State, Sum1),
          fail
       ),
    arg(1, State, Sum).

best_answer(Extreme, X, Goal, Best) :-
    duplicate_term(best(none), State),
    \+ (  call(Goal),
          arg(1, State, Best0),
          (   Best0 == none
          ->  Best1 is X
          ;   extreme(Extreme, Best0, X, Best1),
              Best1 \== Best0
          ),
          '$nb_setarg'(1, State, Best1),
          fail
       ),
    arg(1, State, Found),
    Found \== none,
    Best = Found.

extreme(max, X, Y, Max) :-
    Max is max(X, Y).
extreme(min, X, Y, Min) :-
    Min is min(X, Y).

%!  aggregate_all(+Template, ?Discriminator, :Goal, -Result) is semidet.
%   As aggregate_all/3, where answers that also agree on Discriminator count once.
aggregate_all(Template, Discriminator, Goal, Result) :-
    collected(Template, Item),
    findall(Discriminator-Item, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    reduce(Template, Items, Result).

%!  aggregate(+Template, :Goal, -Result) is nondet.
%!  aggregate(+Template, ?Discriminator, :Goal, -Result) is nondet.
%   As aggregate_all/3 and aggregate_all/4, for each binding of the free variables, as in bagof/3.
aggregate(Template, Goal, Result) :-
    collected(Template, Item),
    bagof(Item, Goal, Items),
    reduce(Template, Items, Result).

aggregate(Template, Discriminator, Goal, Result) :-
    collected(Template, Item),
    setof(Discriminator-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    reduce(Template, Items, Result).

% What is kept of each answer.
collected(Template, Item) :-
    (   nonvar(Template),
        operation(Template, Kept)
    ->  Item = Kept
    ;   compound(Template)
    ->  Template =.. [_|Operations],
        maplist(collected_by_operation, Operations, Item)
    ;   collected_by_operation(Template, Item)
    ).

collected_by_operation(Operation, Item) :-
    (   var(Operation)
    ->  instantiation_error(Operation)
    ;   operation(Operation, Kept)
    ->  Item = Kept
    ;   domain_error(aggregate_template, Operation)
    ).

operation(count, 1).
operation(sum(X), X).
operation(max(X), X).
operation(min(X), X).
operation(max(X, Witness), X-Witness).
operation(min(X, Witness), X-Witness).
operation(bag(X), X).
operation(set(X), X).

reduce(Template, Items, Result) :-
    (   operation(Template, _)
    ->  reduce_operation(Template, Items, Result)
    ;   Template =.. [Name|Operations],
        reduce_columns(Operations, Items, Results),
        Result =.. [Name|Results]
    ).

reduce_columns([], _, []).
reduce_columns([Operation|Operations], Rows, [Result|Results]) :-
    maplist(first_and_rest, Rows, Column, Shorter),
    reduce_operation(Operation, Column, Result),
    reduce_columns(Operations, Shorter, Results).

first_and_rest([First|Rest], First, Rest).

reduce_operation(count, Items, Count) :-
    length(Items, Length),
    Count = Length.
reduce_operation(sum(_), Items, Sum) :-
    sum_list(Items, Sum).
reduce_operation(max(_), [First|Items], Max) :-
    Value is First,
    max_list([Value|Items], Max).
reduce_operation(min(_), [First|Items], Min) :-
    Value is First,
    min_list([Value|Items], Min).
reduce_operation(max(_, _), [First-Witness0|Items], max(Max, Witness)) :-
    Value is First,
    best_pair(Items, max, Value, Witness0, Max, Witness).
reduce_operation(min(_, _), [First-Witness0|Items], min(Min, Witness)) :-
    Value is First,
    best_pair(Items, min, Value, Witness0, Min, Witness).
reduce_operation(bag(_), Items, Items).
reduce_operation(set(_), Items, Set) :-
    sort(Items, Set).

best_pair([], _, Best, Witness, Best, Witness).
best_pair([X-Candidate|Items], Extreme, Best0, Witness0, Best, Witness) :-
    Value is X,
    (   beats(Extreme, Value, Best0)
    ->  best_pair(Items, Extreme, Value, Candidate, Best, Witness)
    ;   best_pair(Items, Extreme, Best0, Witness0, Best, Witness)
    ).

beats(max, X, Y) :-
    X > Y.
beats(min, X, Y) :-
    X < Y.

%!  foreach(:Generator, :Goal) is nondet.
%   The conjunction of an instance of Goal for each answer of Generator. Unlike forall/2, it binds
%   the variables that occur only in Goal.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    '$abstract'(Generated, Goal, Skeleton, Holes, Shared),
    findall(Generated, Generator, Answers),
    copy_term_nat(Generated-Holes-Skeleton, Pattern),
    call_instances(Answers, Shared, Pattern).

call_instances([], _, _).
call_instances([Answer|Answers], Shared, Pattern) :-
    copy_term(Pattern, Answer-Shared-Instance),
    call(Instance),
    call_instances(Answers, Shared, Pattern).

%!  free_variables(@Goal, @Bound, +Variables0, -Variables) is det.
%   Adds to the front of Variables0 the variables of Goal that are not in Bound or left of a `^`.
free_variables(Goal, Bound, Variables0, Variables) :-
    (   nonvar(Goal),
        Goal = Quantified^Inner
    ->  free_variables(Inner, Bound-Quantified, Variables0, Variables)
    ;   term_variables(Bound-Variables0, Known),
        term_variables(Known-Goal, All),
        append(Known, New, All),
        reverse(New, Newest),
        append(Newest, Variables0, Variables)
    ).
