% flags: --dialect=swi
% The libraries that are built on PCRE2 and Nettle.
:- use_module(library(pcre)).
:- use_module(library(md5)).
:- use_module(library(sha)).
:- use_module(library(crypto)).

show(Result, Goal) :-
    \+ \+ ( catch(( Goal -> Shown = Result ; Shown = failed ), error(Shown, _), true),
            print(Shown), nl
          ).

push(Match, Before, [Group|Before]) :-
    get_dict(1, Match, Group).

expressions :-
    show(yes, re_match("^b", "a\nb", [multiline(true)])),
    show(yes, re_match("b", "ab", [anchored(true)])),
    show(yes, re_match("^a", "a", [bol(false)])),
    show(yes, re_match("a$", "a\rb", [multiline(true), newline(cr)])),
    show(yes, re_match(`A B`/ix, [a, b])),
    show(yes, re_match("\\w", "é", [ucp(true)])),
    show(yes, re_match("(", "a")),
    show(yes, re_match("a"/z, "a")),
    show(yes, ( re_compile("a", Regex, [caseless(true)]), re_flush, re_match(Regex, "A") )),
    show(M, re_matchsub("(?<y_I>\\d+)-(?<m>\\d+)(x)?", "a 2020-12", M, [])),
    show(M, re_matchsub("(?<n_N>1.5)(?<a_A>b)(?<r_R>c)(?<t_T>f\\(x\\))", "é1.5bcf(x)", M, [])),
    show(M, re_matchsub("(a)|(b)"/a, "b", M)),
    show(M, re_matchsub("a", "éaéa", M, [start(2), capture_type(range)])),
    show(M, re_matchsub("a", "a", M, [start(2)])),
    show(L, re_foldl(push, "a(.)", "abaé", [], L, [])),
    show(L, re_split("a+", "baaca", L)),
    show(L, re_split("\\d+"/n, "a12b", L)),
    show(R, re_replace("a"/g, "[$0]", "banana", R)),
    show(R, re_replace("a"/ga, "o", banana, R)),
    show(R, re_replace("(?<x>a)(n)", "$2${x}$x$$\\0|$$1|${2}|$ ", banana, R)),
    show(R, re_replace("x*"/g, "-", "aéx", R)),
    show(R, re_replace("a", "$3", banana, R)),
    show(yes, ( length(As, 100000), maplist(=(a), As), re_match("^(a|b)*$", As) )),
    show(Unicode, re_config(unicode(Unicode))).

digests :-
    show(H, md5_hash("é", H, [])),
    show(H, md5_hash("é", H, [encoding(octet)])),
    show(H, md5_hash("€", H, [encoding(octet)])),
    show(B, sha_hash(abc, B, [])),
    forall(member(Algorithm, [sha224, sha512, x]),
           show(H, ( sha_hash(`abc`, B, [algorithm(Algorithm)]), hash_atom(B, H) ))),
    show(H, ( sha_new_ctx(C0, []), sha_hash_ctx(C0, a, C1, _), sha_hash_ctx(C1, bc, _, B),
              hash_atom(B, H) )),
    show(H, ( hmac_sha(sha256, key, abc, B), hash_atom(B, H) )),
    show(H-A, crypto_data_hash(abc, H, [algorithm(A)])),
    show(H, crypto_data_hash(abc, H, [algorithm(sha3_256)])),
    setup_call_cleanup(open('hashed.txt', write, Out), format(Out, '~*c', [100000, 0'a]), close(Out)),
    show(H, file_sha1('hashed.txt', H)),
    show(B, hex_bytes('01Ff', B)),
    show(B, hex_bytes('01F', B)).

:- initialization((expressions, digests)).
