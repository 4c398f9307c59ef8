% Labelling for library(clpfd): choose a variable, branch on its domain, and go on.
:- module('$fd_search', [label/1, labeling/2, indomain/1]).

:- use_module(library(clp/finite/relations)).

%!  label(+Xs) is nondet.
%   Gives values to Xs from left to right, in ascending order.
label(Xs) :-
    '$fd_require_finite'(Xs),
    search(Xs, leftmost, up, step, none).

%!  indomain(?X) is nondet.
%   Gives each value of its domain to X, in ascending order.
indomain(X) :-
    label([X]).

%!  labeling(+Options, +Xs) is nondet.
%   Searches by leftmost, ff, ffc, min or max; up or down; step, enum or bisect; min(E), max(E).
labeling(Options, Xs) :-
    must_be(list, Options),
    '$fd_require_finite'(Xs),
    read_options(Options, Options, Selection, Order, Branching, Costs),
    default(Selection, leftmost),
    default(Order, up),
    default(Branching, step),
    search_by_costs(Costs, Xs, Selection, Order, Branching).

read_options([], _, _, _, _, []).
read_options([Option|Options], All, Selection, Order, Branching, Costs) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   option_kind(Option, Kind)
    ->  true
    ;   domain_error(labeling_option, Option)
    ),
    (   Kind = cost(Expression)
    ->  Cost #= Expression,
        Costs = [Cost|MoreCosts]
    ;   memberchk(Kind-Setting, [selection-Selection, order-Order, branching-Branching]),
        set_option(Setting, Option, All),
        Costs = MoreCosts
    ),
    read_options(Options, All, Selection, Order, Branching, MoreCosts).

option_kind(leftmost, selection).
option_kind(ff, selection).
option_kind(ffc, selection).
option_kind(min, selection).
option_kind(max, selection).
option_kind(up, order).
option_kind(down, order).
option_kind(step, branching).
option_kind(enum, branching).
option_kind(bisect, branching).
option_kind(min(Expression), cost(Expression)).
option_kind(max(Expression), cost(-Expression)).

set_option(Setting, Option, All) :-
    (   var(Setting)
    ->  Setting = Option
    ;   Setting == Option
    ->  domain_error(nonrepeating_labeling_options, All)
    ;   domain_error(consistent_labeling_options, All)
    ).

default(Setting, Default) :-
    (   var(Setting)
    ->  Setting = Default
    ;   true
    ).

% Gives all solutions, in ascending order of the first cost, then of the second, and so on.
search_by_costs([], Xs, Selection, Order, Branching) :-
    search(Xs, Selection, Order, Branching, none).
search_by_costs([Cost|Costs], Xs, Selection, Order, Branching) :-
    least_cost(Cost, Xs, Selection, Order, Branching, Least),
    (   Cost #= Least,
        search_by_costs(Costs, Xs, Selection, Order, Branching)
    ;   Cost #> Least,
        search_by_costs([Cost|Costs], Xs, Selection, Order, Branching)
    ).

% Branch and bound: one search, in which each solution tightens the bound for the rest.
least_cost(Cost, Xs, Selection, Order, Branching, Least) :-
    duplicate_term(best(none), Best),
    (   search(Xs, Selection, Order, Branching, below(Cost, Best)),
        must_be(integer, Cost),
        '$nb_setarg'(1, Best, Cost),
        fail
    ;   arg(1, Best, Least),
        Least \== none
    ).

search(Xs, Selection, Order, Branching, Bound) :-
    (   '$fd_select'(Selection, Xs, X, Rest)
    ->  branch(Branching, Order, X),
        keep_bound(Bound),
        search(Rest, Selection, Order, Branching, Bound)
    ;   true
    ).

keep_bound(none).
keep_bound(below(Cost, Best)) :-
    arg(1, Best, Least),
    (   Least == none
    ->  true
    ;   Cost #< Least
    ).

branch(step, Order, X) :-
    '$fd_first'(Order, X, Value),
    (   '$fd_take'(X, Value)
    ;   '$fd_exclude'(X, Value)
    ).
branch(enum, Order, X) :-
    search([X], leftmost, Order, step, none).
branch(bisect, Order, X) :-
    '$fd_bounds'(X, Min, Max),
    Middle is min((Min + Max) // 2, Max - 1),
    (   Order == up
    ->  ( X #=< Middle ; X #> Middle )
    ;   ( X #> Middle ; X #=< Middle )
    ).
