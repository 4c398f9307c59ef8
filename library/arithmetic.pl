% Predicates as arithmetic functions. Their uses are rewritten as the program is loaded, so is/2
% itself never knows them.
:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

:- meta_predicate
    arithmetic_function(:),
    arithmetic_expression_value(:, -).

% function(Name, Arity, Module)
:- dynamic function/3.

:- multifile system:goal_expansion/2.

%!  arithmetic_function(:Indicator) is det.
%   In the text that follows, is/2 and the comparisons may use Name/Arity. Its value is the last
%   argument of the predicate of that name with one more. A built-in function is not replaced.
arithmetic_function(Indicator) :-
    strip_module(Indicator, Module, Plain),
    (   ground(Plain),
        Plain = Name/Arity
    ->  must_be(atom, Name),
        must_be(nonneg, Arity),
        retractall(function(Name, Arity, Module)),
        assertz(function(Name, Arity, Module))
    ;   '$type_expected'(predicate_indicator, Plain, arithmetic_function/1)
    ).

%!  arithmetic_expression_value(:Expression, -Value) is det.
%   As is/2, with the declared functions, which here come before the built-in ones.
arithmetic_expression_value(Expression, Value) :-
    strip_module(Expression, Module, Plain),
    value(Module, Plain, Result),
    Value = Result.

value(Module, Expression, Value) :-
    (   declared(Expression, Module, Owner)
    ->  Expression =.. [Name|Operands],
        maplist(value(Module), Operands, Values),
        append(Values, [Value], Arguments),
        Goal =.. [Name|Arguments],
        once(Owner:Goal)
    ;   has_operands(Expression)
    ->  mapargs(value(Module), Expression, Simple),
        Value is Simple
    ;   Value is Expression
    ).

has_operands(Expression) :-
    compound(Expression),
    Expression \= [_|_].

% A function holds wherever its predicate is visible.
declared(Expression, Module, Owner) :-
    callable(Expression),
    functor(Expression, Name, Arity),
    function(Name, Arity, Owner),
    (   ( Owner == Module ; Owner == user )
    ->  true
    ;   More is Arity + 1,
        functor(Head, Name, More),
        predicate_property(Module:Head, imported_from(Owner))
    ),
    !.

system:goal_expansion(Goal, Expanded) :-
    arithmetic:expansion(Goal, Expanded).

expansion(Goal, Expanded) :-
    compound(Goal),
    Goal =.. [Name, Left, Right],
    memberchk(Name, [is, =:=, =\=, <, >, =<, >=]),
    (   prolog_load_context(module, Loading)
    ->  Module = Loading
    ;   Module = user
    ),
    (   Name == (is)
    ->  First = Left,
        phrase(plain(Module, Right, Second), Calls)
    ;   phrase(( plain(Module, Left, First), plain(Module, Right, Second) ), Calls)
    ),
    Calls \== [],
    Last =.. [Name, First, Second],
    conjunction(Calls, Last, Expanded).

conjunction([], Last, Last).
conjunction([Call|Calls], Last, (Call, Rest)) :-
    conjunction(Calls, Last, Rest).

% Describes the goals after which Plain, which has no declared function, has the expression's value.
plain(Module, Expression, Plain) -->
    (   { declared(Expression, Module, Owner),
          \+ current_arithmetic_function(Expression)
        }
    ->  { Expression =.. [Name|Operands] },
        foldl(evaluated(Module), Operands, Values),
        { append(Values, [Plain], Arguments),
          Goal =.. [Name|Arguments]
        },
        (   { Owner == Module }
        ->  [Goal]
        ;   [Owner:Goal]
        )
    ;   { has_operands(Expression) }
    ->  { Expression =.. [Name|Operands] },
        foldl(plain(Module), Operands, Simpler),
        { Plain =.. [Name|Simpler] }
    ;   { Plain = Expression }
    ).

evaluated(Module, Expression, Value) -->
    plain(Module, Expression, Plain),
    (   { number(Plain) }
    ->  { Value = Plain }
    ;   [Value is Plain]
    ).
