% Constraints over integers. The solver is native code; this module checks arguments, searches, and
% expresses the rarer constraints by the others.
:- module(clpfd, [
    op(760, yfx, #<==>),
    op(750, xfy, #==>),
    op(750, yfx, #<==),
    op(740, yfx, #\/),
    op(730, yfx, #\),
    op(720, yfx, #/\),
    op(710, fy, #\),
    op(700, xfx, #>),
    op(700, xfx, #<),
    op(700, xfx, #>=),
    op(700, xfx, #=<),
    op(700, xfx, #=),
    op(700, xfx, #\=),
    op(700, xfx, in),
    op(700, xfx, ins),
    op(450, xfx, ..),
    op(150, fx, #),
    (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2,
    (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
    (in)/2, (ins)/2,
    all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
    global_cardinality/2, global_cardinality/3, circuit/1, cumulative/1, cumulative/2,
    serialized/2, disjoint2/1, chain/2, lex_chain/1, automaton/3, zcompare/3,
    label/1, labeling/2, indomain/1,
    fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2,
    transpose/2
]).

% Arithmetic.

%!  #=(?X, ?Y) is semidet.
%   The integer expressions X and Y are equal.
X #= Y :- '$fd_compare'(#=, X, Y).

%!  #\=(?X, ?Y) is semidet.
%   X and Y differ.
X #\= Y :- '$fd_compare'(#\=, X, Y).

%!  #<(?X, ?Y) is semidet.
%   X is less than Y.
X #< Y :- '$fd_compare'(#<, X, Y).

%!  #>(?X, ?Y) is semidet.
%   X is greater than Y.
X #> Y :- '$fd_compare'(#>, X, Y).

%!  #=<(?X, ?Y) is semidet.
%   X is at most Y.
X #=< Y :- '$fd_compare'(#=<, X, Y).

%!  #>=(?X, ?Y) is semidet.
%   X is at least Y.
X #>= Y :- '$fd_compare'(#>=, X, Y).

%!  in(?X, +Domain) is semidet.
%   X is in Domain: an integer, Low..High (which may be inf and sup), or a union with \/.
X in Domain :- '$fd_restrict'([X], Domain).

%!  ins(+Xs, +Domain) is semidet.
%   Each of Xs is in Domain.
Xs ins Domain :- '$fd_restrict'(Xs, Domain).

%!  sum(+Xs, +Comparison, ?Expression) is semidet.
%   The sum of Xs compares with Expression as #=, #< or the like says.
sum(Xs, Comparison, Expression) :-
    must_be(list, Xs),
    foldl(add_variable, Xs, 0, Sum),
    compare_by(Comparison, Sum, Expression).

add_variable(X, Sum, Sum + ?(X)).

%!  scalar_product(+Coefficients, +Xs, +Comparison, ?Expression) is semidet.
%   As sum/3, with each of Xs multiplied by an integer.
scalar_product(Coefficients, Xs, Comparison, Expression) :-
    must_be(list(integer), Coefficients),
    must_be(list, Xs),
    foldl(add_product, Coefficients, Xs, 0, Sum),
    compare_by(Comparison, Sum, Expression).

add_product(Coefficient, X, Sum, Sum + Coefficient * ?(X)).

compare_by(Comparison, X, Y) :-
    must_be(atom, Comparison),
    (   memberchk(Comparison, [#=, #\=, #<, #>, #=<, #>=])
    ->  '$fd_compare'(Comparison, X, Y)
    ;   domain_error(scalar_product_relation, Comparison)
    ).

% Reification.

%!  #\(?P) is semidet.
%   The formula P is false. A formula is a comparison, an in/2, a 0..1 variable or a connective.
#\ P :- '$fd_assume'(#\ P).

%!  #\(?P, ?Q) is semidet.
%   Exactly one of P and Q holds.
P #\ Q :- '$fd_assume'(P #\ Q).

%!  #/\(?P, ?Q) is semidet.
%   Both P and Q hold.
P #/\ Q :- '$fd_assume'(P #/\ Q).

%!  #\/(?P, ?Q) is semidet.
%   P or Q holds.
P #\/ Q :- '$fd_assume'(P #\/ Q).

%!  #==>(?P, ?Q) is semidet.
%   P implies Q.
P #==> Q :- '$fd_assume'(P #==> Q).

%!  #<==(?P, ?Q) is semidet.
%   Q implies P.
P #<== Q :- '$fd_assume'(P #<== Q).

%!  #<==>(?P, ?Q) is semidet.
%   P and Q are equivalent.
P #<==> Q :- '$fd_assume'(P #<==> Q).

%!  zcompare(?Order, ?X, ?Y) is semidet.
%   As compare/3 on integers, in any direction.
zcompare(Order, X, Y) :-
    (   nonvar(Order)
    ->  enforce_order(Order, X, Y)
    ;   integer(X),
        integer(Y)
    ->  compare(Order, X, Y)
    ;   Less #<==> ?(X) #< ?(Y),
        Equal #<==> X #= Y,
        Greater #<==> X #> Y,
        freeze(Order, enforce_order(Order, X, Y)),
        freeze(Less, order_if(Less, <, Order)),
        freeze(Equal, order_if(Equal, =, Order)),
        freeze(Greater, order_if(Greater, >, Order))
    ).

enforce_order(Order, X, Y) :-
    (   memberchk(Order-Comparison, [(<)-(#<), (=)-(#=), (>)-(#>)])
    ->  '$fd_compare'(Comparison, ?(X), ?(Y))
    ;   domain_error(order, Order)
    ).

order_if(0, _, _).
order_if(1, Order, Order).

% Global constraints.

%!  all_different(+Xs) is semidet.
%   No two of Xs are equal. A value is removed from the others once it is taken.
all_different(Xs) :-
    '$fd_all_different'(all_different(Xs), Xs).

%!  all_distinct(+Xs) is semidet.
%   As all_different/1, removing every value that cannot be part of a solution.
all_distinct(Xs) :-
    '$fd_all_different'(all_distinct(Xs), Xs),
    '$fd_match'(Xs).

%!  element(?Index, +Items, ?Value) is semidet.
%   Value is the item at Index, counted from 1.
element(Index, Items, Value) :-
    must_be(list, Items),
    '$fd_element'(element(Index, Items, Value), [Index, Value|Items]).

%!  tuples_in(+Tuples, +Rows) is semidet.
%   Each list in Tuples is one of Rows, which are lists of integers.
tuples_in(Tuples, Rows) :-
    must_be(list, Tuples),
    maplist(tuple_in(Rows), Tuples).

tuple_in(Rows, Tuple) :-
    '$fd_table'(tuples_in([Tuple], Rows), Tuple, Rows).

%!  global_cardinality(+Xs, +Counts) is semidet.
%   Counts has a pair Key-Count for each value that Xs may take, saying how many of them take it.
global_cardinality(Xs, Counts) :-
    must_be(list, Xs),
    must_be(list(pair), Counts),
    pairs_keys_values(Counts, Keys, Numbers),
    must_be(list(integer), Keys),
    (   sort(Keys, Distinct),
        same_length(Keys, Distinct)
    ->  true
    ;   domain_error(gcc_unique_key_pairs, Counts)
    ),
    foldl(add_to_domain, Keys, 1..0, Domain),
    Xs ins Domain,
    length(Xs, Length),
    maplist(count_of(Xs), Keys, Numbers),
    sum(Numbers, #=, Length),
    foldl(add_variable, Xs, 0, Total),
    scalar_product(Keys, Numbers, #=, Total).

add_to_domain(Value, Domain, Domain \/ Value).

count_of(Xs, Key, Count) :-
    maplist(equality(Key), Xs, Truths),
    sum(Truths, #=, ?(Count)).

equality(Key, X, Truth) :-
    X #= Key #<==> Truth.

%!  global_cardinality(+Xs, +Counts, +Options) is semidet.
%   With cost(Cost, Matrix), Cost sums what each variable's row gives for the place of its key.
global_cardinality(Xs, Counts, Options) :-
    must_be(list, Options),
    global_cardinality(Xs, Counts),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  pairs_keys(Counts, Keys),
        maplist(cost_of(Keys), Xs, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

cost_of(Keys, X, Row, Cost) :-
    element(Place, Keys, X),
    element(Place, Row, Cost).

%!  circuit(+Successors) is semidet.
%   Going from each position to the one that its item names visits all positions in one cycle.
circuit(Successors) :-
    must_be(list, Successors),
    length(Successors, Length),
    Successors ins 1..Length,
    (   Length > 1
    ->  all_distinct(Successors),
        '$fd_circuit'(circuit(Successors), Successors)
    ;   true
    ).

%!  cumulative(+Tasks) is semidet.
%   As cumulative/2 with a limit of 1.
cumulative(Tasks) :-
    cumulative(Tasks, [limit(1)]).

%!  cumulative(+Tasks, +Options) is semidet.
%   Tasks, each task(Start, Duration, End, Use, Id), never use more together than limit(Limit).
cumulative(Tasks, Options) :-
    must_be(list, Tasks),
    must_be(list, Options),
    (   memberchk(limit(Limit), Options)
    ->  true
    ;   Limit = 1
    ),
    foldl(task_variables, Tasks, Variables, []),
    '$fd_cumulative'(cumulative(Tasks, Options), Limit, Variables).

task_variables(Task, [Start, Duration, Use|Variables], Variables) :-
    (   nonvar(Task),
        Task = task(Start, Duration, End, Use, _)
    ->  Duration #> 0,
        Use #>= 0,
        ?(Start) + ?(Duration) #= ?(End),
        '$fd_require_finite'([Start, End]),
        fd_inf(Start, Earliest),
        fd_sup(End, Latest),
        Start in Earliest..Latest
    ;   type_error(task, Task)
    ).

%!  serialized(+Starts, +Durations) is semidet.
%   The tasks with these starts and integer durations do not overlap.
serialized(Starts, Durations) :-
    must_be(list, Starts),
    must_be(list(integer), Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, apart_in_time).

apart_in_time(Start1-Duration1, Start2-Duration2) :-
    Start1 + Duration1 #=< Start2 #\/ Start2 + Duration2 #=< Start1.

%!  disjoint2(+Rectangles) is semidet.
%   The rectangles, each F(X, Width, Y, Height) with any name F, do not overlap.
disjoint2(Rectangles) :-
    must_be(list(compound), Rectangles),
    each_pair(Rectangles, apart_in_plane).

apart_in_plane(First, Second) :-
    First =.. [_, X1, Width1, Y1, Height1|_],
    Second =.. [_, X2, Width2, Y2, Height2|_],
    X1 + Width1 #=< X2 #\/ X2 + Width2 #=< X1 #\/ Y1 + Height1 #=< Y2 #\/ Y2 + Height2 #=< Y1.

:- meta_predicate
    each_pair(+, 2),
    each_neighbour(+, 2).

each_pair([], _).
each_pair([Item|Items], Goal) :-
    maplist(call(Goal, Item), Items),
    each_pair(Items, Goal).

each_neighbour([], _).
each_neighbour([Item|Items], Goal) :-
    (   Items = [Next|_]
    ->  call(Goal, Item, Next)
    ;   true
    ),
    each_neighbour(Items, Goal).

%!  chain(+Xs, +Comparison) is semidet.
%   Each of Xs compares with the next as #=, #<, #>, #=< or #>= says.
chain(Xs, Comparison) :-
    must_be(atom, Comparison),
    (   memberchk(Comparison, [#=, #<, #>, #=<, #>=])
    ->  Xs ins inf..sup,
        each_neighbour(Xs, compare_by(Comparison))
    ;   domain_error(chain_relation, Comparison)
    ).

%!  lex_chain(+Lists) is semidet.
%   The lists, all of one length, are in ascending lexicographic order, and may be equal.
lex_chain(Lists) :-
    must_be(list(list), Lists),
    each_neighbour(Lists, lexically_ordered).

lexically_ordered(Xs, Ys) :-
    lexical_order(Xs, Ys, 1).

% X is less than Y, or equal to it if the rest are in order.
lexical_order([], [], 1).
lexical_order([X|Xs], [Y|Ys], Truth) :-
    Rest in 0..1,
    Truth #<==> ?(X) #< ?(Y) + Rest,
    lexical_order(Xs, Ys, Rest).

%!  automaton(+Xs, +Nodes, +Arcs) is semidet.
%   Xs spells a path over arc(From, Integer, To) from a source(Node) to a sink(Node) of Nodes.
automaton(Xs, Nodes, Arcs) :-
    must_be(list, Xs),
    must_be(list, Nodes),
    must_be(list, Arcs),
    findall(Name, state_name(Nodes, Arcs, Name), Repeated),
    sort(Repeated, Names),
    findall([From, Label, To],
            (   member(arc(FromName, Label, ToName), Arcs),
                nth0(From, Names, FromName),
                nth0(To, Names, ToName)
            ),
            Rows),
    findall([Source], ( member(source(Name), Nodes), nth0(Source, Names, Name) ), Sources),
    findall([Sink], ( member(sink(Name), Nodes), nth0(Sink, Names, Name) ), Sinks),
    tuple_in(Sources, [First]),
    foldl(transition(Rows), Xs, First, Last),
    tuple_in(Sinks, [Last]).

state_name(Nodes, _, Name) :-
    member(Node, Nodes),
    arg(1, Node, Name).
state_name(_, Arcs, Name) :-
    member(arc(From, _, To), Arcs),
    member(Name, [From, To]).

transition(Rows, X, From, To) :-
    tuple_in(Rows, [From, X, To]).

% Search.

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
%   Gives values to Xs, as leftmost, ff, ffc, min, max; up, down; step, enum, bisect; min(E), max(E).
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

% Reflection.

%!  fd_var(@X) is semidet.
%   X is a variable with a domain.
fd_var(X) :- get_attr(X, clpfd, _).

%!  fd_inf(?X, -Min) is det.
%   Min is the least value that X may take, or `inf`.
fd_inf(X, Min) :- '$fd_bounds'(X, Min, _).

%!  fd_sup(?X, -Max) is det.
%   Max is the greatest value that X may take, or `sup`.
fd_sup(X, Max) :- '$fd_bounds'(X, _, Max).

%!  fd_size(?X, -Size) is det.
%   Size is the number of values that X may take, or `sup`.
fd_size(X, Size) :- '$fd_size'(X, Size).

%!  fd_dom(?X, -Domain) is det.
%   Domain is the domain of X, as in/2 takes it.
fd_dom(X, Domain) :- '$fd_domain'(X, Domain).

%!  fd_degree(?X, -Degree) is det.
%   Degree is the number of constraints that wait on X.
fd_degree(X, Degree) :- '$fd_degree'(X, Degree).

%!  transpose(+Rows, ?Columns) is semidet.
%   Columns are the columns of the matrix whose rows, all of one length, are Rows.
transpose(Rows, Columns) :-
    must_be(list, Rows),
    (   Rows = [First|_]
    ->  maplist(same_length(First), Rows),
        foldl(take_column, First, Columns, Rows, _)
    ;   Columns = []
    ).

take_column(_, Column, Rows, Rests) :-
    maplist(first_and_rest, Rows, Column, Rests).

first_and_rest([First|Rest], First, Rest).

% Hooks.

attr_unify_hook(State, Other) :-
    '$fd_unified'(State, Other).

attribute_goals(X) -->
    { '$fd_goals'(X, Goals) },
    qualified(Goals).

qualified([]) --> [].
qualified([Goal|Goals]) --> [clpfd:Goal], qualified(Goals).
