% Modules, imports, meta-arguments, includes, conditions, expansions and consult/1.
:- use_module(facade).
:- use_module(library(lists), [last/2 as final]).
:- type nat ---> 0 ; s(nat).
:- mode secret(?nat) is semidet as guess.

colour(red).
:- include(part).
colour(blue).

:- if(fail).
branch(first). this is not read.
:- if(true).
branch(nested).
:- endif.
:- elif(current_predicate(colour/1)).
branch(second).
:- else.
branch(third).
:- endif.

term_expansion(pair(X), [half(X), half(other(X))]).
goal_expansion(shout(X), (write(X), write(!), nl)).
goal_expansion(constant(b), true).
pair(one).

secret(in_user).
append(own, own, own).
greeting --> [hello], side(_).

show(Goal) :- forall(catch(Goal, error(Formal, _), (print(Formal), nl, fail)), (print(Goal), nl)).

main :-
    show(surface(square(3), _)),
    show(area(square(3), _)),
    show(shapes:twice(2, 3, _)),
    show(each(secret, [_])),
    show(hidden_name(_)),
    show(final([a, b], _)),
    show(append(_, _, _)),
    show(lists:append([a], [b], _)),
    show(colour(_)),
    show(branch(_)),
    show(half(_)),
    show(phrase(greeting, [hello, you])),
    show(_ = (a ===> b)),
    show(predicate_property(each(a, b), imported_from(_))),
    forall(true, shout(expanded)),
    consult(versions),
    consult(versions),
    ensure_loaded(versions),
    show(version(_)),
    show(note(_)),
    show(consult(absent)),
    expand_term((a --> b), (a(S0, S) :- b(S1, S2))),
    ( S0-S == S1-S2 -> write(translated), nl ; true ),
    forall(constant(C), (write(C), nl)).

:- initialization(main).
