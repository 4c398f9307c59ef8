% A last call under a constructor becomes a loop. Other recursion saves just the live terms.
% dumps: last-calls lower liveness

:- mode join(+list(atom), +, -).
join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

:- mode sum(+list(int), -).
sum([], 0).
sum([X|Xs], Sum) :- sum(Xs, Rest), Sum is X + Rest.
