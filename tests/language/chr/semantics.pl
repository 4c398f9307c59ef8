% The refined operational semantics: the order of occurrences, partners and wakings.
:- use_module(library(chr)).

:- chr_constraint
    pair/1, both/1, first/1, triple/1, left/1, right/1, go/0, early/2, late/2, item/2, look/1,
    asks/1, same/2, quiet/1, loud/1, choose/1, picked/1, fact(+), step(+), seen(+, +),
    shape/1, cell(+, +), peek(+), twin/1, lone/1, sweep/0, dust(+).

pair(X), pair(Y) <=> writeq(pair(X, Y)), nl.
both(X), both(Y) ==> writeq(both(X, Y)), nl.
first(X) \ first(Y) <=> writeq(kept(X, Y)), nl.
triple(X), triple(Y), triple(Z) ==> writeq([X, Y, Z]), nl.
left(X) \ right(Y), go <=> X + Y =:= 3 | writeq(X-Y), nl.

early(N, X) <=> nonvar(X) | writeq(early(N)), nl.
late(N, X) <=> nonvar(X) | writeq(late(N)), nl.
look(Key), item(Key, Value) ==> writeq(found(Value)), nl.

binding @ asks(X) <=> is_one(X) | write(one), nl.
same(X, Y) <=> X = Y | write(same), nl.
quiet(X) # Id, loud(X) <=> write(met), nl pragma passive(Id).

choose(X) <=> ( X = a ; X = b ), picked(X).
picked(a) <=> fail.

% A constraint that a body adds fires the rule, and the older one must not do so again.
step(N) ==> N < 2 | M is N + 1, fact(N), step(M).
step(N), fact(M) ==> seen(N, M).

shape(f(X, X)) <=> write(equal), nl.
shape(f(g(_), [_|_])) <=> write(nested), nl.
peek(Key), cell(Key, Value) ==> writeq(Key-Value), nl.
twin(X), lone(X) <=> write(twins), nl.
lone(X) <=> nonvar(X) | write(alone), nl.
sweep \ dust(N) <=> N mod 100 =\= 0 | true.

is_one(1).

case((pair(1), pair(2))).
case((both(1), both(2), both(3))).
case((first(1), first(2))).
case((triple(1), triple(2), triple(3))).
case((left(1), left(2), right(1), right(2), go)).
case((late(1, X), early(2, X), late(3, X), early(4, X), X = 1)).
case((late(1, X), late(2, Y), late(3, X), X = Y, X = f(_))).
case((item(a, 1), item(b, 2), item(a, 3), look(a))).
case((item(X, 1), item(Y, 2), look(X), X = Y, Y = f(Z), Z = 1, look(f(1)))).
case((item(f(X), 1), look(f(Y)), X = 1, Y = 1)).
case((item(1.5, float), item(123456789012345678901234567890, big), item(1, one),
      look(1.5), look(123456789012345678901234567890), look(1.0))).
case(asks(_)).
case((asks(X), X = 1)).
case(same(_, _)).
case((sweep, twin(X), lone(X), \+ attvar(X))).
case((same(X, Y), X = Y)).
case((quiet(1), loud(1))).
case((loud(1), quiet(1))).
case(choose(_)).
case((findall(X, early(1, X), [Y]), early(2, Y), Y = 1)).
case((early(1, X), copy_term(X, Y), X = 1, var(Y))).
case(step(0)).
case((shape(_), shape(f(_, _)), shape(f(g(1), [2])), shape(f(A, B)), A = B)).
case((cell(k(1), a), cell(k(2), b), \+ \+ cell(k(1), c), peek(k(1)))).
case((twin(X), lone(Y), f(Y, X) = f(1, 1))).
case((numlist(1, 300, Ns), maplist(dust, Ns), sweep)).
case((catch((first(1), throw(oops)), oops, true), first(2))).
case((first(X), find_chr_constraint(first(1)), writeq(X), nl)).
case((left(1), left(2), chr_show_store(user), current_chr_constraint(M:left(1)), writeq(M), nl)).

run(Goal) :-
    (   call(Goal)
    ->  findall(Plain, ( find_chr_constraint(C), copy_term(C, Plain, _) ), Store),
        numbervars(Store, 0, _),
        writeq(Store)
    ;   write(failed)
    ),
    nl.

:- initialization(forall(case(Goal), run(Goal))).
