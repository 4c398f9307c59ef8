:- multifile shared/1.
:- dynamic state/1.
:- writeln(loading).
shared(again).
state(initial).
fixed(1).
