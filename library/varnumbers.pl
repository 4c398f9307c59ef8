% The inverse of numbervars/3.
:- module(varnumbers, [varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

%!  varnumbers(+Term, -Copy) is det.
%!  varnumbers(+Term, +Start, -Copy) is det.
%   Copy has a variable for each '$VAR'(N) in Term where N is at least Start, or 0.
varnumbers(Term, Copy) :-
    varnumbers(Term, 0, Copy).

varnumbers(Term, Start, Copy) :-
    empty_assoc(Variables),
    foldsubterms(variable(Start), Term, Copy, Variables, _).

variable(Start, '$VAR'(Number), Variable, Variables0, Variables) :-
    integer(Number),
    Number >= Start,
    (   get_assoc(Number, Variables0, Variable)
    ->  Variables = Variables0
    ;   put_assoc(Number, Variables0, Variable, Variables)
    ).

%!  max_var_number(+Term, +Max0, -Max) is det.
%   Max is the largest of Max0 and each N of '$VAR'(N) in Term.
max_var_number(Term, Max0, Max) :-
    foldsubterms(larger_number, Term, Max0, Max).

larger_number('$VAR'(Number), Max0, Max) :-
    integer(Number),
    Max is max(Max0, Number).

%!  varnumbers_names(+Term, -Copy, -Names) is det.
%   Copy has a variable for each '$VAR'(Name) in Term, and Names lists Name = Variable in order.
varnumbers_names(Term, Copy, Names) :-
    findall(Name = _, ( sub_term(Part, Term), nonvar(Part), Part = '$VAR'(Name) ), All),
    sort(1, @<, All, Names),
    mapsubterms(named(Names), Term, Copy).

named(Names, '$VAR'(Name), Variable) :-
    memberchk(Name = Variable, Names).
