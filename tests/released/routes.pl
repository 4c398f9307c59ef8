% Finds routes between towns. Negation keeps a route off closed roads and out of circles, and
% says what "shortest" means.

:- initialization(main).

road(ashby, brook, 7).
road(ashby, crewe, 9).
road(ashby, frome, 14).
road(brook, crewe, 10).
road(brook, derby, 15).
road(crewe, derby, 11).
road(crewe, frome, 2).
road(derby, epsom, 6).
road(epsom, frome, 9).
road(epsom, goole, 4).

closed(crewe, frome).
closed(epsom, goole).

open_road(From, To, Miles) :- road(From, To, Miles), \+ closed(From, To).
open_road(From, To, Miles) :- road(To, From, Miles), \+ closed(To, From).

route(From, To, Towns, Miles) :- travel(From, To, [From], Towns, Miles).

travel(Town, Town, _, [Town], 0).
travel(From, To, Visited, [From|Towns], Miles) :-
    From \== To,
    open_road(From, Next, Leg),
    \+ memberchk(Next, Visited),
    travel(Next, To, [Next|Visited], Towns, Rest),
    Miles is Leg + Rest.

shortest(From, To, Towns, Miles) :-
    route(From, To, Towns, Miles),
    \+ (route(From, To, _, Fewer), Fewer < Miles).

advise(From, To) :-
    (   shortest(From, To, Towns, Miles)
    ->  format("~a to ~a: ~d miles by ~w~n", [From, To, Miles, Towns])
    ;   format("~a to ~a: no open route~n", [From, To])
    ).

main :- advise(ashby, epsom), advise(frome, crewe), advise(ashby, goole).
