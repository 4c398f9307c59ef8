% Grammar rules for blanks, numbers and runs of characters, over lists of codes. The rules for
% numbers and atoms also generate text when their argument is bound. Blanks and digits may also be
% one-character atoms.
:- module(dcg_basics, [
    white//0, whites//0, blank//0, blanks//0, nonblank//1, nonblanks//1, blanks_to_nl//0,
    string//1, string_without//2, remainder//1, eos//0, eol//0, alpha_to_lower//1,
    digit//1, digits//1, integer//1, float//1, number//1, xdigit//1, xdigits//1, xinteger//1,
    atom//1, prolog_var_name//1
]).

%!  white// is semidet.
%!  whites// is det.
%   A space or a tab, or as many as there are.
white -->
    [Code],
    { Code == 32 -> true ; Code == 9 -> true ; Code == ' ' -> true ; Code == '\t' }.

whites -->
    (   white
    ->  whites
    ;   []
    ).

%!  blank// is semidet.
%!  blanks// is det.
%   A layout character, or as many as there are.
blank -->
    [Code],
    { nonvar(Code), is_space(Code) }.

blanks -->
    (   blank
    ->  blanks
    ;   []
    ).

is_space(Code) :-
    (   integer(Code),
        Code < 128
    ->  (   Code =:= 32
        ->  true
        ;   Code >= 9,
            Code =< 13
        )
    ;   code_type(Code, space)
    ->  true
    ).

%!  nonblank(-Code)// is semidet.
%!  nonblanks(-Codes)// is det.
%   A visible character, or as many as there are.
nonblank(Code) -->
    [Code],
    {   integer(Code),
        Code < 128
    ->  Code > 32,
        Code < 127
    ;   code_type(Code, graph)
    ->  true
    }.

nonblanks(Codes) -->
    (   { Codes = [Code|Rest] },
        nonblank(Code)
    ->  nonblanks(Rest)
    ;   { Codes = [] }
    ).

%!  blanks_to_nl// is semidet.
%   Layout up to and including a newline, or up to the end.
blanks_to_nl -->
    (   [10]
    ->  []
    ;   ['\n']
    ->  []
    ;   blank
    ->  blanks_to_nl
    ;   eos
    ).

%!  string(?Codes)// is nondet.
%   Any codes, shortest first.
string([]) -->
    [].
string([Code|Codes]) -->
    [Code],
    string(Codes).

%!  string_without(+Ends, -Codes)// is det.
%   The codes up to the first that is in Ends, a string or a list of codes.
string_without(Ends, Codes) -->
    {   string(Ends)
    ->  string_codes(Ends, EndCodes)
    ;   EndCodes = Ends
    },
    codes_without(EndCodes, Codes).

codes_without(Ends, Codes) -->
    (   { Codes = [Code|Rest] },
        [Code],
        { lacks(Ends, Code) }
    ->  codes_without(Ends, Rest)
    ;   { Codes = [] }
    ).

% As \+ memberchk/2. Between codes it needs no unification, which a lazy list makes dear.
lacks(Ends, Code) :-
    (   Ends == []
    ->  true
    ;   integer(Code),
        nonvar(Ends),
        Ends = [End|More],
        integer(End)
    ->  End =\= Code,
        lacks(More, Code)
    ;   \+ memberchk(Code, Ends)
    ).

%!  remainder(-Codes)// is det.
%   All that is left.
remainder(Codes, Codes, []).

%!  eos// is semidet.
%!  eol// is semidet.
%   The end of the input, or that or the end of a line.
eos([], []).

eol -->
    (   [10]
    ->  []
    ;   [13, 10]
    ->  []
    ;   eos
    ).

%!  alpha_to_lower(?Lower)// is semidet.
%   A letter, digit or underscore whose lower case is the code Lower.
alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   code_type(Code, csym),
        ( integer(Code) -> char_code(Char, Code) ; Char = Code ),
        downcase_atom(Char, LowerChar),
        char_code(LowerChar, Lower)
    }.

%!  digit(?Code)// is semidet.
%!  digits(?Codes)// is det.
%   A decimal digit, or as many as there are.
digit(Code) -->
    [Code],
    {   integer(Code)
    ->  Code >= 0'0,
        Code =< 0'9
    ;   var(Code)
    ->  between(0'0, 0'9, Code)
    ;   char_type(Code, digit(_))
    }.

digits(Codes) -->
    (   { Codes = [Code|Rest] },
        digit(Code)
    ->  digits(Rest)
    ;   { Codes = [] }
    ).

%!  integer(?Integer)// is semidet.
%   Digits after an optional sign.
integer(Integer) -->
    (   { nonvar(Integer) }
    ->  { integer(Integer) },
        atom(Integer)
    ;   signed_digits(Codes, []),
        { number_codes(Integer, Codes) }
    ).

%!  number(?Number)// is semidet.
%!  float(?Float)// is semidet.
%   An integer with an optional fraction and exponent. A float has at least one of the two.
number(Number) -->
    (   { nonvar(Number) }
    ->  { number(Number) },
        atom(Number)
    ;   signed_digits(Codes, Fraction),
        fraction_and_exponent(Fraction),
        { number_codes(Number, Codes) }
    ).

float(Float) -->
    number(Float),
    { float(Float) }.

signed_digits(Codes, Tail) -->
    (   [0'-]
    ->  { Codes = [0'-|Digits] }
    ;   [0'+]
    ->  { Codes = Digits }
    ;   { Codes = Digits }
    ),
    some_digits(Digits, Tail).

some_digits([Code|Codes], Tail) -->
    given_digit(Code),
    more_digits(Codes, Tail).

more_digits(Codes, Tail) -->
    (   given_digit(Code)
    ->  { Codes = [Code|Rest] },
        more_digits(Rest, Tail)
    ;   { Codes = Tail }
    ).

given_digit(Code) -->
    [Given],
    {   (   integer(Given)
        ->  Code = Given
        ;   atom(Given),
            atom_codes(Given, [Code])
        ),
        Code >= 0'0,
        Code =< 0'9
    }.

fraction_and_exponent(Codes) -->
    (   [0'.],
        some_digits(Digits, Exponent)
    ->  { Codes = [0'.|Digits] },
        (   exponent(Exponent)
        ->  []
        ;   { Exponent = [] }
        )
    ;   exponent(Exponent)
    ->  { Codes = [0'., 0'0|Exponent] }
    ;   { Codes = [] }
    ).

exponent([0'e|Codes]) -->
    (   [0'e]
    ->  []
    ;   [0'E]
    ),
    signed_digits(Codes, []).

%!  xdigit(-Weight)// is semidet.
%!  xdigits(-Weights)// is det.
%   The value of a hexadecimal digit, or of as many as there are.
xdigit(Weight) -->
    [Code],
    { code_type(Code, xdigit(Found)) -> Weight = Found }.

xdigits(Weights) -->
    (   xdigit(Weight)
    ->  { Weights = [Weight|Rest] },
        xdigits(Rest)
    ;   { Weights = [] }
    ).

%!  xinteger(?Integer)// is semidet.
%   Hexadecimal digits.
xinteger(Integer, Codes, Rest) :-
    (   integer(Integer)
    ->  format(codes(Codes, Rest), '~16r', [Integer])
    ;   xdigit(First, Codes, Later),
        xdigits(Weights, Later, Rest),
        foldl(add_hex_digit, Weights, First, Integer)
    ).

add_hex_digit(Weight, Value0, Value) :-
    Value is 16 * Value0 + Weight.

%!  atom(+Atomic)// is semidet.
%   The text of an atom or a number.
atom(Atomic, Codes, Rest) :-
    nonvar(Atomic),
    format(codes(Text), '~w', [Atomic]),
    append(Text, Rest, Codes).

%!  prolog_var_name(-Name)// is semidet.
%   The name of a Prolog variable, as an atom.
prolog_var_name(Name) -->
    [First],
    { First == 0'_ -> true ; code_type(First, upper) -> true },
    name_codes(Codes),
    { atom_codes(Name, [First|Codes]) }.

name_codes(Codes) -->
    (   [Code],
        { code_type(Code, csym) }
    ->  { Codes = [Code|Rest] },
        name_codes(Rest)
    ;   { Codes = [] }
    ).
