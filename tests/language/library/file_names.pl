% flags: --dialect=swi
% Aliases and the search for files. Names are shown from the working directory.
% The expected output is SWI-Prolog's.
:- initialization(main).

:- multifile file_search_path/2.
:- dynamic file_search_path/2, library_directory/1.

file_search_path(top, 'tree').
file_search_path(top, 'other/').
file_search_path(deep, top(sub)).

show(Label, Path, Goal) :-
    catch(findall(Shown, ( Goal, relative(Path, Shown) ), Result), error(Result, _), true),
    format("~w: ~q~n", [Label, Result]).

relative(Path, Shown) :-
    working_directory(Here, Here),
    (   atom(Path), atom_concat(Here, Rest, Path)
    ->  Shown = here(Rest)
    ;   Shown = Path
    ).

search(Spec, Options) :-
    show([Spec|Options], Path, absolute_file_name(Spec, Path, Options)).

touch(File) :-
    open(File, write, Stream),
    close(Stream).

main :-
    maplist(make_directory, [tree, 'tree/sub', other]),
    maplist(touch, ['tree/a.pl', 'tree/a.txt', 'tree/sub/b.pl', 'other/c']),
    forall(member(Spec, [top(x/y), deep(x), x/y, top('.'), unknown(x), _]),
           show(expand, Path, expand_file_search_path(Spec, Path))),
    assertz(library_directory(tree)),
    search(library(a), [file_type(prolog), access(read)]),
    forall(member(Spec, [top(c), top(none), unknown(x), x/y, 'tree/', 'tree/./sub/..', "s"]),
           show(Spec, Path, absolute_file_name(Spec, Path))),
    search(top(x), [solutions(all), extensions([pl, '.txt', ''])]),
    search('x.pl', [solutions(all), extensions([pl, txt])]),
    search(top(a), [extensions([c, txt, pl]), access(read)]),
    search(deep(b), [file_type(source), access([read, write])]),
    search(top(sub), [file_type(directory)]),
    search(tree, []),
    search(tree, [access(read)]),
    search(tree, [access(read), file_errors(fail)]),
    search(none, [file_type(directory)]),
    search(none, [access(write)]),
    search(none, [access(read), solutions(all)]),
    search(x, [relative_to('tree/a.pl')]),
    search(x, [relative_to(tree)]),
    search(x, [file_type(picture)]),
    search(x, [solutions(some)]),
    search(x, [access(look)]),
    show(options_second, P1, absolute_file_name(top(c), [access(exist)], P1)),
    setenv('PLACE', tree),
    search('$PLACE/x', []),
    search('$PLACE/x', [expand(true)]),
    search('tree/a.*', [expand(true), solutions(all)]),
    forall(member(Pattern, ['$PLACE/*.pl', 'a$/b', 'tree/{a.pl,none}', '$NO_SUCH_PLACE/x',
                            '~no_such_user/x']),
           show(Pattern, Names, expand_file_name(Pattern, Names))),
    show(path, Base, ( absolute_file_name(path(sh), Shell, [access(execute)]),
                       file_base_name(Shell, Base) )).
