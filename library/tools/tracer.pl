% The four-port tracer of the top level, as a visitor of the meta-interpreter. Built-in and library
% predicates are single boxes, but the goals that they are given are traced.
%
% The global variable '$trace' holds `off`, `on`, or skip(Depth) while a box is being skipped.
:- module('$tracer', [traced/3]).

:- use_module(library(tools/resolution)).

%!  traced(+Depth, +Module, +Goal) is nondet.
%   Calls Goal, showing its ports while tracing is on.
traced(Depth, Module, Goal) :-
    run_body(Goal, Module, '$tracer':box(Depth), _, _).

% As a closure that a library predicate calls with more arguments.
traced(Depth, Module, Goal, A) :-
    traced(Depth, Module, call(Goal, A)).
traced(Depth, Module, Goal, A, B) :-
    traced(Depth, Module, call(Goal, A, B)).
traced(Depth, Module, Goal, A, B, C) :-
    traced(Depth, Module, call(Goal, A, B, C)).
traced(Depth, Module, Goal, A, B, C, D) :-
    traced(Depth, Module, call(Goal, A, B, C, D)).

box(Depth, Goal, Module, State, State) :-
    (   memberchk(Goal, [trace, notrace, nodebug]),
        \+ program_predicate(Module:Goal, _)
    ->  '$switch_tracing'(Goal)
    ;   '$choice_height'(Outside),
        ports(Depth, Goal, Module, Outside)
    ).

% A goal that leaves no choice point loses its Redo and Fail ports.
ports(Depth, Goal, Module, Outside) :-
    port('Call', Depth, Goal),
    '$choice_height'(Before),
    catch(enter(Depth, Goal, Module), Ball, thrown(Ball, Depth, Goal)),
    '$choice_height'(After),
    port('Exit', Depth, Goal),
    (   Before == After
    ->  '$cut_to_height'(Outside)
    ;   (   true
        ;   port('Redo', Depth, Goal),
            fail
        )
    ).
ports(Depth, Goal, _, _) :-
    port('Fail', Depth, Goal),
    fail.

thrown(Ball, Depth, Goal) :-
    port('Exception', Depth, Goal),
    throw(Ball).

enter(Depth, Goal, Module) :-
    Inner is Depth + 1,
    (   program_predicate(Module:Goal, Owner:Head)
    ->  run_clauses(Head, Owner, '$tracer':box(Inner), _, _)
    ;   meta_arguments(Module:Goal, Specifiers)
    ->  Goal =.. [Name|Arguments],
        maplist(traced_argument(Inner, Module), Specifiers, Arguments, Wrapped),
        Traced =.. [Name|Wrapped],
        call(Module:Traced)
    ;   call(Module:Goal)
    ).

% Goals that are kept for later, or copied as lambdas are, must stay as they were written.
meta_arguments(Module:Goal, Specifiers) :-
    compound(Goal),
    functor(Goal, Name, _),
    \+ memberchk(Name, [freeze, when, >>, \, ^]),
    (   Goal = (\+ _)
    ->  Specifiers = [0]
    ;   predicate_property(Module:Goal, meta_predicate(Head)),
        Head =.. [_|Specifiers]
    ).

traced_argument(Depth, Module, Specifier, Argument, Wrapped) :-
    (   \+ callable(Argument)
    ->  Wrapped = Argument
    ;   Specifier == (^),
        Argument = Variables^Inner
    ->  Wrapped = Variables^InnerWrapped,
        traced_argument(Depth, Module, ^, Inner, InnerWrapped)
    ;   memberchk(Specifier, [^, 0, 1, 2, 3, 4])
    ->  Wrapped = '$tracer':traced(Depth, Module, Argument)
    ;   Wrapped = Argument
    ).

port(Port, Depth, Goal) :-
    nb_getval('$trace', State),
    (   State == on
    ->  show(Port, Depth, Goal)
    ;   State = skip(Skipped),
        Depth =< Skipped
    ->  nb_setval('$trace', on),
        show(Port, Depth, Goal)
    ;   true
    ).

show(Port, Depth, Goal) :-
    copy_term_nat(Goal, Plain),
    '$letter_names'(Plain, Names),
    format(user_output, '~N   ~w: (~d) ~W',
           [ Port, Depth, Plain,
             [ quoted(true), numbervars(true), portray(true), max_depth(10),
               spacing(next_argument), variable_names(Names)
             ]
           ]),
    (   current_prolog_flag('$interactive', true)
    ->  ask(Port, Depth, Goal)
    ;   nl(user_output)
    ).

ask(Port, Depth, Goal) :-
    write(user_output, ' ? '),
    get_single_char(Key),
    (   command(Key, Command)
    ->  format(user_output, '~w~n', [Command]),
        obey(Command, Depth)
    ;   format(user_output, '~nEnter, space or c: creep; s: skip; f: fail; n: nodebug; a: abort~n',
               []),
        show(Port, Depth, Goal)
    ).

command(0'\n, creep).
command(0'\r, creep).
command(32, creep).
command(0'c, creep).
command(0's, skip).
command(0'f, fail).
command(0'n, nodebug).
command(0'l, nodebug).
command(0'a, abort).
command(-1, abort).

obey(creep, _).
obey(skip, Depth) :-
    nb_setval('$trace', skip(Depth)).
obey(nodebug, _) :-
    nb_setval('$trace', off).
obey(abort, _) :-
    abort.
