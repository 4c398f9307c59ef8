% Terms with named fields. `:- record point(x:integer=0, y:integer=0).` defines point_x/2,
% set_x_of_point/2,3, nb_set_x_of_point/2, point_data/3, default_point/1, is_point/1,
% make_point/2,3, set_point_field/3 and set_point_fields/3,4.
:- module(record, [(record)/1, current_record/2, current_record_predicate/2, op(1150, fx, record)]).

:- meta_predicate
    current_record(?, :),
    current_record_predicate(?, :).

% declared(Name, Module, Declaration)
:- multifile declared/3, system:term_expansion/2.
:- dynamic declared/3.

%!  record(+Declarations) is erroneous.
%   As a directive, defines the predicates for terms whose arguments are declared as Name,
%   Name:Type, Name=Default or Name:Type=Default. It cannot be called.
record(Declarations) :-
    throw(error(context_error(nodirective, record(Declarations)), _)).

system:term_expansion((:- record(Declarations)), Clauses) :-
    record:expansion(Declarations, Clauses).

expansion(Declarations, Clauses) :-
    prolog_load_context(module, Module),
    comma_list(Declarations, List),
    findall(Clause,
            (   member(Declaration, List),
                must_be(compound, Declaration),
                functor(Declaration, Name, _),
                (   Clause = record:declared(Name, Module, Declaration)
                ;   defines(Declaration, Clause)
                )
            ),
            Clauses).

%!  current_record(?Name, :Declaration) is nondet.
%!  current_record_predicate(?Name, :Indicator) is nondet.
%   The module has that declaration, or has that predicate from it.
current_record(Name, Qualified) :-
    strip_module(Qualified, Module, Declaration),
    declared(Name, Module, Declaration).

current_record_predicate(Name, Qualified) :-
    strip_module(Qualified, Module, Indicator),
    declared(Name, Module, Declaration),
    findall(Defined, ( defines(Declaration, (Head :- _)), pi_head(Defined, Head) ), All),
    sort(All, Indicators),
    member(Indicator, Indicators).

defines(Declaration, Clause) :-
    Declaration =.. [Name|Written],
    maplist(field, Written, Fields),
    rule(Name, Fields, Head, Body),
    named(Head, Goal),
    maplist(named, Body, Goals),
    foldl(conjoined, Goals, true, Conjunction),
    Clause = (Goal :- Conjunction).

conjoined(Goal, Before, Conjunction) :-
    mkconj(Before, Goal, Conjunction).

field(Written, field(Name, Type, Default)) :-
    must_be(callable, Written),
    (   Written = (Typed = Default)
    ->  true
    ;   Typed = Written
    ),
    (   Typed = Name:Type
    ->  true
    ;   Typed-any = Name-Type
    ),
    must_be(atom, Name).

% Parts-Arguments is a goal whose name is the parts, joined by underscores.
named(Pattern, Goal) :-
    (   Pattern = Parts-Arguments
    ->  atomic_list_concat(Parts, '_', Name),
        Goal =.. [Name|Arguments]
    ;   Goal = Pattern
    ).

rule(Name, Fields, [default, Name]-[Record], []) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults].
rule(Name, Fields, [is, Name]-[Term], [nonvar(Term), Term = Record|Tests]) :-
    maplist(test, Fields, Values, Tests),
    Record =.. [Name|Values].
rule(Name, Fields, [Name, Field]-[Record, Value], []) :-
    change(Name, Fields, Field, _, Record, Value, _, _, _).
rule(Name, Fields, [Name, data]-[Field, Record, Value], []) :-
    change(Name, Fields, Field, _, Record, Value, _, _, _).
rule(Name, Fields, Head, [Check|Rest]) :-
    change(Name, Fields, Field, Index, Old, _, New, Value, Check),
    (   Head-Rest = [set, Field, of, Name]-[Value, Old, New]-[]
    ;   Head-Rest = [set, Field, of, Name]-[Value, Term]-[setarg(Index, Term, Value)]
    ;   Head-Rest = [nb_set, Field, of, Name]-[Value, Term]-[nb_setarg(Index, Term, Value)]
    ).
rule(Name, Fields, [set, Name, field]-[Option, Old, New], [Check]) :-
    change(Name, Fields, Field, _, Old, _, New, Value, Check),
    Option =.. [Field, Value].
rule(Name, _, [make, Name]-[Options, Record],
     [[default, Name]-[Default], [set, Name, fields]-[Options, Default, Record]]).
rule(Name, _, [make, Name]-[Options, Record, Others],
     [[default, Name]-[Default], [set, Name, fields]-[Options, Default, Record, Others]]).
rule(Name, _, [set, Name, fields]-[Options, Old, New],
     [[set, Name, fields]-[Options, Old, New, []]]).
rule(Name, _, [set, Name, fields]-[[], Record, Record, []], []).
rule(Name, _, [set, Name, fields]-[[Option|Options], Old, New, Others],
     [   ( Set -> Others = More ; Next = Old, Others = [Option|More] ),
         [set, Name, fields]-[Options, Next, New, More]
     ]) :-
    named([set, Name, field]-[Option, Old, Next], Set).

test(field(_, Type, _), Value, Test) :-
    (   Type == any
    ->  Test = true
    ;   Test = ( var(Value) -> true ; Check ),
        type_goal(is_of_type, Type, Value, Check)
    ).

% Old and New differ in one field, and Check tests its new value.
change(Name, Fields, Field, Index, Old, OldValue, New, NewValue, Check) :-
    nth1(Index, Fields, field(Field, Type, _), Others),
    same_length(Others, Shared),
    nth1(Index, OldValues, OldValue, Shared),
    nth1(Index, NewValues, NewValue, Shared),
    Old =.. [Name|OldValues],
    New =.. [Name|NewValues],
    type_goal(must_be, Type, NewValue, Check).

type_goal(Checker, Type, Value, Goal) :-
    (   Type == any
    ->  Goal = true
    ;   atom(Type),
        declared(Type, _, _)
    ->  named([is, Type]-[Value], Test),
        (   Checker == must_be
        ->  Goal = ( Test -> true ; type_error(Type, Value) )
        ;   Goal = Test
        )
    ;   Goal =.. [Checker, Type, Value]
    ).
