% The history of GNU Readline, which programs keep in a file. Reading a line offers no editing.
:- module(readline, [rl_add_history/1, rl_read_history/1, rl_write_history/1]).

% The newest comes first.
:- dynamic history/1.

%!  rl_add_history(+Line) is semidet.
%   Adds a line to the history. Fails if it is the same as the last one.
rl_add_history(Line) :-
    text_to_string(Line, String),
    \+ ( once(history(Last)), Last == String ),
    asserta(history(String)).

%!  rl_read_history(+File) is det.
%!  rl_write_history(+File) is det.
%   Adds the lines of File to the history, or writes the history to it.
rl_read_history(File) :-
    read_file_to_string(File, Text, []),
    string_lines(Text, Lines),
    forall(member(Line, Lines), asserta(history(Line))).

rl_write_history(File) :-
    findall(Line, history(Line), Backwards),
    reverse(Backwards, Lines),
    setup_call_cleanup(open(File, write, Out),
                       forall(member(Line, Lines), writeln(Out, Line)),
                       close(Out)).
