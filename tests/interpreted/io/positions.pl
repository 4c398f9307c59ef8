% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- initialization(main).

text("cost(tea, 3).").
text("  X = 'a b'-  -1, \\+ (p ; q) .").
text("% é\nf([a, \"é\"|T], [], {}, {x, y}, `c`, - 1, -(2), 0'a).").
text("((a) + b) * c :- - - d.").
text("first. second(1.5e3).").

main :-
    forall(text(Text), ( open_string(Text, In), show_all(In) )).

show_all(In) :-
    read_term(In, Term, [subterm_positions(Positions)]),
    (   Term == end_of_file
    ->  true
    ;   writeq(Positions), nl,
        show_all(In)
    ).
