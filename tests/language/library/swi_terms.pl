% flags: --dialect=swi
% List cells, grammar rules and text as SWI-Prolog has them. The expected output is its own.
:- include(show).
:- use_module(library(strings)).
:- initialization(main).

main :-
    cells, grammars, text, lambdas, long_calls.

cells :-
    show(read, X, X = '[|]'(a, [])),
    show(functor, N/A, functor([a], N, A)),
    show(general, T, functor(T, '[|]', 2)),
    show(other_arity, T, functor(T, '[|]', 1)),
    show(univ, L, [a, b] =.. L),
    show(built, T, T =.. ['[|]', a, []]),
    show(arguments, N-As, compound_name_arguments([a], N, As)),
    show(arity, T, compound_name_arity(T, '[|]', 2)),
    show(copy, C, ( member(T, [[a], f(b), c]), functor(T, N, A), functor(C, N, A) )),
    show(asserted, N, ( assertz(( name_of(T, Name) :- functor(T, Name, _) )), name_of([a], N) )),
    show(order, L, msort([f(a, b), [x], a:b, a-b], L)),
    show(own_length, L, length([a|L], L)).

:- dynamic name_of/2.

starts(Rest) --> [a|Rest].
swap(Front), [b|Front] --> [a].
twice, ( [x] ; [y] ), [z] --> [].

grammars :-
    show(partial, R, phrase(starts(R), [a, b, c])),
    show(partial_pushback, R, phrase(swap([c]), [a, d], R)),
    show(any_pushback, R, phrase(twice, [], R)),
    show(called, R-S, phrase([a|R], [a, b], S)).

text :-
    show(codes, I-C, string_code(I, "ab", C)),
    show(places, I, string_code(I, aba, 0'a)),
    show(character, I, string_code(I, "aba", "b")),
    show(no_text, I, string_code(I, _, _)),
    show(upper, C, ( member(C, [a, 'A', "b", "B", 1]), string_upper(C, C) )),
    show(lower, yes, downcase_atom("AB", "ab")),
    show(own_case, C, ( member(C, [a, 'A']), char_type(C, to_upper(a)) )),
    show(indented, S, indent_lines([_]>>true, "> ", "a\n\nb\n", S)),
    show(bars, S, S = {|string||
                       |a
                       | b|}).

% A lambda is copied for each call, but what is ground in it stays the caller's own term.
lambdas :-
    show(counter, S, ( S = count(0), Step = [X]>>( arg(1, S, C), D is C + X, nb_setarg(1, S, D) ),
                       assertz(( each(Goal) :- maplist(Goal, [1, 2, 3]) )), each(Step) )),
    show(grid, G-Open, ( length(Row, 2), maplist(=(0.5), Row), G = g(Row, Row),
                         maplist([I]>>( Open = I, setarg(I, G, I) ), [1, 2]) )),
    show(cyclic, yes, ( T = f(T, _), copy_term_nat(T, Copy), T =@= Copy, T \== Copy )).

:- dynamic each/1.
:- table total/3.

total(List, Extra, Total) :-
    sum_list(List, Sum),
    Total is Sum + Extra.

% Calls that share all but their ends, and others that part at their starts.
long_calls :-
    numlist(1, 20000, List),
    show(long, T, ( member(F-E, [0-1, 0-2, 1-1, 0-1, 1-2, 1-1]), total([F|List], E, T) )),
    show(tables, N, aggregate_all(count, ( current_table(G, _), G = total(_, _, _) ), N)).
