% An unbound type is enumerated.
:- mode kind(+atom, -term) is semidet.
kind(Char, Type) :- char_type(Char, Type).

% Text that is given is read, not made, so it may have any form.
:- mode spelling(+int, +term, -list(int)).
spelling(Number, Text, Text) :- number_codes(Number, Text).

:- mode part(+atom, +term, -atom).
part(Whole, Front, Front) :- atom_concat(Front, _, Whole).

% Backtracking does not undo the change.
:- mode counter(-int).
counter(N) :- State = count(0), ( nb_setarg(1, State, none), fail ; State = count(N) ).

% The cleanup binds X.
:- mode cleaned(-int) is det.
cleaned(X) :- call_cleanup(true, X = done), X = 1.

% Only an even text has two equal halves.
:- mode halves(+atom) is multi.
halves(Whole) :- atom_concat(Half, Half, Whole).
