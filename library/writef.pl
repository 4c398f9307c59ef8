% The formatted output of Edinburgh Prolog, which old programs and textbooks use.
:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

%!  writef(+Format) is det.
%!  writef(+Format, +Arguments) is det.
%   Writes Format with the next argument in place of `%w` (written), `%d` (displayed), `%p` or `%t`
%   (printed), `%q` (quoted), `%s` (text), `%n` (a code), or `%8l`, `%8r` and `%8c` (aligned). `%r`
%   repeats one argument as often as the next says, and `%f` flushes. `\n`, `\l`, `\r`, `\t`, `\\`,
%   `\%` and `\65` are escapes.
writef(Format) :-
    writef(Format, []).

writef(Format, Arguments) :-
    must_be(list, Arguments),
    format(codes(Codes), '~s', [Format]),
    write_codes(Codes, Arguments).

%!  swritef(-String, +Format) is det.
%!  swritef(-String, +Format, +Arguments) is det.
%   String is what writef/2 would write.
swritef(String, Format) :-
    swritef(String, Format, []).

swritef(String, Format, Arguments) :-
    with_output_to(string(String), writef(Format, Arguments)).

write_codes([], _).
write_codes([First|Codes], Arguments) :-
    (   First == 0'%,
        directive(Action, Arguments, Others, Codes, Rest)
    ->  perform(Action),
        write_codes(Rest, Others)
    ;   First == 0'\\,
        escape(Code, Codes, Rest)
    ->  put_code(Code),
        write_codes(Rest, Arguments)
    ;   put_code(First),
        write_codes(Codes, Arguments)
    ).

directive(write(Term), [Term|Rest], Rest) --> `w`.
directive(display(Term), [Term|Rest], Rest) --> `d`.
directive(print(Term), [Term|Rest], Rest) --> `p` ; `t`.
directive(quote(Term), [Term|Rest], Rest) --> `q`.
directive(text(Text), [Text|Rest], Rest) --> `s`.
directive(text([Code]), [Code|Rest], Rest) --> `n`.
directive(repeat(Term, Count), [Term, Count|Rest], Rest) --> `r`.
directive(flush, Rest, Rest) --> `f`.
directive(align(Side, Width, Term), [Term|Rest], Rest) -->
    decimal(Width),
    [Letter],
    { to_lower(Letter, Lower),
      memberchk(Lower-Side, [0'l-left, 0'r-right, 0'c-centre])
    }.

perform(write(Term)) :- write(Term).
perform(display(Term)) :- display(Term).
perform(print(Term)) :- print(Term).
perform(quote(Term)) :- writeq(Term).
perform(text(Text)) :- format('~s', [Text]).
perform(repeat(Term, Count)) :- forall(between(1, Count, _), write(Term)).
perform(flush) :- flush_output.
perform(align(Side, Width, Term)) :-
    format(string(Text), '~w', [Term]),
    string_length(Text, Length),
    Room is max(Width - Length, 0),
    share_before(Side, Room, Before),
    tab(Before),
    write(Text),
    tab(Room - Before).

share_before(left, _, 0).
share_before(right, Room, Room).
share_before(centre, Room, Half) :-
    Half is Room // 2.

escape(0'\n) --> `n` ; `l`.
escape(0'\r) --> `r`.
escape(0'\t) --> `t`.
escape(0'\\) --> `\\`.
escape(0'%) --> `%`.
escape(Code) --> decimal(Code).

% Up to three digits, the most first.
decimal(Value) -->
    (   digit(A), digit(B), digit(C)
    ->  { Value is 100 * A + 10 * B + C }
    ;   digit(A), digit(B)
    ->  { Value is 10 * A + B }
    ;   digit(Value)
    ).

digit(Weight) -->
    [Code],
    { code_type(Code, digit(Weight)) }.
