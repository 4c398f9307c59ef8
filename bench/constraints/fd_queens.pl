% All solutions of nine queens, by pairwise disequalities.

:- include(solver).

top(solutions(Count)) :- findall(Queens, queens(9, Queens), All), length(All, Count).

queens(N, Queens) :- length(Queens, N), within(Queens, 1, N), safe(Queens), search(Queens).

safe([]).
safe([Queen|Queens]) :- no_attack(Queens, Queen, 1), safe(Queens).

no_attack([], _, _).
no_attack([Other|Others], Queen, Distance) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen + Distance #\= Other,
    Further is Distance + 1,
    no_attack(Others, Queen, Further).
