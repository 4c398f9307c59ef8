% The constraints of library(clpfd) on lists. Some have propagators; the others are decomposed.
:- module('$fd_global', [
    sum/3, scalar_product/4, all_different/1, all_distinct/1, element/3, tuples_in/2,
    global_cardinality/2, global_cardinality/3, circuit/1, cumulative/1, cumulative/2,
    serialized/2, disjoint2/1, chain/2, lex_chain/1, automaton/3, automaton/8
]).

:- use_module(library(clp/finite/relations)).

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
    must_be_options(Options, [cost(_, _), consistency(_)], global_cardinality_option),
    global_cardinality(Xs, Counts),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  pairs_keys(Counts, Keys),
        maplist(cost_of(Keys), Xs, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

% consistency/1 and global/1 only ask how much to prune, and change no solution.
must_be_options(Options, Known, Domain) :-
    must_be(list(nonvar), Options),
    (   member(Option, Options),
        \+ memberchk(Option, Known)
    ->  domain_error(Domain, Option)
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
    must_be_options(Options, [limit(_), global(_)], cumulative_option),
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
        '$fd_require_finite'([Start, Duration])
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
    automaton(Xs, _, Xs, Nodes, Arcs, [], [], []).

%!  automaton(?Items, ?Template, +Xs, +Nodes, +Arcs, +Counters, +Initial, ?Final) is semidet.
%   As automaton/3, with counters. An arc(From, Integer, To, Expressions) gives their next values, in
%   terms of Counters and of Template, which stands for the item at that place.
automaton(Items, Template, Xs, Nodes, Arcs, Counters, Initial, Final) :-
    maplist(must_be(list), [Xs, Nodes, Arcs, Counters, Initial]),
    (   var(Items)
    ->  Items = Xs
    ;   true
    ),
    maplist(arc_parts(Counters), Arcs, Moves, Updates),
    findall(Name, state_name(Nodes, Moves, Name), Repeated),
    sort(Repeated, Names),
    findall([From, Label, To|Key],
            (   nth1(Number, Moves, arc(FromName, Label, ToName)),
                nth0(From, Names, FromName),
                nth0(To, Names, ToName),
                arc_key(Counters, Number, Key)
            ),
            Rows),
    findall([Source], ( member(source(Name), Nodes), nth0(Source, Names, Name) ), Sources),
    findall([Sink], ( member(sink(Name), Nodes), nth0(Sink, Names, Name) ), Sinks),
    tuple_in(Sources, [First]),
    foldl(transition(Rows, Template-Counters-Updates), Items, Xs, First-Initial, Last-Final),
    tuple_in(Sinks, [Last]).

arc_parts(Counters, Arc, arc(From, Label, To), Expressions) :-
    must_be(nonvar, Arc),
    (   Arc = arc(From, Label, To)
    ->  Expressions = Counters
    ;   Arc = arc(From, Label, To, Expressions),
        is_list(Expressions),
        same_length(Expressions, Counters)
    ->  true
    ;   domain_error(automaton_arc, Arc)
    ).

% Only counters need to know which arc is taken.
arc_key([], _, []).
arc_key([_|_], Number, [Number]).

state_name(Nodes, _, Name) :-
    member(Node, Nodes),
    arg(1, Node, Name).
state_name(_, Arcs, Name) :-
    member(arc(From, _, To), Arcs),
    member(Name, [From, To]).

transition(Rows, Rule, Item, X, From-Before, To-After) :-
    arc_key(Before, Taken, Key),
    tuple_in(Rows, [From, X, To|Key]),
    (   Before == []
    ->  After = []
    ;   copy_term_nat(Rule, Item-Before-Updates),
        foldl(next_count(Taken), Before, After, Updates, _)
    ).

% Takes the first expression of each arc.
next_count(Taken, _, Count, Updates, Rests) :-
    maplist(first_value, Updates, Values, Rests),
    element(Taken, Values, Count).

first_value([Expression|Rest], Value, Rest) :-
    Value #= Expression.
