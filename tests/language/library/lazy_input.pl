% flags: --memory-limit=8M
% A deterministic grammar reads a file whose codes, as one list, would take three times the memory.
% The standard input cannot be repositioned, so its blocks are kept.
:- use_module(library(dcg/basics)).
:- initialization(main).

total(Sum0, Sum) -->
    string_without(`\n`, Line),
    `\n`,
    !,
    { length(Line, Length), Sum1 is Sum0 + Length },
    total(Sum1, Sum).
total(Sum, Sum) --> [].

main :-
    setup_call_cleanup(open('lines.txt', write, Out),
                       forall(between(1, 30000, _), format(Out, '~*c~n', [49, 0'x])),
                       close(Out)),
    phrase_from_file(total(0, Sum), 'lines.txt'),
    write(Sum), nl,
    phrase_from_stream(total(0, Piped), user_input),
    write(Piped), nl.
