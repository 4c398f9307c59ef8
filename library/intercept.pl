% Signals: like exceptions, but the goal that sends one goes on once the handler has run. The handlers
% in force are a list in a backtrackable global variable, innermost first.
:- module(intercept, [
    intercept/3, intercept/4, intercept_all/4, nb_intercept_all/4, send_signal/1, send_silent_signal/1
]).

:- meta_predicate
    intercept(0, ?, 0),
    intercept(0, ?, 1, ?),
    intercept_all(?, 0, ?, -),
    nb_intercept_all(?, 0, ?, -).

:- dynamic noted/2.

%!  intercept(:Goal, ?Ball, :Handler) is nondet.
%!  intercept(:Goal, ?Ball, :Handler, ?Argument) is nondet.
%   Calls Goal. For each signal that unifies with a copy of Ball, that copy of Handler is called, with
%   Argument, which is not copied.
intercept(Goal, Ball, Handler) :-
    with_handler(handler(Ball, Handler, []), Goal).

intercept(Goal, Ball, Handler, Argument) :-
    with_handler(handler(Ball, Handler, [Argument]), Goal).

with_handler(Handler, Goal) :-
    handlers(Outer),
    b_setval('$intercept', [Handler|Outer]),
    call(Goal),
    b_setval('$intercept', Outer).

handlers(Handlers) :-
    (   nb_current('$intercept', Current)
    ->  Handlers = Current
    ;   Handlers = []
    ).

%!  intercept_all(@Template, :Goal, ?Ball, -List) is nondet.
%!  nb_intercept_all(@Template, :Goal, ?Ball, -List) is nondet.
%   List has Template for each signal on the way to an answer, or also for those that backtracking
%   undid.
intercept_all(Template, Goal, Ball, List) :-
    duplicate_term(seen([]), Seen),
    intercept(Goal, Ball, note(Template), Seen),
    arg(1, Seen, Reversed),
    reverse(Reversed, List).

nb_intercept_all(Template, Goal, Ball, List) :-
    flag('$intercept', Key, Key + 1),
    call_cleanup(( intercept(Goal, Ball, assertz(noted(Key, Template))),
                   findall(Item, noted(Key, Item), List)
                 ),
                 retractall(noted(Key, _))).

note(Item, Seen) :-
    arg(1, Seen, Items),
    '$setarg'(1, Seen, [Item|Items]).

%!  send_signal(+Signal) is nondet.
%!  send_silent_signal(+Signal) is nondet.
%   Calls the innermost handler for Signal. If there is none, only the first form raises an error.
send_signal(Signal) :-
    send(Signal, throw(error(unintercepted_signal(Signal), _))).

send_silent_signal(Signal) :-
    send(Signal, true).

send(Signal, Otherwise) :-
    handlers(Handlers),
    (   member(handler(Ball, Handler, Arguments), Handlers),
        copy_term(Ball-Handler, Signal-Copy)
    ->  (   Arguments = [Argument]
        ->  call(Copy, Argument)
        ;   call(Copy)
        )
    ;   call(Otherwise)
    ).
