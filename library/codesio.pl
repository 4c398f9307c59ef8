% Reading from lists of codes, and writing to them.
:- module(codesio, [
    format_to_codes/3, format_to_codes/4, write_to_codes/2, write_to_codes/3,
    write_term_to_codes/3, write_term_to_codes/4, read_from_codes/2, read_term_from_codes/3,
    open_codes_stream/2, with_output_to_codes/2, with_output_to_codes/3, with_output_to_codes/4
]).

:- meta_predicate
    format_to_codes(:, +, -),
    format_to_codes(:, +, -, ?),
    with_output_to_codes(0, -),
    with_output_to_codes(0, -, ?),
    with_output_to_codes(0, -, -, ?).

%!  format_to_codes(:Format, +Arguments, -Codes) is det.
%!  format_to_codes(:Format, +Arguments, -Codes, ?Tail) is det.
%!  write_to_codes(@Term, -Codes) is det.
%!  write_to_codes(@Term, -Codes, ?Tail) is det.
%!  write_term_to_codes(@Term, -Codes, +Options) is det.
%!  write_term_to_codes(@Term, -Codes, ?Tail, +Options) is det.
%   Codes is what format/2, write/1 or write_term/2 would write.
format_to_codes(Format, Arguments, Codes) :-
    format(codes(Codes), Format, Arguments).

format_to_codes(Format, Arguments, Codes, Tail) :-
    format(codes(Codes, Tail), Format, Arguments).

write_to_codes(Term, Codes) :-
    format(codes(Codes), '~w', [Term]).

write_to_codes(Term, Codes, Tail) :-
    format(codes(Codes, Tail), '~w', [Term]).

write_term_to_codes(Term, Codes, Options) :-
    format(codes(Codes), '~W', [Term, Options]).

write_term_to_codes(Term, Codes, Tail, Options) :-
    format(codes(Codes, Tail), '~W', [Term, Options]).

%!  read_from_codes(+Codes, -Term) is det.
%!  read_term_from_codes(+Codes, -Term, +Options) is det.
%   Term is read from Codes, as read_term/2 would.
read_from_codes(Codes, Term) :-
    read_term_from_codes(Codes, Term, []).

read_term_from_codes(Codes, Term, Options) :-
    text_to_string(Codes, String),
    read_term_from_atom(String, Term, Options).

%!  open_codes_stream(+Codes, -Stream) is det.
%   As open_string/2.
open_codes_stream(Codes, Stream) :-
    open_string(Codes, Stream).

%!  with_output_to_codes(:Goal, -Codes) is semidet.
%!  with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
%!  with_output_to_codes(:Goal, -Stream, -Codes, ?Tail) is semidet.
%   Codes is what Goal writes to the current output, which is Stream while it runs.
with_output_to_codes(Goal, Codes) :-
    with_output_to(codes(Codes), Goal).

with_output_to_codes(Goal, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), Goal).

with_output_to_codes(Goal, Stream, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), ( current_output(Stream), call(Goal) )).
