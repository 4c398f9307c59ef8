% Reading a sentence as a list of words.
:- module(readln, [readln/1, readln/2, readln/5]).

:- meta_predicate run(1, -, ?, ?).

%!  readln(-Words) is det.
%!  readln(-Words, -Last) is det.
%!  readln(-Words, -Last, ?Stops, ?WordCodes, ?Case) is det.
%   Reads atoms, numbers and single signs up to one of the codes Stops, by default a newline. Last is
%   that code or -1. Words are letters and WordCodes, by default digits and `_`. Case may be `lowercase`.
readln(Words) :-
    readln(Words, _).

readln(Words, Last) :-
    readln(Words, Last, _, _, _).

readln(Words, Last, Stops, WordCodes, Case) :-
    given_or(Stops, `\n`, Ends),
    given_or(WordCodes, `_0123456789`, Inner),
    read_codes(Ends, Last, Codes),
    (   Last == -1,
        Codes == []
    ->  Words = [end_of_file]
    ;   words(Found, Inner, Case, Codes, []),
        Words = Found
    ).

given_or(Text, Default, Codes) :-
    (   var(Text)
    ->  Codes = Default
    ;   string_codes(Text, Codes)
    ).

% A stop that is no layout is a word itself.
read_codes(Ends, Last, Codes) :-
    get_code(Code),
    (   Code =:= -1
    ->  Last-Codes = Code-[]
    ;   memberchk(Code, Ends)
    ->  Last-Codes = Code-[Code]
    ;   Codes = [Code|More],
        read_codes(Ends, Last, More)
    ).

words(Words, Inner, Case) -->
    (   [Code],
        { code_type(Code, space) }
    ->  words(Words, Inner, Case)
    ;   word(Word, Inner, Case)
    ->  { Words = [Word|More] },
        words(More, Inner, Case)
    ;   { Words = [] }
    ).

word(Number, _, _) -->
    run(is_digit, [First|Whole]),
    (   `.`, run(is_digit, [Tenths|Fraction])
    ->  { append([First|Whole], [0'., Tenths|Fraction], Codes) }
    ;   { Codes = [First|Whole] }
    ),
    { number_codes(Number, Codes) }.
word(Word, Inner, Case) -->
    run(is_in_word(Inner), [First|Rest]),
    { atom_codes(Atom, [First|Rest]),
      ( Case == lowercase -> downcase_atom(Atom, Word) ; Word = Atom )
    }.
word(Sign, _, _) -->
    [Code],
    { char_code(Sign, Code) }.

is_in_word(Inner, Code) :-
    (   code_type(Code, csymf),
        Code =\= 0'_
    ->  true
    ;   memberchk(Code, Inner)
    ).

run(Test, Codes) -->
    (   [Code],
        { call(Test, Code) }
    ->  { Codes = [Code|More] },
        run(Test, More)
    ;   { Codes = [] }
    ).
