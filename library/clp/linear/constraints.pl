% Constraints on Prolog variables, for the Domain `clpq` or `clpr`.
%
% The attribute of a variable is unknown(Node, Delayed): its node in the tableau, and a list of
% delayed(Woken, Constraint) for the non-linear constraints that are tried again when it is bound.
% While an answer is being shown it may instead be answer(Goals).
:- module(linear_constraints, [constrain/2, entails/2, objective/3, describe/4]).

:- use_module(library(clp/linear/expressions)).
:- use_module(library(clp/linear/forms)).
:- use_module(library(clp/linear/projection)).
:- use_module(library(clp/linear/tableau)).

%!  constrain(+Domain, +Constraint) is nondet.
%   Adds a relation between two expressions, or a conjunction or disjunction of such.
constrain(Domain, Constraint) :-
    (   var(Constraint)
    ->  throw(error(instantiation_error, context({}/1, _)))
    ;   Constraint = (First, Second)
    ->  constrain(Domain, First),
        constrain(Domain, Second)
    ;   Constraint = (First ; Second)
    ->  (   constrain(Domain, First)
        ;   constrain(Domain, Second)
        )
    ;   relation(Constraint, Relation, Difference),
        linearise(Domain, Difference, Form),
        post(Form, Relation, Domain, Constraint)
    ).

relation(Constraint, Relation, Difference) :-
    (   compares(Constraint, Found, Expression)
    ->  Relation = Found,
        Difference = Expression
    ;   throw(error(type_error(constraint, Constraint), context({}/1, _)))
    ).

compares(X = Y, =, X - Y).
compares(X =:= Y, =, X - Y).
compares(X =\= Y, =\=, X - Y).
compares(X >= Y, >=, X - Y).
compares(X > Y, >, X - Y).
compares(X =< Y, >=, Y - X).
compares(<=(X, Y), >=, Y - X).
compares(X < Y, >, Y - X).

post(Form, Relation, Domain, Constraint) :-
    (   Relation == (=),
        Form = l(_, [Key-_]),
        isolate(Key, Form, l(Number, [])),
        in_domain(Domain, Number, Value),
        solution(Key, Domain, Value, Solution)
    ->  take_solution(Solution, Domain)
    ;   is_linear(Form)
    ->  over_parameters(Domain, Form, Parametric),
        post_form(Relation, Parametric)
    ;   term_variables(Constraint, Variables),
        maplist(delay(Domain, delayed(_, Constraint)), Variables)
    ).

% An equation with a single key can often do without the tableau.
solution(Key, Domain, Value, Solution) :-
    (   var(Key)
    ->  \+ get_attr(Key, linear_constraints, _),
        Solution = binding(Key, Value)
    ;   inverse(Domain, Key, Value, Constraint),
        Solution = constraint(Constraint)
    ).

take_solution(binding(Value, Value), _).
take_solution(constraint(Constraint), Domain) :-
    constrain(Domain, Constraint).

over_parameters(Domain, l(Constant, Terms), Form) :-
    maplist(node_term(Domain), Terms, NodeTerms),
    parametric(l(Constant, NodeTerms), Form).

node_term(Domain, Variable-Coefficient, Node-Coefficient) :-
    unknown(Domain, Variable, Node, _).

unknown(Domain, Variable, Node, Delayed) :-
    (   get_attr(Variable, linear_constraints, unknown(Node, Delayed))
    ->  (   Node = x(_, _, free(Domain, _))
        ->  true
        ;   throw(error(permission_error(mix, 'clpq and clpr', Variable), context({}/1, _)))
        )
    ;   new_node(free(Domain, Variable), Node),
        Delayed = [],
        put_attr(Variable, linear_constraints, unknown(Node, []))
    ).

delay(Domain, Goal, Variable) :-
    unknown(Domain, Variable, Node, Delayed),
    put_attr(Variable, linear_constraints, unknown(Node, [Goal|Delayed])).

attr_unify_hook(unknown(Node, Delayed), Value) :-
    Node = x(_, _, free(Domain, _)),
    (   var(Value)
    ->  over_parameters(Domain, l(0, [Value-1]), Other)
    ;   ( rational(Value) ; float(Value), Domain == clpr )
    ->  in_domain(Domain, Value, Number),
        Other = l(Number, [])
    ;   Domain == clpq
    ->  throw(error(type_error(rational, Value), _))
    ;   throw(error(type_error(number, Value), _))
    ),
    node_form(Node, Own),
    add_scaled(Own, -1, Other, Difference),
    post_form(=, Difference),
    retry(Delayed, Domain).

retry([], _).
retry([delayed(Woken, Constraint)|Earlier], Domain) :-
    retry(Earlier, Domain),
    (   var(Woken)
    ->  Woken = true,
        constrain(Domain, Constraint)
    ;   true
    ).

%!  entails(+Domain, +Constraint) is semidet.
%   The negation of Constraint contradicts the linear constraints so far.
entails(Domain, Constraint) :-
    negation(Constraint, Negation),
    \+ constrain(Domain, Negation).

negation(Constraint, Negation) :-
    (   var(Constraint)
    ->  throw(error(instantiation_error, context(entailed/1, _)))
    ;   Constraint = (A, B)
    ->  Negation = (NotA ; NotB),
        negation(A, NotA),
        negation(B, NotB)
    ;   Constraint = (A ; B)
    ->  Negation = (NotA, NotB),
        negation(A, NotA),
        negation(B, NotB)
    ;   relation(Constraint, Relation, Difference),
        opposite(Relation, Difference, Negation)
    ).

opposite(=, X, X =\= 0).
opposite(=\=, X, X = 0).
opposite(>=, X, X < 0).
opposite(>, X, X =< 0).

%!  objective(+Domain, +Expression, -Form) is semidet.
%   Form is Expression over the parameters of the tableau. Expression has to be linear by now.
objective(Domain, Expression, Form) :-
    linearise(Domain, Expression, Linear),
    (   is_linear(Linear)
    ->  over_parameters(Domain, Linear, Form)
    ;   throw(error(instantiation_error, context(_, 'the expression is not linear yet')))
    ).

%!  describe(+Domain, +Targets, +Names, -Constraints) is det.
%   Constraints says all that is known of Targets, with Names for them in its linear part. It mentions
%   other variables only where non-linear constraints or disequalities need them.
describe(Domain, Targets, Names, Constraints) :-
    term_attvars(Targets, Reachable),
    include(is_unknown(Domain), Reachable, Unknowns),
    foldl(pending_constraints, Unknowns, Repeated, []),
    list_to_set(Repeated, Delayed),
    term_variables(Targets, Shown),
    term_variables(Shown-Delayed, Variables),
    append(Shown, Extra, Variables),
    append(Targets, Extra, Kept),
    maplist(objective(Domain), Kept, Forms),
    append(Names, Extra, AllNames),
    project(Domain, AllNames, Forms, Linear),
    append(Linear, Delayed, Constraints).

is_unknown(Domain, Variable) :-
    get_attr(Variable, linear_constraints, unknown(x(_, _, free(Domain, _)), _)).

pending_constraints(Variable, Constraints, Rest) :-
    get_attr(Variable, linear_constraints, unknown(_, Delayed)),
    convlist(pending, Delayed, Newest),
    reverse(Newest, Oldest),
    append(Oldest, Rest, Constraints).

pending(delayed(Woken, Constraint), Constraint) :-
    var(Woken).

% A hidden variable stays in the answer if goals of another kind wait on it.
project_attributes(Shown, Attributed) :-
    include(has_other_attributes, Attributed, Others),
    term_variables(Shown-Others, Kept),
    foldl(answer_goals(Kept), [clpq, clpr], Goals, []),
    maplist(forget, Attributed),
    (   Goals == []
    ->  true
    ;   Shown = [First|_],
        put_attr(First, linear_constraints, answer(Goals))
    ).

has_other_attributes(Variable) :-
    get_attrs(Variable, att(Module, _, More)),
    \+ ( Module == linear_constraints, More == [] ).

attribute_goals(Variable) -->
    (   { get_attr(Variable, linear_constraints, answer(Goals)) }
    ->  foldl(goal, Goals)
    ;   { is_unknown(Domain, Variable),
          term_attvars(Variable, Reachable),
          include(is_unknown(Domain), Reachable, Unknowns)
        },
        answer_goals(Unknowns, Domain),
        { maplist(forget, Unknowns) }
    ).

goal(Goal) -->
    [Goal].

answer_goals(Variables, Domain) -->
    (   { include(is_unknown(Domain), Variables, Targets),
          describe(Domain, Targets, Targets, [First|Constraints])
        }
    ->  { conjoin(Constraints, First, Conjunction) },
        [{Conjunction}]
    ;   []
    ).

conjoin([], Last, Last).
conjoin([Next|Constraints], First, (First, Rest)) :-
    conjoin(Constraints, Next, Rest).

forget(Variable) :-
    del_attr(Variable, linear_constraints).
