% The nodes of a tree that `hornc explain` draws, gathered across backtracking, and their texts.
:- module('$tree',
          [ start_tree/1, add_node/5, tree_nodes/1, tree_is_full/0, note/1, noted/1, notes/1,
            terms_text/3, answer_text/2, equations_text/3
          ]).

:- dynamic(node/5).
:- dynamic(noted/1).

%!  start_tree(+Limit) is det.
%   Starts a tree that is full at Limit nodes.
start_tree(Limit) :-
    nb_setval('$tree_size', 0),
    nb_setval('$tree_limit', Limit).

%!  add_node(+Parent, +Kind, +Label, +Text, -Id) is det.
%   Ids count from 1, and the parent of a root is 0. Label belongs to the edge from the parent.
add_node(Parent, Kind, Label, Text, Id) :-
    nb_getval('$tree_size', Size),
    Id is Size + 1,
    nb_setval('$tree_size', Id),
    assertz(node(Id, Parent, Kind, Label, Text)).

%!  tree_is_full is semidet.
%   No more nodes are wanted. Succeeding makes the note `limit`.
tree_is_full :-
    nb_getval('$tree_size', Size),
    nb_getval('$tree_limit', Limit),
    Size >= Limit,
    note(limit).

%!  tree_nodes(-Nodes) is det.
%   A list of node(Parent, Kind, Label, Text), in the order of their ids.
tree_nodes(Nodes) :-
    findall(node(Parent, Kind, Label, Text), node(_, Parent, Kind, Label, Text), Nodes).

%!  note(+Note) is det.
%   Records something that the user is to be told, once.
note(Note) :-
    (   noted(Note)
    ->  true
    ;   assertz(noted(Note))
    ).

%!  notes(-Notes) is det.
%   All that has been noted.
notes(Notes) :-
    findall(Note, noted(Note), Notes).

%!  terms_text(+Terms, +Names, -Text) is det.
%   The terms, separated by commas. A variable that is not in Names is `_`.
terms_text(Terms, Names, Text) :-
    write_options(Terms, Names, Options),
    maplist(term_text([priority(999)|Options]), Terms, Texts),
    atomic_list_concat(Texts, ', ', Text).

%!  equations_text(+Equations, +Names, -Text) is det.
%   As terms_text/3, for a list of Name = Value.
equations_text(Equations, Names, Text) :-
    write_options(Equations, Names, Options),
    maplist(equation_text([priority(699)|Options]), Equations, Texts),
    atomic_list_concat(Texts, ', ', Text).

write_options(Term, Names, Options) :-
    term_variables(Term, Variables),
    maplist(anonymous, Variables, Others),
    append(Names, Others, AllNames),
    Options = [ quoted(true), numbervars(true), spacing(next_argument), max_depth(20),
                '$space_operators'(true), variable_names(AllNames)
              ].

anonymous(Variable, '_' = Variable).

term_text(Options, Term, Text) :-
    format(atom(Text), '~W', [Term, Options]).

equation_text(Options, Name = Value, Text) :-
    format(atom(Text), '~w = ~W', [Name, Value, Options]).

%!  answer_text(+Bindings, -Text) is det.
%   The answer as the top level words it, on one line.
answer_text(Bindings, Text) :-
    with_output_to(atom(Lines), ( current_output(Stream), '$write_answer'(Stream, Bindings) )),
    atomic_list_concat(Parts, '\n', Lines),
    atomic_list_concat(Parts, ' ', Text).
