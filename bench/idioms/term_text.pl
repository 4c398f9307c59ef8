% Terms to text and back.

top(read(Count)) :- aggregate_all(count, ( between(1, 100000, I), round_trip(I) ), Count).

round_trip(I) :-
    term_to_atom(f(I, 'A b', 2.5, [a, b]), Atom),
    term_to_atom(Term, Atom),
    arg(1, Term, I),
    with_output_to(atom(_), print(Term)).
