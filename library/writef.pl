% The formatted output of Edinburgh Prolog, which old programs and textbooks use.
:- module(writef, [writef/1, writef/2]).

%!  writef(+Format) is det.
%   As writef/2, with no arguments.
writef(Format) :-
    writef(Format, []).

%!  writef(+Format, +Arguments) is det.
%   Writes Format with the next argument in place of each `%w` or `%d` (written), `%p` (printed) or
%   `%s` (text). `\n`, `\l`, `\t`, `\\` and `\%` are escapes.
writef(Format, Arguments) :-
    must_be(list, Arguments),
    format(chars(Characters), '~s', [Format]),
    write_characters(Characters, Arguments).

write_characters([], _).
write_characters([First|Characters], Arguments) :-
    (   First == '%',
        Characters = [Letter|Rest],
        directive(Letter, Directive),
        Arguments = [Argument|Others]
    ->  write_argument(Directive, Argument),
        write_characters(Rest, Others)
    ;   First == (\),
        Characters = [Letter|Rest],
        escape(Letter, Character)
    ->  put_char(Character),
        write_characters(Rest, Arguments)
    ;   put_char(First),
        write_characters(Characters, Arguments)
    ).

directive(w, write).
directive(d, write).
directive(p, print).
directive(s, text).

write_argument(write, Term) :-
    write(Term).
write_argument(print, Term) :-
    print(Term).
write_argument(text, Text) :-
    format('~s', [Text]).

escape(n, '\n').
escape(l, '\n').
escape(t, '\t').
escape(\, \).
escape('%', '%').
