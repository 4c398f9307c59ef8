% Events that any part of a program may announce, and any other listen to.
:- module(broadcast, [
    listen/2, listen/3, unlisten/1, unlisten/2, unlisten/3, listening/3,
    broadcast/1, broadcast_request/1
]).

:- meta_predicate
    listen(?, 0),
    listen(?, ?, 0),
    unlisten(?, ?, :).

% listener(Event, Listener, Module, Goal)
:- dynamic listener/4.

%!  listen(?Event, :Goal) is det.
%!  listen(+Listener, ?Event, :Goal) is det.
%   Calls Goal for each event that unifies with Event. Listener is by default the module of Goal.
listen(Event, Goal) :-
    strip_module(Goal, Module, _),
    listen(Module, Event, Goal).

listen(Listener, Event, Goal) :-
    strip_module(Goal, Module, Plain),
    (   listener(Event0, Listener0, Module, Plain0),
        Event0-Listener0-Plain0 =@= Event-Listener-Plain
    ->  true
    ;   assertz(listener(Event, Listener, Module, Plain))
    ).

%!  unlisten(?Listener) is det.
%!  unlisten(?Listener, ?Event) is det.
%!  unlisten(?Listener, ?Event, :Goal) is det.
%   Removes the entries that unify with the arguments.
unlisten(Listener) :-
    unlisten(Listener, _).

unlisten(Listener, Event) :-
    retractall(listener(Event, Listener, _, _)).

unlisten(Listener, Event, Goal) :-
    strip_module(Goal, Module, Plain),
    (   var(Plain)
    ->  unlisten(Listener, Event)
    ;   retractall(listener(Event, Listener, Module, Plain))
    ).

%!  listening(?Listener, ?Event, ?Goal) is nondet.
%   Listener calls Goal, which has its module, for Event.
listening(Listener, Event, Module:Goal) :-
    listener(Event, Listener, Module, Goal).

%!  broadcast(+Event) is det.
%   Runs the goals of all who listen to Event through all their answers.
broadcast(Event) :-
    forall(broadcast_request(Event), true).

%!  broadcast_request(?Event) is nondet.
%   An answer of a goal that listens to Event.
broadcast_request(Event) :-
    listener(Event, _, Module, Goal),
    call(Module:Goal).
