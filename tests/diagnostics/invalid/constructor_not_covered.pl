:- type colour ---> red ; green ; blue.
:- type shape ---> circle(int) ; box(int, int).

:- mode warm(+colour, -bool) is det.
warm(red, true).
warm(green, false).

:- mode area(+shape, -int) is det.
area(circle(R), Area) :- Area is 3 * R * R.

:- mode pair_up(+list(int), -list(term)) is det.
pair_up([], []).
pair_up([X, Y|Rest], [X-Y|Pairs]) :- pair_up(Rest, Pairs).

:- mode both(+bool, +bool, -bool) is det.
both(true, true, true).
both(false, _, false).

:- mode name_of(+colour, -atom) is det.
name_of(Colour, Name) :- ( Colour = red, Name = rot ; Colour = blue, Name = blau ).
