% Errors that built-ins raise, caught at once.

top(sum(Sum)) :- aggregate_all(sum(Q + N), ( between(1, 300000, I), quotient(I, Q), parsed(I, N) ), Sum).

quotient(I, Q) :- catch(Q is 100 // (I mod 2), error(evaluation_error(_), _), Q = 0).

parsed(I, N) :-
    (   I mod 2 =:= 0 -> Text = '12x' ; Text = '12' ),
    atom_codes(Text, Codes),
    catch(number_codes(N, Codes), error(syntax_error(_), _), N = 0).
