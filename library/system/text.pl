% Joining and dividing atoms and strings.
%
% Each predicate first tests which arguments are bound, so that the analysis finds the modes that
% have at most one answer to be deterministic. The primitives raise the errors.
:- module('$text', [
    atom_concat/3,
    string_concat/3,
    text_concat/3,
    atomic_concat/3,
    atomics_to_string/2,
    atomics_to_string/3,
    atom_prefix/2,
    string_code/3,
    string_bytes/3,
    write_length/3,
    concat_atom/2,
    concat_atom/3,
    sub_atom/5,
    sub_string/5,
    sub_atom_icasechk/3,
    normalize_space/2
]).

%!  atom_concat(?Front, ?Back, ?Whole) is nondet.
%   Whole is Front followed by Back. Given only Whole, it gives each way to divide it.
%   @mode +ground, +ground, ~atom is det
%   @mode +ground, ~atom, +ground is semidet
%   @mode ~atom, +ground, +ground is semidet
%   @mode ~atom, ~atom, +ground is multi
atom_concat(Front, Back, Whole) :-
    (   var(Whole)
    ->  '$atom_concat'(Front, Back, Whole)
    ;   var(Front),
        var(Back)
    ->  '$atom_concat'(Whole, '', Atom),
        atom_length(Atom, Size),
        between(0, Size, Cut),
        '$sub_atom'(Atom, 0, Cut, _, Front),
        '$sub_atom'(Atom, Cut, _, 0, Back)
    ;   '$atom_split'(Front, Back, Whole)
    ).

%!  string_concat(?Front, ?Back, ?Whole) is nondet.
%   As atom_concat/3, taking any text and giving strings.
%   @mode +ground, +ground, ~string is det
%   @mode +ground, ~string, +ground is semidet
%   @mode ~string, +ground, +ground is semidet
%   @mode ~string, ~string, +ground is multi
string_concat(Front, Back, Whole) :-
    (   var(Whole)
    ->  '$string_concat'(Front, Back, Whole)
    ;   var(Front),
        var(Back)
    ->  '$string_concat'(Whole, '', String),
        string_length(String, Size),
        between(0, Size, Cut),
        '$sub_string'(String, 0, Cut, _, Front),
        '$sub_string'(String, Cut, _, 0, Back)
    ;   '$string_split'(Front, Back, Whole)
    ).

%!  text_concat(?Front, ?Back, ?Whole) is nondet.
%   As atom_concat/3, taking any text and giving a string or a list if it is given one.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    maplist(known_string, Texts, [FrontString, BackString, WholeString]),
    (   member(Text, Texts),
        text_type(Text, Type)
    ->  true
    ;   Type = atom
    ),
    string_concat(FrontString, BackString, WholeString),
    give_text(Type, FrontString, Front),
    give_text(Type, BackString, Back),
    give_text(Type, WholeString, Whole).

known_string(Text, String) :-
    (   var(Text)
    ->  true
    ;   text_to_string(Text, String)
    ).

text_type(Text, Type) :-
    (   string(Text)
    ->  Type = string
    ;   nonvar(Text),
        Text = [First|_],
        (   integer(First)
        ->  Type = codes
        ;   Type = chars
        )
    ).

give_text(Type, String, Text) :-
    (   var(Text)
    ->  string_as(Type, String, Text)
    ;   text_to_string(Text, String)
    ).

string_as(atom, String, Atom) :- atom_string(Atom, String).
string_as(string, String, String).
string_as(codes, String, Codes) :- string_codes(String, Codes).
string_as(chars, String, Chars) :- string_chars(String, Chars).

%!  atomic_concat(+Front, +Back, -Atom) is det.
%   Atom is the text of two atomic terms.
atomic_concat(Front, Back, Atom) :-
    atomic_list_concat([Front, Back], Atom).

%!  atomics_to_string(+List, -String) is det.
%!  atomics_to_string(+List, +Separator, -String) is det.
%   As atomic_list_concat/2 and 3, giving a string.
atomics_to_string(List, String) :-
    atomics_to_string(List, '', String).

atomics_to_string(List, Separator, String) :-
    atomic_list_concat(List, Separator, Atom),
    atom_string(Atom, String).

%!  atom_prefix(+Atom, +Prefix) is semidet.
%   Atom starts with Prefix.
atom_prefix(Atom, Prefix) :-
    sub_atom(Atom, 0, _, _, Prefix).

%!  string_code(?Index, +Text, ?Code) is nondet.
%   Code is that of a character of Text, counted from 1. An unbound Index takes each value in turn,
%   and then Code may also be given as text.
%   @mode +integer, +ground, -integer is semidet
%   @mode -integer, +ground, ~integer is nondet
string_code(Index, Text, Code) :-
    (   var(Index)
    ->  string_length(Text, Size),
        (   ( var(Code) ; integer(Code) )
        ->  Sought = Code
        ;   string_codes(Code, [Sought])
        ),
        between(1, Size, Index),
        '$string_code'(Index, Text, Sought)
    ;   '$string_code'(Index, Text, Code)
    ).

%!  string_bytes(?String, ?Bytes, +Encoding) is semidet.
%   Bytes is String in `utf8`, or in `iso_latin_1` or `octet`.
string_bytes(String, Bytes, Encoding) :-
    must_be(oneof([utf8, utf16be, utf16le, iso_latin_1, ascii, octet, text]), Encoding),
    (   var(String)
    ->  must_be(list(between(0, 255)), Bytes),
        encoded(Encoding, Codes, Bytes),
        string_codes(String, Codes)
    ;   string_codes(String, Codes),
        encoded(Encoding, Codes, Found),
        must_be(list(between(0, 255)), Found),
        Bytes = Found
    ).

encoded(Encoding, Codes, Bytes) :-
    (   ( Encoding == utf8 ; Encoding == text )
    ->  once(phrase(utf8_codes(Codes), Bytes))
    ;   Encoding \== utf16be,
        Encoding \== utf16le
    ->  Codes = Bytes
    ;   nonvar(Codes)
    ->  foldl(utf16_bytes(Encoding), Codes, Bytes, [])
    ;   utf16_codes(Bytes, Encoding, Codes)
    ).

utf16_bytes(Order, Code) -->
    (   { Code < 0x10000 }
    ->  utf16_unit(Order, Code)
    ;   { High is 0xD7C0 + (Code >> 10), Low is 0xDC00 + (Code /\ 0x3FF) },
        utf16_unit(Order, High),
        utf16_unit(Order, Low)
    ).

utf16_codes([], _, []).
utf16_codes([Byte|Bytes], Order, [Code|Codes]) :-
    (   utf16_unit(Order, First, [Byte|Bytes], Later),
        (   First >> 10 =:= 0xD800 >> 10
        ->  utf16_unit(Order, Second, Later, Rest),
            Code is (First - 0xD7C0) << 10 + (Second /\ 0x3FF)
        ;   Code-Rest = First-Later
        )
    ->  utf16_codes(Rest, Order, Codes)
    ;   syntax_error(incomplete_multibyte_sequence)
    ).

utf16_unit(Order, Unit) -->
    (   { Order == utf16be }
    ->  [High, Low]
    ;   [Low, High]
    ),
    {   var(Unit)
    ->  Unit is High << 8 + Low
    ;   High is Unit >> 8,
        Low is Unit /\ 0xFF
    }.

%!  write_length(@Term, -Length, +Options) is semidet.
%   write_term/2 would write Length characters. Fails if that is more than the option max_length/1.
write_length(Term, Length, Options) :-
    select_option(max_length(Most), Options, Writing, inf),
    format(string(Text), '~W', [Term, Writing]),
    string_length(Text, Length),
    Length =< Most.

%!  concat_atom(+List, -Atom) is det.
%   An older name of atomic_list_concat/2.
concat_atom(List, Atom) :-
    atomic_list_concat(List, Atom).

%!  concat_atom(?List, +Separator, ?Atom) is semidet.
%   An older name of atomic_list_concat/3.
concat_atom(List, Separator, Atom) :-
    atomic_list_concat(List, Separator, Atom).

%!  sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet.
%   Part is Length characters of Atom, with Before characters before it and After after it.
%   @mode +atomic, =integer, =integer, -integer, ~atom is semidet
%   @mode +atomic, =integer, -integer, =integer, ~atom is semidet
%   @mode +atomic, -integer, =integer, =integer, ~atom is semidet
%   @mode +atomic, =integer, -integer, -integer, =atomic is semidet
%   @mode +atomic, -integer, -integer, =integer, =atomic is semidet
%   @mode +atomic, -integer, -integer, -integer, ~atom is nondet
sub_atom(Atom, Before, Length, After, Part) :-
    locate(atom, Atom, Before, Length, After, Part),
    '$sub_atom'(Atom, Before, Length, After, Part).

%!  sub_string(+Text, ?Before, ?Length, ?After, ?Part) is nondet.
%   As sub_atom/5, taking any text and giving a string.
sub_string(Text, Before, Length, After, Part) :-
    locate(string, Text, Before, Length, After, Part),
    '$sub_string'(Text, Before, Length, After, Part).

% Binds enough of the counts, in each possible way, for the others to follow from them.
locate(Type, Text, Before, Length, After, Part) :-
    (   nonvar(Before), nonvar(Length)
    ->  true
    ;   nonvar(Before), nonvar(After)
    ->  true
    ;   nonvar(Before), nonvar(Part)
    ->  true
    ;   nonvar(After), nonvar(Length)
    ->  true
    ;   nonvar(After), nonvar(Part)
    ->  true
    ;   '$check_selection'(Type, Text, Before, Length, After, Part, Size),
        choose_place(Text, Size, Before, Length, After, Part)
    ).

choose_place(Text, Size, Before, Length, After, Part) :-
    (   nonvar(Part)
    ->  '$search_text'(Text, Part, 0, First),
        occurrence(Text, Part, First, Before)
    ;   nonvar(Before)
    ->  up_to_rest(Size, Before, Length)
    ;   nonvar(Length)
    ->  up_to_rest(Size, Length, Before)
    ;   nonvar(After)
    ->  up_to_rest(Size, After, Before)
    ;   between(0, Size, Before),
        up_to_rest(Size, Before, Length)
    ).

up_to_rest(Size, Taken, Count) :-
    Rest is Size - Taken,
    between(0, Rest, Count).

% Looks one occurrence ahead, so that the last leaves no choice point.
occurrence(Text, Part, Found, Before) :-
    From is Found + 1,
    (   '$search_text'(Text, Part, From, Next)
    ->  (   Before = Found
        ;   occurrence(Text, Part, Next, Before)
        )
    ;   Before = Found
    ).

%!  sub_atom_icasechk(+Text, ?Before, +Part) is semidet.
%   Part first occurs in Text after Before characters, if case is ignored.
sub_atom_icasechk(Text, Before, Part) :-
    downcase_atom(Text, LowerText),
    downcase_atom(Part, LowerPart),
    sub_atom(LowerText, Before, _, _, LowerPart),
    !.

%!  normalize_space(+Sink, +Text) is det.
%   Gives the words of Text, one space apart, to atom(A), string(S), codes(C), chars(C) or a stream.
normalize_space(Sink, Text) :-
    '$normalize_space'(Text, String),
    (   compound(Sink),
        Sink =.. [Type, Result],
        memberchk(Type, [atom, string, codes, chars])
    ->  string_as(Type, String, Result)
    ;   write(Sink, String)
    ).
