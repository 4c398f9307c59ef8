% Control constructs become choice and cut, small predicates are inlined, and a short continuation
% is copied into the branches before it.
% dumps: normal modes

:- mode classify(+int, -).
classify(N, class(Size)) :-
    ( small(N) -> Size = small ; Size = large ),
    \+ N =:= 13.

small(N) :- N < 10.

:- mode guarded(+, -).
guarded(Expression, Value) :- catch(Value is Expression, error(_, _), Value = undefined).
