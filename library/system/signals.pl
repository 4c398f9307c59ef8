% Handlers for the signals of the process.
:- module('$signals', [on_signal/3]).

:- meta_predicate on_signal(+, :, :).

:- dynamic handler/2.

%!  on_signal(+Signal, -Old, :New) is det.
%   Gives the handler of a signal, such as `int` or 2, and then changes it. A handler is `default`,
%   `ignore`, `throw` for error(signal(Name, Number), _), or a predicate that is called with Name.
on_signal(Signal, Old, New) :-
    signal(Signal, Name, Number),
    strip_module(Old, _, Previous),
    strip_module(New, Module, Next),
    (   handler(Number, Current)
    ->  Previous = Current
    ;   Previous = default
    ),
    (   Previous == Next
    ->  true
    ;   must_be(atom, Next),
        action(Next, Module, Name, Number, Action),
        '$handle_signal'(Number, Action),
        retractall(handler(Number, _)),
        (   ( Module == user ; Action \= Module:_ )
        ->  assertz(handler(Number, Next))
        ;   assertz(handler(Number, Module:Next))
        )
    ).

signal(Signal, Name, Number) :-
    must_be(atomic, Signal),
    (   integer(Signal)
    ->  Number = Signal
    ;   downcase_atom(Signal, Lower),
        ( atom_concat(sig, Name, Lower) -> true ; Name = Lower )
    ),
    '$signals'(Signals),
    (   memberchk(Name-Number, Signals)
    ->  true
    ;   throw(error(domain_error(signal, Signal), context(on_signal/3, _)))
    ).

action(Handler, Module, Name, Number, Action) :-
    (   ( Handler == default ; Handler == ignore )
    ->  Action = Handler
    ;   Handler == throw
    ->  Action = throw(error(signal(Name, Number), _))
    ;   Action = Module:call(Handler, Name)
    ).
