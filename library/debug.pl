% Assertions, and messages by topic that are silent until they are switched on.
:- module(debug, [
    assertion/1, debug/1, nodebug/1, debugging/1, debugging/2, debug/3, list_debug_topics/0
]).

:- meta_predicate
    assertion(0),
    debug(+, :, +).

:- dynamic enabled/1.

%!  assertion(:Goal) is det.
%   Raises `assertion_failed(Goal)` unless Goal succeeds. It binds nothing.
assertion(Goal) :-
    (   \+ call(Goal)
    ->  throw(error(assertion_failed(Goal), context(assertion/1, _)))
    ;   true
    ).

%!  debug(+Topic) is det.
%!  nodebug(+Topic) is det.
%   Switches on or off the messages of the topics that unify with Topic.
debug(Topic) :-
    retractall(enabled(Topic)),
    assertz(enabled(Topic)).

nodebug(Topic) :-
    retractall(enabled(Topic)).

%!  debugging(?Topic) is nondet.
%!  debugging(+Topic, -Enabled) is det.
%   Topic is switched on, or Enabled says with `true` or `false` whether it is.
debugging(Topic) :-
    enabled(Topic).

debugging(Topic, Enabled) :-
    (   enabled(Topic)
    ->  Enabled = true
    ;   Enabled = false
    ).

%!  debug(+Topic, +Format, +Arguments) is det.
%   If Topic is switched on, writes a line to `user_error` as format/3 does.
debug(Topic, Format, Arguments) :-
    (   \+ enabled(Topic)
    ->  true
    ;   write(user_error, '% '),
        format(user_error, Format, Arguments),
        nl(user_error)
    ).

%!  list_debug_topics is det.
%   Writes the topics that are switched on, one on a line.
list_debug_topics :-
    forall(enabled(Topic), format('~p~n', [Topic])).
