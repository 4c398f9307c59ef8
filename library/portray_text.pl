% Makes print/1 and the top level show a list of codes as `text`.
:- module(portray_text, [portray_text/1, set_portray_text/2, set_portray_text/3]).

:- dynamic changed/2.

default(enabled, true).
default(min_length, 3).
default(ellipsis, 30).

%!  portray_text(+Enabled) is det.
%   Switches it on with `true` and off with `false`.
portray_text(Enabled) :-
    set_portray_text(enabled, Enabled).

%!  set_portray_text(+Key, +Value) is det.
%!  set_portray_text(+Key, ?Old, +New) is det.
%   Key is `enabled`, `min_length` for the shortest list that is text, or `ellipsis` for the longest
%   text that is shown whole.
set_portray_text(Key, Value) :-
    set_portray_text(Key, _, Value).

set_portray_text(Key, Old, New) :-
    must_be(oneof([enabled, min_length, ellipsis]), Key),
    setting(Key, Old),
    (   Key == enabled
    ->  must_be(boolean, New)
    ;   must_be(nonneg, New)
    ),
    retractall(changed(Key, _)),
    assertz(changed(Key, New)).

setting(Key, Value) :-
    (   changed(Key, Own)
    ->  Value = Own
    ;   default(Key, Value)
    ).

:- multifile user:portray/1.

user:portray(Term) :-
    portray_text:show(Term).

show(Term) :-
    setting(enabled, true),
    '$skip_list'(Length, Term, Tail),
    ( var(Tail) ; Tail == [] ),
    setting(min_length, Least),
    Length >= max(Least, 1),
    length(Codes, Length),
    append(Codes, _, Term),
    maplist(is_text_code, Codes),
    !,
    string_codes(Whole, Codes),
    shortened(Whole, Length, Text),
    format(string(Quoted), '~q', [Text]),
    sub_string(Quoted, 1, _, 1, Escaped),
    atomic_list_concat(Pieces, '\\"', Escaped),
    atomic_list_concat(Pieces, '"', Shown),
    (   Tail == []
    ->  format('`~w`', [Shown])
    ;   format('`~w|~w`', [Shown, Tail])
    ).

is_text_code(Code) :-
    integer(Code),
    (   between(32, 126, Code)
    ->  true
    ;   memberchk(Code, `\t\n\r`)
    ).

shortened(Whole, Length, Text) :-
    setting(ellipsis, Most),
    (   Length > Most,
        Most >= 5
    ->  Front is Most - 5,
        sub_string(Whole, 0, Front, _, Start),
        sub_string(Whole, _, 5, 0, End),
        atomics_to_string([Start, '...', End], Text)
    ;   Text = Whole
    ).
