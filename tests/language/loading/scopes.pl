% flags: --Werror
% Operators, flags, style checks and context modules each hold where they should, and no further.
:- style_check(-singleton).
:- use_module(parts/contexts).
:- style_check(+singleton).
:- initialization(main).

:- X = inner(a, b), writeq(X), nl.
:- X = "codes", writeq(X), nl.

import(file(Name)) :- writeq(imported(Name)), nl.
:- import(file(data)).
:- import(contexts:private/1).

own(user).
show(Goal) :- forall(catch(Goal, error(Formal, _), (writeq(Formal), nl, fail)), (writeq(Goal), nl)).

main :-
    show(context_module(_)),
    show(whose(_)),
    show(whose_inside(_)),
    show(@(contexts:whose(_), elsewhere)),
    show(run(own(_))),
    show(all(_)),
    Goal = whose(_),
    show(Goal),
    assertz((asserted(M) :- whose(M))),
    show(asserted(_)),
    whose(Direct),
    run(own(Owner)),
    writeq(Direct-Owner), nl,
    findall(Property, ( member(Property, [static, interpreted, transparent, number_of_clauses(_),
                                          number_of_rules(_)]),
                        predicate_property(whose_inside(_), Property) ), Properties),
    writeq(Properties), nl,
    show(private(_)),
    show(lenient),
    Absent =.. [absent],
    show(Absent),
    show(current_op(_, _, contexts:inner)),
    show(current_op(_, _, inner)),
    show(read_term_from_atom('a inner b', _, [module(contexts)])),
    write_term(inner(a, b), [module(contexts)]), nl.
