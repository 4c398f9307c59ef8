% Base 64, as in RFC 4648.
:- module(base64, [
    base64/2, base64url/2, base64_encoded/3, base64//1, base64url//1, base64_encoded//2
]).

%!  base64(?Plain, ?Encoded) is det.
%!  base64url(?Plain, ?Encoded) is det.
%   Converts text to an atom, in either direction. base64/2 takes characters for bytes, and
%   base64url/2 uses UTF-8 and the alphabet for URLs.
base64(Plain, Encoded) :-
    base64_encoded(Plain, Encoded, [as(atom), encoding(iso_latin_1)]).

base64url(Plain, Encoded) :-
    base64_encoded(Plain, Encoded, [as(atom), charset(url)]).

%!  base64_encoded(?Plain, ?Encoded, +Options) is det.
%   As base64/2. The options are charset(classic or url), padding/1, encoding(utf8 or iso_latin_1)
%   and as(string or atom).
base64_encoded(Plain, Encoded, Options) :-
    option(encoding(Encoding), Options, utf8),
    option(as(Type), Options, string),
    must_be(oneof([utf8, iso_latin_1]), Encoding),
    (   nonvar(Plain)
    ->  string_codes(Plain, Codes),
        bytes(Encoding, Codes, Bytes),
        phrase(base64_encoded(Bytes, Options), Result),
        Sink =.. [Type, Encoded]
    ;   string_codes(Encoded, Digits),
        phrase(base64_encoded(Bytes, Options), Digits),
        bytes(Encoding, Result, Bytes)
    ->  Sink =.. [Type, Plain]
    ;   syntax_error(base64(Encoded))
    ),
    format(Sink, '~s', [Result]).

bytes(utf8, Codes, Bytes) :-
    once(phrase(utf8_codes(Codes), Bytes)).
bytes(iso_latin_1, Codes, Codes).

%!  base64(?Bytes)// is semidet.
%!  base64url(?Bytes)// is semidet.
%!  base64_encoded(?Bytes, +Options)// is semidet.
%   The codes encode Bytes. Either is given.
base64(Bytes) -->
    base64_encoded(Bytes, []).

base64url(Bytes) -->
    base64_encoded(Bytes, [charset(url)]).

base64_encoded(Bytes, Options) -->
    { option(charset(Charset), Options, classic),
      option(padding(Padding), Options, true),
      must_be(oneof([classic, url]), Charset)
    },
    (   { nonvar(Bytes) }
    ->  { must_be(list(between(0, 255)), Bytes) },
        encoded(Bytes, 0, 0, Charset, Padding)
    ;   decoded(Bytes, 0, 0, Charset)
    ).

% Bits holds the Count bits that have been taken and not yet given.
encoded(Bytes, Bits, Count, Charset, Padding) -->
    (   { Count >= 6 }
    ->  { Fewer is Count - 6, Value is Bits >> Fewer, Rest is Bits mod (1 << Fewer) },
        written(Charset, Value),
        encoded(Bytes, Rest, Fewer, Charset, Padding)
    ;   { Bytes = [Byte|More] }
    ->  { Longer is Bits << 8 \/ Byte, Total is Count + 8 },
        encoded(More, Longer, Total, Charset, Padding)
    ;   { Count > 0 }
    ->  { Value is Bits << (6 - Count) },
        written(Charset, Value),
        ( { Padding == false } -> [] ; { Count =:= 2 } -> `==` ; `=` )
    ;   []
    ).

decoded(Bytes, Bits, Count, Charset) -->
    (   { Count >= 8 }
    ->  { Fewer is Count - 8, Byte is Bits >> Fewer, Rest is Bits mod (1 << Fewer) },
        { Bytes = [Byte|More] },
        decoded(More, Rest, Fewer, Charset)
    ;   [Code],
        { range(Charset, First, Low, High), Value is Low + Code - First, between(Low, High, Value) }
    ->  { Longer is Bits << 6 \/ Value, Total is Count + 6 },
        decoded(Bytes, Longer, Total, Charset)
    ;   { Bytes = [], Count < 6 },
        ( { Count =:= 4 }, `==` -> [] ; { Count =:= 2 }, `=` -> [] ; [] )
    ).

written(Charset, Value) -->
    { once(( range(Charset, First, Low, High), between(Low, High, Value) )),
      Code is First + Value - Low
    },
    [Code].

% range(Charset, FirstCode, LowValue, HighValue)
range(_, 0'A, 0, 25).
range(_, 0'a, 26, 51).
range(_, 0'0, 52, 61).
range(classic, 0'+, 62, 62).
range(classic, 0'/, 63, 63).
range(url, 0'-, 62, 62).
range(url, 0'_, 63, 63).
