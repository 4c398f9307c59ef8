% Operators, options, portray/1, and terms that are deep or cyclic.
:- include(check).
:- initialization(main).
:- op(200, xfy, →).
:- op(200, yf, °).

portray(secret(_)) :- write('<hidden>').

main :-
    forall(member(Term, [ -(1), -(-(1)), -(1^2), -(-1), - a, -(-), 1 - -1, 1-(2-3), (a:-b,c;d), [(a,b)|c],
                          f(:-, (:-)-1), \+ (a,b), a mod (b+c), {a,b}, 'hello world', [], '[]'(a), '',
                          'a\nb\\', αβ, 'Ωmega', 日本, a→b, -(1)°, 1.0e100, -(2.5), '$VAR'(27), f(',', '|')
                        ]),
           ( writeq(Term), tab(3), write_canonical(Term), nl )),
    forall(member(Options, [ [max_depth(3)], [spacing(next_argument)], [ignore_ops(true)], [priority(100)],
                             [quoted(true), fullstop(true), nl(true)], [portray(true)]
                           ]),
           ( write_term(f([1,2,3,4], secret('A'), g(h(i)))+{x}, Options), nl )),
    print([secret(1), 'B']), nl,
    X = f(X, Y), Y = [a|Y], writeq(X), nl,
    Z = Z+1, writeq(-Z), nl,
    write_term(Y, [max_depth(4)]), nl,
    check(deep, Length, ( nest(50000, a, Deep), term_to_atom(Deep, Text), atom_length(Text, Length),
                          term_to_atom(Back, Text), Back == Deep )),
    check(nested_capture, Outer-Inner,
          with_output_to(atom(Outer), ( write(a), with_output_to(chars(Inner), write(b)), write(c) ))),
    check(capture_fails, _, with_output_to(atom(_), ( write(lost), fail ))),
    check(capture_throws, _, with_output_to(atom(_), ( write(lost), atom_length(_, _) ))),
    writef('%w and %d: 100%\\n', [a, 'B']),
    format('~w~4+~w~n~w~4+~w~n', [a, b, c, d]),
    check(bad_sink, _, with_output_to(list(_), true)).

nest(N, Term, Deep) :-
    (   N =:= 0
    ->  Deep = Term
    ;   M is N - 1,
        nest(M, f(Term+1), Deep)
    ).
