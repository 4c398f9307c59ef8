% Atoms that have not been generated before.
:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

:- dynamic last_number/2.

%!  gensym(+Base, -Atom) is det.
%   Atom is Base followed by 1, then by 2 on the next call, and so on.
gensym(Base, Atom) :-
    (   atomic(Base)
    ->  next_number(Base, Number),
        atomic_list_concat([Base, Number], Atom)
    ;   '$type_expected'(atom, Base, gensym/2)
    ).

next_number(Base, Number) :-
    (   retract(last_number(Base, Last))
    ->  Number is Last + 1
    ;   Number = 1
    ),
    assertz(last_number(Base, Number)).

%!  reset_gensym is det.
%!  reset_gensym(+Base) is det.
%   Starts again from 1, for all bases or for one.
reset_gensym :-
    retractall(last_number(_, _)).

reset_gensym(Base) :-
    retractall(last_number(Base, _)).
