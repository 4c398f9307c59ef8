% What is known of the CHR program of one file, and the goals by which its clauses reach each other
% and the store. A unit is unit(Name, Kinds, Features), with a
%
%   kind(Name/Arity, Number, Modes, Types, Watched, Keys)
%
% for each constraint. A variable in an argument at a Watched position wakes the constraint when it
% is bound. Keys are the sorted lists of positions by which it is looked up.
% Features are among `guard_locks`, `type_checks` and `tracing`.
:- module('$chr_unit', [
    kind/3, unit_has/2, unit_goal/4, part_goal/4, adding_goal/3, lookup_goal/6, insertion_goal/5,
    traced//3, conjunction/2
]).

%!  kind(+Unit, +Constraint, -Kind) is semidet.
kind(unit(_, Kinds, _), Constraint, Kind) :-
    functor(Constraint, Name, Arity),
    Kind = kind(Name/Arity, _, _, _, _, _),
    memberchk(Kind, Kinds).

%!  unit_has(+Unit, +Feature) is semidet.
unit_has(unit(_, _, Features), Feature) :-
    memberchk(Feature, Features).

%!  unit_goal(+Unit, +Job, +Arguments, -Goal) is det.
%   A call of the predicate that does a job for the whole unit.
unit_goal(unit(Unit, _, _), Job, Arguments, Goal) :-
    atomic_list_concat([Unit, Job], ' ', Name),
    Goal =.. [Name|Arguments].

%!  part_goal(+Constraint, +Part, +Arguments, -Goal) is det.
%   A call of a part of a constraint's code: `add`, an occurrence, or Occurrence-Loop.
part_goal(Constraint, Part, Arguments, Goal) :-
    functor(Constraint, Functor, Arity),
    (   Part = Occurrence-Loop
    ->  atomic_list_concat([Functor, /, Arity, ' ', Occurrence, '.', Loop], Name)
    ;   atomic_list_concat([Functor, /, Arity, ' ', Part], Name)
    ),
    Goal =.. [Name|Arguments].

%!  adding_goal(+Constraint, ?Store, -Goal) is det.
adding_goal(Constraint, Store, Goal) :-
    Constraint =.. [_|Arguments],
    append(Arguments, [Store], All),
    part_goal(Constraint, add, All, Goal).

%!  lookup_goal(+Unit, ?Store, +Constraint, +Positions, ?Candidates, -Goal) is det.
%   Goal finds at least the suspensions that have the arguments of Constraint at those positions.
lookup_goal(Unit, Store, Constraint, Positions, Candidates, Goal) :-
    kind(Unit, Constraint, kind(_, Kind, _, _, _, Keys)),
    exclude(==([]), Keys, Indexes),
    (   nth1(Index, Indexes, Positions)
    ->  maplist(argument_of(Constraint), Positions, Arguments),
        Key =.. [key|Arguments],
        Goal = '$chr_lookup'(Store, Kind, Index, Key, Candidates)
    ;   Goal = '$chr_all'(Store, Kind, Candidates)
    ).

argument_of(Term, Position, Argument) :-
    arg(Position, Term, Argument).

%!  insertion_goal(+Unit, ?Store, +Constraint, ?Suspension, -Goal) is det.
%   A program in which nothing is watched is compiled without attributed variables.
insertion_goal(Unit, Store, Constraint, Suspension, Goal) :-
    kind(Unit, Constraint, kind(_, Kind, _, _, Watched, _)),
    (   Watched == []
    ->  Goal = '$chr_insert'(Store, Kind, Suspension)
    ;   Goal = '$chr_insert_watched'(Store, Kind, Suspension)
    ).

%!  traced(+Unit, +Port, +Suspensions)// is det.
traced(Unit, Port, Suspensions) -->
    (   { unit_has(Unit, tracing) }
    ->  ['$chr_tracer':port(Port, Suspensions)]
    ;   []
    ).

%!  conjunction(+Goals, -Goal) is det.
%   Goal has no needless `true`, so that the last of Goals may be a last call.
conjunction(Goals, Goal) :-
    exclude(==(true), Goals, Needed),
    (   Needed == []
    ->  Goal = true
    ;   comma_list(Goal, Needed)
    ).
