% Perl-compatible regular expressions. A Regex is a text, Text/Flags or a result of re_compile/3.
:- module(pcre, [
    re_compile/3, re_match/2, re_match/3, re_matchsub/3, re_matchsub/4, re_foldl/6,
    re_split/3, re_split/4, re_replace/4, re_replace/5, re_flush/0, re_config/1
]).

:- meta_predicate re_foldl(3, +, +, ?, ?, +).

%!  re_compile(+Pattern, -Regex, +Options) is det.
%   Regex is Pattern with options such as caseless/1, multiline/1, dotall/1, extended/1, ucp/1,
%   newline/1 and capture_type(string, atom or range).
re_compile(Pattern, Regex, Options) :-
    regex(Pattern, Options, [], Compiled),
    '$regex_names'(Compiled, _),
    Regex = Compiled.

% Own are the letters after the slash that the caller knows.
regex(Given, Options, Own, '$regex'(Pattern, Flags, Type)) :-
    must_be(nonvar, Given),
    (   Given = '$regex'(Pattern, Flags, Default)
    ->  option(capture_type(Type), Options, Default)
    ;   Options == [],
        atomic(Given)
    ->  Pattern-Flags-Type = Given-[]-string
    ;   letters(Given, Text, Letters),
        subtract(Letters, Own, Others),
        maplist(letter_option, Others, Implied),
        append(Implied, Options, All),
        findall(Flag, ( compile_flag(Option, Flag), option(Option, All) ), Flags),
        findall(Prefix, ( prefix(Option, Prefix), option(Option, All) ), Prefixes),
        text_to_string(Text, String),
        atomic_list_concat(Prefixes, Start),
        string_concat(Start, String, Pattern),
        option(capture_type(Type), All, string)
    ),
    must_be(oneof([string, atom, range, term]), Type).

letters(Given, Text, Letters) :-
    (   Given = Text/Flags
    ->  atom_chars(Flags, Letters)
    ;   Text-Letters = Given-[]
    ).

letter_option(Letter, Option) :-
    (   memberchk(Letter-Option,
                  [ i-caseless(true), m-multiline(true), s-dotall(true), x-extended(true),
                    a-capture_type(atom), r-capture_type(range), t-capture_type(term)
                  ])
    ->  true
    ;   existence_error(re_flag, Letter)
    ).

compile_flag(Option, Flag) :-
    member(Flag, [anchored, endanchored, caseless, dollar_endonly, dotall, dupnames, extended,
                  extended_more, firstline, multiline, no_auto_capture, ucp, ungreedy]),
    Option =.. [Flag, true].
compile_flag(case(false), caseless).
compile_flag(auto_capture(false), no_auto_capture).
compile_flag(capture(false), no_auto_capture).
compile_flag(greedy(false), ungreedy).

prefix(bsr(anycrlf), '(*BSR_ANYCRLF)').
prefix(bsr(unicode), '(*BSR_UNICODE)').
prefix(Option, Prefix) :-
    member(Kind-Prefix, [any-'(*ANY)', anycrlf-'(*ANYCRLF)', cr-'(*CR)', lf-'(*LF)',
                         crlf-'(*CRLF)', nul-'(*NUL)']),
    member(Option, [newline(Kind), newline2(Kind)]).

match_settings(Options, Flags, Start) :-
    (   Options == []
    ->  Flags-Start = []-0
    ;   findall(Flag, ( match_flag(Option, Flag), option(Option, Options) ), Flags),
        option(start(Start), Options, 0)
    ).

match_flag(Option, Flag) :-
    member(Flag, [anchored, endanchored, notbol, noteol, notempty, notempty_atstart]),
    Option =.. [Flag, true].
match_flag(bol(false), notbol).
match_flag(eol(false), noteol).
match_flag(empty(false), notempty).
match_flag(empty_atstart(false), notempty_atstart).

search(Regex, Text, Options, Extent, Matches, Rest) :-
    match_settings(Options, Flags, Start),
    '$regex_search'(Regex, Text, Flags, Start, Extent, Matches, Rest).

%!  re_match(+Regex, +Text) is semidet.
%!  re_match(+Regex, +Text, +Options) is semidet.
%   Regex matches a part of Text. The options are those of re_compile/3, and start/1, anchored/1,
%   bol/1, eol/1, empty/1 and empty_atstart/1.
re_match(Regex, Text) :-
    re_match(Regex, Text, []).

re_match(Given, Text, Options) :-
    regex(Given, Options, [], Regex),
    match_settings(Options, Flags, Start),
    '$regex_matches'(Regex, Text, Flags, Start).

%!  re_matchsub(+Regex, +Text, -Match) is semidet.
%!  re_matchsub(+Regex, +Text, -Match, +Options) is semidet.
%   Match is a dict of the groups, by name or else by number. A name may end in its type: `_S`tring,
%   `_A`tom, `_R`ange, `_I`nteger, `_F`loat, `_N`umber or `_T`erm.
re_matchsub(Regex, Text, Match) :-
    re_matchsub(Regex, Text, Match, []).

re_matchsub(Given, Text, Match, Options) :-
    regex(Given, Options, [], Regex),
    search(Regex, Text, Options, first, [Found], _),
    keys(Regex, Keys),
    match_dict(Keys, Found, Match).

% keys(Type, Named), with a Number-(Key-Type) for each group that has a name.
keys(Regex, keys(Type, Named)) :-
    arg(3, Regex, Type),
    '$regex_names'(Regex, Names),
    maplist(typed_name(Type), Names, Named).

typed_name(Default, Number-Name, Number-(Key-Type)) :-
    (   sub_atom(Name, Before, 1, 1, '_'),
        sub_atom(Name, _, 1, 0, Letter),
        char_type(Letter, upper)
    ->  (   memberchk(Letter-Type, ['S'-string, 'A'-atom, 'R'-range, 'I'-term, 'F'-term,
                                    'N'-term, 'T'-term])
        ->  sub_atom(Name, 0, Before, _, Key)
        ;   existence_error(re_type_flag, Letter)
        )
    ;   Key-Type = Name-Default
    ).

match_dict(Keys, match(_, Groups), Dict) :-
    foldl(capture(Keys), Groups, Pairs, 0, _),
    dict_pairs(Made, re_match, Pairs),
    Dict = Made.

capture(keys(Default, Named), Group, Key-Value, Number, Next) :-
    Next is Number + 1,
    (   memberchk(Number-Found, Named)
    ->  Key-Type = Found
    ;   Key-Type = Number-Default
    ),
    typed(Type, Group, Value).

typed(string, group(_, String), String).
typed(atom, group(_, String), Atom) :-
    atom_string(Atom, String).
typed(range, group(Start, String), Start-Length) :-
    string_length(String, Length).
typed(term, group(_, String), Term) :-
    (   number_string(Number, String)
    ->  Term = Number
    ;   term_string(Term, String)
    ).

%!  re_foldl(:Goal, +Regex, +Text, ?First, ?Last, +Options) is nondet.
%   Folds Goal over the dicts of all matches.
re_foldl(Goal, Given, Text, First, Last, Options) :-
    regex(Given, Options, [], Regex),
    search(Regex, Text, Options, all, Matches, _),
    keys(Regex, Keys),
    maplist(match_dict(Keys), Matches, Dicts),
    foldl(Goal, Dicts, First, Last).

%!  re_split(+Regex, +Text, -Parts) is det.
%!  re_split(+Regex, +Text, -Parts, +Options) is det.
%   Parts are the texts between the matches and the matches, by turns. They are strings, or atoms
%   with the flag `a`, or atoms and numbers with `n`.
re_split(Regex, Text, Parts) :-
    re_split(Regex, Text, Parts, []).

re_split(Given, Text, Parts, Options) :-
    regex(Given, Options, [n], Regex),
    search(Regex, Text, Options, all, Matches, Rest),
    foldl(split_at, Matches, Strings, [Rest]),
    letters(Given, _, Letters),
    maplist(result(Letters), Strings, Parts).

split_at(match(Before, [group(_, Whole)|_]), [Before, Whole|More], More).

result(Letters, String, Result) :-
    (   memberchk(n, Letters)
    ->  string_codes(String, Codes),
        name(Found, Codes)
    ;   memberchk(a, Letters)
    ->  atom_string(Found, String)
    ;   Found = String
    ),
    Result = Found.

%!  re_replace(+Regex, +With, +Text, -Result) is det.
%!  re_replace(+Regex, +With, +Text, -Result, +Options) is det.
%   Replaces the first match, or all with the flag `g`. In With, `$1`, `\1`, `$name` and `${name}` are
%   groups, and `$$` is a dollar sign. Result is a string, or an atom with the flag `a`.
re_replace(Regex, With, Text, Result) :-
    re_replace(Regex, With, Text, Result, []).

re_replace(Given, With, Text, Result, Options) :-
    regex(Given, Options, [g], Regex),
    letters(Given, _, Letters),
    (   memberchk(g, Letters)
    ->  Extent = all
    ;   Extent = first
    ),
    search(Regex, Text, Options, Extent, Matches, Rest),
    keys(Regex, keys(_, Named)),
    string_codes(With, Codes),
    phrase(template(Template), Codes),
    foldl(replaced(Named, Template), Matches, Pieces, [Rest]),
    atomics_to_string(Pieces, String),
    (   option(capture_type(atom), Options)
    ->  result([a], String, Result)
    ;   result(Letters, String, Result)
    ).

% A list of characters and of group(Key).
template(Items) -->
    (   `$$`
    ->  { Items = [$|More] },
        template(More)
    ;   ( `${`, key(Key), `}` ; `$`, key(Key) ; `\\`, key(Key), { integer(Key) } )
    ->  { Items = [group(Key)|More] },
        template(More)
    ;   [Code]
    ->  { char_code(Char, Code), Items = [Char|More] },
        template(More)
    ;   { Items = [] }
    ).

key(Key) -->
    (   run(digit, [First|Codes])
    ->  []
    ;   run(csym, [First|Codes])
    ),
    { name(Key, [First|Codes]) }.

run(Type, Codes) -->
    (   [Code],
        { code_type(Code, Type) }
    ->  { Codes = [Code|More] },
        run(Type, More)
    ;   { Codes = [] }
    ).

replaced(Named, Template, match(Before, Groups)) -->
    [Before],
    foldl(piece(Named, Groups), Template).

piece(Named, Groups, Item) -->
    (   { Item = group(Key) }
    ->  (   { ( integer(Key) -> Number = Key ; memberchk(Number-(Key-_), Named) ),
              nth0(Number, Groups, group(_, String))
            }
        ->  [String]
        ;   { existence_error(key, Key) }
        )
    ;   [Item]
    ).

%!  re_flush is det.
%   Frees the code of the patterns that have been used.
re_flush :-
    '$regex_flush'.

%!  re_config(?Setting) is nondet.
%   Setting, such as version/1, jit/1 or matchlimit/1, says how PCRE2 was built.
re_config(Setting) :-
    '$regex_settings'(Settings),
    member(Setting, Settings).
