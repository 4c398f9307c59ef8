% The facts that snapshots.cpp shares.
:- module(accounts, [fill/1, account/3, may_pay/2]).

:- dynamic account/3.
:- mode account(+int, -atom, -int) is nondet.

:- mode fill(+int) is det.
fill(Count) :-
    forall(between(1, Count, Number),
           ( atomic_list_concat([owner, Number], Owner),
             Balance is Number mod 1000,
             assertz(account(Number, Owner, Balance)) )).

:- mode may_pay(+int, +int) is semidet.
may_pay(Number, Amount) :- account(Number, _, Balance), !, Balance >= Amount.
