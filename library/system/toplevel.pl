% Showing answers, for the top level and for `hornc run --query`, and the tracer's switches.
:- module('$toplevel',
          [ abort/0, trace/0, notrace/0, nodebug/0, tracing/0, residual_goals/1,
            '$switch_tracing'/1, '$print_answers'/2, '$write_answer'/2
          ]).

:- meta_predicate('$print_answers'(0, +)).
:- meta_predicate(residual_goals(2)).

:- dynamic residue_source/1.

%!  residual_goals(:Grammar) is det.
%   The goals that Grammar describes are shown with each answer.
residual_goals(Grammar) :-
    assertz(residue_source(Grammar)).

%!  abort is det.
%   Abandons the query or the program. No catch/3 stops it, but cleanup goals run.
abort :-
    throw('$aborted').

%!  trace is det.
%   Makes the top level show the ports of each goal from here on. Elsewhere it only warns.
trace :-
    (   current_prolog_flag('$interactive', _)
    ->  '$switch_tracing'(trace)
    ;   format(user_error, 'warning: trace/0 works only in `hornc repl`~n', [])
    ).

%!  notrace is det.
%   Stops tracing.
notrace :-
    '$switch_tracing'(notrace).

%!  nodebug is det.
%   Stops tracing.
nodebug :-
    notrace.

%!  tracing is semidet.
%   Tracing is on.
tracing :-
    nb_current('$trace', State),
    State \== off.

'$switch_tracing'(Command) :-
    (   Command == trace
    ->  nb_setval('$trace', on)
    ;   nb_setval('$trace', off)
    ).

%!  '$print_answers'(:Goal, +Bindings) is semidet.
%   Prints every answer with a full stop, so that the output does not depend on which choice points
%   the optimiser has saved. Bindings is a list of Name = Variable. It fails if there is no answer.
'$print_answers'(Goal, Bindings) :-
    (   call(Goal),
        '$write_answer'(user_output, Bindings),
        format(user_output, '.~n', []),
        flush_output(user_output)
    *-> fail
    ;   format(user_output, '~Nfalse.~n', []),
        !,
        fail
    ).
'$print_answers'(_, _).

%!  '$write_answer'(+Stream, +Bindings) is det.
%   Writes the bindings and the residual goals, one on a line, with no full stop.
'$write_answer'(Stream, Bindings) :-
    \+ \+ write_answer(Stream, Bindings).

write_answer(Stream, Bindings) :-
    findall(Source, residue_source(Source), Sources),
    stored_constraints(Stored),
    append(Stored, Others, Extra),
    foldl(residue_of, Sources, Others, []),
    (   term_attvars(Bindings-Extra, [])
    ->  Plain = Bindings,
        Residue = Extra
    ;   '$answer_constraints'(Bindings-Extra, Plain-Added, Constraints),
        same_length(Stored, Copies),
        append(Copies, Last, Added),
        append([Copies, Constraints, Last], Residue)
    ),
    '$factorize_cycles'(Plain-Residue, Shown-Goals, Cycles),
    split_bindings(Shown, Names, Equations),
    other_names(Equations-Cycles-Goals, Bindings, Names, AllNames),
    Options = [quoted(true), numbervars(true), portray(true), spacing(next_argument),
               variable_names(AllNames)],
    format(Stream, '~N', []),
    '$swap_delays'(Delays, []),
    (   Delays == []
    ->  append(Cycles, Goals, Rest)
    ;   append([Cycles, Goals, [undefined]], Rest)
    ),
    (   Equations == [],
        Rest == []
    ->  write(Stream, true)
    ;   write_equations(Equations, Rest, Stream, Options)
    ).

% What CHR programs have in their stores.
stored_constraints(Constraints) :-
    (   '$global_value'('$chr_stores', Stores),
        \+ current_prolog_flag(chr_toplevel_show_store, false)
    ->  '$chr_constraints'(Stores, _, Constraints)
    ;   Constraints = []
    ).

residue_of(Source, Goals, Rest) :-
    (   call(Source, Goals, Rest)
    ->  true
    ;   Goals = Rest
    ).

% An unbound variable goes by the last of its names, and each other name is equated with the next.
split_bindings([], [], []).
split_bindings([Name = Value|Bindings], Names, Equations) :-
    (   nonvar(Value)
    ->  Equations = [value(Name, Value)|MoreEquations],
        Names = MoreNames
    ;   member(Next = Other, Bindings),
        Other == Value
    ->  Equations = [alias(Name, Next)|MoreEquations],
        Names = MoreNames
    ;   Equations = MoreEquations,
        Names = [Name = Value|MoreNames]
    ),
    split_bindings(Bindings, MoreNames, MoreEquations).

% The variables that the query does not name are _A, _B, ..., or _ if they occur once.
other_names(Term, Taken, Names, AllNames) :-
    term_singletons(Term, Singletons),
    term_variables(Singletons-Names, Settled),
    term_variables(Settled-Term, Variables),
    append(Settled, Shared, Variables),
    anonymous_names(Singletons, Others, Lettered),
    letter_names(Shared, 0, Taken, Lettered),
    append(Names, Others, AllNames).

anonymous_names([], Names, Names).
anonymous_names([Variable|Variables], ['_' = Variable|Names], Tail) :-
    anonymous_names(Variables, Names, Tail).

letter_names([], _, _, []).
letter_names([Variable|Variables], Number, Taken, Names) :-
    format(atom(Name), '_~w', ['$VAR'(Number)]),
    Next is Number + 1,
    (   memberchk(Name = _, Taken)
    ->  letter_names([Variable|Variables], Next, Taken, Names)
    ;   Names = [Name = Variable|Rest],
        letter_names(Variables, Next, Taken, Rest)
    ).

write_equations([], Goals, Stream, Options) :-
    write_goals(Goals, Stream, Options).
write_equations([Equation|Equations], Goals, Stream, Options) :-
    (   Equation = alias(Name, Other)
    ->  format(Stream, '~w = ~w', [Name, Other])
    ;   Equation = value(Name, Value),
        format(Stream, '~w = ', [Name]),
        write_value(Value, Stream, Options)
    ),
    separate(Equations-Goals, []-[], Stream),
    write_equations(Equations, Goals, Stream, Options).

write_goals([], _, _).
write_goals([Qualified|Goals], Stream, Options) :-
    strip_module(Qualified, _, Goal),
    (   Goal = (Variable = Value)
    ->  write_value(Variable, Stream, Options),
        write(Stream, ' = '),
        write_value(Value, Stream, Options)
    ;   write_term(Stream, Goal, [priority(999)|Options])
    ),
    separate(Goals, [], Stream),
    write_goals(Goals, Stream, Options).

write_value(Value, Stream, Options) :-
    write_term(Stream, Value, [priority(699), '$operand'(true)|Options]).

separate(Rest, Nothing, Stream) :-
    (   Rest == Nothing
    ->  true
    ;   format(Stream, ',~n', [])
    ).
