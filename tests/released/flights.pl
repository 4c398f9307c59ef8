% Flight connections on a network with cycles. The rules are left-recursive, so plain Prolog would
% loop for ever; with tabling they end, and give each answer once.
:- initialization(main).

flight(amsterdam, berlin, 90).
flight(amsterdam, lisbon, 210).
flight(berlin, vienna, 70).
flight(berlin, amsterdam, 95).
flight(vienna, rome, 80).
flight(vienna, lisbon, 260).
flight(rome, lisbon, 110).
flight(rome, berlin, 120).
flight(lisbon, funchal, 60).
flight(oslo, amsterdam, 130).

:- table connected/2.

connected(From, To) :- connected(From, Stop), flight(Stop, To, _).
connected(From, To) :- flight(From, To, _).

% `min` keeps the lowest fare for each pair of cities.
:- table fare(_, _, min).

fare(From, To, Fare) :- fare(From, Stop, First), flight(Stop, To, Last), Fare is First + Last.
fare(From, To, Fare) :- flight(From, To, Fare).

one_way(From, To) :- connected(From, To), \+ connected(To, From).

main :-
    setof(To, connected(berlin, To), Cities),
    format("From berlin: ~w~n", [Cities]),
    forall(member(To, Cities), (fare(berlin, To, Fare), format("  ~w: ~d~n", [To, Fare]))),
    setof(To, one_way(berlin, To), Stranded),
    format("No way back from: ~w~n", [Stranded]).
