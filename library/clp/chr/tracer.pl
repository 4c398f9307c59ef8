% Shows what the rules of a file with `:- chr_option(debug, on)` do.
:- module('$chr_tracer', [chr_trace/0, chr_notrace/0, chr_leash/1]).

%!  chr_trace is det.
%   Shows the ports of CHR constraints on standard error, for the files that have the option
%   `debug`.
chr_trace :-
    nb_setval('$chr_tracing', true).

%!  chr_notrace is det.
%   Stops showing them.
chr_notrace :-
    nb_setval('$chr_tracing', false).

%!  chr_leash(+Ports) is det.
%   On a terminal, the tracer waits for a key at these ports: a list, or `none`, `off`, `all` or
%   `default`.
chr_leash(Given) :-
    must_be(nonvar, Given),
    (   named_ports(Given, Ports)
    ->  true
    ;   named_ports(all, All),
        must_be(list(oneof(All)), Given),
        Ports = Given
    ),
    nb_setval('$chr_leash', Ports).

named_ports(none, []).
named_ports(off, []).
named_ports(default, [call, exit, fail, wake, apply]).
named_ports(all, [call, exit, fail, redo, wake, try, apply, insert, remove]).

%!  port(+Port, +Suspensions) is semidet.
%   Fails if the user asks for that.
port(Port, Suspensions) :-
    (   '$global_value'('$chr_tracing', true)
    ->  maplist(numbered, Suspensions, Shown),
        Port =.. [Name|Rule],
        format(user_error, 'CHR: ~w~t~12|', [Name]),
        forall(member(Label, Rule), format(user_error, '~q @ ', [Label])),
        foldl(show, Shown, '', _),
        (   is_leashed(Name)
        ->  ask
        ;   nl(user_error)
        )
    ;   true
    ).

% The ports around the activation of a constraint.
entered(Port, Suspension) :-
    (   port(Port, [Suspension])
    ;   port(fail, [Suspension]),
        fail
    ).

left(Suspension) :-
    (   port(exit, [Suspension])
    ;   port(redo, [Suspension]),
        fail
    ).

numbered(Suspension, Constraint-Number) :-
    Suspension =.. [Name, Identity, _, _|Arguments],
    Constraint =.. [Name|Arguments],
    Number is Identity >> 1.

show(Constraint-Number, Separator, ', ') :-
    format(user_error, '~w~p # ~d', [Separator, Constraint, Number]).

is_leashed(Port) :-
    stream_property(user_input, tty(true)),
    (   '$global_value'('$chr_leash', Ports)
    ->  true
    ;   named_ports(default, Ports)
    ),
    memberchk(Port, Ports).

ask :-
    format(user_error, ' ? (creep, nodebug, fail, abort) ', []),
    get_single_char(Key),
    nl(user_error),
    (   Key =:= 0'n
    ->  chr_notrace
    ;   Key =:= 0'a
    ->  abort
    ;   Key =\= 0'f
    ).
