% Turns the CHR program of a file into clauses, by the refined operational semantics: a constraint
% that is added or woken tries its occurrences in the order of the text. See docs/chr.md.
:- module('$chr_translate', []).

:- use_module(library(clp/chr/declarations)).
:- use_module(library(clp/chr/occurrences)).
:- use_module(library(clp/chr/rules)).
:- use_module(library(clp/chr/types)).
:- use_module(library(clp/chr/unit)).

%!  translate(+Terms, +Module, -Results) is det.
%   For frontend/loader/chr.cpp. A result is clause(Place, Clause) or error(Place, Message), where
%   Place counts Terms from 0. The terms share no variables, even if they seem to.
translate(Terms, Module, Results) :-
    findall(Place-Term, nth0(Place, Terms, Term), Placed),
    phrase(foldl(read_declaration, Placed), Declared),
    findall(Item, member(_-item(Item), Declared), Items),
    findall(Indicator, member(constraint(Indicator), Items), Indicators),
    phrase(foldl(read_rest(Items, Indicators), Declared), Read),
    findall(error(Place, Message), member(Place-error(Message), Read), Errors),
    (   Errors == [],
        Indicators \== []
    ->  findall(Place-Rule, member(Place-rule(Rule), Read), Rules),
        list_to_set(Indicators, Constraints),
        phrase(program(Module, Declared, Items, Constraints, Rules), Results)
    ;   Results = Errors
    ).

read_declaration(Place-Term) -->
    (   { attempt(phrase(declaration(Term), Items), Place, Faults) }
    ->  (   { Faults == [] }
        ->  foldl(declared(Place), Items)
        ;   Faults
        )
    ;   [Place-text(Term)]
    ).

declared(Place, Item) -->
    [Place-item(Item)].

read_rest(Items, _, Place-item(Item)) -->
    { attempt(forall(mentions_type(Item, Type), check_type(Items, Type)), Place, Faults) },
    Faults.
read_rest(_, Constraints, Place-text(Term)) -->
    { attempt(rule(Term, Place, Constraints, Rule), Place, Faults) },
    (   { Faults == [] }
    ->  [Place-rule(Rule)]
    ;   Faults
    ).
read_rest(_, _, Place-error(Message)) -->
    [Place-error(Message)].

mentions_type(types(_, Types), Type) :-
    member(Type, Types).
mentions_type(alias(_, Type), Type).
mentions_type(type(_, Constructors), Type) :-
    member(Constructor, Constructors),
    compound(Constructor),
    Constructor =.. [_|Types],
    member(Type, Types).

attempt(Goal, Place, Faults) :-
    catch(( '$chr_translate':Goal, Faults = [] ),
          fault(Format, Arguments),
          ( numbervars(Arguments, 0, _),
            format(atom(Message), Format, Arguments),
            Faults = [Place-error(Message)]
          )).

program(Module, Declared, Items, Constraints, Rules) -->
    { Constraints = [First|_],
      format(atom(Name), '$chr ~w:~w', [Module, First]),
      findall(Feature, feature(Items, Feature), Features),
      findall(Occurrence, occurrence_in(Items, Rules, Occurrence), Occurrences),
      foldl(describe(Items, Features, Rules, Occurrences), Constraints, Kinds, 1, _),
      Unit = unit(Name, Kinds, Features),
      memberchk(Place-item(constraint(First)), Declared)
    },
    placed(Place, ( store(Unit, Module), waking(Unit), type_clauses(Unit, Items) )),
    foldl(constraint(Unit, Declared, Occurrences), Kinds).

placed(Place, Body) -->
    { phrase('$chr_translate':Body, Clauses) },
    foldl(placed_clause(Place), Clauses).

placed_clause(Place, Clause) -->
    [clause(Place, Clause)].

is_optimised(Items) :-
    setting(Items, optimize, Value),
    memberchk(Value, [full, experimental]).

feature(Items, guard_locks) :-
    \+ setting(Items, check_guard_bindings, off).
feature(Items, type_checks) :-
    \+ setting(Items, debug, off),
    \+ is_optimised(Items),
    once(( member(types(_, Types), Items), member(Type, Types), Type \== any )).
feature(Items, tracing) :-
    setting(Items, debug, on).

occurrence_in(Items, Rules, occurrence(Name/Arity, Place-Rule, Steps)) :-
    (   is_optimised(Items)
    ->  Order = cheapest
    ;   Order = textual
    ),
    member(Place-Rule, Rules),
    Rule = rule(_, Heads, _, _, _),
    nth1(Position, Heads, head(Constraint, _, active)),
    functor(Constraint, Name, Arity),
    steps(Heads, Position, Order, Steps).

describe(Items, Features, Rules, Occurrences, Name/Arity, Kind, Number, Next) :-
    Kind = kind(Name/Arity, Number, Modes, Types, Watched, Indexes),
    Next is Number + 1,
    declared_or_all(modes(Name/Arity, Modes), Items, ?),
    declared_or_all(types(Name/Arity, Types), Items, any),
    findall(Position,
            (   (   member(_-Rule, Rules),
                    inspects(Rule, Name/Arity, Position)
                ;   memberchk(type_checks, Features),
                    nth1(Position, Types, Type),
                    Type \== any
                ),
                \+ nth1(Position, Modes, +)
            ),
            Positions),
    sort(Positions, Watched),
    findall(Key,
            (   member(occurrence(_, _, [_|Steps]), Occurrences),
                member(step(_, head(Partner, _, _), Key), Steps),
                functor(Partner, Name, Arity)
            ),
            Keys),
    sort(Keys, Indexes).

declared_or_all(Item, Items, Default) :-
    (   memberchk(Item, Items)
    ->  true
    ;   Item =.. [_, _/Arity, Values],
        length(Values, Arity),
        maplist(=(Default), Values)
    ).

% A file that is changed and loaded again must not find the store of its old rules.
store(Unit, Module) -->
    { Unit = unit(Name, Kinds, _),
      maplist(layout, Kinds, Layout),
      format(atom(Global), '~w ~q', [Name, Layout]),
      unit_goal(Unit, store, [Store], Head)
    },
    [ (Head :- (   '$global_value'(Global, Found)
               ->  Store = Found
               ;   '$chr_runtime':new_store(Global, Name, Module, Layout, Store)
               ))
    ].

layout(kind(Indicator, _, _, _, Watched, Keys), kind(Indicator, Watched, IsListed, Indexes)) :-
    exclude(==([]), Keys, Indexes),
    (   Keys = [[_|_]|_]
    ->  IsListed = false
    ;   IsListed = true
    ).

% The hooks of the unit's attribute.
waking(Unit) -->
    { Unit = unit(Name, Kinds, _),
      exclude(is_unwatched, Kinds, Watched)
    },
    (   { Watched == [] }
    ->  []
    ;   { unit_goal(Unit, store, [Store], Find),
          unit_goal(Unit, wake, [Woken, Store], Wake),
          unit_goal(Unit, wake, [[], _], Done),
          unit_goal(Unit, wake, [[Suspension|Woken], Store], Round),
          unit_goal(Unit, resume, [Suspension, Suspension, Store], Resume)
        },
        [ (Name:attr_unify_hook(Watches, Value) :-
               '$chr_woken'(Name, Watches, Value, Woken), Find, Wake),
          Name:attribute_goals(_, Goals, Goals),
          Done,
          (Round :- ( Woken == [] -> Resume ; Resume, Wake ))
        ],
        foldl(resumption(Unit), Watched)
    ).

is_unwatched(kind(_, _, _, _, [], _)).

resumption(Unit, kind(Name/Arity, _, _, Types, _, _)) -->
    { functor(Constraint, Name, Arity),
      Constraint =.. [_|Arguments],
      Shape =.. [Name, _, Removal, _|Arguments],
      unit_goal(Unit, resume, [Shape, Suspension, Store], Head),
      phrase(( type_checks(Unit, Types, Arguments),
               activation(Unit, wake, Constraint, Suspension, Store)
             ),
             Goals),
      conjunction(Goals, Body)
    },
    [(Head :- ( var(Removal) -> Body ; true ))].

activation(Unit, Port, Constraint, Suspension, Store) -->
    { part_goal(Constraint, 1, [Suspension, Store], First) },
    (   { unit_has(Unit, tracing) }
    ->  (   { Port == call }
        ->  { insertion_goal(Unit, Store, Constraint, Suspension, Insert) },
            [Insert],
            traced(Unit, insert, [Suspension])
        ;   []
        ),
        ['$chr_tracer':entered(Port, Suspension), First, '$chr_tracer':left(Suspension)]
    ;   [First]
    ).

constraint(Unit, Declared, Occurrences, Kind) -->
    { Kind = kind(Indicator, _, _, _, _, _),
      memberchk(Place-item(constraint(Indicator)), Declared),
      findall(Rule-Steps, member(occurrence(Indicator, Rule, Steps), Occurrences), Own)
    },
    placed(Place, entries(Unit, Kind)),
    occurrences(Own, Unit, 1, Last),
    placed(Place, storing(Unit, Indicator, Last)).

entries(Unit, kind(Name/Arity, _, _, Types, _, _)) -->
    { functor(Constraint, Name, Arity),
      Constraint =.. [_|Arguments],
      Shape =.. [Name, _, _, _|Arguments],
      unit_goal(Unit, store, [Store], Find),
      adding_goal(Constraint, Store, Add),
      phrase(( type_checks(Unit, Types, Arguments),
               [Suspension = Shape],
               activation(Unit, call, Constraint, Suspension, Store)
             ),
             Goals),
      conjunction(Goals, Body)
    },
    [(Constraint :- Find, Add), (Add :- Body)].

occurrences([], _, Last, Last) -->
    [].
occurrences([Place-Rule-Steps|More], Unit, Number, Last) -->
    placed(Place, occurrence(Unit, Number, Place-Rule, Steps)),
    { Next is Number + 1 },
    occurrences(More, Unit, Next, Last).

storing(Unit, Name/Arity, Number) -->
    { functor(Constraint, Name, Arity),
      part_goal(Constraint, Number, [Suspension, Store], Head),
      insertion_goal(Unit, Store, Constraint, Suspension, Insert)
    },
    [(Head :- Insert)].
