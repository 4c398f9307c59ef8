% flags: --dialect=swi
% Output as SWI-Prolog has it.
:- initialization(main).

main :-
    forall(member(Term, [-(1), -(1^2), -(-1), [a,"b\"c"|d], {a}, f(X,_,X), '$VAR'('Foo'), a:b:c]),
           ( write_canonical(Term), nl, \+ \+ ( numbervars(Term, 0, _), print(Term), nl ) )),
    write_term([a,{b},1+2], [ignore_ops(true), unheard_of(true)]), nl,
    term_string(Parsed, "p(\"s\")"), term_string(Parsed, String), writeq(String), nl,
    open_string("x", In), get_char(In, _), get_char(In, _), get_char(In, End), writeq(End), nl,
    set_prolog_flag(mine, 3), current_prolog_flag(mine, Value), writeq(Value), nl.
