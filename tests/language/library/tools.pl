% flags: --dialect=swi
% Files, command lines, encodings and terms. The expected output is SWI-Prolog's.
:- include(show).
:- use_module(library(main), [argv_options/3, argv_options/4]).
:- use_module(library(optparse), [opt_parse/4, opt_parse/5]).
:- initialization(run).

run :-
    files, command_line, specified, encodings, terms, tries, layout.

touch(File) :-
    open(File, write, Stream),
    close(Stream).

members(Directory, Options) :-
    findall(Path, directory_member(Directory, Path, Options), Paths),
    show(Options, Sorted, msort(Paths, Sorted)).

files :-
    make_directory_path('top/sub'),
    maplist(touch, ['top/a.pl', 'top/.hidden', 'top/sub/b.txt']),
    copy_directory(top, copy),
    members(copy, [recursive(true)]),
    members(top, [hidden(false), file_type(directory)]),
    members(top, [recursive(true), extensions([txt])]),
    members(top, [matches('*.{pl,txt}')]),
    link_file('../top', 'copy/link', symbolic),
    show(link, Text, read_link('copy/link', Text, _)),
    delete_directory_and_contents(copy),
    show(kept, Name, ( member(Name, [copy, top]), exists_directory(Name) )),
    chmod('top/a.pl', +x),
    show(mode, yes, access_file('top/a.pl', execute)),
    set_time_file('top/a.pl', _, [modified(1000)]),
    show(time, Time, time_file('top/a.pl', Time)),
    show(relative, R-P, ( relative_file_name('/a/b/c', '/a/d/e', R), relative_file_name(P, '/a/d/e', '../x') )),
    show(wildcards, W, ( member(W, ['a*', '?b', '[a-c]b', '{x,a}b', 'a\\*', b]), wildcard_match(W, ab) )).

opt_type(v, verbose, boolean).
opt_type(verbose, verbose, boolean).
opt_type(n, count, nonneg).
opt_type(count, count, nonneg).
opt_type(dry_run, dry_run, boolean).
opt_type(m, mode, oneof([a, b])).

command_line :-
    forall(member(Words, [['-vn', '3', '--count=4', '--no-verbose', '--dry-run', f, '-n5', '-m', a],
                          ['--count', '6', '--verbose=false', '--', '-v'], ['--other'], ['-n']]),
           show(typed, P-O, argv_options(Words, P, O, [on_error(error)]))).

specified :-
    Options = [ [opt(mode), type(atom), default(scan), shortflags([m]), longflags([mode])],
                [opt(n), type(integer), default(3), shortflags([n]), longflags([count])],
                [opt(v), type(boolean), default(false), shortflags([v]), longflags([verbose])],
                [opt(t), longflags([term])]
              ],
    forall(member(Words, [[], ['-n', '5', f, '--mode=x', '-v', '--term', 'f(X)'], ['--other'],
                          ['-n5', '--no-verbose', '--count', '7', '-v', false]]),
           show(optparse, O-P, opt_parse(Options, Words, O, P))),
    show(functor, Found, opt_parse(Options, ['-n1'], Found, _, [output_functor(o)])).

encodings :-
    show(base64, E-Back, ( member(P, ['', a, ab, abc, 'a?>b']), base64(P, E), base64(Back, E) )),
    show(url, E, base64url('a?>b', E)),
    show(unicode, E, base64_encoded("\xe9\", E, [])),
    show(utf8, B-C, ( phrase(utf8_codes([0x41, 0xe9, 0x20ac, 0x1f600]), B), phrase(utf8_codes(C), B) )),
    show(bytes, B, string_bytes("\xe9\", B, utf8)),
    open_string("Hello, wor_ld 12 3.5 it's.\nx", In),
    set_input(In),
    show(readln, Words, readln(Words)).

terms :-
    show(factorized, S-B, term_factorized(f(g(a), g(a), h(g(a)), b, b), S, B)),
    show(partial_copy, f(X, Y)-C, copy_term([X], f(X, Y), _, C)),
    show(general, T, ( member(T, [a, f(_, _), f(X, X), f(a), [_, _]]), is_most_general_term(T) )),
    show(names, C-N, varnumbers_names(f('$VAR'('X'), '$VAR'('X'), '$VAR'('A')), C, N)),
    show(shared, X-V, sub_term_shared_variables(f(X, Y), g(f(X, Y), X), V)),
    show(classes, C, ( member(E, [0.0, 1.0e-310, 1.0, inf, nan]), F is E, float_class(F, C) )),
    show(bounds, L-H, ( member(N, [3, 1.5]), bounded_number(L, H, N) )),
    show(joined, S, atomics_to_string([a, 1, "s"], -, S)),
    show(length, L, write_length(f('A'), L, [quoted(true)])),
    show(power, P, oset_power([a, b], P)),
    portray_clause(user_output, ( p(X) :- q(X, Y), r(Y) ), [variable_names(['Left' = X, 'Right' = Y])]).

tries :-
    trie_new(Trie),
    show(inserted, K, ( member(K, [f(_), f(_), f(a), g]), trie_insert(Trie, K, 1) )),
    show(other_value, _, trie_insert(Trie, g, 2)),
    trie_update(Trie, g, 3),
    trie_delete(Trie, f(a), _),
    show(found, K-V, ( member(K, [f(_), f(a), g]), trie_lookup(Trie, K, V) )).

layout :-
    print_term(f(a, [1, 2], x + y), []), nl,
    print_term(tree([first - 1, second - 2, same(X, X)], leaf("text")), [right_margin(24)]), nl.
