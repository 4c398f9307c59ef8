% Goals that must succeed exactly once, and goals that are written with empty parentheses.
:- module('$marks', [
    ($)/1, '$det_rest'/1, '$det_call'/2,
    '$nullary'/1, '$nullary'/2, '$nullary'/3, '$nullary'/4, '$nullary'/5
]).

:- meta_predicate
    $(0),
    '$det_rest'(0),
    '$det_call'(0, +),
    '$nullary'(0),
    '$nullary'(1, ?),
    '$nullary'(2, ?, ?),
    '$nullary'(3, ?, ?, ?),
    '$nullary'(4, ?, ?, ?, ?).

%!  $(:Goal) is det.
%   Calls Goal, and raises a determinism_error if it fails or leaves a choice point.
$(Goal) :-
    checked(Goal, Goal, goal).

% The goals that follow $/0 in a clause.
'$det_rest'(Goal) :-
    checked(Goal, Goal, guard).

% The clauses of a predicate that is declared `det`.
'$det_call'(Goal, Predicate) :-
    checked(Goal, Predicate, property).

checked(Goal, Culprit, Reason) :-
    (   '$choice_height'(Before),
        call(Goal),
        '$no_choice_since'(Before, Deterministic)
    ->  (   Deterministic == true
        ->  true
        ;   not_deterministic(Culprit, nondet, Reason)
        )
    ;   not_deterministic(Culprit, fail, Reason)
    ).

not_deterministic(Culprit, Found, Reason) :-
    (   Reason == property
    ->  Shown = Culprit
    ;   strip_module(Culprit, _, Shown)
    ),
    throw(error(determinism_error(Shown, det, Found, Reason), _)).

'$nullary'(Name) :-
    call(Name).

'$nullary'(Name, A) :-
    call(Name, A).

'$nullary'(Name, A, B) :-
    call(Name, A, B).

'$nullary'(Name, A, B, C) :-
    call(Name, A, B, C).

'$nullary'(Name, A, B, C, D) :-
    call(Name, A, B, C, D).
