% What the library does where SWI-Prolog is no guide, in the default dialect.
:- include(show).
:- initialization(main).

file_search_path(circle, round(x)).
file_search_path(round, circle(y)).
file_search_path(round, '/exit').

main :-
    file_names, limits, values, lazy_input, edinburgh, history, own_names,
    at_halt(writeln(without_halt)),
    at_halt(throw(ignored)).

file_names :-
    show(alias_cycle, A, expand_file_search_path(circle(z), A)),
    show(no_library_directory, B, expand_file_search_path(library(z), B)),
    show(unknown_option, C, absolute_file_name(x, C, [colour(red)])),
    setenv('HOME', '/home/someone'),
    show(home, D, absolute_file_name('~/x', D, [expand(true)])),
    show(braces, E, expand_file_name('${HOME}s', E)).

loop :- loop.

limits :-
    show(outer_inferences, R,
         call_with_inference_limit(call_with_inference_limit(loop, 1000, _), 30, R)),
    show(outer_depth, R, call_with_inference_limit(call_with_depth_limit(loop, 1000, _), 30, R)),
    show(nested_depth, R, call_with_depth_limit(call_with_depth_limit(loop, 99, _), 20, R)),
    show(no_version, V, current_prolog_flag(version_data, V)).

values :-
    show(interpolate, S, interpolate_string('{a} {b,none} {} {@write(a)}', S, [a = 1], [goals(true)])),
    show(empty_lines, Rows, phrase(csv(Rows), "a,b\r\rc,d\n\n")),
    open_string('a,b\n"c,d\n', In),
    catch(csv_read_stream(In, _, []), error(Formal, stream(_, Line, _, _)), true),
    show(open_quote, Formal-Line, true).

anything --> [].
anything --> [_], anything.

% This stream cannot be repositioned, so its blocks are kept for backtracking.
lazy_input :-
    open('long.txt', write, Out),
    format(Out, '~*cb', [10000, 0'a]),
    close(Out),
    open('long.txt', read, In),
    show(kept_blocks, Last, phrase_from_stream(( anything, "c" ; anything, [Last] ), In)),
    close(In).

edinburgh :-
    ttyput(0'a), ttytab(2), display('A' + 1), ttynl.

history :-
    show(added, Line, ( member(Line, [one, one, two]), rl_add_history(Line) )),
    rl_write_history('history.txt'),
    rl_read_history('history.txt'),
    rl_write_history('history.txt'),
    show(history, Text, ( read_file_to_codes('history.txt', Codes, []), atom_codes(Text, Codes) )).

% Asserting a name of the library takes it over, from then on.
own_names :-
    show(before, Last, last([a, b], Last)),
    assertz(last(mine, now)),
    assertz(date(monday)),
    assertz(visible(moon)),
    show(after, [A, B, C, D], ( last(A, B), date(C), visible(D) )).
