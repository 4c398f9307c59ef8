% Options from the command line, by a specification: a list with a list for each option, of opt(Name),
% type(Type), default(Value), shortflags(Letters), longflags(Words), meta(Placeholder) and help(Text).
% Type is `boolean`, `atom`, `integer`, `float`, `term`, or one that optparse:parse_type/3 adds.
:- module(optparse, [opt_arguments/3, opt_parse/4, opt_parse/5, opt_help/2]).

% parse_type(+Type, +Codes, -Value)
:- multifile parse_type/3.
:- dynamic parse_type/3.

%!  opt_arguments(+Specification, -Options, -Positional) is det.
%   As opt_parse/4, on the arguments of the program.
opt_arguments(Specification, Options, Positional) :-
    argument_list(Words),
    opt_parse(Specification, Words, Options, Positional).

%!  opt_parse(+Specification, +Words, -Options, -Positional) is det.
%!  opt_parse(+Specification, +Words, -Options, -Positional, +Settings) is det.
%   Options lists Name(Value), first the defaults and then what Words give. The settings are
%   output_functor/1 and duplicated_flags(keeplast, keepfirst or keepall).
opt_parse(Specification, Words, Options, Positional) :-
    opt_parse(Specification, Words, Options, Positional, []).

opt_parse(Specification, Words, Options, Positional, Settings) :-
    must_be(list(list), Specification),
    parse(Words, Specification, Given, Others),
    option(duplicated_flags(Keep), Settings, keeplast),
    must_be(oneof([keeplast, keepfirst, keepall]), Keep),
    kept(Keep, Given, Kept),
    convlist(default(Given), Specification, Defaults),
    append(Defaults, Kept, Pairs),
    maplist(option_term(Settings), Pairs, Options),
    Positional = Others.

kept(keepall, Pairs, Pairs).
kept(keepfirst, Pairs, Kept) :-
    reverse(Pairs, Backwards),
    kept(keeplast, Backwards, Reversed),
    reverse(Reversed, Kept).
kept(keeplast, Pairs, Kept) :-
    findall(Name-Value, ( append(_, [Name-Value|Later], Pairs), \+ memberchk(Name-_, Later) ), Kept).

default(Given, Entry, Name-Value) :-
    name_of(Entry, Name),
    \+ memberchk(Name-_, Given),
    option(default(Value), Entry, _).

name_of(Entry, Name) :-
    (   option(opt(Name), Entry)
    ->  true
    ;   domain_error(option_specification, Entry)
    ).

option_term(Settings, Name-Value, Option) :-
    (   option(output_functor(Functor), Settings)
    ->  Option =.. [Functor, Name, Value]
    ;   Option =.. [Name, Value]
    ).

parse([], _, [], []).
parse([Word|Words], Specification, Pairs, Positional) :-
    (   split_flag(Word, Kind, Flag, Attached)
    ->  flag_value(Kind, Flag, Attached, Specification, Words, Rest, Pair),
        Pairs = [Pair|More],
        parse(Rest, Specification, More, Positional)
    ;   Positional = [Word|Others],
        parse(Words, Specification, Pairs, Others)
    ).

split_flag(Word, Kind, Flag, Attached) :-
    atom_chars(Word, [-, First|Chars]),
    (   First == (-)
    ->  Kind = longflags,
        (   append(Letters, [=|Value], Chars)
        ->  atom_chars(Text, Value),
            Attached = [Text]
        ;   Letters-Attached = Chars-[]
        ),
        Letters \== [],
        atom_chars(Flag, Letters)
    ;   \+ char_type(First, digit),
        Kind-Flag = shortflags-First,
        ( Chars == [] -> Attached = [] ; atom_chars(Text, Chars), Attached = [Text] )
    ).

flag_value(Kind, Flag, Attached, Specification, Words, Rest, Name-Value) :-
    append(Attached, Words, All),
    (   entry(Specification, Kind, Flag, Name, Type)
    ->  (   Type == boolean,
            Attached == [],
            \+ ( Words = [Next|_], memberchk(Next, [true, false]) )
        ->  Value-Rest = true-Words
        ;   All = [Text|Rest]
        ->  (   value(Type, Text, Value)
            ->  true
            ;   throw(error(type_error(Type, Text), context(opt_parse/4, Flag)))
            )
        ;   existence_error(value_of_commandline_option, Flag)
        )
    ;   atom_concat('no-', Positive, Flag),
        entry(Specification, Kind, Positive, Name, boolean)
    ->  Value-Rest = false-All
    ;   existence_error(commandline_option, Flag)
    ).

entry(Specification, Kind, Flag, Name, Type) :-
    member(Entry, Specification),
    flags(Entry, Kind, Flags),
    memberchk(Flag, Flags),
    !,
    name_of(Entry, Name),
    option(type(Type), Entry, term).

flags(Entry, Kind, Flags) :-
    Option =.. [Kind, Flags],
    option(Option, Entry, []).

value(Type, Text, Value) :-
    atom_codes(Text, Codes),
    parse_type(Type, Codes, Value).
value(boolean, Text, Text) :-
    memberchk(Text, [true, false]).
value(atom, Text, Text).
value(integer, Text, Value) :-
    atom_number(Text, Value),
    integer(Value).
value(float, Text, Value) :-
    atom_number(Text, Number),
    Value is float(Number).
value(term, Text, Term) :-
    term_to_atom(Term, Text).

%!  opt_help(+Specification, -Help) is det.
%   Help is an atom with a table of the options that have flags.
opt_help(Specification, Help) :-
    convlist(help_row, Specification, Rows),
    maplist(column_width(Rows), [1, 2, 3], Widths),
    with_output_to(atom(Help), forall(member(Row, Rows), write_row(Row, Widths))).

help_row(Entry, row(Long, Short, Typed, Lines)) :-
    flag_text(Entry, longflags, --, Long),
    flag_text(Entry, shortflags, -, Short),
    Long-Short \== ''-'',
    option(type(Type), Entry, term),
    option(default(Default), Entry, '_'),
    (   option(meta(Placeholder), Entry)
    ->  format(atom(Typed), '~w:~w=~w', [Placeholder, Type, Default])
    ;   format(atom(Typed), '~w=~w', [Type, Default])
    ),
    option(help(Text), Entry, ''),
    flatten([Text], Lines).

flag_text(Entry, Kind, Dashes, Text) :-
    flags(Entry, Kind, Flags),
    maplist(atom_concat(Dashes), Flags, Spellings),
    atomic_list_concat(Spellings, ', ', Text).

column_width(Rows, Index, Width) :-
    findall(Length, ( member(Row, Rows), arg(Index, Row, Text), atom_length(Text, Length) ), Lengths),
    max_list([0|Lengths], Longest),
    Width is Longest + 2.

write_row(row(Long, Short, Typed, Lines), [First, Second, Third]) :-
    format('~w~t~*|~w~t~*+~w~t~*+', [Long, First, Short, Second, Typed, Third]),
    Margin is First + Second + Third,
    forall(member(Line, Lines), format('~t~*|~w~n', [Margin, Line])),
    format('~N', []).
