:- mode pick(+list(int), -int) is semidet.
pick(Xs, Y) :- member(X, Xs), Y is X + 1.

parent(tom, ann).
parent(tom, bob).
child_of(Parent, Child) :- parent(Parent, Child).

:- mode heir(+atom, -atom) is semidet.
heir(Parent, Child) :- child_of(Parent, Child).

:- mode run(+) is semidet.
run(Goal) :- call(Goal).

:- dynamic setting/1.

:- mode is_set(+atom) is semidet.
is_set(Name) :- setting(Name).

:- mode soft(+list(int), -int) is det.
soft(Xs, Y) :- ( member(X, Xs) *-> Y = X ; Y = 0 ).
