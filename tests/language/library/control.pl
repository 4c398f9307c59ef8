% flags: --dialect=swi
% Limits, cleanup, hooks and events. The expected output is SWI-Prolog's.
:- include(show).
:- use_module(parts/framed).
:- initialization(main, main).

:- multifile user:exception/3, user:message_hook/3, prolog:message//1.

down(0).
down(N) :- N > 0, M is N - 1, down(M).

digit(1).
digit(2).
digit(3).

branch(1) :- down(3).
branch(2).
branch(3) :- down(20).

first(X) :- digit(X), !.
loop :- loop.
hidden(Goal) :- findall(x, maplist(Goal, [50]), [_|_]).

main :-
    at_halt(writeln(given_first)),
    at_halt(( writeln(given_last), fail )),
    depth, inferences, time, cleanup, formats, hooks, messages, signals, threads, flags.

depth :-
    forall(member(Goal, [true, fail, digit(_), first(_), down(3), down(9), down(10), loop, branch(_),
                         throw(ball)]),
           show(depth, Goal-Result, call_with_depth_limit(Goal, 10, Result))),
    show(through_library, A, call_with_depth_limit(hidden(down), 30, A)),
    show(bagof, L, call_with_depth_limit(bagof(X, Y^( digit(X), digit(Y), Y < X ), L), 30, _)).

inferences :-
    forall(member(Goal, [true, fail, digit(_), down(100), loop, branch(_), ( repeat, digit(4) )]),
           show(inferences, Goal-Result, call_with_inference_limit(Goal, 30, Result))),
    show(inner, A-B, call_with_inference_limit(call_with_inference_limit(loop, 10, A), 1000, B)),
    show(counted, yes, ( statistics(inferences, Before),
                         once(call_with_inference_limit(down(100), 1000, _)),
                         statistics(inferences, After),
                         After - Before >= 200 )).

time :-
    show(in_time, A, call_with_time_limit(1000, digit(A))),
    show(fails_in_time, _, call_with_time_limit(1000, fail)),
    show(no_time, _, call_with_time_limit(0, true)),
    show(loop, _, call_with_time_limit(0.01, loop)),
    show(backtracking, _, call_with_time_limit(0.01, ( repeat, fail ))),
    show(outer, _, call_with_time_limit(0.01, call_with_time_limit(1000, sleep(1000)))),
    show(alarm, _, ( alarm(0.01, throw(ring), _, [remove(true)]), loop )),
    nb_setval(rung, no),
    alarm(0.01, nb_setval(rung, yes(twice, "over")), Alarm),
    wait_for(rung),
    show(rung, B-Status, ( nb_getval(rung, B), current_alarm(_, _, Alarm, Status) )),
    remove_alarm(Alarm),
    alarm(1000, true, Later, [install(false)]),
    show(states, S, ( install_alarm(Later), current_alarm(_, _, Later, S), remove_alarm(Later) )).

wait_for(Name) :-
    (   nb_getval(Name, no)
    ->  wait_for(Name)
    ;   true
    ).

cleanup :-
    forall(member(Goal, [true, fail, digit(_), ( digit(X), X < 2 ), throw(ball)]),
           show(all, Goal, setup_call_catcher_cleanup(true, Goal, Why, writeln(Why)))),
    show(cut, A, once(setup_call_catcher_cleanup(true, digit(A), Reason, writeln(Reason)))),
    show(other_reason, B, setup_call_catcher_cleanup(true, B = 1, fail, writeln(wrong))).

peek_two(Seen), Seen --> [A, B], { Seen = [A, B] }.

formats :-
    framed(inside),
    format_predicate('B', repeated(_, _)),
    format("a ~B~t~12|~3B c~n", [b, d]),
    show(directives, Code, current_format_predicate(Code, repeated(_, _))),
    show(bad_directive, _, format_predicate(long, repeated(_, _))),
    show(redirected, D, with_output_to(user_output, digit(D))),
    show(pushback, Seen-Rest, phrase(peek_two(Seen), [x, y, z], Rest)),
    show(alias, S, with_output_to(string(S), format(current_output, "~d", [7]))),
    show(trailing, T, atom_to_term('size(3). and so on', T, _)),
    display(f('A', 1 + 2)), nl.

repeated(default, Term) :- !, write([Term]).
repeated(Count, Term) :- forall(between(1, Count, _), write(Term)).

user:exception(undefined_global_variable, lazy, retry) :-
    nb_setval(lazy, made(now)).
user:exception(undefined_predicate, late/2, retry) :-
    assertz(( late(X, Y) :- Y is X + 1 )).

hooks :-
    show(global, A, nb_getval(lazy, A)),
    show(no_global, B, b_getval(absent, B)),
    forall(member(Goal, [late(1, _), ( true, absent )]),
           show(undefined, Goal, Goal)).

prolog:message(greeting(Name)) --> ['hello ~w'-[Name], nl, ansi(bold, '~w', [again])].

user:message_hook(greeting(_), Kind, Lines) :-
    print_message_lines(user_output, kind(Kind), Lines).

messages :-
    forall(member(Kind, [error, warning, informational]), print_message(Kind, greeting(you))),
    print_message_lines(user_output, '> ', [a-[], nl, 'b~w'-[1], flush]), nl,
    show(translated, Lines, phrase(prolog:translate_message(greeting(me)), Lines)),
    ansi_format([bold, fg(red)], "plain ~w~n", [here]).

note_signal(Name) :-
    nb_setval(signal, Name).

signals :-
    nb_setval(signal, no),
    on_signal(usr1, _, note_signal),
    current_prolog_flag(pid, Pid),
    format(atom(Command), 'kill -USR1 ~d', [Pid]),
    shell(Command),
    wait_for(signal),
    show(signal, Name-Old, ( nb_getval(signal, Name), on_signal(usr1, Old, default) )),
    show(no_signal, _, on_signal(smoke, _, default)).

threads :-
    show(self, Self, thread_self(Self)),
    show(mutex, P, ( mutex_create(m), mutex_lock(m), mutex_lock(m), mutex_unlock(m),
                     mutex_property(m, status(P)), mutex_unlock(m) )),
    show(twice, _, mutex_create(m)),
    show(no_mutex, _, mutex_unlock(n)),
    show(queue, A-B-Size, ( message_queue_create(Q),
                            forall(member(M, [a(1), b(2), a(3)]), thread_send_message(Q, M)),
                            thread_get_message(Q, b(A)), thread_peek_message(Q, B),
                            message_queue_property(Q, size(Size)),
                            \+ thread_get_message(Q, c, [timeout(0)]) )),
    show(concurrent, L, concurrent_maplist(succ, [1, 2], L)),
    listen(event(X), writeln(heard(X))),
    listen(me, question(Y), digit(Y)),
    broadcast(event(1)),
    show(request, Z, broadcast_request(question(Z))),
    unlisten(me),
    show(unheard, Z, broadcast_request(question(Z))).

flags :-
    show(version, yes, ( current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
                         current_prolog_flag(version, Version),
                         Major >= 9, Version =:= 10000 * Major + 100 * Minor + Patch )),
    show(others, Value, ( member(Flag, [iso, autoload, float_max]), current_prolog_flag(Flag, Value) )).
