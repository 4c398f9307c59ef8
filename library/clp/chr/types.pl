% The clauses that check the arguments of constraints against their declared types. An unbound
% variable has any type.
:- module('$chr_types', [type_checks//3, type_clauses//2]).

:- use_module(library(clp/chr/unit)).

%!  type_checks(+Unit, +Types, +Values)// is det.
%   The goals that raise an error unless each value is of its type.
type_checks(Unit, Types, Values) -->
    (   { unit_has(Unit, type_checks) }
    ->  foldl(type_check(Unit), Types, Values)
    ;   []
    ).

type_check(Unit, Type, Value) -->
    (   { var(Type) ; Type == any }
    ->  []
    ;   { test(Type, Value, Test) }
    ->  [( Test -> true ; var(Value) -> true ; '$chr_runtime':wrong_type(Type, Value) )]
    ;   { unit_goal(Unit, check, [[Type-Value]], Goal) },
        [Goal]
    ).

test(any, _, true).
test(chr_identifier, _, true).
test(int, Value, integer(Value)).
test(float, Value, float(Value)).
test(number, Value, number(Value)).
test(natural, Value, ( integer(Value), Value >= 0 )).
test(dense_int, Value, ( integer(Value), Value >= 0 )).

%!  type_clauses(+Unit, +Items)// is det.
%   `check` works off a list of Type-Value, and `parts` replaces a pair by those of its arguments.
type_clauses(Unit, Items) -->
    (   { unit_has(Unit, type_checks) }
    ->  { unit_goal(Unit, check, [[]], Done),
          unit_goal(Unit, check, [[Type-Value|Rest]], Check),
          unit_goal(Unit, check, [Rest], Skip),
          unit_goal(Unit, parts, [Type, Value, Pairs, Rest], Parts),
          unit_goal(Unit, check, [Pairs], Descend),
          findall(Clause, parts_clause(Unit, Items, Clause), Clauses)
        },
        [ Done,
          (Check :- ( ( var(Value) ; var(Type) ) -> Skip
                    ; Parts -> Descend
                    ; '$chr_runtime':wrong_type(Type, Value)
                    ))
        ],
        Clauses
    ;   []
    ).

parts_clause(Unit, _, (Head :- Test)) :-
    test(Type, Value, Test),
    unit_goal(Unit, parts, [Type, Value, Rest, Rest], Head).
parts_clause(Unit, Items, Fact) :-
    member(alias(Type, Meaning), Items),
    unit_goal(Unit, parts, [Type, Value, [Meaning-Value|Rest], Rest], Fact).
parts_clause(Unit, Items, Fact) :-
    member(type(Type, Constructors), Items),
    member(Constructor, Constructors),
    nonvar(Constructor),
    Constructor =.. [Name|Types],
    pairs_keys_values(Pairs, Types, Values),
    Value =.. [Name|Values],
    append(Pairs, Rest, All),
    unit_goal(Unit, parts, [Type, Value, All, Rest], Fact).
