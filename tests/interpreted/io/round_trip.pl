% Seeded random terms, under random operators, read back from their text as they were.
:- initialization(main).

main :-
    op(0, fy, -),
    survives(\+(-1), writeq(\+(-1))),
    set_random(seed(20240)),
    forall(between(1, 12, _), ( random_operators, forall(between(1, 100, _), trial) )),
    write(done), nl.

random_operators :-
    forall(member(Name, [f, g, #, 'q r', -, é]),
           forall(member(Types, [[fx, fy], [xfx, xfy, yfx], [xf, yf]]), random_operator(Name, Types))).

% op/3 refuses a name that would be both infix and postfix.
random_operator(Name, Types) :-
    random_member(Type, Types),
    random_member(Priority, [0, 0, 0, 200, 200, 500, 999, 1000, 1200]),
    catch(op(Priority, Type, Name), error(permission_error(_, _, _), _), true).

trial :-
    length(Variables, 3),
    random_term(4, Variables, Term),
    forall(writer(Term, Goal), survives(Term, Goal)).

writer(Term, write_term(Term, [quoted(true)])).
writer(Term, write_term(Term, [quoted(true), spacing(next_argument)])).
writer(Term, write_canonical(Term)).

survives(Term, Goal) :-
    with_output_to(atom(Text), Goal),
    (   catch(term_to_atom(Back, Text), error(syntax_error(_), _), fail),
        Back =@= Term
    ->  true
    ;   format('~k was written as ~w~n', [Term, Text])
    ).

random_term(Depth, Variables, Term) :-
    random_between(0, 9, Choice),
    (   ( Depth =:= 0 ; Choice < 2 )
    ->  random_leaf(Variables, Term)
    ;   random_member(Name, [ f, g, #, 'q r', -, -, é, +, *, ^, =, :-, ',', ;, '|', \+, mod, '.', {}, []]),
        random_member(Arity, [1, 1, 2, 2, 2, 3]),
        length(Arguments, Arity),
        Below is Depth - 1,
        maplist(random_term(Below, Variables), Arguments),
        Term =.. [Name|Arguments]
    ).

random_leaf(Variables, Leaf) :-
    random_between(1, 5, Kind),
    leaf(Kind, Variables, Leaf).

leaf(1, Variables, Leaf) :-
    random_member(Leaf, Variables).
leaf(2, _, Leaf) :-
    random_member(Leaf, [0, 1, -1, 0.0, -0.5, 1.0e100, 123456789012345678901234567890]).
leaf(3, _, Leaf) :-
    random_member(Leaf, [a, f, g, #, 'q r', -, é, e, [], {}, !, ',', '|', '.', ;, :-, \+, '', '/*', 'X']).
leaf(4, _, Leaf) :-
    random_between(1, 3, Length),
    length(Codes, Length),
    maplist(random_code, Codes),
    atom_codes(Leaf, Codes).
leaf(5, _, Leaf) :-
    random_between(-300, 300, Exponent),
    Leaf is random_float * 10.0 ** Exponent.

random_code(Code) :-
    random_member(Most, [127, 127, 0x3FF, 0xD7FF]),
    random_between(0, Most, Code).
