% flags: --dialect=swi
:- initialization(main).

size([], N) => N = 0.
size([_|T], N), true => size(T, M), N is M + 1.

main :-
    size([a, b], N),
    print(N), nl,
    catch(size(_, _), error(existence_error(Kind, _), _), (print(Kind), nl)),
    findall(I-A, arg(I, f(a, b), A), Arguments),
    print(Arguments), nl.
