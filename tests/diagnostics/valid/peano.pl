:- type nat ---> 0 ; s(nat).

:- mode plus(+, +, -).
:- mode plus(-, +, +).
:- mode plus(+nat, +nat, -nat) is det.
:- mode plus(+nat, -nat, +nat) is semidet.
:- mode plus(-, -, +) is nondet as splits.
:- mode plus(-nat, -nat, +nat) is multi as all_splits.
plus(0, Y, Y).
plus(s(X), Y, s(Z)) :- plus(X, Y, Z).

:- mode times(+nat, +nat, -nat) is det.
times(0, _, 0).
times(s(X), Y, Z) :- times(X, Y, W), plus(W, Y, Z).

% The helpers are not declared, and call each other.
:- mode half(+nat, -nat) is det.
half(N, Half) :- half_even(N, Half).
half_even(0, 0).
half_even(s(N), Half) :- half_odd(N, Half).
half_odd(0, 0).
half_odd(s(N), s(Half)) :- half_even(N, Half).
