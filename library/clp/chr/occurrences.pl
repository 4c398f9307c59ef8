% The clauses for one occurrence of a constraint in the heads of a rule.
%
% The active constraint is matched with its head, and each partner gets a loop over the candidates
% that an index gives. The innermost loop tests the guard and fires. With one partner:
%
%   'c/1 3'(Active, Store) :-
%       ( Match -> Lookup, 'c/1 3.1'(Candidates, Active, Store, Known...) ; 'c/1 4'(Active, Store) ).
%   'c/1 3.1'([], Active, Store, Known...) :- 'c/1 4'(Active, Store).
%   'c/1 3.1'([Partner|Rest], Active, Store, Known...) :-
%       ( Match, Guard -> Remove, Body, Resume ; 'c/1 3.1'(Rest, Active, Store, Known...) ).
%
% If the rule removes the active constraint there is nothing to resume, and the body is a last call.
% A constraint enters the store only when a body could see it, or after its last occurrence.
:- module('$chr_occurrences', [steps/4, occurrence//4]).

:- use_module(library(clp/chr/rules)).
:- use_module(library(clp/chr/unit)).

%!  steps(+Heads, +Position, +Order, -Steps) is det.
%   Steps are step(Place, Head, Key) for the active head and then for its partners, in `textual` or
%   `cheapest` order. Key has the positions of the arguments that are known by then.
steps(Heads, Position, Order, [step(Position, Active, [])|Steps]) :-
    foldl(placed, Heads, Placed, 1, _),
    selectchk(Position-Active, Placed, Partners),
    partner_steps(Partners, Active, Order, Steps).

placed(Head, Place-Head, Place, Next) :-
    Next is Place + 1.

partner_steps([], _, _, []).
partner_steps([First|More], Seen, Order, [step(Place, Head, Key)|Steps]) :-
    term_variables(Seen, Known),
    (   Order == cheapest
    ->  map_list_to_pairs(cost(Known), [First|More], Costs),
        keysort(Costs, [_-(Place-Head)|_])
    ;   First = Place-Head
    ),
    selectchk(Place-_, [First|More], Others),
    key(Head, Known, Key),
    partner_steps(Others, Known-Head, Order, Steps).

% A partner that is known in full comes first, and one of which nothing is known last.
cost(Known, _-Head, Cost) :-
    key(Head, Known, Key),
    Head = head(Constraint, _, _),
    functor(Constraint, _, Arity),
    length(Key, Count),
    (   Count =:= Arity
    ->  Cost = 0
    ;   Count > 0
    ->  Cost = 1
    ;   Cost = 2
    ).

key(head(Constraint, _, _), Known, Key) :-
    Constraint =.. [_|Arguments],
    findall(Position, ( nth1(Position, Arguments, Argument), is_known(Known, Argument) ), Key).

is_known(Known, Term) :-
    term_variables(Term, Variables),
    forall(member(Variable, Variables), among(Variable, Known)).

%!  occurrence(+Unit, +Number, +Rule, +Steps)// is det.
%   The clauses for the occurrence with that number among those of its constraint. Rule is
%   RuleNumber-rule(...).
occurrence(Unit, Number, Rule, Steps) -->
    { foldl(level(Unit, Store), Steps, Levels, []-[], _),
      Levels = [level(_, head(Constraint, _, _), Active, _, _, _)|_],
      Following is Number + 1,
      part_goal(Constraint, Number, [Active, Store], Head),
      part_goal(Constraint, Following, [Active, Store], Next),
      firing(Unit, Store, Rule, Levels, Firing)
    },
    nest(Levels, Firing, Head, Next, [Active, Store], loops(Constraint, Number, [])).

% level(Place, Head, Suspension, Lookup, Tests, Removal): Lookup is Candidates^Goal, and Removal is
% bound when the constraint is removed.
level(Unit, Store, step(Place, Head, Key), Level, Known0-Earlier, Known-[Name/Arity-Id|Earlier]) :-
    Head = head(Constraint, _, _),
    Level = level(Place, Head, Suspension, Candidates^Lookup, Tests, Removal),
    Constraint =.. [Name|Patterns],
    length(Patterns, Arity),
    lookup_goal(Unit, Store, Constraint, Key, Candidates, Lookup),
    phrase(matches(Patterns, Arguments, Known0, Known), Matches),
    Shape =.. [Name, Id, Removal, _|Arguments],
    (   Earlier == []
    ->  Tests = [Suspension = Shape|Matches]
    ;   foldl(distinct(Name/Arity-Id), Earlier, Distinct, []),
        append([[Suspension = Shape, var(Removal)], Matches, Distinct], Tests)
    ).

distinct(Indicator-Id, Other-OtherId) -->
    (   { Indicator == Other }
    ->  [Id \== OtherId]
    ;   []
    ).

% The tests that Terms are instances of Patterns. They bind only new variables.
matches([], [], Known, Known) -->
    [].
matches([Pattern|Patterns], [Term|Terms], Known0, Known) -->
    (   { is_known(Known0, Pattern) }
    ->  [Term == Pattern],
        { Known1 = Known0 }
    ;   { var(Pattern) }
    ->  { Term = Pattern, Known1 = [Pattern|Known0] }
    ;   { Pattern =.. [Name|Inner], same_length(Inner, Parts), Shape =.. [Name|Parts] },
        [nonvar(Term), Term = Shape],
        matches(Inner, Parts, Known0, Known1)
    ),
    matches(Patterns, Terms, Known1, Known).

% The clause with the given head tests the first level, and goes on with Otherwise if that fails. A
% loop is passed what the loops around it were, and the variables that it shares with them.
nest([Level|Inner], Firing, Head, Otherwise, Passed, loops(Constraint, Number, Outer)) -->
    { Level = level(_, head(_, Fate, _), _, _, Tests, Removal),
      (   Outer == []
      ->  Around = [around(Fate, Removal, true)]
      ;   Around = [around(Fate, Removal, Otherwise)|Outer]
      ),
      Firing = firing(Conditions, Actions)
    },
    (   { Inner == [] }
    ->  { foldl(resumption, Around, Otherwise, Resume),
          append(Tests, Conditions, If),
          append(Actions, [Resume], Then)
        },
        branch(Head, If, Then, Otherwise)
    ;   { Inner = [level(_, _, Partner, Candidates^Lookup, _, _)|_],
          maplist(arg(2), Around, Removals),
          term_variables(Passed-Tests, Bound),
          term_variables(Inner-Firing-Removals, Needed),
          include(is_among(Needed), Bound, Shared),
          term_variables(Passed-Shared, Parameters),
          length(Around, Depth),
          part_goal(Constraint, Number-Depth, [Candidates|Parameters], Start),
          part_goal(Constraint, Number-Depth, [[]|Parameters], End),
          part_goal(Constraint, Number-Depth, [[Partner|Rest]|Parameters], Round),
          part_goal(Constraint, Number-Depth, [Rest|Parameters], Continue),
          append(Parameters, [Rest], InnerPassed)
        },
        branch(Head, Tests, [Lookup, Start], Otherwise),
        [(End :- Otherwise)],
        nest(Inner, Firing, Round, Continue, InnerPassed, loops(Constraint, Number, Around))
    ).

is_among(List, Term) :-
    among(Term, List).

branch(Head, If, Then, Else) -->
    { conjunction(If, Condition), conjunction(Then, Goal) },
    [(Head :- ( Condition -> Goal ; Else ))].

% After a firing, the outermost loop whose constraint is gone takes its next candidate.
resumption(around(Fate, Removal, Skip), Inner, Goal) :-
    (   ( Fate == removed ; Skip == Inner )
    ->  Goal = Skip
    ;   Goal = ( nonvar(Removal) -> Skip ; Inner )
    ).

% firing(Conditions, Actions): what follows the matching of all heads.
firing(Unit, Store, Number-rule(Label, Heads, Guard, Body, History), Levels, Firing) :-
    Firing = firing(Conditions, Actions),
    Levels = [level(_, head(Constraint, Fate, _), Active, _, _, _)|_],
    sort(1, @<, Levels, ByPlace),
    maplist(arg(3), ByPlace, Suspensions),
    Record =.. [History, Number|Suspensions],
    insertion_goal(Unit, Store, Constraint, Active, Insert),
    guard_goals(Unit, Heads, Guard, Guards),
    body_goal(Unit, Store, Body, Goal),
    phrase(( only_if(History \== none, '$chr_is_untried'(Active, Record)),
             only_if(reads_store(Guard), Insert),
             traced(Unit, try(Label), Suspensions),
             Guards
           ),
           Conditions),
    phrase(( traced(Unit, apply(Label), Suspensions),
             foldl(removal(Unit, Store), ByPlace),
             only_if(Fate == kept, Insert),
             only_if(History \== none, '$chr_note_firing'(Record)),
             [Goal]
           ),
           Actions).

only_if(Condition, Goal) -->
    (   { '$chr_occurrences':Condition }
    ->  [Goal]
    ;   []
    ).

reads_store(Guard) :-
    sub_term(Goal, Guard),
    compound(Goal),
    memberchk(Goal, [find_chr_constraint(_), current_chr_constraint(_), chr_show_store(_)]).

removal(Unit, Store, level(_, head(Constraint, Fate, _), Suspension, _, _, _)) -->
    (   { Fate == removed }
    ->  { kind(Unit, Constraint, kind(_, Kind, _, _, _, _)) },
        traced(Unit, remove, [Suspension]),
        ['$chr_remove'(Store, Kind, Suspension)]
    ;   []
    ).

% A guard that would bind a variable of the heads fails.
guard_goals(Unit, Heads, Guard, Goals) :-
    foldl(open_arguments(Unit), Heads, Open, []),
    term_variables(Open, Variables),
    term_variables(Guard, Used),
    include(is_among(Used), Variables, AtRisk),
    (   AtRisk \== [],
        unit_has(Unit, guard_locks),
        \+ is_plain_guard(Guard, Heads)
    ->  Goals = ['$chr_runtime':lock(AtRisk, Locked), (Guard -> true),
                 '$chr_runtime':unlock(Locked)]
    ;   Goals = [Guard]
    ).

open_arguments(Unit, head(Constraint, _, _)) -->
    { kind(Unit, Constraint, kind(_, _, Modes, _, _, _)),
      Constraint =.. [_|Arguments]
    },
    foldl(open_argument, Modes, Arguments).

open_argument(Mode, Argument) -->
    only_if(Mode \== (+), Argument).

% A constraint in a body is given the store, which spares it the search.
body_goal(Unit, Store, Body, Goal) :-
    (   var(Body)
    ->  Goal = call(Body)
    ;   Body =.. [Control|Parts],
        length(Parts, Count),
        memberchk(Control/Count, [(',')/2, (;)/2, (->)/2, (*->)/2, (\+)/1])
    ->  maplist(body_goal(Unit, Store), Parts, Goals),
        Goal =.. [Control|Goals]
    ;   kind(Unit, Body, _)
    ->  adding_goal(Body, Store, Goal)
    ;   Goal = Body
    ).
