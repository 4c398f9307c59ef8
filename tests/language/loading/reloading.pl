% flags: --dialect=swi
% A second load of a file replaces what the first gave, and a running program may add to a
% multifile predicate.
:- multifile shared/1.
shared(main).
:- consult(parts/again).
:- consult(parts/again).
:- initialization(main).

show(Goal) :- forall(Goal, (print(Goal), nl)).

load_text(Text) :-
    open_string(Text, Stream),
    load_files(extra, [stream(Stream)]),
    close(Stream).

main :-
    show(shared(_)), show(state(_)), show(fixed(_)),
    load_text(":- multifile shared/1. shared(old). late(1)."),
    load_text(":- multifile shared/1. shared(new). late(2)."),
    show(shared(_)),
    show(late(_)).
