% Matching text with the patterns of a shell.
:- module('$wildcards', [wildcard_match/2, wildcard_match/3]).

%!  wildcard_match(+Pattern, +Text) is semidet.
%!  wildcard_match(+Pattern, +Text, +Options) is semidet.
%   Text matches a pattern with `*`, `?`, `[a-z]`, `{one,other}` and `\`. The option is
%   case_sensitive/1.
wildcard_match(Pattern, Text) :-
    string_codes(Pattern, PatternCodes),
    string_codes(Text, Codes),
    (   parts(Parts, outside, PatternCodes, [])
    ->  once(matches(Parts, Codes, []))
    ;   domain_error(pattern, Pattern)
    ).

wildcard_match(Pattern, Text, Options) :-
    (   option(case_sensitive(false), Options)
    ->  string_lower(Pattern, LowerPattern),
        string_lower(Text, LowerText),
        wildcard_match(LowerPattern, LowerText)
    ;   wildcard_match(Pattern, Text)
    ).

parts(Parts, Place) -->
    (   part(Part, Place)
    ->  { Parts = [Part|More] },
        parts(More, Place)
    ;   { Parts = [] }
    ).

part(any_text, _) --> `*`.
part(ranges([0-0x10ffff]), _) --> `?`.
part(ranges(Ranges), _) --> `[`, ranges(Ranges).
part(choices(Choices), _) --> `{`, choices(Choices).
part(ranges([Code-Code]), _) --> `\\`, [Code].
part(ranges([Code-Code]), Place) -->
    [Code],
    { \+ memberchk(Code, `[{`),
      ( Place == inside -> \+ memberchk(Code, `,}`) ; true )
    }.

ranges([]) --> `]`, !.
ranges([Low-High|Ranges]) -->
    ( `\\` -> [Low] ; [Low] ),
    ( `-`, [High], { High \== 0'] } -> [] ; { High = Low } ),
    ranges(Ranges).

choices([Parts|Choices]) -->
    parts(Parts, inside),
    ( `,` -> choices(Choices) ; `}`, { Choices = [] } ).

matches([]) --> [].
matches([Part|Parts]) --> match(Part), matches(Parts).

match(any_text) --> [] ; [_], match(any_text).
match(ranges(Ranges)) --> [Code], { once(( member(Low-High, Ranges), between(Low, High, Code) )) }.
match(choices(Choices)) --> { member(Parts, Choices) }, matches(Parts).
