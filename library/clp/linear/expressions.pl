% From arithmetic expressions to linear forms. The keys of such a form are variables, and the parts
% of the expression that are not linear yet.
:- module(linear_expressions, [linearise/3, is_linear/1, inverse/4]).

:- use_module(library(clp/linear/forms)).

%!  linearise(+Domain, +Expression, -Form) is semidet.
%   Fails if the expression has no value, as after a division by zero.
linearise(Domain, Expression, Form) :-
    add(Expression, Domain, 1, l(0, []), l(Constant, Terms)),
    form_of_terms(Constant, Terms, Form).

%!  is_linear(+Form) is semidet.
%   All keys of Form are variables.
is_linear(l(_, Terms)) :-
    \+ ( member(Key-_, Terms), nonvar(Key) ).

% Adds Factor * Expression to a sum whose terms are not sorted.
add(Expression, Domain, Factor, Sum0, Sum) :-
    (   var(Expression)
    ->  add_key(Expression, Factor, Sum0, Sum)
    ;   number(Expression)
    ->  add_number(Expression, Domain, Factor, Sum0, Sum)
    ;   add_compound(Expression, Domain, Factor, Sum0, Sum)
    ).

add_key(Key, Factor, l(Constant, Terms), l(Constant, [Key-Factor|Terms])).

add_number(Number, Domain, Factor, l(Constant0, Terms), l(Constant, Terms)) :-
    in_domain(Domain, Number, Value),
    Scaled is Factor * Value,
    sum(Constant0, Scaled, Constant).

add_form(l(Number, Terms), Domain, Factor, Sum0, Sum) :-
    add_number(Number, Domain, Factor, Sum0, Sum1),
    foldl(add_term(Factor), Terms, Sum1, Sum).

add_term(Factor, Key-Coefficient, Sum0, Sum) :-
    Product is Factor * Coefficient,
    add_key(Key, Product, Sum0, Sum).

add_compound(+X, Domain, Factor, Sum0, Sum) :-
    !,
    add(X, Domain, Factor, Sum0, Sum).
add_compound(-X, Domain, Factor, Sum0, Sum) :-
    !,
    Negated is -Factor,
    add(X, Domain, Negated, Sum0, Sum).
add_compound(X + Y, Domain, Factor, Sum0, Sum) :-
    !,
    add(Y, Domain, Factor, Sum0, Sum1),
    add(X, Domain, Factor, Sum1, Sum).
add_compound(X - Y, Domain, Factor, Sum0, Sum) :-
    !,
    add_compound(X + -Y, Domain, Factor, Sum0, Sum).
add_compound(Expression, Domain, Factor, Sum0, Sum) :-
    (   operation(Expression, Operation, Operands)
    ->  maplist(linearise(Domain), Operands, Forms),
        add_operation(Operation, Forms, Expression, Domain, Factor, Sum0, Sum)
    ;   throw(error(type_error(arithmetic_expression, Expression), context({}/1, _)))
    ).

operation(X * Y, product, [X, Y]).
operation(X / Y, quotient, [X, Y]).
operation(rdiv(X, Y), quotient, [X, Y]).
operation(X ^ Y, power, [X, Y]).
operation(X ** Y, power, [X, Y]).
operation(pow(X, Y), power, [X, Y]).
operation(exp(X, Y), power, [X, Y]).
operation(min(X, Y), min, [X, Y]).
operation(max(X, Y), max, [X, Y]).
operation(abs(X), abs, [X]).
operation(sin(X), sin, [X]).
operation(cos(X), cos, [X]).
operation(tan(X), tan, [X]).
operation(exp(X), exp, [X]).
operation(log(X), log, [X]).
operation(sqrt(X), sqrt, [X]).

add_operation(Operation, Forms, Expression, Domain, Factor, Sum0, Sum) :-
    (   maplist(constant, Forms, Numbers)
    ->  value(Operation, Numbers, Value),
        add_number(Value, Domain, Factor, Sum0, Sum)
    ;   Operation == quotient,
        Forms = [Dividend, l(Divisor, [])]
    ->  Divisor =\= 0,
        quotient(Factor, Divisor, Scale),
        add_form(Dividend, Domain, Scale, Sum0, Sum)
    ;   multiple(Operation, Forms, Times, Form)
    ->  Scale is Factor * Times,
        add_form(Form, Domain, Scale, Sum0, Sum)
    ;   add_key(Expression, Factor, Sum0, Sum)
    ).

constant(l(Number, []), Number).

multiple(product, [l(Times, []), Form], Times, Form).
multiple(product, [Form, l(Times, [])], Times, Form).
multiple(power, [Form, l(Exponent, [])], 1, Form) :-
    Exponent =:= 1.
multiple(power, [_, l(Exponent, [])], 1, l(1, [])) :-
    Exponent =:= 0.

value(product, [X, Y], Value) :- Value is X * Y.
value(quotient, [X, Y], Value) :- Y =\= 0, quotient(X, Y, Value).
value(power, [X, Y], Value) :- power(X, Y, Value).
value(min, [X, Y], Value) :- Value is min(X, Y).
value(max, [X, Y], Value) :- Value is max(X, Y).
value(abs, [X], Value) :- Value is abs(X).
value(sin, [X], Value) :- Value is sin(X).
value(cos, [X], Value) :- Value is cos(X).
value(tan, [X], Value) :- Value is tan(X).
value(exp, [X], Value) :- Value is exp(X).
value(log, [X], Value) :- X > 0, Value is log(X).
value(sqrt, [X], Value) :- X >= 0, Value is sqrt(X).

power(X, Y, Value) :-
    (   integer(Y)
    ->  Magnitude is X ^ abs(Y),
        (   Y >= 0
        ->  Value = Magnitude
        ;   value(quotient, [1, Magnitude], Value)
        )
    ;   ( X > 0 ; X =:= 0, Y > 0 ; X < 0, Y =:= truncate(Y) )
    ->  Value is float(X) ** float(Y)
    ).

%!  inverse(+Domain, +Part, +Value, -Constraint) is semidet.
%   Constraint is simpler than the non-linear Part = Value, and follows from it. Of the angles with a
%   given sine, cosine or tangent it picks the principal one.
inverse(Domain, Part, Value, Constraint) :-
    operation(Part, Operation, Operands),
    maplist(linearise(Domain), Operands, Forms),
    inverse(Operation, Operands, Forms, Domain, Value, Constraint),
    !.

inverse(quotient, [X, Y], _, _, Value, (Y =\= 0, X = Value * Y)).
inverse(product, [X, _], [Form1, Form2], Domain, Value, Constraint) :-
    Form1 == Form2,
    roots(Domain, X, 2, Value, Constraint).
inverse(power, [X, _], [_, l(Exponent, [])], Domain, Value, Constraint) :-
    roots(Domain, X, Exponent, Value, Constraint).
inverse(power, [_, Y], [l(Base, []), _], Domain, Value, Constraint) :-
    Base > 0,
    Base =\= 1,
    (   Value > 0
    ->  Logarithm is log(Value) / log(Base),
        exact(Domain, Logarithm, Exponent),
        confirmed(Domain, Base, Exponent, Value),
        Constraint = (Y = Exponent)
    ;   Constraint = (0 = 1)
    ).
inverse(Function, [X], _, clpr, Value, Constraint) :-
    Function \== abs,
    (   inverse_function(Function, Value, Argument)
    ->  Constraint = (X = Argument)
    ;   Constraint = (0 = 1)
    ).

inverse_function(sin, Y, X) :- abs(Y) =< 1, X is asin(Y).
inverse_function(cos, Y, X) :- abs(Y) =< 1, X is acos(Y).
inverse_function(tan, Y, X) :- X is atan(Y).
inverse_function(exp, Y, X) :- Y > 0, X is log(Y).
inverse_function(log, Y, X) :- X is exp(Y).
inverse_function(sqrt, Y, X) :- Y >= 0, X is Y * Y.

roots(Domain, X, Exponent, Value, Constraint) :-
    (   Exponent =\= truncate(Exponent)
    ->  Parity = none
    ;   Parity is truncate(Exponent) mod 2
    ),
    (   Value =:= 0,
        Exponent > 0
    ->  Constraint = (X = 0)
    ;   ( Value =:= 0 ; Value < 0, Parity \== 1 )
    ->  Constraint = (0 = 1)
    ;   Estimate is sign(Value) * float(abs(Value)) ** (1.0 / Exponent),
        exact(Domain, Estimate, Root),
        confirmed(Domain, Root, Exponent, Value),
        (   Parity == 0
        ->  Constraint = (X = Root ; X = -Root)
        ;   Constraint = (X = Root)
        )
    ).

% Over the rationals a float is only a guess, which has to be confirmed.
exact(clpr, Float, Float).
exact(clpq, Float, Rational) :-
    (   abs(Float - round(Float)) < 1.0e-9
    ->  Rational is round(Float)
    ;   Rational is rationalize(Float)
    ).

confirmed(clpr, _, _, _).
confirmed(clpq, Base, Exponent, Value) :-
    integer(Exponent),
    power(Base, Exponent, Power),
    Power =:= Value.
