% Cut, conditions, negation, call/N, catch/3 and cleanups, in clause bodies and as built goals.
:- initialization(main).

digit(1).
digit(2).
digit(3).

case(cut_in_disjunction, X) :- ( digit(X), X > 1, ! ; X = none ).
case(cut_is_local_to_call, X) :- ( call((digit(X), !)) ; X = other ).
case(cut_is_local_to_condition, X) :- ( digit(Y), !, Y > 1 -> X = then ; X = else ).
case(cut_is_local_to_negation, X) :- \+ ( digit(Y), !, Y > 1 ), digit(X).
case(soft_cut, X) :- ( digit(X), X > 1 *-> true ; X = none ).
case(soft_cut_else, X) :- ( digit(4) *-> X = then ; X = else ).
case(test_is_undone, X) :- ( X = 1, X > 1 -> true ; var(X), X = unbound ).
case(variable_goal, X) :- Cut = !, call((Cut = !, digit(X), Cut)).
case(late_cut, X) :- call((Cut = !, digit(X), Cut)).
case(closure, X) :- call(call, call(atom_length, abc), X).
case(closure_of_construct, X) :- call(;, X = 1, X = 2).
case(many_arguments, X) :- call(wide(1), 2, 3, 4, 5, 6, 7, 8, 9, X).
case(qualified, X) :- Module = user, Module:digit(X).
case(catch_is_transparent, X) :- catch(digit(X), _, true).
case(catch_passes_on, X) :- catch(catch(throw(outer), inner, X = wrong), outer, X = right).
case(catch_ends_at_exit, X) :- catch((catch(digit(_), _, X = wrong), throw(late)), late, X = right).
case(catch_undoes, X) :- catch((X = bound, throw(ball)), ball, (var(X), X = unbound)).
case(nested_findall, X) :- findall(L, (digit(N), findall(M, (digit(M), M < N), L)), X).
case(findall_after_exception, X) :-
    findall(N, (digit(N), catch(findall(M, (digit(M), M > 1, throw(up)), _), up, true)), X).
case(findall_tail, X) :- findall(N, digit(N), X, [end]).
case(forall, X) :- ( forall(digit(N), N < 3) -> X = yes ; X = no ).
case(grammar_body, X) :- Body = ([a], ([b] ; [c]), !, {true}), phrase(Body, X).

wide(A, B, C, D, E, F, G, H, I, Sum) :- Sum is A + B + C + D + E + F + G + H + I.

faulty(_).
faulty(1).
faulty((fail, 1)).
faulty((write(never), 1)).
faulty(\+ _).
faulty(throw(_)).
faulty(missing(1)).
faulty(elsewhere:missing).
faulty(findall(_, true, no_list)).
faulty(phrase(_, [])).
faulty(phrase([], no_list)).
faulty(setup_call_cleanup(true, true, _)).

guarded(exit, true).
guarded(failure, fail).
guarded(exception, throw(ball)).
guarded(choices, digit(_)).

cleanup(Name, Goal) :-
    write(Name),
    write(':'),
    (   catch(setup_call_cleanup(write(' setup'), Goal, write(' cleanup')), ball, write(' caught')),
        write(' after')
    ->  true
    ;   true
    ),
    nl.

main :-
    forall(name_of_case(Name), (findall(X, case(Name, X), Xs), writeq(Name-Xs), nl)),
    forall(faulty(Goal), catch(Goal, error(Formal, _), (writeq(Formal), nl))),
    forall(guarded(Name, Goal), cleanup(Name, Goal)).

name_of_case(Name) :-
    Names = [cut_in_disjunction, cut_is_local_to_call, cut_is_local_to_condition,
             cut_is_local_to_negation, soft_cut, soft_cut_else, test_is_undone, variable_goal,
             late_cut, closure, closure_of_construct, many_arguments, qualified,
             catch_is_transparent, catch_passes_on, catch_ends_at_exit, catch_undoes,
             nested_findall, findall_after_exception, findall_tail, forall, grammar_body],
    member(Name, Names).
