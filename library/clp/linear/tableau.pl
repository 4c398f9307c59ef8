% An incremental simplex tableau that backtracking restores.
%
% An unknown is a node x(Rank, Cell, Kind), newest first in the standard order. Its Kind is
%
%   free(Domain, Variable)   unrestricted; Variable is bound as soon as the node has one value
%   slack(Relation)          `>=` or `>` zero: there is one for each inequality
%   nonzero                  there is one for each disequality
%
% The attribute of Cell is row(Form), which defines the node by parameters, or column(Users) for a
% parameter, where Users includes every node whose row mentions it. Between calls:
%
%   1. The row of a slack mentions only slacks, and its constant is not negative. So setting all
%      parameters to zero solves the system, if `>` is read as `>=`.
%   2. A slack that is zero in every solution has the constant row 0. So the solutions have full
%      dimension in the parameters, and a node has one value only if its row is constant.
%
% By the second, strict inequalities and disequalities fail only when their row becomes 0. Pivots
% follow Bland's rule, which cannot cycle. The loops over rows are in library/clp/linear/tableau.cpp.
:- module(linear_tableau, [
    new_node/2, node_form/2, node_users/2, parametric/2, post_form/2, supremum/2
]).

:- use_module(library(clp/linear/forms)).

%!  new_node(+Kind, -Node) is det.
%   Node is a new parameter.
new_node(Kind, x(Rank, Cell, Kind)) :-
    flag('$linear_rank', Rank, Rank - 1),
    put_attr(Cell, linear_tableau, column([])).

state(x(_, Cell, _), State) :-
    get_attr(Cell, linear_tableau, State).

set_state(x(_, Cell, _), State) :-
    put_attr(Cell, linear_tableau, State).

% A cell is never bound, and says nothing in an answer.
attribute_goals(_) -->
    [].

%!  node_form(+Node, -Form) is det.
%   Form is Node in terms of parameters.
node_form(Node, Form) :-
    (   state(Node, row(Row))
    ->  Form = Row
    ;   Form = l(0, [Node-1])
    ).

%!  node_users(+Node, -Users) is det.
%   Users has User-Row for each row that mentions Node, in the standard order.
node_users(Node, Users) :-
    '$linear_users'(Node, Users).

%!  parametric(+Form0, -Form) is det.
%   Form0 is over any nodes, in any order, and Form is the same over parameters.
parametric(Form0, Form) :-
    '$linear_parametric'(Form0, Form).

%!  post_form(+Relation, +Form) is nondet.
%   Adds that Form, over parameters, is `=`, `=\=`, `>=` or `>` zero. Only the goals that it wakes
%   can leave choice points.
post_form(Relation, Form) :-
    (   Form = l(Constant, [])
    ->  holds(Relation, Constant)
    ;   Relation == (=)
    ->  post_equation(Form)
    ;   Relation == (=\=)
    ->  new_node(nonzero, Node),
        '$linear_define'(Node, Form)
    ;   post_inequality(Relation, Form)
    ).

holds(=, X) :- X =:= 0.
holds(=\=, X) :- X =\= 0.
holds(>=, X) :- X >= 0.
holds(>, X) :- X > 0.

post_equation(Form) :-
    Form = l(Constant, Terms),
    (   free_parameter(Terms, Node)
    ->  '$linear_solve'(Node, Form, Changed),
        publish(Changed)
    ;   (   Constant > 0
        ->  scale(-1, Form, Below)
        ;   Below = Form
        ),
        raise_to_zero(Below, Changed),
        settle(Changed)
    ).

% If the new slack can be positive, then no other has been forced to zero.
post_inequality(Relation, Form) :-
    Form = l(Constant, Terms),
    new_node(slack(Relation), Slack),
    add_scaled(Form, -1, l(0, [Slack-1]), Equation),
    (   free_parameter(Terms, Node)
    ->  '$linear_solve'(Node, Equation, _)
    ;   holds(Relation, Constant),
        \+ ( member(_-Coefficient, Terms), Coefficient < 0 )
    ->  true
    ;   Constant >= 0
    ->  '$linear_define'(Slack, Form),
        settle([Slack])
    ;   raise_to_zero(Equation, _),
        settle([Slack])
    ).

% One that no row mentions is the cheapest to eliminate.
free_parameter(Terms, Node) :-
    (   member(Node-_, Terms),
        Node = x(_, _, free(_, _)),
        state(Node, column([]))
    ->  true
    ;   member(Node-_, Terms),
        Node = x(_, _, free(_, _))
    ->  true
    ).

% Adds Form = 0 for a form over slacks whose constant is not positive.
raise_to_zero(Form, Changed) :-
    Form = l(Constant, Terms),
    (   Constant >= 0
    ->  (   Terms = [Node-_|_]
        ->  '$linear_solve'(Node, Form, Changed)
        ;   Changed = []
        )
    ;   entering(Terms, Node, Coefficient),
        (   '$linear_leaving'(Node, Leaving, Step),
            Gain is Step * Coefficient,
            sum(Constant, Gain, Reached),
            Reached < 0
        ->  pivot(Leaving, Node, Form, Higher),
            raise_to_zero(Higher, Changed)
        ;   '$linear_solve'(Node, Form, Changed)
        )
    ).

entering([First-A|Terms], Node, Coefficient) :-
    (   A > 0
    ->  Node = First,
        Coefficient = A
    ;   entering(Terms, Node, Coefficient)
    ).

% Exchanges a slack that has a row with a parameter, and brings a form up to date.
pivot(Leaving, Entering, Form0, Form) :-
    state(Leaving, row(Row)),
    set_state(Leaving, column([])),
    add_scaled(Row, -1, l(0, [Leaving-1]), Equation),
    '$linear_solve'(Entering, Equation, _),
    state(Entering, row(Definition)),
    substitute(Entering, Definition, Form0, Form).

% Pivots until a form over slacks is greatest, and gives it as it then is, or `unbounded`. With the
% Aim `gain`, it gives `gain` as soon as the form is seen to be able to grow.
climb(Form, Aim, Result) :-
    Form = l(_, Terms),
    (   entering(Terms, Node, _)
    ->  (   '$linear_leaving'(Node, Leaving, Step)
        ->  (   Aim == gain,
                Step > 0
            ->  Result = gain
            ;   pivot(Leaving, Node, Form, Higher),
                climb(Higher, Aim, Result)
            )
        ;   Result = unbounded
        )
    ;   Result = Form
    ).

%!  supremum(+Form, -Supremum) is semidet.
%   The least upper bound of a form over parameters. The tableau is left at a vertex that has it.
supremum(Form, Supremum) :-
    Form = l(_, Terms),
    \+ free_parameter(Terms, _),
    climb(Form, top, Result),
    Result = l(Supremum, _).

% Restores the second invariant. Any set of slacks that force each other to zero includes a suspect.
settle(Suspects) :-
    fix_zeros(Suspects, Changed),
    publish(Changed).

fix_zeros([], []).
fix_zeros([Node|Suspects0], [Node|Changed]) :-
    (   Node = x(_, _, slack(_)),
        node_form(Node, Form),
        Form = l(Constant, [_|_]),
        Constant =< 0
    ->  climb(Form, gain, Result),
        (   Result = l(_, Terms)
        ->  foldl(fix_at_zero, Terms, Suspects0, Suspects)
        ;   Suspects = Suspects0
        )
    ;   Suspects = Suspects0
    ),
    fix_zeros(Suspects, Changed).

fix_at_zero(Node-_, Suspects0, Suspects) :-
    '$linear_solve'(Node, l(0, [Node-1]), Changed),
    append(Changed, Suspects0, Suspects).

% Checks the rows that have become constant, and only then binds variables, since that wakes goals.
publish(Nodes) :-
    convlist(constant_row, Nodes, Constants),
    maplist(allowed, Constants),
    maplist(bind_variable, Constants).

constant_row(Node, Kind-Value) :-
    state(Node, row(l(Value, []))),
    Node = x(_, _, Kind).

allowed(Kind-Value) :-
    (   Kind = slack(Relation)
    ->  holds(Relation, Value)
    ;   Kind == nonzero
    ->  Value =\= 0
    ;   true
    ).

% A variable that is bound already has a unify hook, past or pending, that compares the values.
bind_variable(Kind-Number) :-
    (   Kind = free(Domain, Variable),
        var(Variable)
    ->  in_domain(Domain, Number, Value),
        Variable = Value
    ;   true
    ).
