% Named, typed values with defaults, which belong to a module and can be kept in a file.
:- module(settings, [
    setting/4, setting/2, set_setting/2, set_setting_default/2, restore_setting/1, current_setting/1,
    setting_property/2, list_settings/0, list_settings/1, load_settings/1, load_settings/2,
    save_settings/1
]).

:- meta_predicate
    setting(:, +, +, +),
    setting(:, ?),
    set_setting(:, +),
    set_setting_default(:, +),
    restore_setting(:),
    current_setting(:),
    setting_property(:, ?).

% Each has Module:Name as its first argument.
:- dynamic declared/4, own_default/2, value/2.

%!  setting(:Name, +Type, +Default, +Comment) is det.
%   Declares a setting with a type of must_be/2. Default may use env(Variable), env(Variable,
%   Otherwise) and setting(Name), and for a number it is an expression.
setting(Name, Type, Default, Comment) :-
    key(Name, Key),
    retractall(declared(Key, _, _, _)),
    assertz(declared(Key, Type, Default, Comment)).

key(Qualified, Module:Name) :-
    strip_module(Qualified, Module, Name).

known(Name, Key, Type) :-
    key(Name, Key),
    (   declared(Key, Type, _, _)
    ->  true
    ;   existence_error(setting, Key)
    ).

%!  setting(:Name, ?Value) is nondet.
%   The setting has Value.
setting(Name, Value) :-
    (   ground(Name)
    ->  true
    ;   current_setting(Name)
    ),
    known(Name, Key, Type),
    (   value(Key, Own)
    ->  Value = Own
    ;   default(Key, Default),
        evaluated(Type, Key, Default, Found),
        must_be(Type, Found),
        Value = Found
    ).

default(Key, Default) :-
    once(( own_default(Key, Default) ; declared(Key, _, Default, _) )).

evaluated(Type, Module:_, Default, Value) :-
    (   memberchk(Type, [integer, nonneg, positive_integer, number, float, between(_, _)])
    ->  mapsubterms(referenced(number, Module), Default, Expression),
        Value is Expression
    ;   mapsubterms(referenced(text, Module), Default, Value)
    ).

referenced(_, Module, setting(Name), Value) :-
    setting(Module:Name, Value).
referenced(Kind, _, env(Variable), Value) :-
    (   from_environment(Kind, Variable, Value)
    ->  true
    ;   existence_error(environment_variable, Variable)
    ).
referenced(Kind, _, env(Variable, Otherwise), Value) :-
    (   from_environment(Kind, Variable, Value)
    ->  true
    ;   Value = Otherwise
    ).

from_environment(Kind, Variable, Value) :-
    getenv(Variable, Text),
    (   Kind == number
    ->  term_to_atom(Value, Text)
    ;   Value = Text
    ).

%!  set_setting(:Name, +Value) is det.
%!  set_setting_default(:Name, +Default) is det.
%!  restore_setting(:Name) is det.
%   Changes the value or the default, or returns to the default. A new value is broadcast as
%   settings(changed(Module:Name, Old, New)).
set_setting(Name, Value) :-
    known(Name, Key, Type),
    must_be(Type, Value),
    setting(Key, Old),
    retractall(value(Key, _)),
    assertz(value(Key, Value)),
    forall(Old \== Value, broadcast(settings(changed(Key, Old, Value)))).

set_setting_default(Name, Default) :-
    key(Name, Key),
    retractall(own_default(Key, _)),
    assertz(own_default(Key, Default)).

restore_setting(Name) :-
    known(Name, Key, _),
    retractall(value(Key, _)).

%!  current_setting(:Name) is nondet.
%!  setting_property(:Name, ?Property) is nondet.
%   The setting has been declared. Property is type/1, default/1 or comment/1.
current_setting(Name) :-
    (   Name = _:Inner,
        nonvar(Inner),
        Inner = _:_
    ->  current_setting(Inner)
    ;   Name = _:_
    ->  declared(Name, _, _, _)
    ;   declared(user:Name, _, _, _)
    ).

setting_property(Name, Property) :-
    current_setting(Name),
    key(Name, Key),
    declared(Key, Type, _, Comment),
    default(Key, Default),
    member(Property, [type(Type), default(Default), comment(Comment)]).

%!  list_settings is det.
%!  list_settings(?Module) is det.
%   Writes each setting, or each of Module, with its value and its comment.
list_settings :-
    list_settings(_).

list_settings(Module) :-
    Key = Module:_,
    forall(( declared(Key, _, _, Comment), setting(Key, Value) ),
           format('~q~t~32| ~q~t~48| ~w~n', [Key, Value, Comment])).

%!  save_settings(+File) is det.
%!  load_settings(+File) is det.
%!  load_settings(+File, +Options) is det.
%   The file has setting(Module:Name, Value) for each value that has been set. It need not exist.
%   With undefined(load), it may have settings that are declared only later.
save_settings(File) :-
    setup_call_cleanup(open(File, write, Stream, [encoding(utf8)]),
                       forall(value(Key, Value), portray_clause(Stream, setting(Key, Value))),
                       close(Stream)).

load_settings(File) :-
    load_settings(File, []).

load_settings(File, Options) :-
    (   exists_file(File)
    ->  read_file_to_terms(File, Terms, []),
        forall(member(setting(Key, Value), Terms), load_setting(Key, Value, Options))
    ;   true
    ).

load_setting(Key, Value, Options) :-
    (   option(undefined(load), Options),
        \+ declared(Key, _, _, _)
    ->  retractall(value(Key, _)),
        assertz(value(Key, Value))
    ;   set_setting(Key, Value)
    ).
