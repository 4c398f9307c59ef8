% The types of characters. The primitives test one character against one type; whichever of the two
% is unbound is enumerated here.
:- module('$characters', [char_type/2, code_type/2]).

%!  char_type(?Char, ?Type) is nondet.
%   Char has Type, such as alpha, space, punct, upper(Lower), digit(Weight) or to_lower(Upper).
char_type(Char, Type) :-
    (   var(Char)
    ->  candidate(Type, Code),
        char_code(Char, Code)
    ;   true
    ),
    known_type(Type),
    '$char_type'(Char, Type).

%!  code_type(?Code, ?Type) is nondet.
%   As char_type/2, giving codes.
code_type(Code, Type) :-
    (   var(Code)
    ->  candidate(Type, Code)
    ;   true
    ),
    known_type(Type),
    '$code_type'(Code, Type).

% The codes that may have the type.
candidate(Type, Code) :-
    (   var(Type)
    ->  any_code(Code)
    ;   only_candidate(Type, Only)
    ->  Code = Only
    ;   ascii_only(Type)
    ->  between(0, 127, Code)
    ;   any_code(Code)
    ).

only_candidate(digit(Weight), Code) :-
    integer(Weight),
    Code is 0'0 + Weight mod 10.
only_candidate(xdigit(Weight), Code) :-
    integer(Weight),
    Index is Weight mod 16 + 1,
    string_code(Index, '0123456789abcdef', Code).
only_candidate(code(Code), Code) :- integer(Code).
only_candidate(upper(Other), Code) :- nonvar(Other), '$character_cases'(Other, _, Code).
only_candidate(lower(Other), Code) :- nonvar(Other), '$character_cases'(Other, Code, _).
only_candidate(to_upper(Other), Code) :- nonvar(Other), '$character_cases'(Other, _, Code).
only_candidate(to_lower(Other), Code) :- nonvar(Other), '$character_cases'(Other, Code, _).

ascii_only(Type) :-
    functor(Type, Name, _),
    memberchk(Name, [ascii, digit, xdigit, end_of_line, newline, period, quote, paren]).

any_code(Code) :- between(0, 0xD7FF, Code).
any_code(Code) :- between(0xE000, 0x10FFFF, Code).

known_type(Type) :-
    (   var(Type)
    ->  member(Type, [alnum, alpha, csym, csymf, prolog_var_start, prolog_atom_start,
                      prolog_identifier_continue, prolog_symbol, ascii, white, cntrl, digit, space,
                      print, graph, lower, upper, punct, end_of_file, end_of_line, newline, period,
                      quote, paren, digit(_), xdigit(_), code(_), lower(_), upper(_), to_lower(_),
                      to_upper(_)])
    ;   true
    ).
