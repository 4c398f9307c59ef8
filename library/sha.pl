% The SHA digests, as lists of bytes.
:- module(crypto_hash, [
    sha_hash/3, sha_new_ctx/2, sha_hash_ctx/4, hmac_sha/4, file_sha1/2, hash_atom/2
]).

:- use_module(library(crypto)).

%!  sha_hash(+Text, -Bytes, +Options) is det.
%   The options are algorithm(sha1, sha224, sha256, sha384 or sha512) and encoding(utf8 or octet).
sha_hash(Text, Bytes, Options) :-
    sha_new_ctx(Context, Options),
    sha_hash_ctx(Context, Text, _, Bytes).

%!  sha_new_ctx(-Context, +Options) is det.
%   Context stands for no text so far.
sha_new_ctx(Context, Options) :-
    option(algorithm(Algorithm), Options, sha1),
    crypto_context_new(Context, [algorithm(Algorithm)|Options]).

%!  sha_hash_ctx(+Before, +Text, -After, -Bytes) is det.
%   After has the text of Before and then Text, and Bytes are the digest of that.
sha_hash_ctx(Before, Text, After, Bytes) :-
    crypto_data_context(Text, Before, After),
    crypto_context_hash(After, Hash),
    hex_bytes(Hash, Bytes).

%!  hmac_sha(+Algorithm, +Key, +Text, -Bytes) is det.
%   Bytes authenticate Text. Each character of it and of Key is a byte.
hmac_sha(Algorithm, Key, Text, Bytes) :-
    must_be(atom, Algorithm),
    sha_hash(Text, Bytes, [algorithm(Algorithm), encoding(octet), hmac(Key)]).

%!  file_sha1(+File, -Hash) is det.
%   Hash is the SHA-1 of the file, in hexadecimal.
file_sha1(File, Hash) :-
    crypto_file_hash(File, Hash, [algorithm(sha1)]).

%!  hash_atom(+Bytes, -Hash) is det.
%   Hash has two hexadecimal digits for each byte.
hash_atom(Bytes, Hash) :-
    hex_bytes(Found, Bytes),
    Hash = Found.
