% flags: --dialect=swi
% An option is honoured or refused.
:- initialization(main).

main :-
    forall(layout_case(Text), show_layout(Text)),
    open_string("é(1). second(X).  ", In),
    forall(between(1, 2, _), ( read_term(In, _, [subterm_positions(Where)]), print(Where), nl )),
    forall(written(Term, Options), try(( write_term(Term, Options), nl ))),
    try(( term_string(Quoted, "`ab`", [backquoted_string(true)]), print(Quoted), nl )),
    try(term_string(_, "a", [var_prefix(true)])),
    try(( term_string(_, "a", [var_prefix(false), quasi_quotations(None)]), print(None), nl )),
    try(set_stream(In, newline(dos))),
    try(set_stream(In, colour(red))),
    set_stream(In, file_name(named)),
    stream_property(In, file_name(Name)), print(Name), nl,
    files.

layout_case("cost(tea, 3)").
layout_case(" a + b * -1").
layout_case("\\+ (a, \"text\")").
layout_case("[X, [] | {y}] - 'q r'").

show_layout(Text) :-
    term_string(_, Text, [subterm_positions(Where)]),
    print(Where), nl.

written([a], [no_lists(true), quoted(true)]).
written({a}, [ignore_ops(true), brace_terms(true)]).
written(a, [attributes(ignore), partial(false), an_option_of_the_caller(1)]).
written(a, [partial(true)]).
written(a, [portray_goal(print)]).

files :-
    open('tool.sh', write, Out, [create([all]), lock(write)]),
    format(Out, "first(\"a\").~n", []),
    close(Out),
    ( access_file('tool.sh', execute) -> writeln(executable) ; writeln(plain) ),
    try(open('tool.sh', write, _, [newline(dos)])),
    read_file_to_terms(tool, Terms, [extensions([sh]), double_quotes(atom)]), print(Terms), nl,
    open('tool.sh', write, Again, [lock(exclusive), wait(false)]),
    close(Again),
    size_file('tool.sh', Size), print(Size), nl,
    try(read_file_to_codes('tool.sh', _, [eof_action(explode)])),
    try(numbervars(f(_), 0, _, [singletons(perhaps)])).

try(Goal) :-
    catch(Goal, error(Error, _), ( print(Error), nl )).
