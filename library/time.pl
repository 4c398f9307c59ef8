% Goals that interrupt the program at a set time. They run at its next call, and so not while it
% waits for input or for a command.
:- module(time, [
    call_with_time_limit/2, alarm/3, alarm/4, alarm_at/3, alarm_at/4, remove_alarm/1,
    install_alarm/1, install_alarm/2, uninstall_alarm/1, current_alarm/4
]).

:- meta_predicate
    call_with_time_limit(+, 0),
    alarm(+, 0, -),
    alarm(+, 0, -, +),
    alarm_at(+, 0, -),
    alarm_at(+, 0, -, +),
    current_alarm(?, :, ?, ?).

% known(Number, Time, Goal, RemoveWhenDone, Status)
:- dynamic known/5.

%!  call_with_time_limit(+Seconds, :Goal) is semidet.
%   As once/1, but throws `time_limit_exceeded` once Seconds have passed on the clock.
call_with_time_limit(Seconds, Goal) :-
    (   Seconds > 0
    ->  from_now(Seconds, Time),
        new_number(Number),
        setup_call_cleanup('$start_alarm'(Number, Time, throw(time_limit_exceeded)),
                           once(Goal),
                           '$stop_alarm'(Number))
    ;   throw(time_limit_exceeded)
    ).

from_now(Seconds, Time) :-
    get_time(Now),
    Time is Now + Seconds.

new_number(Number) :-
    flag('$alarms', Number, Number + 1).

%!  alarm(+Seconds, :Goal, -Alarm) is det.
%!  alarm(+Seconds, :Goal, -Alarm, +Options) is det.
%   Calls Goal after Seconds. Its exception goes to whatever is running then. The options are
%   remove(true), to forget the alarm once it has rung, and install(false).
alarm(Seconds, Goal, Alarm) :-
    alarm(Seconds, Goal, Alarm, []).

alarm(Seconds, Goal, Alarm, Options) :-
    from_now(Seconds, Time),
    alarm_at(Time, Goal, Alarm, Options).

%!  alarm_at(+Time, :Goal, -Alarm) is det.
%!  alarm_at(+Time, :Goal, -Alarm, +Options) is det.
%   As alarm/4, at a time of get_time/1.
alarm_at(Time, Goal, Alarm) :-
    alarm_at(Time, Goal, Alarm, []).

alarm_at(Time, Goal, Alarm, Options) :-
    must_be(number, Time),
    option(remove(Remove), Options, false),
    new_number(Number),
    Alarm = '$alarm'(Number),
    strip_module(Goal, Module, Plain),
    assertz(known(Number, Time, Module:Plain, Remove, inactive)),
    (   option(install(false), Options)
    ->  true
    ;   install_alarm(Alarm)
    ).

%!  install_alarm(+Alarm) is det.
%!  install_alarm(+Alarm, +Seconds) is det.
%   Sets an alarm that is not set, for its own time or for Seconds from now.
install_alarm(Alarm) :-
    number_of(Alarm, Number),
    known(Number, Time, _, _, _),
    install(Number, Time).

install_alarm(Alarm, Seconds) :-
    number_of(Alarm, Number),
    from_now(Seconds, Time),
    install(Number, Time).

install(Number, Time) :-
    (   known(Number, _, _, _, scheduled)
    ->  permission_error(install, alarm, '$alarm'(Number))
    ;   change(Number, Time, scheduled),
        '$start_alarm'(Number, Time, ring(Number))
    ).

ring(Number) :-
    known(Number, Time, Goal, Remove, _),
    (   Remove == true
    ->  retractall(known(Number, _, _, _, _))
    ;   change(Number, Time, done)
    ),
    call(Goal).

%!  uninstall_alarm(+Alarm) is det.
%!  remove_alarm(+Alarm) is det.
%   Keeps an alarm from ringing until it is installed again, or for good.
uninstall_alarm(Alarm) :-
    number_of(Alarm, Number),
    '$stop_alarm'(Number),
    (   known(Number, Time, _, _, _)
    ->  change(Number, Time, inactive)
    ;   true
    ).

remove_alarm(Alarm) :-
    number_of(Alarm, Number),
    '$stop_alarm'(Number),
    retractall(known(Number, _, _, _, _)).

%!  current_alarm(?Time, :Goal, ?Alarm, ?Status) is nondet.
%   Alarm is for Goal at Time. Status is `scheduled`, `inactive` or `done`.
current_alarm(Time, Goal, '$alarm'(Number), Status) :-
    strip_module(Goal, _, Plain),
    known(Number, Time, _:Plain, _, Status).

number_of(Alarm, Number) :-
    (   ground(Alarm),
        Alarm = '$alarm'(Number)
    ->  (   known(Number, _, _, _, _)
        ->  true
        ;   domain_error(alarm, Alarm)
        )
    ;   '$type_expected'(alarm, Alarm, _)
    ).

change(Number, Time, Status) :-
    once(retract(known(Number, _, Goal, Remove, _))),
    assertz(known(Number, Time, Goal, Remove, Status)).
