% The SLD tree of a goal, explored in Prolog's order by a loop that always fails.
%
% A node is a resolvent: a list of goal(Goal, Module, Barrier) and commit(Commit, Barrier). A barrier
% is the id of the node whose remaining branches a cut removes, with those of every node below it.
% When the search backs out of a cut, '$cutting' is set to its barrier; until that node is left, a
% branch is added as cut off and not explored.
%
% The search passes down state(Depth, Names, Bindings): the depth of the node, the names of the
% variables that are still unbound, oldest first, and the query's variables.
:- module('$search_tree', [search_tree/4]).

:- use_module(library(tools/naming)).
:- use_module(library(tools/resolution)).
:- use_module(library(tools/tree)).

:- dynamic(else_removed/1).

%!  search_tree(+Goal, +Bindings, +Depth, +Files) is det.
%   Adds the tree of Goal, down to Depth steps. Variables are named as they are in Files.
search_tree(Goal, Bindings, Depth, Files) :-
    maplist(remember_source, Files),
    nb_setval('$search_depth', Depth),
    nb_setval('$cutting', none),
    nb_setval('$last_stop', 0),
    push(Goal, user, 1, [], Resolvent),
    visit(Resolvent, 0, '', state(0, Bindings, Bindings), _).

push(Goal, Module, Barrier, Rest, Resolvent) :-
    (   Goal == true
    ->  Resolvent = Rest
    ;   nonvar(Goal),
        Goal = (First, Second)
    ->  push(Second, Module, Barrier, Rest, Later),
        push(First, Module, Barrier, Later, Resolvent)
    ;   nonvar(Goal),
        Goal = Other:Inner,
        atom(Other)
    ->  push(Inner, Other, Barrier, Rest, Resolvent)
    ;   Resolvent = [goal(Goal, Module, Barrier)|Rest]
    ).

% Adds the node of a resolvent, and then everything below it.
visit([], Parent, Label, state(_, _, Bindings), Id) :-
    note(answer),
    answer_text(Bindings, Text),
    add_node(Parent, success, Label, Text, Id).
visit([Item|Items], Parent, Label, State, Id) :-
    add_resolvent([Item|Items], Parent, goal, Label, State, Id),
    State = state(Depth, _, _),
    (   nb_getval('$search_depth', Depth)
    ->  note(depth),
        stop_at(Id)
    ;   tree_is_full
    ->  stop_at(Id)
    ;   \+ \+ expand(Item, Items, Id, State)
    ),
    (   nb_getval('$cutting', Id)
    ->  nb_setval('$cutting', none)
    ;   true
    ).

stop_at(Id) :-
    add_node(Id, bound, '', '...', Stop),
    nb_setval('$last_stop', Stop).

add_resolvent(Items, Parent, Kind, Label, state(_, Names, _), Id) :-
    (   Items == []
    ->  Text = true
    ;   maplist(shown_item, Items, Goals),
        terms_text(Goals, Names, Text)
    ),
    add_node(Parent, Kind, Label, Text, Id).

shown_item(goal(Goal, _, _), Goal).
shown_item(commit(_, _), !).

expand(commit(Commit, Barrier), Rest, Id, State) :-
    branch(Rest, Id, commit, [], State, _),
    (   Commit == hard
    ->  start_cutting(Barrier)
    ;   assertz(else_removed(Barrier))
    ).
expand(goal(Goal, Module, Barrier), Rest, Id, State) :-
    (   \+ callable(Goal)
    ->  call_opaque(Goal, Module, Rest, Id, State)
    ;   Goal == !
    ->  branch(Rest, Id, cut, [], State, _),
        start_cutting(Barrier)
    ;   conditional(Goal, Commit, If, Then, Else)
    ->  push(Then, Module, Barrier, Rest, Later),
        condition(If, Module, Commit, Later, if, Id, State),
        otherwise(Else, Module, Barrier, Rest, else, Id, State)
    ;   Goal = (\+ Negated)
    ->  condition(Negated, Module, hard, [goal(fail, Module, Id)], try, Id, State),
        otherwise(else(true), Module, Barrier, Rest, 'not provable', Id, State)
    ;   Goal = (Left ; Right)
    ->  body_branch(Left, Module, Barrier, Rest, Id, left, State),
        body_branch(Right, Module, Barrier, Rest, Id, right, State)
    ;   unfold(Goal, Module, Body)
    ->  body_branch(Body, Module, Id, Rest, Id, call, State)
    ;   program_predicate(Module:Goal, Owner:Head)
    ->  resolve(Head, Owner, Rest, Id, State)
    ;   call_opaque(Goal, Module, Rest, Id, State)
    ).

% An older barrier, which has a smaller id, includes a newer one.
start_cutting(Barrier) :-
    nb_getval('$cutting', Current),
    (   Current \== none,
        Current < Barrier
    ->  true
    ;   nb_setval('$cutting', Barrier)
    ).

cutting :-
    \+ nb_getval('$cutting', none).

% A cut in a condition is local to it: its barrier is the node that the condition starts in.
condition(If, Module, Commit, Later, Label, Id, State) :-
    push(If, Module, Child, [commit(Commit, Id)|Later], Resolvent),
    \+ \+ branch(Resolvent, Id, Label, [], State, Child).

% If the condition was not searched to its end, it is not known to fail.
otherwise(none, _, _, _, _, _, _).
otherwise(else(Goal), Module, Barrier, Rest, Label, Id, State) :-
    (   else_removed(Id)
    ->  start_cutting(Id)
    ;   true
    ),
    (   \+ cutting,
        nb_getval('$last_stop', Stop),
        Stop > Id
    ->  add_node(Id, bound, Label, '...', _)
    ;   body_branch(Goal, Module, Barrier, Rest, Id, Label, State)
    ).

body_branch(Body, Module, Barrier, Rest, Id, Label, State) :-
    push(Body, Module, Barrier, Rest, Resolvent),
    \+ \+ branch(Resolvent, Id, Label, [], State, _).

% Takes a step whose unification has been done. NewNames are those of the clause's variables.
branch(Resolvent, Parent, Reason, NewNames, state(Depth, OldNames, Bindings), Child) :-
    append(OldNames, NewNames, AllNames),
    split_names(AllNames, [], Names, Unifier),
    label(Reason, Unifier, Names, Label),
    Deeper is Depth + 1,
    State = state(Deeper, Names, Bindings),
    (   noted(error(_))
    ->  true
    ;   cutting
    ->  add_resolvent(Resolvent, Parent, cut_off, Label, State, Child)
    ;   visit(Resolvent, Parent, Label, State, Child)
    ).

% A variable keeps its oldest name. The other names are what the step has bound.
split_names([], Reversed, Names, []) :-
    reverse(Reversed, Names).
split_names([Name = Value|More], Kept, Names, Unifier) :-
    (   var(Value),
        \+ ( member(_ = Other, Kept), Other == Value )
    ->  split_names(More, [Name = Value|Kept], Names, Unifier)
    ;   Unifier = [Name = Value|Rest],
        split_names(More, Kept, Names, Rest)
    ).

label(Reason, Unifier, Names, Label) :-
    (   Unifier == []
    ->  Label = Reason
    ;   equations_text(Unifier, Names, Text),
        (   Reason == ''
        ->  format(atom(Label), '{~w}', [Text])
        ;   format(atom(Label), '~w {~w}', [Reason, Text])
        )
    ).

% Branches that lead on from a predicate of the program.
resolve(Head, Module, Rest, Id, State) :-
    functor(Head, Name, Arity),
    functor(Fresh, Name, Arity),
    (   \+ '$clause'(Module:Head, _)
    ->  add_node(Id, failure, '', 'no clause matches', _)
    ;   call_nth('$clause'(Module:Fresh, Body), Number),
        \+ Head \= Fresh,
        (   tree_is_full
        ->  stop_at(Id)
        ;   State = state(Depth, Old, Bindings),
            Step is Depth + 1,
            append(Old, Bindings, Used),
            clause_names(Fresh, Body, Step, Used, Names),
            Head = Fresh,
            format(atom(Reason), 'clause ~d', [Number]),
            push(Body, Module, Id, Rest, Resolvent),
            branch(Resolvent, Id, Reason, Names, State, _),
            fail
        )
    ->  true
    ;   true
    ).

% Any other goal is run whole, with a branch for each answer.
call_opaque(Goal, Module, Rest, Id, State) :-
    '$choice_height'(Outside),
    (   answer(Module:Goal, Outcome)
    *-> (   Outcome = error(Ball)
        ->  '$exception_text'(Ball, Text),
            add_node(Id, error, '', Text, _),
            note(error(Ball))
        ;   branch(Rest, Id, '', [], State, _),
            Outcome == more,
            stop_answers(Id)
        ),
        '$cut_to_height'(Outside)
    ;   add_node(Id, failure, '', 'the goal fails', _)
    ).
call_opaque(_, _, _, _, _).

answer(Goal, Outcome) :-
    '$choice_height'(Before),
    catch(Goal, Ball, true),
    '$choice_height'(After),
    (   nonvar(Ball)
    ->  Outcome = error(Ball)
    ;   Before == After
    ->  Outcome = last
    ;   Outcome = more
    ).

stop_answers(Id) :-
    (   noted(error(_))
    ->  true
    ;   cutting
    ->  add_node(Id, cut_off, '', 'any further answers', _)
    ;   tree_is_full,
        stop_at(Id)
    ).
