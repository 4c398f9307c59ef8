:- mode successor(-, +).
successor(X, Y) :- Y is X + 1.

:- mode make(+atom, -).
make(Name, Term) :- functor(Term, Name, _Arity).

:- mode positive(?).
positive(X) :- X > 0.

:- mode spell(-atom).
spell(Word) :- Codes = [0'a|_], atom_codes(Word, Codes).

:- mode next(+atom, -).
next(Name, Next) :- Next is Name + 1.
