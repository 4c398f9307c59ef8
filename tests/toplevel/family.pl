% The program that the tests of the top level and of `hornc explain` ask about.
parent(tom, bob).
parent(bob, ann).
parent(bob, pat).

ancestor(X, Y) :- parent(X, Y).
ancestor(X, Z) :- parent(X, Y), ancestor(Y, Z).

childless(X) :- parent(_, X), \+ parent(X, _).

first_child(Parent, Child) :- parent(Parent, Child), !.
first_child(_, none).

nat(0).
nat(s(N)) :- nat(N).

forever :- catch(forever_again, _, true), forever.
forever_again :- repeat, fail.

odd_name('a "quoted" \\N <b>&amp;</b>').
