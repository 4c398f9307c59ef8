:- mode value(+atom, +list(term), -) is det.
value(Key, Pairs, Value) :- memberchk(Key-Value, Pairs).

code(red, 1).
code(green, 2).

:- mode double_code(+atom, -int) is det.
double_code(Colour, Double) :- code(Colour, Code), Double is 2 * Code.

% The second clause would cover it, but the cut has removed that.
:- mode root(+int, -int) is det.
root(X, Y) :- X >= 0, !, X < 100, Y is truncate(sqrt(X)).
root(_, 0).

:- mode zero(?) is det.
zero(0).

:- mode same(+int) is det.
same(X) :- twice(X, Y, Y).
twice(X, X, Z) :- Z is 2 * X.

:- mode all_positive(+list(int)) is det.
all_positive(Xs) :- forall(member(X, Xs), X > 0).

% Nothing is known of when the guard holds, and what follows the cut can fail.
:- dynamic is_open/0.
:- mode entry_fee(+int, -int) is det.
entry_fee(Age, 5) :- is_open, !, Age > 12.
entry_fee(_, 0).
