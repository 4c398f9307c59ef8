% Projects the tableau onto some variables.
%
% The constraints become ground pairs Relation-Form, meaning that Form has that relation to zero, with
% the keys shown(N) for the Nth variable and hidden(N) for parameters. Gaussian elimination removes
% the hidden keys that equations determine, and Fourier-Motzkin elimination the others. Inequalities
% that the rest entail are found with a scratch tableau and dropped.
:- module(linear_projection, [project/4]).

:- use_module(library(clp/linear/forms)).
:- use_module(library(clp/linear/tableau)).

%!  project(+Domain, +Names, +Forms, -Constraints) is det.
%   Constraints relates Names as the tableau relates Forms. Earlier names are defined by later ones.
project(Domain, Names, Forms, Constraints) :-
    ground_system(Forms, Definitions, Restrictions0),
    gauss(Definitions, [], Equations, Restrictions0, Restrictions),
    partition(is_disequality, Restrictions, Disequalities0, Inequalities0),
    include(binding_disequality(Inequalities0), Disequalities0, Disequalities),
    hidden_keys(Disequalities, Needed),
    eliminate(Inequalities0, Needed, Inequalities1),
    irredundant(Inequalities1, Inequalities),
    sort(Disequalities, Distinct),
    append([Equations, Inequalities, Distinct], System),
    foldl(name_shown, Names, Shown, 1, _),
    pairs_keys(Anonymous, Needed),
    append(Anonymous, Shown, Pairs),
    list_to_assoc(Pairs, Naming),
    maplist(written(Domain, Naming), System, Constraints).

name_shown(Name, shown(Index)-Name, Index, Next) :-
    Next is Index + 1.

is_disequality((=\=)-_).

ground_system(Forms, Definitions, Restrictions) :-
    empty_assoc(Empty),
    foldl(visit_form, Forms, Empty, Seen),
    assoc_to_keys(Seen, Nodes),
    foldl(number_node, Nodes, Numbered, 1, _),
    ord_list_to_assoc(Numbered, Numbers),
    foldl(definition(Numbers), Forms, Definitions, 1, _),
    convlist(restriction(Numbers), Nodes, Restrictions).

% The rows of free nodes restrict nothing, so they are not followed.
visit_form(l(_, Terms), Seen0, Seen) :-
    foldl(visit, Terms, Seen0, Seen).

visit(Node-_, Seen0, Seen) :-
    (   get_assoc(Node, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Node, Seen0, seen, Seen1),
        node_form(Node, Form),
        visit_form(Form, Seen1, Seen2),
        node_users(Node, Users),
        exclude(is_free_row, Users, Restricted),
        foldl(visit, Restricted, Seen2, Seen)
    ).

is_free_row(x(_, _, free(_, _))-_).

number_node(Node, Node-hidden(Index), Index, Next) :-
    Next is Index + 1.

definition(Numbers, Form, Equation, Index, Next) :-
    rekey(Numbers, Form, Ground),
    add_scaled(Ground, -1, l(0, [shown(Index)-1]), Equation),
    Next is Index + 1.

restriction(Numbers, Node, Relation-Ground) :-
    Node = x(_, _, Kind),
    (   Kind = slack(Relation)
    ->  true
    ;   Kind == nonzero,
        Relation = (=\=)
    ),
    node_form(Node, Form),
    rekey(Numbers, Form, Ground).

rekey(Map, l(Constant, Terms0), l(Constant, Terms)) :-
    maplist(rekey_term(Map), Terms0, Terms).

rekey_term(Map, Old-Coefficient, New-Coefficient) :-
    get_assoc(Old, Map, New).

% Each equation is solved for its first key, and hidden keys come first.
gauss([], Solved, Equations, Restrictions, Restrictions) :-
    sort(2, @=<, Solved, Sorted),
    maplist(equation, Sorted, Equations).
gauss([Form|Forms0], Solved0, Equations, Restrictions0, Restrictions) :-
    Form = l(_, [Key-_|_]),
    isolate(Key, Form, Definition),
    maplist(substitute(Key, Definition), Forms0, Forms),
    maplist(substitute_value(Key, Definition), Restrictions0, Restrictions1),
    (   Key = shown(_)
    ->  maplist(substitute_solved(Key, Definition), Solved0, Solved1),
        Solved = [solved(Definition, Key)|Solved1]
    ;   Solved = Solved0
    ),
    gauss(Forms, Solved, Equations, Restrictions1, Restrictions).

substitute_value(Key, Definition, Label-Form0, Label-Form) :-
    substitute(Key, Definition, Form0, Form).

substitute_solved(Key, Definition, solved(Form0, Defined), solved(Form, Defined)) :-
    substitute(Key, Definition, Form0, Form).

equation(solved(Form, Key), defines(Key)-Form).

% A hidden key that no inequality restricts can always satisfy a disequality.
binding_disequality(Inequalities, Disequality) :-
    hidden_keys([Disequality], Keys),
    hidden_keys(Inequalities, Restricted),
    ord_subset(Keys, Restricted).

hidden_keys(System, Keys) :-
    findall(hidden(N), ( member(_-l(_, Terms), System), member(hidden(N)-_, Terms) ), All),
    sort(All, Keys).

eliminate(Inequalities0, Needed, Inequalities) :-
    hidden_keys(Inequalities0, Hidden),
    ord_subtract(Hidden, Needed, Keys),
    map_list_to_pairs(growth(Inequalities0), Keys, Costs),
    (   min_member(Growth-Key, Costs)
    ->  split(Inequalities0, Key, Falling, Others, Rising),
        findall(Sum, ( member(A, Rising), member(B, Falling), cancel(Key, A, B, Sum) ), Sums),
        append(Others, Sums, Inequalities1),
        (   Growth > 0
        ->  irredundant(Inequalities1, Inequalities2)
        ;   Inequalities2 = Inequalities1
        ),
        eliminate(Inequalities2, Needed, Inequalities)
    ;   Inequalities = Inequalities0
    ).

growth(Inequalities, Key, Growth) :-
    split(Inequalities, Key, Falling, _, Rising),
    length(Falling, M),
    length(Rising, N),
    Growth is M * N - M - N.

split(Inequalities, Key, Falling, Others, Rising) :-
    partition(slope(Key), Inequalities, Falling, Others, Rising).

slope(Key, _-Form, Order) :-
    (   coefficient(Key, Form, Coefficient)
    ->  (   Coefficient < 0
        ->  Order = (<)
        ;   Order = (>)
        )
    ;   Order = (=)
    ).

cancel(Key, Relation1-Rising, Relation2-Falling, Relation-Sum) :-
    isolate(Key, Falling, Greatest),
    substitute(Key, Greatest, Rising, Sum),
    (   Relation1 == (>)
    ->  Relation = (>)
    ;   Relation = Relation2
    ).

irredundant(Inequalities, Kept) :-
    convlist(normalised, Inequalities, Normal),
    sort(Normal, Distinct),
    pairs_values(Distinct, Candidates),
    findall(Key, ( member(_-l(_, Terms), Candidates), member(Key-_, Terms) ), Repeated),
    sort(Repeated, Keys),
    maplist(scratch_node, Keys, Pairs),
    ord_list_to_assoc(Pairs, Nodes),
    prune(Candidates, Nodes, Kept).

% Scales the first coefficient to 1 or -1. The key sorts by variables, with lower bounds first.
normalised(Relation-Form, (Keys-Side)-(Relation-Normal)) :-
    Form = l(_, Terms),
    Terms = [_-First|_],
    Size is abs(First),
    quotient(1, Size, Factor),
    scale(Factor, Form, Normal),
    pairs_keys(Terms, Keys),
    Side is -sign(First).

scratch_node(Key, Key-Node) :-
    new_node(free(clpq, none), Node).

% Each half is pruned with the other posted, so that n inequalities take n log n posts.
prune(Inequalities, Nodes, Kept) :-
    (   Inequalities = [_, _|_]
    ->  length(Inequalities, Count),
        Half is Count >> 1,
        length(Front, Half),
        append(Front, Back, Inequalities),
        prune_given(Front, Back, Nodes, KeptFront),
        prune_given(Back, KeptFront, Nodes, KeptBack),
        append(KeptFront, KeptBack, Kept)
    ;   exclude(entailed(Nodes), Inequalities, Kept)
    ).

% Rounding may make the given ones seem to contradict each other. Nothing is dropped then.
prune_given(Inequalities, Given, Nodes, Kept) :-
    findall(Left, ( maplist(post(Nodes), Given), prune(Inequalities, Nodes, Left) ), Results),
    (   Results = [Result]
    ->  Kept = Result
    ;   Kept = Inequalities
    ).

post(Nodes, Relation-Ground) :-
    rekey(Nodes, Ground, Form),
    parametric(Form, Parametric),
    post_form(Relation, Parametric).

entailed(Nodes, Relation-Form) :-
    scale(-1, Form, Negated),
    (   Relation == (>)
    ->  \+ post(Nodes, (>=)-Negated)
    ;   \+ post(Nodes, (>)-Negated)
    ).

written(Domain, Naming, Label-Form, Constraint) :-
    (   Label = defines(Key)
    ->  get_assoc(Key, Naming, Name),
        written_sum(Domain, Naming, Form, Sum),
        Constraint = (Name = Sum)
    ;   Form = l(_, [Key-First|_]),
        isolate(Key, Form, l(Bound, Terms)),
        scale(-1, l(0, [Key-(-1)|Terms]), Left),
        written_sum(Domain, Naming, Left, Sum),
        in_domain(Domain, Bound, Value),
        comparison(Label, First, Sum, Value, Constraint)
    ).

comparison(=\=, _, X, Y, X =\= Y).
comparison(>=, Sign, X, Y, Constraint) :-
    (   Sign > 0
    ->  Constraint = (X >= Y)
    ;   Constraint = (X =< Y)
    ).
comparison(>, Sign, X, Y, Constraint) :-
    (   Sign > 0
    ->  Constraint = (X > Y)
    ;   Constraint = (X < Y)
    ).

written_sum(Domain, Naming, Form, Sum) :-
    rekey(Naming, Form, l(Constant, Terms)),
    (   Constant =:= 0,
        Terms = [Name-Coefficient|Rest]
    ->  written_product(Domain, Name, Coefficient, First),
        foldl(append_term(Domain), Rest, First, Sum)
    ;   in_domain(Domain, Constant, First),
        foldl(append_term(Domain), Terms, First, Sum)
    ).

append_term(Domain, Name-Coefficient, Sum0, Sum) :-
    Size is abs(Coefficient),
    written_product(Domain, Name, Size, Product),
    (   Coefficient < 0
    ->  Sum = Sum0 - Product
    ;   Sum = Sum0 + Product
    ).

written_product(Domain, Name, Coefficient, Product) :-
    (   sum(Coefficient, -1, 0)
    ->  Product = Name
    ;   sum(Coefficient, 1, 0)
    ->  Product = -Name
    ;   in_domain(Domain, Coefficient, Factor),
        Product = Factor * Name
    ).
