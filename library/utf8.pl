% UTF-8 as a grammar over bytes.
:- module(utf8, [utf8_codes//1]).

%!  utf8_codes(?Codes)// is nondet.
%   The bytes encode Codes. Either is given.
utf8_codes([Code|Codes]) -->
    (   { var(Code) }
    ->  decoded(Code)
    ;   encoded(Code)
    ),
    !,
    utf8_codes(Codes).
utf8_codes([]) -->
    [].

encoded(Code) -->
    (   { Code < 0x80 }
    ->  [Code]
    ;   { once(( form(More, Mark, Limit), Code < Limit )),
          First is Mark \/ Code >> (6 * More)
        },
        [First],
        written(More, Code)
    ).

written(Count, Code) -->
    (   { Count =:= 0 }
    ->  []
    ;   { Fewer is Count - 1,
          Byte is 0x80 \/ (Code >> (6 * Fewer) /\ 0x3f)
        },
        [Byte],
        written(Fewer, Code)
    ).

decoded(Code) -->
    [First],
    (   { First < 0x80 }
    ->  { Code = First }
    ;   { form(More, Mark, _),
          First >> (6 - More) =:= Mark >> (6 - More),
          Start is First - Mark
        },
        continued(More, Start, Code)
    ).

continued(Count, Before, Code) -->
    (   { Count =:= 0 }
    ->  { Code = Before }
    ;   [Byte],
        { Byte >> 6 =:= 2,
          Fewer is Count - 1,
          Next is Before << 6 \/ (Byte /\ 0x3f)
        },
        continued(Fewer, Next, Code)
    ).

% form(FurtherBytes, Mark, Limit)
form(1, 0xc0, 0x800).
form(2, 0xe0, 0x10000).
form(3, 0xf0, 0x200000).
