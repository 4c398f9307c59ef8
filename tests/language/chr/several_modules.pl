% Each module has its own store, and one variable may be in several.
:- use_module(library(chr), [chr_trace/0, chr_notrace/0, chr_leash/1]).
:- use_module(modules/order).
:- use_module(modules/parity).

show :-
    findall(M:Plain, ( current_chr_constraint(M:C), copy_term(C, Plain, _) ), Found),
    numbervars(Found, 0, _),
    writeq(Found), nl.

:- initialization(main).

main :-
    leq(A, B), leq(B, C), even(C), freeze(A, ( write(thawed), nl )),
    show,
    leq(C, A),
    show,
    \+ A = 3,
    chr_leash(none), chr_trace, B = 4, chr_notrace,
    show.
