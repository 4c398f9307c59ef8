% flags: --memory-limit=8M
% A limit that is given counts stored data. The program can handle the error, and free the room.
:- initialization(main).
:- dynamic(row/2).

main :-
    forall(member(Task, [facts, rules, records, held_atoms, stored_atoms, churn, passing_atoms]),
           ( catch(( do(Task), Outcome = fits ), error(resource_error(Outcome), _), true),
             write(Task-Outcome), nl,
             retractall(row(_, _)),
             forall(recorded(key, _, Reference), erase(Reference)) )).

do(facts) :- forall(between(1, 500000, I), assertz(row(I, payload(I, I, I)))).
do(rules) :- forall(between(1, 500000, I), asserta((row(I, X) :- X is I + 1))).
do(records) :- forall(between(1, 500000, I), recordz(key, payload(I))).
do(held_atoms) :- long_atoms(20000, Atoms), length(Atoms, _).
do(stored_atoms) :- forall(( between(1, 20000, I), long_atom(I, A) ), assertz(row(I, A))).
% These make more than the limit, but never hold much.
do(churn) :- forall(between(1, 500000, I), ( assertz(row(I, f(I))), retract(row(I, _)) )).
do(passing_atoms) :- forall(between(1, 20000, I), long_atom(I, _)).

long_atom(I, Atom) :- format(atom(Atom), '~d~t~1000|', [I]).

long_atoms(0, []) :- !.
long_atoms(N, [Atom|Atoms]) :- long_atom(N, Atom), M is N - 1, long_atoms(M, Atoms).
