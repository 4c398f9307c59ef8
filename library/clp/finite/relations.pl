% The operators of library(clpfd), and its comparisons, domains and connectives.
:- module('$fd_relations', [
    op(760, yfx, #<==>),
    op(750, xfy, #==>),
    op(750, yfx, #<==),
    op(740, yfx, #\/),
    op(730, yfx, #\),
    op(720, yfx, #/\),
    op(710, fy, #\),
    op(700, xfx, #>),
    op(700, xfx, #<),
    op(700, xfx, #>=),
    op(700, xfx, #=<),
    op(700, xfx, #=),
    op(700, xfx, #\=),
    op(700, xfx, in),
    op(700, xfx, ins),
    op(450, xfx, ..),
    op(150, fx, #),
    (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2,
    (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
    (in)/2, (ins)/2, zcompare/3
]).

%!  #=(?X, ?Y) is semidet.
%   The integer expressions X and Y are equal.
X #= Y :- '$fd_compare'(#=, X, Y).

%!  #\=(?X, ?Y) is semidet.
%   X and Y differ.
X #\= Y :- '$fd_compare'(#\=, X, Y).

%!  #<(?X, ?Y) is semidet.
%   X is less than Y.
X #< Y :- '$fd_compare'(#<, X, Y).

%!  #>(?X, ?Y) is semidet.
%   X is greater than Y.
X #> Y :- '$fd_compare'(#>, X, Y).

%!  #=<(?X, ?Y) is semidet.
%   X is at most Y.
X #=< Y :- '$fd_compare'(#=<, X, Y).

%!  #>=(?X, ?Y) is semidet.
%   X is at least Y.
X #>= Y :- '$fd_compare'(#>=, X, Y).

%!  in(?X, +Domain) is semidet.
%   X is in Domain: an integer, Low..High (which may be inf and sup), or a union with \/.
X in Domain :- '$fd_restrict'([X], Domain).

%!  ins(+Xs, +Domain) is semidet.
%   Each of Xs is in Domain.
Xs ins Domain :- '$fd_restrict'(Xs, Domain).

%!  #\(?P) is semidet.
%   The formula P is false. A formula is a comparison, an in/2, a 0..1 variable or a connective.
#\ P :- '$fd_assume'(#\ P).

%!  #\(?P, ?Q) is semidet.
%   Exactly one of P and Q holds.
P #\ Q :- '$fd_assume'(P #\ Q).

%!  #/\(?P, ?Q) is semidet.
%   Both P and Q hold.
P #/\ Q :- '$fd_assume'(P #/\ Q).

%!  #\/(?P, ?Q) is semidet.
%   P or Q holds.
P #\/ Q :- '$fd_assume'(P #\/ Q).

%!  #==>(?P, ?Q) is semidet.
%   P implies Q.
P #==> Q :- '$fd_assume'(P #==> Q).

%!  #<==(?P, ?Q) is semidet.
%   Q implies P.
P #<== Q :- '$fd_assume'(P #<== Q).

%!  #<==>(?P, ?Q) is semidet.
%   P and Q are equivalent.
P #<==> Q :- '$fd_assume'(P #<==> Q).

%!  zcompare(?Order, ?X, ?Y) is semidet.
%   As compare/3 on integers, in any direction.
zcompare(Order, X, Y) :-
    (   nonvar(Order)
    ->  enforce_order(Order, X, Y)
    ;   integer(X),
        integer(Y)
    ->  compare(Order, X, Y)
    ;   Less #<==> ?(X) #< ?(Y),
        Equal #<==> X #= Y,
        Greater #<==> X #> Y,
        freeze(Order, enforce_order(Order, X, Y)),
        freeze(Less, order_if(Less, <, Order)),
        freeze(Equal, order_if(Equal, =, Order)),
        freeze(Greater, order_if(Greater, >, Order))
    ).

enforce_order(Order, X, Y) :-
    (   memberchk(Order-Comparison, [(<)-(#<), (=)-(#=), (>)-(#>)])
    ->  '$fd_compare'(Comparison, ?(X), ?(Y))
    ;   domain_error(order, Order)
    ).

order_if(0, _, _).
order_if(1, Order, Order).
