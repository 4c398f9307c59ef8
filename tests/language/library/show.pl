% Prints all the answers of a goal, or its error.
show(Label, Template, Goal) :-
    catch(findall(Template, Goal, Result), Ball, formal(Ball, Result)),
    \+ \+ ( numbervars(Label-Result, 0, _),
            format('~w: ~q~n', [Label, Result]) ).

formal(Ball, Formal) :-
    (   Ball = error(Inner, _)
    ->  Formal = Inner
    ;   Formal = thrown(Ball)
    ).
