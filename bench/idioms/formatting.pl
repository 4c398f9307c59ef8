% format/3 to a stream.

top(written) :-
    open('/dev/null', write, Out),
    forall(between(1, 500000, I), format(Out, '~w ~a: ~d ~q~n', [item(I, [a, b]), name, I, 'A b'])),
    close(Out).
