% flags: --dialect=swi

:- mode part(+term, -term) is nondet.
part(Term, Part) :- compound(Term), arg(_, Term, Part).

:- mode shout(+text, -string) is det.
shout(Text, Loud) :- string_concat(Text, "!", Loud).

:- mode size(+list(term), -int) is det.
size([], Size) => Size = 0.
size([_|Xs], Size) => size(Xs, Rest), Size is Rest + 1.
