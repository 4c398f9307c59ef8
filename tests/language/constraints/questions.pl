% Tests that bind nothing still ask the constraints, and a constraint that is decided lets go.
:- use_module(library(clpfd)).
:- initialization(main).
:- dynamic(apart/3).

apart(A, B, Answer) :- ( A \= B -> Answer = yes ; Answer = no ).

case(dif, ( dif(X, a), X \= a )).
case(dif_allows, ( dif(X, a), \+ X \= b, var(X) )).
case(domain, ( X in 1..6, X \= 9 )).
case(stored, ( dif(X, a), apart(X, b, no), apart(X, a, yes) )).
case(closure, ( X in 1..6, include(\=(X), [2, 9], [9]) )).
case(delete, ( dif(X, a), delete([a, b], X, [a]) )).
case(frozen, ( freeze(X, fail), f(X, _) \= f(1, 2) )).
case(subsumes, ( dif(X, a), \+ subsumes_term(X, a), subsumes_term(X, b), var(X) )).
case(variants, ( dif(X, a), dif(Y, a), dif(Z, b), X =@= Y, X \=@= Z, \+ X =@= _ )).
case(same_domain, ( X in 1..3, Y in 1..3, f(X) =@= f(Y) )).
case(first_decides, ( dif(f(X, Y), f(a, b)), X = c, \+ attvar(Y) )).
case(last_decides, ( dif(f(X, Y), f(a, b)), Y = c, \+ attvar(X) )).
case(alias_decides, ( dif(f(X, Y), f(a, b)), X = Y, \+ attvar(X) )).
case(bystander, ( dif(X, f(Y)), X = g(_), \+ attvar(Y) )).
case(other_stays, ( dif(Y, z), dif(f(X, Y), f(a, b)), X = c, attvar(Y), Y \= z )).
case(undecided, ( dif(f(X, Y), f(a, b)), X = a, attvar(Y), Y \= b )).
case(when, ( when(( nonvar(X) ; nonvar(Y) ), true), X = 1, \+ attvar(Y) )).

written_out :-
    dif(X, a),
    X \= a,
    \+ subsumes_term(X, a),
    X \=@= _,
    freeze(Y, ( write(Y), nl )),
    frozen(Y, Frozen),
    Frozen == freeze(Y, ( write(Y), nl )),
    catch(assertion(( X == a ; X == b )), error(assertion_failed(Failed), _), true),
    Failed = ( _ == a ; _ == b ).

main :-
    forall(case(Name, Goal), ( call(Goal) -> true ; write(wrong(Name)), nl )),
    written_out,
    write(done), nl.
