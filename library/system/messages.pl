% Messages. A term becomes a list of lines, by prolog:message//1 if a program defines that, and the
% lines go to user:message_hook/3, or failing that to user_error.
:- module('$messages', [
    print_message/2, print_message_lines/3, message_to_codes/3, message_to_string/2,
    translate_message//1, message_line_element/2
]).

%!  print_message(+Kind, +Term) is det.
%   Prints Term, such as an error or format(Format, Arguments), on user_error. Kind is `error`,
%   `warning`, `informational`, `banner`, `help`, debug(Topic) or `silent`.
%   @mode +nonvar, @any is det with effects
print_message(Kind, Term) :-
    must_be(nonvar, Kind),
    translate_message(Term, Lines, []),
    (   current_predicate(user:thread_message_hook/3),
        user:thread_message_hook(Term, Kind, Lines)
    ->  true
    ;   current_predicate(user:message_hook/3),
        user:message_hook(Term, Kind, Lines)
    ->  true
    ;   is_quiet(Kind)
    ->  true
    ;   print_message_lines(user_error, kind(Kind), Lines)
    ).

is_quiet(silent).
is_quiet(informational) :-
    current_prolog_flag(verbose, silent).
is_quiet(banner) :-
    current_prolog_flag(verbose, silent).

%!  message_to_codes(+Kind, +Term, -Codes) is det.
%!  message_to_string(+Term, -String) is det.
%   The text that print_message/2 has for Term, without a prefix or a final newline.
message_to_codes(_, Term, Codes) :-
    translate_message(Term, Lines, []),
    lines_codes(Lines, '', Codes).

message_to_string(Term, String) :-
    message_to_codes(_, Term, Codes),
    string_codes(String, Codes).

%!  translate_message(+Term)// is det.
%   The lines of the message for Term. Programs call it in the module `prolog`.
translate_message(Term, Lines, Rest) :-
    (   var(Term)
    ->  Lines = ['unknown message: ~p'-[Term]|Rest]
    ;   current_predicate(prolog:message/3),
        prolog:message(Term, Own, [])
    ->  append(Own, Rest, Lines)
    ;   Term = error(Formal, _),
        nonvar(Formal),
        current_predicate(prolog:error_message/3),
        prolog:error_message(Formal, Own, [])
    ->  append(Own, Rest, Lines)
    ;   Term = error(_, _)
    ->  '$exception_text'(Term, Text),
        Lines = ['~w'-[Text]|Rest]
    ;   standard_message(Term, Line)
    ->  Lines = [Line|Rest]
    ;   Lines = ['unknown message: ~p'-[Term]|Rest]
    ).

standard_message(format(Format, Arguments), Format-Arguments).
standard_message(debug(Format, Arguments), Format-Arguments).
standard_message(time_limit_exceeded, 'time limit exceeded'-[]).
standard_message(goal_failed(Goal, _), 'goal failed: ~p'-[Goal]).

%!  print_message_lines(+Stream, +Prefix, +Lines) is det.
%   Prints a list of Format-Arguments, Format, ansi(Style, Format, Arguments), url(Place) and `nl`.
%   Each line starts with Prefix, which is a format or kind(Kind). A first `at_same_line` goes on with
%   the current line, and a last `flush` leaves the line open.
print_message_lines(Stream, Prefix, Lines) :-
    prefix_text(Prefix, Text),
    lines_codes(Lines, Text, Codes),
    (   Lines = [at_same_line|_]
    ->  true
    ;   format(Stream, '~N~w', [Text])
    ),
    format(Stream, '~s', [Codes]),
    (   last(Lines, flush)
    ->  flush_output(Stream)
    ;   nl(Stream)
    ).

%!  message_line_element(+Stream, +Element) is det.
%   Writes one element of the lines of a message. Programs call it in the module `prolog`.
message_line_element(Stream, Element) :-
    lines_codes([Element], '', Codes),
    format(Stream, '~s', [Codes]).

prefix_text(Prefix, Text) :-
    (   Prefix = kind(Kind)
    ->  current_prolog_flag(dialect, Dialect),
        once(kind_prefix(Kind, Dialect, Text))
    ;   Prefix = Format-Arguments
    ->  format(atom(Text), Format, Arguments)
    ;   catch(format(atom(Text), Prefix, []), error(_, _), Text = Prefix)
    ).

kind_prefix(error, swi, 'ERROR: ').
kind_prefix(error, _, 'error: ').
kind_prefix(warning, swi, 'Warning: ').
kind_prefix(warning, _, 'warning: ').
kind_prefix(help, _, '').
kind_prefix(banner, _, '').
kind_prefix(query, _, '').
kind_prefix(_, _, '% ').

lines_codes([], _, []).
lines_codes([Element|Elements], Prefix, Codes) :-
    once(element_format(Element, Prefix, Format, Arguments)),
    format(codes(Codes, Rest), Format, Arguments),
    lines_codes(Elements, Prefix, Rest).

element_format(nl, Prefix, '~n~w', [Prefix]).
element_format(flush, _, '', []).
element_format(at_same_line, _, '', []).
element_format(eol, _, '', []).
element_format(full_stop, _, '.', []).
element_format(begin(_, _), _, '', []).
element_format(end(_), _, '', []).
element_format(Format-Arguments, _, Format, Arguments).
element_format(ansi(_, Format, Arguments), _, Format, Arguments).
element_format(url(Place), _, '~w', [Place]).
element_format(url(_, Label), _, '~w', [Label]).
element_format(Format, _, Format, []).
