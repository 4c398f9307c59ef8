% Options from the command line. library(main) exports these too.
%
% A program describes its options with opt_type(Flag, Name, Type), and may add opt_help(Name, Text)
% and opt_meta(Name, Placeholder). Type is `boolean`, boolean(Value), `integer`, `nonneg`, `natural`,
% `number`, `float`, between(Low, High), `atom`, `string`, oneof(Atoms), `term`, term(Options),
% `file`, file(Access), `directory`, or Type|Type.
:- module('$argv_options', [argv_options/3, argv_options/4, argv_usage/1]).

:- meta_predicate
    argv_options(:, -, -),
    argv_options(:, -, -, +),
    argv_usage(:).

%!  argv_options(:Words, -Positional, -Options) is det.
%!  argv_options(:Words, -Positional, -Options, +Settings) is det.
%   Parses Words by the module's opt_type/3, and halts after `--help` or an error. Without that, only
%   `--name=value`, `--name` and `--no-name` are options. The settings are on_error(error) and
%   options_after_arguments(false).
argv_options(Words, Positional, Options) :-
    argv_options(Words, Positional, Options, [on_error(halt(1))]).

argv_options(Qualified, Positional, Options, Settings) :-
    strip_module(Qualified, Module, Words),
    (   current_predicate(Module:opt_type/3)
    ->  catch(parse(Words, typed(Module), Settings, Others, Found),
              error(opt_error(Fault), _),
              refuse(Fault, Settings)),
        (   Found == [help(true)],
            \+ Module:opt_type(_, help, _)
        ->  argv_usage(Module:debug),
            halt(0)
        ;   true
        )
    ;   parse(Words, untyped, Settings, Others, Found)
    ),
    Positional-Options = Others-Found.

refuse(Fault, Settings) :-
    (   option(on_error(halt(Status)), Settings)
    ->  complaint(Fault, Format, Arguments),
        print_message(error, format(Format, Arguments)),
        halt(Status)
    ;   throw(error(opt_error(Fault), _))
    ).

complaint(unknown_option(_:Flag), 'unknown option ~w (-h gives help)', [Flag]).
complaint(missing_value(Flag, Type), 'option ~w needs a value of type ~w', [Flag, Type]).
complaint(value_type(Flag, Type, Word), 'option ~w needs type ~w, and not ~w', [Flag, Type, Word]).

parse([], _, _, [], []).
parse([Word|Words], Style, Settings, Positional, Options) :-
    (   Word == (--)
    ->  Positional-Options = Words-[]
    ;   options(Style, Word, Words, Rest, Options, More)
    ->  parse(Rest, Style, Settings, Positional, More)
    ;   option(options_after_arguments(false), Settings)
    ->  Positional-Options = [Word|Words]-[]
    ;   Positional = [Word|Others],
        parse(Words, Style, Settings, Others, Options)
    ).

options(untyped, Word, Words, Words, [Option|More], More) :-
    long_flag(Word, Flag, Attached),
    (   Attached = [Text]
    ->  Name = Flag,
        ( atom_number(Text, Value) -> true ; Value = Text )
    ;   atom_concat(no_, Name, Flag)
    ->  Value = false
    ;   Name-Value = Flag-true
    ),
    Option =.. [Name, Value].
options(typed(Module), Word, Words, Rest, Options, More) :-
    (   long_flag(Word, Flag, Attached)
    ->  long_option(Module, Flag, Attached, Words, Rest, Option),
        Options = [Option|More]
    ;   atom_chars(Word, [-, Letter|Letters]),
        short_options([Letter|Letters], Module, Words, Rest, Options, More)
    ).

long_flag(Word, Flag, Attached) :-
    atom_concat(--, Body, Word),
    (   sub_atom(Body, Before, 1, After, =)
    ->  sub_atom(Body, 0, Before, _, Written),
        sub_atom(Body, _, After, 0, Text),
        Attached = [Text]
    ;   Written-Attached = Body-[]
    ),
    atomic_list_concat(Parts, -, Written),
    atomic_list_concat(Parts, '_', Flag).

long_option(Module, Flag, Attached, Words, Rest, Option) :-
    (   \+ declared(Module, Flag, _, _),
        ( atom_concat(no_, Positive, Flag) ; atom_concat(no, Positive, Flag) ),
        declared(Module, Positive, Name, Type),
        switch(Type, On)
    ->  ( On == true -> Value = false ; Value = true ),
        Rest = Words
    ;   known(Module, Flag, Name, Type),
        (   Attached == [],
            switch(Type, Value)
        ->  Rest = Words
        ;   append(Attached, Words, All),
            take_value(All, Flag, Type, Value, Rest)
        )
    ),
    Option =.. [Name, Value].

short_options([], _, Words, Words, More, More).
short_options([Flag|Letters], Module, Words, Rest, [Option|Options], More) :-
    known(Module, Flag, Name, Type),
    (   switch(Type, Value)
    ->  short_options(Letters, Module, Words, Rest, Options, More)
    ;   ( Letters == [] -> All = Words ; atom_chars(Text, Letters), All = [Text|Words] ),
        take_value(All, Flag, Type, Value, Rest),
        Options = More
    ),
    Option =.. [Name, Value].

declared(Module, Flag, Name, Type) :-
    Module:opt_type(Flag, Name, Type).
declared(Module, Flag, help, boolean) :-
    member(Flag, [h, ?, help]),
    \+ Module:opt_type(Flag, _, _).

known(Module, Flag, Name, Type) :-
    (   declared(Module, Flag, Name, Type)
    ->  true
    ;   throw(error(opt_error(unknown_option(Module:Flag)), _))
    ).

switch(boolean, true).
switch(boolean(Value), Value).

take_value(Words, Flag, Type, Value, Rest) :-
    (   Words = [Word|Rest]
    ->  (   value(Type, Word, Value)
        ->  true
        ;   throw(error(opt_error(value_type(Flag, Type, Word)), _))
        )
    ;   throw(error(opt_error(missing_value(Flag, Type)), _))
    ).

value('|'(Left, Right), Word, Value) :-
    ( value(Left, Word, Value) ; value(Right, Word, Value) ).
value(Type, Word, Value) :-
    switch(Type, _),
    downcase_atom(Word, Lower),
    member(Value-Spellings, [true-[true, yes, on, '1'], false-[false, no, off, '0']]),
    memberchk(Lower, Spellings).
value(Type, Word, Value) :-
    memberchk(Type-Test, [integer-integer, nonneg-nonneg, natural-positive_integer, number-number,
                          between(Low, High)-between(Low, High)]),
    atom_number(Word, Number),
    is_of_type(Test, Number),
    (   Type = between(Low, High),
        ( float(Low) ; float(High) )
    ->  Value is float(Number)
    ;   Value = Number
    ).
value(float, Word, Value) :-
    atom_number(Word, Number),
    Value is float(Number).
value(atom, Word, Word).
value(string, Word, String) :-
    atom_string(Word, String).
value(oneof(Atoms), Word, Word) :-
    memberchk(Word, Atoms).
value(term, Word, Term) :-
    read_term_from_atom(Word, Term, [syntax_errors(quiet)]).
value(term(Given), Word, Value) :-
    copy_term(Given, Options),
    catch(term_string(Term, Word, Options), error(syntax_error(_), _), fail),
    (   memberchk(variable_names(Names), Options)
    ->  Value = Term-Names
    ;   Value = Term
    ).
value(file, Word, Word).
value(file(Access), Word, Word) :-
    ( Word == (-) ; access_file(Word, Access) ).
value(directory, Word, Word).

%!  argv_usage(:Kind) is det.
%   Prints the help for the module's options on user_error. opt_help/2 may also have texts for
%   help(header), help(usage) and help(footer).
argv_usage(Qualified) :-
    strip_module(Qualified, Module, _),
    forall(described(Module, opt_help, help(header), Header), say(Header)),
    current_prolog_flag(os_argv, [Program|_]),
    once(( described(Module, opt_help, help(usage), Usage) ; Usage = ' [options]' )),
    format(user_error, 'Usage: ~w', [Program]),
    say(Usage),
    format(user_error, '~nOptions:~n', []),
    findall(Name, declared(Module, _, Name, _), Names),
    list_to_set([help|Names], Listed),
    maplist(spellings(Module), Listed, Spellings),
    aggregate_all(max(Length + 1), ( member(Text, Spellings), atom_length(Text, Length) ), Column),
    maplist(explain(Module, Column), Listed, Spellings),
    forall(described(Module, opt_help, help(footer), Footer), ( nl(user_error), say(Footer) )).

described(Module, Predicate, Name, Text) :-
    current_predicate(Module:Predicate/2),
    once(call(Module:Predicate, Name, Text)).

say(Text) :-
    (   is_list(Text),
        \+ is_of_type(text, Text)
    ->  print_message_lines(user_error, '', [at_same_line|Text])
    ;   format(user_error, '~s~n', [Text])
    ).

spellings(Module, Name, Text) :-
    findall(Spelling, spelling(Module, Name, Spelling), Found),
    sort(1, @=<, Found, Sorted),
    pairs_values(Sorted, Spellings),
    atomic_list_concat(Spellings, ', ', Text).

spelling(Module, Name, Order-Spelling) :-
    declared(Module, Flag, Name, Type),
    ( atom_length(Flag, 1) -> Order-Dashes-Joint = 1-(-)-' ' ; Order-Dashes-Joint = 2-(--)-(=) ),
    (   switch(Type, _)
    ->  atom_concat(Dashes, Flag, Spelling)
    ;   (   described(Module, opt_meta, Name, Placeholder)
        ->  true
        ;   functor(Type, Kind, _),
            upcase_atom(Kind, Placeholder)
        ),
        atomic_list_concat([Dashes, Flag, Joint, Placeholder], Spelling)
    ).

explain(Module, Column, Name, Spellings) :-
    format(user_error, '~w~t~*|', [Spellings, Column]),
    (   described(Module, opt_help, Name, Text)
    ->  say(Text)
    ;   Name == help
    ->  say('Show this help and exit')
    ;   nl(user_error)
    ).
