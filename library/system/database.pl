% Asking which modules, predicates and files there are.
:- module('$database', [
    current_predicate/1, current_predicate/2, predicate_property/2, current_module/1,
    module_property/2, source_file/1, source_file/2, prolog_load_context/2, source_location/2,
    context_module/1, nth_clause/3, copy_predicate_clauses/2
]).

:- meta_predicate
    current_predicate(:),
    current_predicate(?, :),
    predicate_property(:, ?),
    nth_clause(:, ?, ?),
    copy_predicate_clauses(:, :),
    source_file(:, ?),
    context_module(:).

%!  current_predicate(:Indicator) is nondet.
%   Indicator is Name/Arity for a predicate that the program has defined or imported.
current_predicate(Indicator) :-
    '$current_predicates'(Indicator, Pattern, Matches),
    pick(Matches, Pattern).

%!  current_predicate(?Name, :Head) is nondet.
%   Head is the most general goal of a predicate called Name.
current_predicate(Name, Qualified) :-
    split(Qualified, Module, Head),
    (   nonvar(Head)
    ->  functor(Head, Name, Arity),
        current_predicate(Module:Name/Arity)
    ;   current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity)
    ).

%!  predicate_property(:Head, ?Property) is nondet.
%   Property is one of defined, visible, dynamic, static, built_in, system, iso, foreign,
%   interpreted, discontiguous, multifile, public, tabled, det, exported, number_of_clauses(N),
%   number_of_rules(N), meta_predicate(Head), imported_from(Module),
%   last_modified_generation(N), implementation_module(Module) and file(File).
predicate_property(Qualified, Property) :-
    split(Qualified, Module, Head),
    (   ( var(Head) ; var(Module) )
    ->  current_predicate(_, Module:Head)
    ;   true
    ),
    '$predicate_properties'(Module:Head, Properties),
    pick(Properties, Property).

%!  nth_clause(:Head, ?Number, ?Reference) is nondet.
%   Reference names the clause of the predicate of Head that has this Number, counted from 1.
nth_clause(Qualified, Number, Reference) :-
    strip_module(Qualified, Context, Head),
    (   var(Head)
    ->  clause(Context:Found, _, Reference),
        strip_module(Context:Found, Module, Plain)
    ;   Module-Plain = Context-Head
    ),
    functor(Plain, Name, Arity),
    functor(General, Name, Arity),
    findall(Each, clause(Module:General, _, Each), References),
    (   Module == Context
    ->  Head = General
    ;   Head = Module:General
    ),
    (   nonvar(Reference)
    ->  once(nth1(Number, References, Reference))
    ;   nth1(Number, References, Reference)
    ).

%!  copy_predicate_clauses(:From, :To) is det.
%   Adds the clauses of one predicate to another, which is dynamic. Both are given as Name/Arity.
copy_predicate_clauses(From, To) :-
    strip_module(From, FromModule, FromName/Arity),
    strip_module(To, ToModule, ToName/Arity),
    length(Arguments, Arity),
    Old =.. [FromName|Arguments],
    New =.. [ToName|Arguments],
    dynamic(ToModule:ToName/Arity),
    forall(clause(FromModule:Old, Body), assertz(FromModule:(ToModule:New :- Body))).

%!  current_module(?Module) is nondet.
%   Module has been declared, loaded or given a predicate.
current_module(Module) :-
    '$modules'(Modules),
    pick_module(Modules, Module, _).

%!  module_property(?Module, ?Property) is nondet.
%   Property is class(user), class(library), exports(Indicators) or file(File).
module_property(Module, Property) :-
    '$modules'(Modules),
    pick_module(Modules, Module, Properties),
    pick(Properties, Property).

%!  source_file(?File) is nondet.
%   File has been loaded.
source_file(File) :-
    '$source_files'(Loads),
    sort(Loads, Files),
    pick(Files, File).

%!  source_file(:Head, ?File) is nondet.
%   The predicate of Head was loaded from File.
source_file(Head, File) :-
    predicate_property(Head, file(File)),
    source_file(File).

%!  prolog_load_context(?Key, ?Value) is nondet.
%   While a file is being loaded, gives its module, source, file, directory, line, term_position and
%   dialect, and to an expansion its term and variable_names.
prolog_load_context(Key, Value) :-
    '$load_context'(Key, Pairs),
    (   nonvar(Key)
    ->  pick_first(Pairs, Key-Value)
    ;   pick(Pairs, Key-Value)
    ).

%!  source_location(?File, ?Line) is semidet.
%   The term that is being loaded starts on Line of File.
source_location(File, Line) :-
    prolog_load_context(file, File),
    prolog_load_context(line, Line).

%!  context_module(:Module) is semidet.
%   Module is that of the clause, or in a transparent predicate that of its caller.
context_module(Qualified) :-
    strip_module(Qualified, Module, Module).

% As strip_module/3, and a variable may be the module.
split(Qualified, Module, Head) :-
    strip_module(Qualified, Outer, Plain),
    (   nonvar(Plain),
        Plain = Inner:Term,
        var(Inner)
    ->  Module = Inner,
        Head = Term
    ;   Module = Outer,
        Head = Plain
    ).

pick_module(Modules, Name, Properties) :-
    (   nonvar(Name)
    ->  pick_first(Modules, module(Name, Properties))
    ;   pick(Modules, module(Name, Properties))
    ).

pick_first(Items, Item) :-
    pick(Items, Item),
    !.

% As member/2, with no choice point after the last match.
pick([First|Items], Item) :-
    (   First \= Item
    ->  pick(Items, Item)
    ;   from_match(Items, Item, Rest)
    ->  (   Item = First
        ;   pick(Rest, Item)
        )
    ;   Item = First
    ).

from_match([First|Items], Item, Rest) :-
    (   First \= Item
    ->  from_match(Items, Item, Rest)
    ;   Rest = [First|Items]
    ).
