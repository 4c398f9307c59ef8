% The MD5 digest.
:- module(md5, [md5_hash/3]).

%!  md5_hash(+Text, -Hash, +Options) is det.
%   Hash is an atom of hexadecimal digits. The option is encoding(utf8 or octet).
md5_hash(Text, Hash, Options) :-
    option(encoding(Encoding), Options, utf8),
    '$digest'(method(md5, Encoding, none), [Text], Hash).
