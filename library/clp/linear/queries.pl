% Questions to the solver that clpq and clpr share: extremes, integer minima and projections. Both
% reach the solver through '$linear_solver'/1, which calls a goal in this module.
:- module(linear_queries, [
    greatest/5, least/5, least_integral/6, dump/4, solver_of/2
]).

:- use_module(library(clp/linear/constraints)).
:- use_module(library(clp/linear/forms)).
:- use_module(library(clp/linear/tableau)).

%!  greatest(+Domain, +Expression, -Supremum, +Vector, -Vertex) is semidet.
%!  least(+Domain, +Expression, -Infimum, +Vector, -Vertex) is semidet.
%   The bound of Expression, and the values that the expressions in Vector have there.
greatest(Domain, Expression, Supremum, Vector, Vertex) :-
    extreme(Domain, 1, Expression, Supremum, Vector, Vertex).

least(Domain, Expression, Infimum, Vector, Vertex) :-
    extreme(Domain, -1, Expression, Infimum, Vector, Vertex).

extreme(Domain, Sign, Expression, Bound, Vector, Vertex) :-
    objective(Domain, Sign * Expression, Form),
    supremum(Form, Supremum),
    Number is Sign * Supremum,
    in_domain(Domain, Number, Value),
    maplist(value_at_vertex(Domain), Vector, Values),
    Bound-Vertex = Value-Values.

value_at_vertex(Domain, Expression, Value) :-
    objective(Domain, Expression, l(Constant, _)),
    in_domain(Domain, Constant, Value).

%!  least_integral(+Domain, +Integers, +Expression, +Tolerance, -Infimum, -Vertex) is semidet.
%   As least/5, by branch and bound, where each of Integers is within Tolerance of an integer.
least_integral(Domain, Integers, Expression, Tolerance, Infimum, Vertex) :-
    must_be(list, Integers),
    duplicate_term(best(none), Best),
    \+ branch(problem(Domain, Integers, Expression, Tolerance), Best),
    arg(1, Best, Infimum-Vertex).

% Fails, after noting each improvement in Best.
branch(Problem, Best) :-
    Problem = problem(Domain, Integers, Expression, Tolerance),
    least(Domain, Expression, Bound, Integers, Values),
    \+ ( arg(1, Best, Least-_), Least =< Bound ),
    pairs_keys_values(Pairs, Integers, Values),
    (   member(X-Value, Pairs),
        abs(Value - round(Value)) > Tolerance
    ->  Floor is floor(Value),
        constrain(Domain, ( X =< Floor ; X >= Floor + 1 ))
    ;   \+ maplist(takes_value(Domain), Pairs)
    ->  once(( member(X-Value, Pairs), \+ ground(X) )),
        Near is round(Value),
        constrain(Domain, ( X =< Near - 1 ; X = Near ; X >= Near + 1 ))
    ;   maplist(nearest_integer, Values, Vertex),
        '$nb_setarg'(1, Best, Bound-Vertex),
        fail
    ),
    branch(Problem, Best).

% A strict inequality or a disequality may exclude the vertex itself.
takes_value(Domain, X-Value) :-
    constrain(Domain, X = Value).

nearest_integer(Value, Integer) :-
    Integer is round(Value).

%!  dump(+Domain, +Targets, ?Names, -Constraints) is det.
%   Constraints says all that is known of Targets, with Names in their places.
dump(Domain, Targets, Names, Constraints) :-
    must_be(list, Targets),
    same_length(Targets, Names),
    findall(Copy, described(Domain, Targets, Copy), [Names-Constraints]).

described(Domain, Targets, Copy) :-
    foldl(name_target, Targets, Names, [], _),
    describe(Domain, Targets, Names, Constraints),
    copy_term_nat(Names-Constraints, Copy).

% A number, or a variable that has come before, needs a name of its own.
name_target(Target, Name, Seen, [Target|Seen]) :-
    (   var(Target),
        \+ ( member(Earlier, Seen), Earlier == Target )
    ->  Name = Target
    ;   true
    ).

solver_of(Variable, Domain) :-
    get_attr(Variable, linear_constraints, unknown(x(_, _, free(Domain, _)), _)).
