% Finite domains beyond 2^60, and divisors with no bounds of their own.
:- use_module(library(clpfd)).
:- initialization(main).

case(E, 3^E #= 3^50).
case(R, ( R * R #= 10^24, R #> 0 )).
case(R, ( R^3 #= -(10^60) )).
case(R, ( R * R #= 10^40, label([R]) )).
case(Y, ( Y #> 10^25, Y #< 10^22 )).
case(Y, ( Y #> 10^25, Y #< 10^25 + 2 )).
case(Y, ( Y #> 10^25, Y #\= 10^25 + 2 )).
case(Y, ( Y #> 10^25, Y = 10000000000000000000000 )).
case(Y, ( X #> 10^25, Y #< 10^25 + 3, X = Y, labeling([down], [Y]) )).
case(X, ( X in 1 \/ 1180591620717411303424, label([X]) )).
case(X, ( X in 1 \/ 1180591620717411303424, X #\= 1 )).
case(X, ( X #> 2^60 - 4, X #=< 2^60, labeling([bisect], [X]) )).
case(Size, ( X #>= 0, X #< 2^70, fd_size(X, Size) )).
case(Domain, ( [X, Y] ins 0..1000000000000, Z #= X * Y, fd_dom(Z, Domain) )).
case(X, ( abs(X) #= 2^70, label([X]) )).
case(B, ( X #> 2^70, B #<==> X in 0..1180591620717411303424 )).
case(V, ( element(_, [1, 1180591620717411303424], V), label([V]) )).
case(Y, tuples_in([[2, Y]], [[1, 1], [2, 1180591620717411303424]])).
case(X, ( X #>= 2^70, X #=< 2^70 + 1, all_different([X, 1180591620717411303424]) )).
case(ends, ( X #> 1, X * X #< Y, Y * Y #< X -> true ; true )).
case(D, ( 100 // D #= 9, label([D]) )).
case(D, ( -100 // D #= 30, label([D]) )).
case(D, ( 100 div D #= -15, label([D]) )).
case(D, 100 // D #= 0).
case(D, ( 100 mod D #= 9, label([D]) )).
case(D, ( 100 rem D #= 9, label([D]) )).
case(D, 10^40 // D #= 10^20).

main :-
    forall(case(Template, Goal),
           ( findall(Shown, ( call(Goal), shown(Template, Shown) ), All), print(All), nl )).

shown(Term, Shown) :-
    (   fd_var(Term)
    ->  fd_dom(Term, Domain),
        Shown = in(Domain)
    ;   Shown = Term
    ).
