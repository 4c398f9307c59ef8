% Shared by the tests in this folder.

% Prints a label and what the goal made of Result, or its failure, or its error.
check(Label, Result, Goal) :-
    \+ \+ ( catch(( Goal -> Outcome = Result ; Outcome = failed ), error(Formal, _), Outcome = Formal),
            numbervars(Outcome, 0, _),
            format('~w: ~q~n', [Label, Outcome])
          ).

save(File, Options, Text) :-
    open(File, write, Out, Options),
    write(Out, Text),
    close(Out).

save_bytes(File, Bytes) :-
    open(File, write, Out, [type(binary)]),
    maplist(put_byte(Out), Bytes),
    close(Out).

file_bytes(File, Bytes) :-
    read_file_to_codes(File, Bytes, [type(binary)]).

% Runs Goal with the alias `in` open on a file.
reading(File, Options, Goal) :-
    setup_call_cleanup(open(File, read, In, [alias(in)|Options]), once(Goal), close(In)).
