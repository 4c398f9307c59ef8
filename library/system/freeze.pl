% Goals that wait for one variable. Its attribute is goal(Goal), or both(Earlier, Later).
:- module(freeze, [freeze/2]).

:- meta_predicate freeze(?, 0).

%!  freeze(?Variable, :Goal) is nondet.
%   Calls Goal as soon as Variable is bound.
freeze(Variable, Goal) :-
    (   var(Variable)
    ->  suspend(Variable, goal(Goal))
    ;   call(Goal)
    ).

suspend(Variable, Goals) :-
    (   get_attr(Variable, freeze, Earlier)
    ->  put_attr(Variable, freeze, both(Earlier, Goals))
    ;   put_attr(Variable, freeze, Goals)
    ).

attr_unify_hook(Goals, Value) :-
    (   var(Value)
    ->  suspend(Value, Goals)
    ;   resume(Goals)
    ).

resume(goal(Goal)) :-
    call(Goal).
resume(both(Earlier, Later)) :-
    resume(Earlier),
    resume(Later).

attribute_goals(Variable) -->
    { get_attr(Variable, freeze, Goals) },
    frozen_goals(Goals, Variable).

frozen_goals(goal(Goal), Variable) -->
    [freeze(Variable, Goal)].
frozen_goals(both(Earlier, Later), Variable) -->
    frozen_goals(Earlier, Variable),
    frozen_goals(Later, Variable).
