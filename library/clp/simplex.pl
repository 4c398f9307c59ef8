% Linear programs as values. A state is a list of Name-Constraint, and is solved by library(clpq).
:- module(simplex, [
    gen_state/1, constraint/3, constraint/4, constraint_add/4, maximize/3, minimize/3, objective/2,
    variable_value/3, transportation/4, assignment/2
]).

:- use_module(library(clpq), [{}/1, inf/4, bb_inf/4]).

%!  gen_state(-State) is det.
%   State has no constraints. A variable is any ground term, and is never negative.
gen_state(program([])).

%!  constraint(+Constraint, +State0, -State) is det.
%!  constraint(+Name, +Constraint, +State0, -State) is det.
%   Constraint is integral(Variable), or `Sum = Number` with `=`, `=<` or `>=`, where Sum is a list
%   of Variable or Coefficient*Variable.
constraint(Constraint, State0, State) :-
    constraint('$unnamed', Constraint, State0, State).

constraint(Name, Constraint, program(Rows), program([Name-Constraint|Rows])) :-
    must_be(ground, Constraint),
    (   ( Constraint = integral(_) ; Constraint =.. [Sign, _, _], memberchk(Sign, [=, =<, >=]) )
    ->  true
    ;   domain_error(constraint, Constraint)
    ).

%!  constraint_add(+Name, +Sum, +State0, -State) is semidet.
%   Adds Sum to the left side of a constraint.
constraint_add(Name, Sum, program(Rows0), program(Rows)) :-
    selectchk(Name-Old, Rows0, Name-New, Rows),
    Old =.. [Sign, Left, Right],
    append(Left, Sum, Longer),
    New =.. [Sign, Longer, Right].

%!  minimize(+Sum, +State, -Solved) is semidet.
%!  maximize(+Sum, +State, -Solved) is semidet.
%   Fails if the constraints have no solution, or Sum has no bound.
minimize(Sum, State, Solved) :-
    optimum(1, Sum, State, Solved).

maximize(Sum, State, Solved) :-
    optimum(-1, Sum, State, Solved).

optimum(Sign, Sum, program(Rows), solved(Objective, Values)) :-
    pairs_values(Rows, Constraints),
    findall(Name-_, mentioned(Sum, Constraints, Name), Mentions),
    sort(1, @<, Mentions, Unknowns),
    findall(Least-Unknowns, once(solve(Sign, Sum, Constraints, Unknowns, Least)), [Bound-Values]),
    Objective is Sign * Bound.

mentioned(Objective, Constraints, Name) :-
    (   member(integral(Name), Constraints)
    ;   ( Sum = Objective ; member(Row, Constraints), Row \= integral(_), arg(1, Row, Sum) ),
        member(Product, Sum),
        factors(Product, _, Name)
    ).

factors(Product, Coefficient, Name) :-
    (   Product = Number * Name
    ->  Coefficient is rationalize(Number)
    ;   Coefficient-Name = 1-Product
    ).

solve(Sign, Sum, Constraints, Unknowns, Least) :-
    ord_list_to_assoc(Unknowns, Names),
    pairs_values(Unknowns, Variables),
    maplist(not_negative, Variables),
    foldl(post(Names), Constraints, Integers, []),
    foldl(add_product(Names), Sum, 0, Expression),
    (   Integers == []
    ->  true
    ;   bb_inf(Integers, Sign * Expression, _, Whole),
        Integers = Whole
    ),
    inf(Sign * Expression, Least, Variables, Vertex),
    Variables = Vertex.

not_negative(Variable) :-
    { Variable >= 0 }.

post(Names, Constraint, Integers, Rest) :-
    (   Constraint = integral(Name)
    ->  get_assoc(Name, Names, Variable),
        Integers = [Variable|Rest]
    ;   Constraint =.. [Sign, Sum, Number],
        foldl(add_product(Names), Sum, 0, Left),
        Right is rationalize(Number),
        Relation =.. [Sign, Left, Right],
        { Relation },
        Integers = Rest
    ).

add_product(Names, Product, Sum, Sum + Coefficient * Variable) :-
    factors(Product, Coefficient, Name),
    get_assoc(Name, Names, Variable).

%!  objective(+Solved, -Value) is det.
%!  variable_value(+Solved, +Variable, -Value) is det.
%   The optimum, and the value that a variable has there.
objective(solved(Objective, _), Objective).

variable_value(solved(_, Values), Name, Value) :-
    (   memberchk(Name-Found, Values)
    ->  Value = Found
    ;   Value = 0
    ).

%!  transportation(+Supplies, +Demands, +Costs, -Amounts) is semidet.
%!  assignment(+Costs, -Amounts) is semidet.
%   Amounts is the cheapest matrix whose rows add up to Supplies and whose columns add up to
%   Demands, or all to 1.
transportation(Supplies, Demands, Costs, Amounts) :-
    findall(Cost * x(I, J), ( nth1(I, Costs, Row), nth1(J, Row, Cost) ), Sum),
    findall(row-(Cells = Total), margin(Supplies, Demands, Sum, Cells, Total), Rows),
    minimize(Sum, program(Rows), Solved),
    findall(Line,
            ( nth1(I, Costs, _),
              findall(Amount, ( nth1(J, Demands, _), variable_value(Solved, x(I, J), Amount) ), Line)
            ),
            Amounts).

margin(Supplies, Demands, Sum, Cells, Total) :-
    ( nth1(I, Supplies, Total) ; nth1(J, Demands, Total) ),
    findall(x(I, J), member(_ * x(I, J), Sum), Cells).

assignment(Costs, Amounts) :-
    findall(1, member(_, Costs), Ones),
    transportation(Ones, Ones, Costs, Amounts).
