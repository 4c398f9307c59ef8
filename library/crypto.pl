% Digests in hexadecimal. Of SWI-Prolog's library of this name, there are no ciphers and no keys.
:- module(crypto, [
    crypto_data_hash/3, crypto_file_hash/3, crypto_context_new/2, crypto_data_context/3,
    crypto_context_hash/2, hex_bytes/2
]).

%!  crypto_data_hash(+Text, -Hash, +Options) is det.
%!  crypto_file_hash(+File, -Hash, +Options) is det.
%   The options are algorithm(sha256, md5, sha1, sha512, sha3_256 and others), hmac(Key), and for a
%   text encoding(utf8 or octet).
crypto_data_hash(Text, Hash, Options) :-
    method(Options, Method),
    '$digest'(Method, [Text], Hash).

crypto_file_hash(File, Hash, Options) :-
    method(Options, Method),
    setup_call_cleanup(open(File, read, Stream, [type(binary)]),
                       '$stream_digest'(Method, Stream, Hash),
                       close(Stream)).

method(Options, method(Algorithm, Encoding, Key)) :-
    option(algorithm(Algorithm), Options, _),
    ignore(Algorithm = sha256),
    option(encoding(Encoding), Options, utf8),
    (   option(hmac(Secret), Options)
    ->  Key = key(Secret)
    ;   Key = none
    ).

%!  crypto_context_new(-Context, +Options) is det.
%!  crypto_data_context(+Text, +Before, -After) is det.
%!  crypto_context_hash(+Context, -Hash) is det.
%   As crypto_data_hash/3, for a text that comes in parts. A context keeps the parts.
crypto_context_new('$digest'(Method, []), Options) :-
    method(Options, Method).

crypto_data_context(Text, Before, '$digest'(Method, [Text|Texts])) :-
    context(Before, Method, Texts).

crypto_context_hash(Context, Hash) :-
    context(Context, Method, Texts),
    reverse(Texts, InOrder),
    '$digest'(Method, InOrder, Hash).

context(Context, Method, Texts) :-
    must_be(nonvar, Context),
    (   subsumes_term('$digest'(method(_, _, _), _), Context)
    ->  Context = '$digest'(Method, Texts),
        must_be(list, Texts)
    ;   type_error(crypto_hash_context, Context)
    ).

%!  hex_bytes(?Hex, ?Bytes) is det.
%   Hex is a text with two hexadecimal digits for each byte. Either is given.
hex_bytes(Hex, Bytes) :-
    (   nonvar(Hex)
    ->  string_codes(Hex, Codes),
        (   phrase(bytes(Found), Codes)
        ->  Bytes = Found
        ;   domain_error(hex_encoding, Hex)
        )
    ;   must_be(list(between(0, 255)), Bytes),
        foldl(digits, Bytes, Codes, []),
        atom_codes(Hex, Codes)
    ).

bytes([Byte|Bytes]) -->
    [First, Second],
    !,
    { code_type(First, xdigit(High)),
      code_type(Second, xdigit(Low)),
      Byte is High << 4 \/ Low
    },
    bytes(Bytes).
bytes([]) -->
    [].

digits(Byte, Codes, Rest) :-
    High is Byte >> 4,
    Low is Byte /\ 15,
    format(codes(Codes, Rest), '~16r~16r', [High, Low]).
