% What the library does where SWI-Prolog is no guide, in the default dialect.
:- include(show).
:- initialization(main).

file_search_path(circle, round(x)).
file_search_path(round, circle(y)).
file_search_path(round, '/exit').

main :-
    file_names.

file_names :-
    show(alias_cycle, A, expand_file_search_path(circle(z), A)),
    show(no_library_directory, B, expand_file_search_path(library(z), B)),
    show(unknown_option, C, absolute_file_name(x, C, [colour(red)])),
    setenv('HOME', '/home/someone'),
    show(home, D, absolute_file_name('~/x', D, [expand(true)])),
    show(braces, E, expand_file_name('${HOME}s', E)).
