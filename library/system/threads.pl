% What is left of threads in an engine, which has one, called `main`. There is no thread_create/3.
:- module('$threads', [
    thread_self/1, is_thread/1, thread_property/2, thread_statistics/3,
    mutex_create/1, mutex_create/2, mutex_destroy/1, mutex_lock/1, mutex_trylock/1, mutex_unlock/1,
    mutex_unlock_all/0, mutex_property/2,
    message_queue_create/1, message_queue_create/2, message_queue_destroy/1,
    message_queue_property/2, thread_send_message/2, thread_get_message/1, thread_get_message/2,
    thread_get_message/3, thread_peek_message/1, thread_peek_message/2
]).

:- dynamic mutex/2, queue/1, message/2.

%!  thread_self(-Thread) is det.
%!  is_thread(@Term) is semidet.
%   The only thread is `main`.
thread_self(main).

is_thread(Term) :-
    ( Term == main -> true ; Term == 1 ).

%!  thread_property(?Thread, ?Property) is nondet.
%   Property is id/1, alias/1, status/1, detached/1 or engine/1.
thread_property(Thread, Property) :-
    (   var(Thread)
    ->  Thread = main
    ;   check_thread(Thread)
    ),
    main_property(Property).

main_property(id(1)).
main_property(alias(main)).
main_property(status(running)).
main_property(detached(false)).
main_property(engine(false)).

check_thread(Thread) :-
    must_be(nonvar, Thread),
    (   is_thread(Thread)
    ->  true
    ;   existence_error(thread, Thread)
    ).

%!  thread_statistics(+Thread, +Key, -Value) is det.
%   As statistics/2.
thread_statistics(Thread, Key, Value) :-
    check_thread(Thread),
    statistics(Key, Value).

%!  mutex_create(?Mutex) is det.
%!  mutex_create(-Mutex, +Options) is det.
%!  mutex_destroy(+Mutex) is det.
%   Makes or removes a mutex. An atom, or the option alias/1, names it.
mutex_create(Mutex) :-
    name_if_unbound(Mutex, '$mutex'),
    (   mutex(Mutex, _)
    ->  permission_error(create, mutex, Mutex)
    ;   assertz(mutex(Mutex, 0))
    ).

mutex_create(Mutex, Options) :-
    ignore(option(alias(Mutex), Options)),
    mutex_create(Mutex).

mutex_destroy(Mutex) :-
    lock_count(Mutex, _),
    retractall(mutex(Mutex, _)).

name_if_unbound(Name, Kind) :-
    (   var(Name)
    ->  flag(Kind, Number, Number + 1),
        Name =.. [Kind, Number]
    ;   must_be(atom, Name)
    ).

%!  mutex_lock(+Mutex) is det.
%!  mutex_trylock(+Mutex) is det.
%!  mutex_unlock(+Mutex) is det.
%!  mutex_unlock_all is det.
%   Counts how often a mutex is held. Locking an atom makes its mutex.
mutex_lock(Mutex) :-
    (   atom(Mutex),
        \+ mutex(Mutex, _)
    ->  Count = 0
    ;   lock_count(Mutex, Count)
    ),
    set_count(Mutex, Count + 1).

mutex_trylock(Mutex) :-
    mutex_lock(Mutex).

mutex_unlock(Mutex) :-
    lock_count(Mutex, Count),
    (   Count > 0
    ->  set_count(Mutex, Count - 1)
    ;   permission_error(unlock, mutex, Mutex)
    ).

mutex_unlock_all :-
    forall(mutex(Mutex, _), set_count(Mutex, 0)).

lock_count(Mutex, Count) :-
    must_be(ground, Mutex),
    (   mutex(Mutex, Count)
    ->  true
    ;   existence_error(mutex, Mutex)
    ).

set_count(Mutex, Expression) :-
    Count is Expression,
    retractall(mutex(Mutex, _)),
    assertz(mutex(Mutex, Count)).

%!  mutex_property(?Mutex, ?Property) is nondet.
%   Property is alias(Name), status(unlocked) or status(locked(main, Count)).
mutex_property(Mutex, Property) :-
    (   var(Mutex)
    ->  mutex(Mutex, Count)
    ;   lock_count(Mutex, Count)
    ),
    (   atom(Mutex),
        Property = alias(Mutex)
    ;   Count =:= 0
    ->  Property = status(unlocked)
    ;   Property = status(locked(main, Count))
    ).

%!  message_queue_create(?Queue) is det.
%!  message_queue_create(-Queue, +Options) is det.
%!  message_queue_destroy(+Queue) is det.
%   Makes or removes a queue. An atom, or the option alias/1, names it.
message_queue_create(Queue) :-
    name_if_unbound(Queue, '$message_queue'),
    (   is_queue(Queue)
    ->  permission_error(create, message_queue, Queue)
    ;   assertz(queue(Queue))
    ).

message_queue_create(Queue, Options) :-
    ignore(option(alias(Queue), Options)),
    message_queue_create(Queue).

message_queue_destroy(Queue) :-
    check_queue(Queue),
    retractall(queue(Queue)),
    retractall(message(Queue, _)).

is_queue(Queue) :-
    ( Queue == main -> true ; queue(Queue) -> true ).

check_queue(Queue) :-
    must_be(ground, Queue),
    (   is_queue(Queue)
    ->  true
    ;   existence_error(message_queue, Queue)
    ).

%!  message_queue_property(?Queue, ?Property) is nondet.
%   Property is alias(Name) or size(Count).
message_queue_property(Queue, Property) :-
    (   var(Queue)
    ->  queue(Queue)
    ;   check_queue(Queue)
    ),
    (   atom(Queue),
        Property = alias(Queue)
    ;   Property = size(Size),
        aggregate_all(count, message(Queue, _), Size)
    ).

%!  thread_send_message(+Queue, @Term) is det.
%   Adds a copy of Term to a queue, or to that of `main`.
thread_send_message(Queue, Term) :-
    check_queue(Queue),
    assertz(message(Queue, Term)).

%!  thread_get_message(?Term) is det.
%!  thread_get_message(+Queue, ?Term) is det.
%!  thread_get_message(+Queue, ?Term, +Options) is semidet.
%   Takes the first message that unifies with Term. If there is none it waits, as long as timeout/1
%   or deadline/1 allow, for an alarm or a signal handler to send one.
thread_get_message(Term) :-
    thread_get_message(main, Term, []).

thread_get_message(Queue, Term) :-
    thread_get_message(Queue, Term, []).

thread_get_message(Queue, Term, Options) :-
    check_queue(Queue),
    (   option(timeout(Seconds), Options)
    ->  get_time(Now),
        Deadline is Now + Seconds
    ;   option(deadline(Deadline), Options, inf)
    ),
    await(Queue, Term, Deadline).

await(Queue, Term, Deadline) :-
    (   retract(message(Queue, Term))
    ->  true
    ;   \+ '$doze'(Deadline),
        await(Queue, Term, Deadline)
    ).

%!  thread_peek_message(?Term) is semidet.
%!  thread_peek_message(+Queue, ?Term) is semidet.
%   Term unifies with a message, which stays in the queue.
thread_peek_message(Term) :-
    thread_peek_message(main, Term).

thread_peek_message(Queue, Term) :-
    check_queue(Queue),
    once(message(Queue, Term)).
