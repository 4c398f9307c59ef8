% A large findall/3, and three sorts of its result.

top(ends(First, Least, Last)) :-
    findall(K-I, ( between(1, 600000, I), K is I * 7919 mod 100003 ), Pairs),
    keysort(Pairs, [First|_]),
    pairs_keys(Pairs, Keys),
    msort(Keys, [Least|_]),
    sort(Pairs, Sorted),
    last(Sorted, Last).
