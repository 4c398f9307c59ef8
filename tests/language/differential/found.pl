% Faults that generated programs have shown.
:- initialization(main).

main :-
    nested_first_answers,
    float_overflow.

% A first answer is wanted inside a goal of which only the first answer is wanted.
nested_first_answers :-
    catch((once(pick(-1, X)), write(X), nl), Ball, (write(Ball), nl)),
    fail.
nested_first_answers.

pick(5, five).
pick(N, N).
pick(N, Half) :- Half is N // 2.

float_overflow :-
    catch((X is (1.0e308 + -1.5) * 3.25, write(X)), error(Error, _), write(Error)),
    nl.
