% A loan: each of N instalments turns the debt F into F + F*I - R. The clauses only state that
% relation, so they answer questions in every direction.

:- use_module(library(clpr)).
:- initialization(main).

% loan(Debt, Interest, Instalments, Repayment, FinalDebt)
loan(F, _, 0, _, D) :-
    { D = F }.
loan(F, I, N, R, D) :-
    N > 0,
    { F1 = F + F*I - R },
    N1 is N - 1,
    loan(F1, I, N1, R, D).

main :-
    loan(1000, 10/100, 10, 150, Left),
    format("Borrowing 1000 and repaying 150 leaves ~2f~n", [Left]),
    loan(Most, 10/100, 10, 150, 0),
    format("Repaying 150 clears a debt of ~3f~n", [Most]),
    loan(F, 10/100, 10, R, D),
    dump([F, D, R], [f, d, r], [f = A*d + B*r]),
    format("In general, F = ~4f*D + ~4f*R~n", [A, B]).
