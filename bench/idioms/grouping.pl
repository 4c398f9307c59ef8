% bagof/3 and setof/3 over a large table of facts.

:- dynamic(sale/3).

top(groups(Keys, Amounts)) :-
    retractall(sale(_, _, _)),
    forall(between(1, 200000, I), ( K is I * 7919 mod 5003, V is I mod 97, assertz(sale(K, V, I)) )),
    findall(K-Vs, bagof(V, I^sale(K, V, I), Vs), ByKey),
    length(ByKey, Keys),
    findall(Sales, setof(K-I, sale(K, _, I), Sales), ByAmount),
    length(ByAmount, Amounts).
