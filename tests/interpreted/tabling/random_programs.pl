% Random propositional programs with negation, changed clause by clause. Incremental tables must
% always give the well-founded model, which the alternating fixpoint computes here from scratch.
:- dynamic defines/2 as incremental.
:- table holds/1 as incremental.

holds(Atom) :- defines(Atom, Body), maplist(literal, Body).

literal(+Atom) :- holds(Atom).
literal(-Atom) :- tnot(holds(Atom)).

tabled_truth(Atom, Truth) :-
    (   call_delays(holds(Atom), Delays)
    ->  ( Delays == true -> Truth = true ; Truth = undefined )
    ;   Truth = false
    ).

% The least model in which a negation holds unless its atom is among Assumed.
consequences(Assumed, Known, Model) :-
    findall(Atom,
            (   defines(Atom, Body),
                forall(member(+Used, Body), memberchk(Used, Known)),
                \+ ( member(-Denied, Body), memberchk(Denied, Assumed) )
            ),
            Found),
    sort(Found, Next),
    ( Next == Known -> Model = Known ; consequences(Assumed, Next, Model) ).

model(Sure, True, Possible) :-
    consequences(Sure, [], Upper),
    consequences(Upper, [], Lower),
    ( Lower == Sure -> True-Possible = Sure-Upper ; model(Lower, True, Possible) ).

change(Size) :-
    findall(Atom-Body, defines(Atom, Body), Clauses),
    length(Clauses, Count),
    (   random_between(0, Size, Extra),
        Count > Size + Extra
    ->  random_member(Head-Old, Clauses),
        once(retract(defines(Head, Old)))
    ;   random_between(1, Size, Head),
        random_member(Length, [0, 1, 1, 1, 1, 2, 2, 2, 3]),
        length(New, Length),
        maplist(random_literal(Size), New),
        assertz(defines(Head, New))
    ).

random_literal(Size, Literal) :-
    random_between(1, Size, Atom),
    random_member(Literal, [+Atom, -Atom]).

trial(Truth) :-
    member(Size, [3, 6, 12]),
    between(1, 400, _),
    change(Size),
    (   maybe(0.1)
    ->  random_between(1, Size, Dropped),
        abolish_table_subgoals(holds(Dropped))
    ;   true
    ),
    model([], True, Possible),
    between(1, 3, _),
    random_between(1, Size, Atom),
    tabled_truth(Atom, Found),
    (   memberchk(Atom, True) -> Expected = true
    ;   memberchk(Atom, Possible) -> Expected = undefined
    ;   Expected = false
    ),
    ( Found == Expected -> Truth = Found ; Truth = wrong(Atom, Found, Expected) ).

:- initialization(( set_random(seed(1)), findall(T, trial(T), Ts), sort(Ts, Seen), writeq(Seen), nl )).
