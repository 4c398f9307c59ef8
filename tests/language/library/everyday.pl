% flags: --dialect=swi
% The older spellings and the small libraries. The expected output is SWI-Prolog's.
:- include(show).
:- use_module(library(dcg/basics)).
:- use_module(library(pio)).
:- use_module(library(quintus)).
:- initialization(main).

% A program's own definitions win.
flush :- writeln(own_flush).
feature(colour, red).

main :-
    old_names, codes, code, text, dates, tables, values, lazy.

old_names :-
    flush,
    show(own, K-V, feature(K, V)),
    show(functions, [A, B, C, D], ( log(1, A), sqrt(4, B), round(1.5, C), pow(2, 3, D) )),
    show(simple, T, ( member(T, [a, 1, f(x), [x]]), simple(T) )),
    show(genarg, I-X, genarg(I, f(a, b), X)),
    show(midstring, F-Before, midstring(abcb, b, F, Before)),
    show(unix, yes, ( unix(system(true)), \+ unix(shell(false)) )),
    show(on_exception, E, on_exception(E, raise_exception(up), true)),
    show(merge, M1-M2, ( merge([a, c], [a, b], M1), merge_set([a, c], [a, b], M2) )),
    show(substring, S, substring("hello", 2, 3, S)),
    show(sublist, L, sublist(integer, [a, 1], L)),
    show(unknown, Old, unknown(Old, Old)),
    displayq('A' + 1), write_ln(''),
    writef('%t %w %d %p %s|%5l|%5r|%5c|%n%r\\65\\n', [a, b, 1 + 2, 'C', [104], a, b, c, 65, x, 3]),
    show(swritef, W, swritef(W, '%w-%w', [a])).

codes :-
    show(format, C, format_to_codes("~w!", [a], C, `.`)),
    show(write, C, write_to_chars(f('A'), C)),
    show(read, T, read_from_chars(`f(X, Y, X).`, T)),
    show(output, C, with_output_to_codes(write(1), C)),
    show(classes, C, ( member(C, `a1_ .`), is_alnum(C) )),
    show(digit, W, ( member(C, `7fFg`), is_digit(C, 16, W) )),
    show(cases, U-L, ( L = 0'a, upper_lower(U, L) )),
    show(peek, P-R, ( open_string("héllo", In), peek_string(In, 3, P), read_string(In, _, R) )),
    show(operators, Before-After, ( push_operators([op(200, xfx, mod), op(200, fy, new)]),
                                    current_op(Before, xfx, mod), pop_operators,
                                    current_op(After, yfx, mod), \+ current_op(_, _, new) )).

code :-
    show(comma_list, L-G, ( comma_list(((a, b), c), L), comma_list(G, [a, b]) )),
    show(semicolon_list, L, semicolon_list((a ; b, c), L)),
    show(mkconj, A-B-C, ( mkconj(true, a, A), mkconj((a, b), c, B), mkdisj(a, false, C) )),
    show(pi_head, A-B, ( pi_head(m:f//1, A), pi_head(B, g(1)) )),
    show(general, A-B, ( most_general_goal(m:f(1), A), once(extend_goal(m:f(1), [2], B)) )),
    show(calls, G, body_term_calls(( a, \+ findall(_, b, _) ), G)).

text :-
    show(lines, L, ( member(T, ["a\nb\n", "a\r\n\nb", ""]), string_lines(T, L) )),
    show(joined, S, string_lines(S, ["a", b])),
    show(dedent, S, dedent_lines("  a\n    b\n\n  c", S, [])),
    show(indent, S, indent_lines("> ", "a\n\nb", S)).

dates :-
    show(utc, D, ( member(S, [0, -1, 951782400.5, 4107542399]), stamp_date_time(S, D, 'UTC') )),
    show(offset, D, stamp_date_time(0, D, -3600)),
    show(overflow, S, date_time_stamp(date(2023, 14, 31, 25, 0, 0, 0, -, -), S)),
    forall(member(Date, [date(2021, 1, 3, 4, 5, 6.25, -5400, -, -), date(2024, 12, 30, 12, 0, 0, 0, 'UTC', -)]),
           show(format, T, format_time(atom(T), '%a %A %b %B %C %d %D %e %F %g %G %H %I %j %k %l %m %M \c
                                                 %p %P %R %S %3f %T %u %U %V %w %W %y %Y %z %:z %%', Date))),
    show(parse, S, ( member(T, ['2020-02-29T12:30:15Z', '2020-02-29T12:30:15.5+01:00',
                                '20200229T1230Z', 'Sat, 29 Feb 2020 12:30:15 GMT', nonsense]),
                     parse_time(T, S) )),
    show(days, W-Y, ( day_of_the_week(date(2000, 3, 5), W), day_of_the_year(date(2000, 3, 5), Y) )),
    show(value, V, date_time_value(time, date(1, 2, 3, 4, 5, 6, 0, -, -), V)).

tables :-
    show(grown, Size-V, ( ht_new(T), numlist(1, 100, Ns), maplist(put_square(T), Ns),
                          ht_del(T, k(3), _), ht_size(T, Size), ht_get(T, k(70), V) )),
    show(undone, Pairs, ( ht_pairs(T, [b-1, a-2]), ( ht_put(T, c, 3), ht_update(T, a, 2, 4) ; true ),
                          \+ ht_put_new(T, a, 0), ht_pairs(T, Pairs) )).

put_square(Table, N) :-
    Square is N * N,
    ht_put(Table, k(N), Square).

values :-
    show(read, R, phrase(csv(R), `a,1,"x,""y"""\r\n2.5,,b\n`)),
    show(options, R, phrase(csv(R, [separator(0';), strip(true), convert(false), functor(r)]), ` a ; 1\n`)),
    show(arity, R, phrase(csv(R), `a,b\nc\n`)),
    show(write, A, ( phrase(csv([row(a, 'b,c', 'd"', 1)]), Codes), atom_codes(A, Codes) )),
    csv_write_file('rows.csv', [row(x, y), row(1, 'two\nlines')]),
    show(file, R, csv_read_file('rows.csv', R)),
    show(rows, L-R, csv_read_file_row('rows.csv', R, [line(L)])).

sum(Sum, Sum) --> eos, !.
sum(Before, Sum) --> integer(N), "\n", { Next is Before + N }, sum(Next, Sum).

count_to(Last, N, Next, N) :- N =< Last, Next is N + 1.

lazy :-
    setup_call_cleanup(open('numbers.txt', write, Out),
                       forall(between(1, 20000, N), format(Out, "~d~n", [N])),
                       close(Out)),
    show(sum, S, phrase_from_file(sum(0, S), 'numbers.txt')),
    show(backtracks, S, phrase_from_file(( string(_), "!" ; sum(0, S) ), 'numbers.txt')),
    show(offset, C, phrase_from_file(( "1\n2", lazy_list_character_count(C), remainder(_) ), 'numbers.txt')),
    show(error, _, phrase_from_file(( "1\n", syntax_error(bad) ), 'numbers.txt')),
    show(generated, X-Length, ( lazy_list(count_to(3), 1, L), member(X, L), lazy_list_length(L, Length) )),
    show(lines, L, ( open_string("a\nb", In), lazy_list(lazy_read_lines(In, [as(atom)]), L),
                     lazy_list_materialize(L) )).
