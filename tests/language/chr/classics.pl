% Well-known programs, with ground modes, so that no attributed variables are needed.
:- use_module(library(chr)).

:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type colour ---> red ; green ; mix(colour, colour).
:- chr_type palette == list(colour).

:- chr_constraint
    gcd(+natural), candidate(+int), prime(+int), upto(+int), fib(+int, +int),
    edge(+, +, +number), distance(+, +number), paint(+palette), reach(+, +), arc(+, +).

gcd(0) <=> true.
gcd(N) \ gcd(M) <=> N =< M | R is M mod N, gcd(R).

candidate(1) <=> true.
candidate(N) <=> prime(N), M is N - 1, candidate(M).
prime(P) \ prime(N) <=> N mod P =:= 0 | true.

upto(_) ==> fib(0, 1), fib(1, 1).
upto(Last), fib(I, A), fib(J, B) ==> J =:= I + 1, J < Last | K is J + 1, C is A + B, fib(K, C).

distance(Node, Near) \ distance(Node, Far) <=> Near =< Far | true.
distance(From, D), edge(From, To, Cost) ==> E is D + Cost, distance(To, E).

reach(X, Y) \ reach(X, Y) <=> true.
arc(X, Y) ==> reach(X, Y).
arc(X, Y), reach(Y, Z) ==> reach(X, Z).

show(Pattern) :-
    findall(Pattern, find_chr_constraint(Pattern), Found),
    msort(Found, Sorted),
    writeq(Sorted), nl.

ring(0, _) :- !.
ring(N, Size) :-
    Next is N mod Size + 1,
    arc(N, Next),
    M is N - 1,
    ring(M, Size).

:- initialization(main).

main :-
    \+ \+ ( gcd(1071), gcd(462), gcd(2310), show(gcd(_)) ),
    \+ \+ ( candidate(60), show(prime(_)) ),
    \+ \+ ( upto(100), show(fib(100, _)) ),
    \+ \+ ( edge(a, b, 7), edge(a, c, 2), edge(c, b, 3), edge(b, d, 1.5), edge(d, a, 1),
            distance(a, 0), show(distance(_, _)) ),
    \+ \+ ( ring(40, 40), aggregate_all(count, find_chr_constraint(reach(_, _)), Count),
            writeq(Count), nl ),
    \+ \+ ( paint([red, mix(red, green)]), show(paint(_)) ),
    catch(paint([red, mix(blue, red)]), error(Colour, _), ( writeq(Colour), nl )),
    catch(gcd(-1), error(Natural, _), ( writeq(Natural), nl )),
    show(_).
