% Messages. A term becomes a list of lines, by prolog:message//1 if a program defines that, and the
% lines go to user:message_hook/3, or failing that to user_error.
:- module('$messages', [print_message/2, print_message_lines/3, message_to_codes/3]).

%!  print_message(+Kind, +Term) is det.
%   Prints Term, such as an error or format(Format, Arguments), on user_error. Kind is `error`,
%   `warning`, `informational`, `help` or `silent`.
%   @mode +nonvar, @any is det with effects
print_message(Kind, Term) :-
    must_be(nonvar, Kind),
    message_lines(Term, Lines),
    (   current_predicate(user:message_hook/3),
        call(user:message_hook, Term, Kind, Lines)
    ->  true
    ;   Kind == silent
    ->  true
    ;   print_message_lines(user_error, kind(Kind), Lines)
    ).

%!  message_to_codes(+Kind, +Term, -Codes) is det.
%   Codes is the text that print_message/2 has for Term, without a prefix or a final newline.
message_to_codes(_, Term, Codes) :-
    message_lines(Term, Lines),
    lines_codes(Lines, '', Codes).

message_lines(Term, Lines) :-
    (   var(Term)
    ->  Lines = ['unknown message: ~p'-[Term]]
    ;   current_predicate(prolog:message/3),
        call(prolog:message, Term, Own, [])
    ->  Lines = Own
    ;   Term = error(Formal, _),
        nonvar(Formal),
        current_predicate(prolog:error_message/3),
        call(prolog:error_message, Formal, Own, [])
    ->  Lines = Own
    ;   Term = error(_, _)
    ->  '$exception_text'(Term, Text),
        Lines = ['~w'-[Text]]
    ;   Term = format(Format, Arguments)
    ->  Lines = [Format-Arguments]
    ;   Lines = ['unknown message: ~p'-[Term]]
    ).

%!  print_message_lines(+Stream, +Prefix, +Lines) is det.
%   Prints a list of Format-Arguments, Format, ansi(Style, Format, Arguments) and `nl`. Each line
%   starts with Prefix, which is text or kind(Kind).
print_message_lines(Stream, Prefix, Lines) :-
    prefix_text(Prefix, Text),
    lines_codes(Lines, Text, Codes),
    format(Stream, '~N~w~s~n', [Text, Codes]).

prefix_text(kind(Kind), Text) :-
    !,
    (   kind_prefix(Kind, Known)
    ->  Text = Known
    ;   Text = '% '
    ).
prefix_text(Text, Text).

kind_prefix(error, 'error: ').
kind_prefix(warning, 'warning: ').
kind_prefix(help, '').

lines_codes([], _, []).
lines_codes([Element|Elements], Prefix, Codes) :-
    element_format(Element, Prefix, Format, Arguments),
    format(codes(Codes, Rest), Format, Arguments),
    lines_codes(Elements, Prefix, Rest).

element_format(nl, Prefix, '~n~w', [Prefix]) :- !.
element_format(flush, _, '', []) :- !.
element_format(at_same_line, _, '', []) :- !.
element_format(Format-Arguments, _, Format, Arguments) :- !.
element_format(ansi(_, Format, Arguments), _, Format, Arguments) :- !.
element_format(url(Place), _, '~w', [Place]) :- !.
element_format(Format, _, Format, []).
