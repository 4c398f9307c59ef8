% Styled text for terminals.
:- module(ansi_term, [
    ansi_format/3, ansi_hyperlink/2, ansi_hyperlink/3
]).

:- meta_predicate ansi_format(+, :, +).

%!  ansi_format(+Styles, :Format, +Arguments) is det.
%   As format/2. On a terminal the text has a style, or a list of them: `bold`, `faint`, `italic`,
%   `underline`, `negative`, `crossed_out`, or fg/1, bg/1, hfg/1 and hbg/1 with a colour's name or
%   number. Others are ignored.
ansi_format(Styles, Format, Arguments) :-
    current_output(Out),
    (   stream_property(Out, tty(true)),
        \+ getenv('NO_COLOR', _)
    ->  flatten([Styles], List),
        convlist(parameter, List, Parameters),
        atomic_list_concat(Parameters, ;, Joined),
        format(string(Text), Format, Arguments),
        format('\x1b\[~wm~s\x1b\[0m', [Joined, Text])
    ;   format(Format, Arguments)
    ).

parameter(Style, Parameter) :-
    (   effect(Style, Parameter)
    ->  true
    ;   Style =.. [Layer, Colour],
        layer(Layer, First, Extended),
        (   integer(Colour)
        ->  atomic_list_concat([Extended, 5, Colour], ;, Parameter)
        ;   nth0(Index, [black, red, green, yellow, blue, magenta, cyan, white], Colour)
        ->  Parameter is First + Index
        )
    ).

effect(bold, 1).
effect(faint, 2).
effect(italic, 3).
effect(underline, 4).
effect(negative, 7).
effect(crossed_out, 9).

layer(fg, 30, 38).
layer(bg, 40, 48).
layer(hfg, 90, 38).
layer(hbg, 100, 48).

%!  ansi_hyperlink(+Stream, +Place) is det.
%!  ansi_hyperlink(+Stream, +Place, +Label) is det.
%   Writes a URL, a file or File:Line, or else Label. On a terminal the text is a link to that place.
ansi_hyperlink(Stream, Place) :-
    ansi_hyperlink(Stream, Place, Place).

ansi_hyperlink(Stream, Place, Label) :-
    (   stream_property(Stream, tty(true))
    ->  address(Place, Address),
        format(Stream, '\x1b\]8;;~w\x1b\\\~w\x1b\]8;;\x1b\\\', [Address, Label])
    ;   write(Stream, Label)
    ).

address(Place, Address) :-
    (   Place = File:_
    ->  address(File, Address)
    ;   sub_atom(Place, _, _, _, '://')
    ->  Address = Place
    ;   absolute_file_name(Place, Path),
        atom_concat('file://', Path, Address)
    ).
