% Text of several lines, and text with placeholders.
:- module(strings, [
    string_lines/2, dedent_lines/3, indent_lines/3, indent_lines/4, interpolate_string/4,
    string/4
]).

:- meta_predicate
    indent_lines(1, +, +, -),
    interpolate_string(:, -, +, +).

%!  string_lines(?String, ?Lines) is det.
%   Lines are the lines of String, without their ends. The last line need not have one.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [''], Ended),
        joined(Ended, String)
    ;   split_string(String, '\n', '', Parts),
        (   append(Whole, [Last], Parts),
            string_length(Last, 0),
            Lines \== Parts
        ->  Lines = Whole
        ;   Lines = Parts
        )
    ).

joined(Lines, String) :-
    with_output_to(string(String), write_lines(Lines)).

write_lines([Line|Lines]) :-
    write(Line),
    forall(member(Next, Lines), ( nl, write(Next) )).

%!  dedent_lines(+Text, -String, +Options) is det.
%   Removes the indentation that all lines share, leaving aside the blank ones, which become empty.
%   The options are chars/1, the characters that indent, and tab/1, the distance of tab stops.
dedent_lines(Text, String, Options) :-
    option(chars(Blanks), Options, ' \t'),
    option(tab(Tab), Options, 0),
    atom_chars(Blanks, Chars),
    split_string(Text, '\n', '', Lines),
    maplist(margin_and_rest(Chars, Tab), Lines, Pairs),
    findall(Margin, member(Margin-[_|_], Pairs), Margins),
    (   Margins = [First|Others]
    ->  foldl(common_start, Others, First, Common)
    ;   Common = []
    ),
    maplist(without_margin(Common), Pairs, Shorter),
    joined(Shorter, String).

margin_and_rest(Blanks, Tab, Line, Margin-Rest) :-
    string_chars(Line, Chars),
    margin(Chars, Blanks, Tab, 0, Margin, Rest).

margin(Chars, Blanks, Tab, Column, Margin, Rest) :-
    (   Chars = [Char|More],
        memberchk(Char, Blanks)
    ->  (   Char == '\t',
            Tab > 0
        ->  Width is Tab - Column mod Tab,
            format(chars(Margin, Tail), '~*c', [Width, 32])
        ;   Width = 1,
            Margin = [Char|Tail]
        ),
        Next is Column + Width,
        margin(More, Blanks, Tab, Next, Tail, Rest)
    ;   Margin = [],
        Rest = Chars
    ).

common_start(List1, List2, Common) :-
    (   List1 = [X|Xs],
        List2 = [X|Ys]
    ->  Common = [X|Rest],
        common_start(Xs, Ys, Rest)
    ;   Common = []
    ).

without_margin(Common, Margin-Rest, Line) :-
    (   Rest == []
    ->  Line = ''
    ;   append(Common, Own, Margin),
        format(string(Line), '~s~s', [Own, Rest])
    ).

%!  indent_lines(+Prefix, +Text, -String) is det.
%!  indent_lines(:Filter, +Prefix, +Text, -String) is det.
%   Puts Prefix before each line that is not blank, or for which Filter holds.
indent_lines(Prefix, Text, String) :-
    indent_lines(is_not_blank, Prefix, Text, String).

indent_lines(Filter, Prefix, Text, String) :-
    split_string(Text, '\n', '', Lines),
    indented_lines(Lines, Filter, Prefix, Longer),
    joined(Longer, String).

% What follows the last end of a line is no line if it is empty.
indented_lines([Line|Lines], Filter, Prefix, [Longer|Others]) :-
    (   Lines \== []
    ->  indented(Filter, Prefix, Line, Longer),
        indented_lines(Lines, Filter, Prefix, Others)
    ;   Others = [],
        (   string_length(Line, 0)
        ->  Longer = Line
        ;   indented(Filter, Prefix, Line, Longer)
        )
    ).

is_not_blank(Line) :-
    split_string(Line, '', ' \t', [Rest]),
    \+ string_length(Rest, 0).

indented(Filter, Prefix, Line, Indented) :-
    (   call(Filter, Line)
    ->  string_concat(Prefix, Line, Indented)
    ;   Indented = Line
    ).

%!  interpolate_string(:Text, -String, +Values, +Options) is det.
%   Replaces each `{Name}` by its value from a list of Name = Value, or `{Name,Default}` by Default
%   if there is none. With goals(true), `{@Goal}` is replaced by what Goal writes.
interpolate_string(Qualified, String, Values, Options) :-
    strip_module(Qualified, Module, Text),
    string_chars(Text, Chars),
    with_output_to(string(String), interpolate(Chars, Module, Values, Options)).

interpolate([], _, _, _).
interpolate([Char|Chars], Module, Values, Options) :-
    (   Char == '{',
        once(append(Inside, ['}'|Rest], Chars)),
        placeholder(Inside, Options, Placeholder)
    ->  fill(Placeholder, Module, Values),
        interpolate(Rest, Module, Values, Options)
    ;   put_char(Char),
        interpolate(Chars, Module, Values, Options)
    ).

placeholder([First|Chars], Options, Placeholder) :-
    (   First == (@)
    ->  option(goals(true), Options),
        Placeholder = goal(Chars)
    ;   (   append(Letters, [','|Default], Chars)
        ->  Placeholder = name(Name, default(Default))
        ;   Letters = Chars,
            Placeholder = name(Name, none)
        ),
        char_type(First, csymf),
        forall(member(Letter, Letters), char_type(Letter, csym)),
        atom_chars(Name, [First|Letters])
    ).

fill(name(Name, Default), _, Values) :-
    (   memberchk(Name = Value, Values)
    ->  write(Value)
    ;   Default = default(Chars)
    ->  format('~s', [Chars])
    ;   existence_error(template_var, Name)
    ).
fill(goal(Chars), Module, Values) :-
    atom_to_term(Chars, Goal, Names),
    maplist(bind_if_given(Values), Names),
    once(Module:Goal).

bind_if_given(Values, Binding) :-
    ignore(memberchk(Binding, Values)).

%!  string(+Content, +Arguments, +Names, -Result) is det.
%   The syntax of `{|string(X)||Text|}`. Text loses a first line that is empty, and the blanks
%   and bars that all lines start with. With arguments it is a function that puts their values for each `{X}`.
string(Content, Arguments, Names, Result) :-
    with_quasi_quotation_input(Content, Stream, read_string(Stream, _, Raw)),
    (   string_concat('\n', Indented, Raw)
    ->  dedent_lines(Indented, Text, [tab(8), chars(' \t|')])
    ;   Text = Raw
    ),
    (   Arguments == []
    ->  Result = Text
    ;   include(names_one_of(Arguments), Names, Values),
        dict_pairs(Template, strings, [text-Text]),
        Result = '$dot'(Template, interpolate(Values))
    ).

names_one_of(Variables, _ = Variable) :-
    member(Each, Variables),
    Each == Variable,
    !.

interpolate(Values, Template, String) :-
    get_dict(text, Template, Text),
    interpolate_string(Text, String, Values, []).
