:- use_cpp_header('string.h', [strlen, strcmp]).

% An import takes text in any form, so it tells nothing of the form.
:- mode codes(+atom, -list(int)) is det.
codes(Atom, Atom) :- strlen(Atom, _).

:- mode name_of(+atom, -atom) is det.
name_of(Atom, Name) :- strlen(Atom, _), ( Atom == [] -> Name = nil ; Name = 42 ).

% A declaration of an import has to follow from its header.
:- mode strcmp(+atom, +atom, -int) is det.
:- mode strcmp(+string, +string, -atom) is det.
