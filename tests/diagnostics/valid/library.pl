square(X, Y) :- Y is X * X.
add(X, Sum0, Sum) :- Sum is Sum0 + X.
small(X) :- X < 10.

:- mode sum_of_squares(+list(int), -int) is det.
sum_of_squares(Xs, Sum) :- maplist(square, Xs, Squares), foldl(add, Squares, 0, Sum).

:- mode scaled(+int, +list(int), -list(int)) is det.
scaled(K, Xs, Ys) :- maplist([X, Y]>>(Y is K * X), Xs, Ys).

:- mode few(+list(int), -list(int), -int) is det.
few(Xs, Sorted, Count) :- include(small, Xs, Small), msort(Small, Sorted), length(Sorted, Count).

:- mode total(+list(int), -int) is det.
total(Xs, Total) :- reverse(Xs, Ys), sum_list(Ys, Total).

:- mode squares(+int, -list(int)) is det.
squares(N, Squares) :- findall(S, (between(1, N, X), square(X, S)), Squares).

:- mode pick(+list(atom), -atom) is nondet.
pick(Xs, X) :- member(X, Xs).

:- mode first(+list(atom), -atom) is semidet.
first(Xs, X) :- member(X, Xs), !.

:- mode lookup(+atom, +list(term), -) is semidet.
lookup(Key, Pairs, Value) :- memberchk(Key-Value, Pairs).

:- mode third(+list(float), -float) is semidet.
third(Xs, X) :- nth1(3, Xs, X).

:- mode shout(+atom, -atom, -int) is det.
shout(Word, Loud, Length) :-
    atom_codes(Word, Codes),
    append(Codes, [0'!], More),
    atom_codes(Loud, More),
    atom_length(Loud, Length).

:- mode show(+list(term)) is det.
show(Xs) :- forall(member(X, Xs), (write(X), nl)).

:- mode show_each(+list(term)) is det.
show_each(Xs) :- member(X, Xs), write(X), fail.
show_each(_).

:- mode safe_divide(+int, +int, -int) is det.
safe_divide(X, Y, Z) :- catch(Z is X // Y, error(_, _), Z = 0).

:- mode checked(+int, -int) is det.
checked(X, Y) :- ( X > 0 -> Y = X ; throw(negative) ).

:- mode greeting(+text, -text) is det.
greeting(Name, Text) :- atom_codes(Atom, Name), atom_concat('hello ', Atom, Text).

:- mode label(+int, -atom) is det.
label(N, Label) :- format(atom(Label), "item ~d", [N]).

:- dynamic road/2.
:- mode road(+atom, -atom) is nondet.

:- mode neighbours(+atom, -list(atom)) is det.
neighbours(From, Towns) :- findall(To, road(From, To), Towns).
