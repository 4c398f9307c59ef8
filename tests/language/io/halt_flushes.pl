% status: 3
% halt/1 writes out what is pending, and standard input can be read in every way.
:- initialization(main).

main :-
    read(Term),
    get_char(Newline),
    peek_code(Code),
    read_line_to_codes(user_input, Line),
    read(End),
    format('~q ~q ~d ~s ~a~n', [Term, Newline, Code, Line, End]),
    with_output_to(atom(Text), print(point(1, 2))),
    write(Text),
    halt(3).

portray(point(X, Y)) :- format('<~w;~w>', [X, Y]).
