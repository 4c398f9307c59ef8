% flags: --dialect=swi
% What programs for SWI-Prolog rely on, beyond its everyday libraries. The expected output is its own.
:- include(show).
:- use_module(library(dcg/basics)).
:- use_module(library(http/html_write)).
:- use_module(library(portray_text)).
:- use_module(library(settings)).
:- use_module(library(simplex)).
:- initialization(main).

:- setting(width, integer, 40 + 2, 'How wide').

:- set_prolog_flag(allow_variable_name_as_functor, true).
capital(Name(1)).
:- set_prolog_flag(allow_variable_name_as_functor, false).

main :-
    reading, numbers, residue, terms, options, grammars, signals, programs, pages, units.

reading :-
    show(functor, X, capital(X)),
    show(groups, X, X = 0b1111 0000),
    show(spaces, X, member(X, [a is -1, a is [1], f(a) is -1, a mod {b}])),
    show(utf16, B-S, ( string_bytes("a\x20AC\", B, utf16be), string_bytes(S0, B, utf16be), string_codes(S0, S) )),
    print(`some codes`), nl.

numbers :-
    current_locale(Old),
    locale_create(Indian, Old, [thousands_sep('.'), decimal_point(','), grouping([3, repeat(2)])]),
    set_locale(Indian),
    format('~:d ~2:d ~1:f ~2f ~2E ~2f~n', [123456789, -1234567, 1234.56, 1234.5, 1234.5, -1r1000]),
    set_locale(Old),
    show(random, same, ( getrand(State), A is random(1000000), setrand(State), A =:= random(1000000) )),
    show(parts, M-E, float_parts(10.5, M, 2, E)).

lost :- freeze(_, fail).

residue :-
    show(unreachable, N, ( call_residue_vars(( lost, garbage_collect ), Vs), length(Vs, N) )),
    show(woken, Vs, call_residue_vars(( freeze(X, true), X = 1 ), Vs)),
    show(older, Vs, ( freeze(_, true), call_residue_vars(true, Vs) )),
    show(nested, N, ( call_residue_vars(( lost, call_residue_vars(lost, _) ), Vs), length(Vs, N) )).

terms :-
    show(path, L, sort([1, 2], @>=, [f(g(a, 1)), f(g(b, 3)), f(g(c, 2))], L)),
    show(key, L, sort(n, @<, [t{n: 2}, t{n: 1}, t{n: 2}], L)),
    show(no_key, L, sort(m, @<, [t{n: 2}], L)),
    show(shared, yes, ( P = p(_), copy_term([X], f(X, P), _, f(_, Q)), same_term(P, Q) )),
    show(in_place, Ps, ( ht_new(T), foreach(between(1, 2, I), ht_put(T, I, I)), ht_pairs(T, Ps) )),
    show(cycle, yes, ( C = f(C), term_factorized(C, S, [V = f(W)]), S == V, V == W )),
    show(handle, K, ( current_output(Out), blob(Out, K) )).

options :-
    show(option, A-B, ( option(a(A), _{a: 1}), option(b(B), _{a: 1}, 2) )),
    write_term('A', _{quoted: true}), write_term('B', [quoted]), nl,
    show(setting, A-B, ( setting(width, A), set_setting(width, 7), setting(width, B) )).

letter --> [x].
peek, letter --> [_].

grammars :-
    show(characters, N, phrase(( white, integer(N) ), [' ', '4', '2'])),
    show(pushback, R, phrase(peek, [a, b], R)),
    show(indicator, yes, current_predicate(letter//0)).

signals :-
    show(intercept, L, intercept_all(X, ( send_signal(n(1)), send_signal(n(2)) ), n(X), L)),
    show(undone, L, nb_intercept_all(X, forall(between(1, 2, I), send_signal(n(I))), n(X), L)),
    show(temporary, X, in_temporary_module(M, assertz(M:p(1)), M:p(X))).

programs :-
    gen_state(S0),
    foldl(constraint, [[2*x, y] =< 7, [x, 3*y] =< 9, integral(x), integral(y)], S0, S1),
    show(simplex, O-X, ( maximize([3*x, 2*y], S1, S), objective(S, O), variable_value(S, x, X) )),
    show(assignment, A, assignment([[4, 1], [2, 8]], A)).

pages :-
    phrase(html(ul(class([a, b]), [li('1 < 2'), li(b(title('"'), '~w'-[x]))])), Tokens),
    print_html(Tokens).

:- begin_tests(inside).
test(runs, X == 1) :- X = 1, writeln(ran).
:- end_tests(inside).

units :-
    show(run_tests, yes, run_tests(inside)).
