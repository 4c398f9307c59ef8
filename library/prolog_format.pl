% The directives of a format, as data.
:- module(prolog_format, [format_spec/2, format_spec//1, format_types/2]).

%!  format_spec(+Format, -Parts) is semidet.
%!  format_spec(-Parts)// is semidet.
%   A part is text(String), or escape(Count, Colon, Letter) where Count is `nothing`, `star`,
%   number(N) or character(Code), and Colon is `colon` or `no_colon`.
format_spec(Format, Parts) :-
    text_to_string(Format, String),
    string_codes(String, Codes),
    phrase(format_spec(Parts), Codes).

format_spec(Parts) -->
    (   `~`
    ->  count(Count),
        ( `:` -> { Colon = colon } ; { Colon = no_colon } ),
        [Code],
        { char_code(Letter, Code), once(takes(Letter, _)), Parts = [escape(Count, Colon, Letter)|More] },
        format_spec(More)
    ;   text([Code|Codes])
    ->  { string_codes(Text, [Code|Codes]), Parts = [text(Text)|More] },
        format_spec(More)
    ;   { Parts = [] }
    ).

text(Codes) -->
    (   [Code],
        { Code =\= 0'~ }
    ->  { Codes = [Code|More] },
        text(More)
    ;   { Codes = [] }
    ).

count(Count) -->
    (   `*`
    ->  { Count = star }
    ;   [0'`, Code]
    ->  { Count = character(Code) }
    ;   dcg_basics:digits([Digit|Digits])
    ->  { number_codes(Number, [Digit|Digits]), Count = number(Number) }
    ;   { Count = nothing }
    ).

%!  format_types(+Format, -Types) is semidet.
%   Types has the type of each argument that Format takes.
format_types(Format, Types) :-
    format_spec(Format, Parts),
    foldl(part_types, Parts, Types, []).

part_types(text(_), Types, Types).
part_types(escape(Count, _, Letter), Types, Rest) :-
    once(takes(Letter, Own)),
    (   Count == star
    ->  append([number|Own], Rest, Types)
    ;   append(Own, Rest, Types)
    ).

takes(Letter, Types) :-
    member(Letters-Types, [ikpqw-[any], a-[atom], cdDIrR-[integer], eEfgGh-[float], s-[text],
                           (@)-[callable], 'W'-[any, list], 'nNt|+~'-[]]),
    sub_atom(Letters, _, 1, _, Letter).
