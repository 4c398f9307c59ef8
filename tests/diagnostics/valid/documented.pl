% flags: --pldoc

%!  size(+List, -Size) is det.
%   No type is written, and the list is understood.
size([], 0).
size([_|Xs], N) :- size(Xs, M), N is M + 1.

%!  factorial(+N, -F) is det.
factorial(0, 1).
factorial(N, F) :- N > 0, M is N - 1, factorial(M, G), F is N * G.

%!  larger(+X, +Y, -Z) is det.
larger(X, Y, X) :- X >= Y.
larger(X, Y, Y) :- X < Y.

%!  blank(+Size:integer, -List:list) is det.
%   An output need not be ground.
blank(Size, List) :- length(List, Size).

%!  twice(:Goal) is det.
twice(Goal) :- call(Goal), call(Goal).

%!  join(?Front, ?Back, ?Both) is nondet.
%!  join(+Front, +Back, -Both) is det.
join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

%!  digit(-Weight)// is semidet.
digit(Weight) --> [Code], { Code >= 0'0, Code =< 0'9, Weight is Code - 0'0 }.

%!  fresh(--Variable) is det.
fresh(_).

%!  depth(@Term, -Depth) is det.
%   The arguments that arg/3 gives are as bound as the term.
depth(Term, Depth) :-
    (   compound(Term)
    ->  arg(1, Term, First), depth(First, Below), Depth is Below + 1
    ;   Depth = 0
    ).
