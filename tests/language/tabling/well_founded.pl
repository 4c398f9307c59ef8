% tnot/1 under the well-founded semantics.
:- use_module(library(wfs)).
:- use_module(library(tables)).

:- table p/0, q/0, r/1, win/2, self/0, rests/0, late/0, blocked/0, cheapest(_, min), liar/0,
         total(sum), doubted/1.

p :- tnot(q).
q :- tnot(p).

r(1) :- p.
r(1) :- q, undefined.
r(2).
r(3) :- tnot(r(3)).

win(Game, X) :- move(Game, X, Y), tnot(win(Game, Y)).

move(exit, a, b).
move(exit, b, c).
move(exit, c, a).
move(exit, c, d).
move(ring, a, b).
move(ring, b, a).
move(long, N, M) :- integer(N), N > 0, M is N mod 2001 + 1.
move(long, 2001, 0).

% An unfounded set: `self` rests only on itself once `late` has turned out true.
self :- tnot(late).
self :- rests.
rests :- self.
late :- tnot(blocked).
blocked :- tnot(self), fail.

cheapest(a, 5).
cheapest(b, 3) :- undefined.
cheapest(c, N) :- cheapest(a, M), N is M + 1, tnot(cheapest(a, 4)).

liar :- not_exists(believed).
believed :- liar.

% A sum cannot take back a term that turns out false.
total(1).
total(2) :- tnot(doubted(1)).
doubted(1) :- tnot(doubted(2)).
doubted(2) :- total(N), N > 10.

untabled(1).

show(Template, Goal) :-
    catch(( findall(Template, Goal, All), msort(All, Result) ), error(Result, _), true),
    \+ \+ ( numbervars(Result, 0, _), writeq(Result), nl ).

truths(Goal) :-
    show(Goal-Delays, call_delays(Goal, Delays)).

:- initialization(main).

main :-
    maplist(truths, [p, (p, q), tnot(p), undefined, r(_), self, rests, late, liar]),
    forall(member(Game, [exit, ring]), truths(( member(X, [a, b, c, d]), win(Game, X) ))),
    truths(( member(N, [1, 2, 2000, 2001]), win(long, N) )),
    truths(( member(Key, [a, b, c]), cheapest(Key, _) )),
    truths(( member(M, [1, 2]), tnot(untabled(M)) )),
    show(S, total(S)),
    show(Y-Program, call_residual_program(r(Y), Program)),
    show(Program, delays_residual_program((p, tnot(q)), Program)),
    show(Y-Condition, answer_residual(r(Y), Condition)),
    show(Y-Delays, get_residual(r(Y), Delays)),
    show(Return-Truth, ( get_call(r(_), Table, Return), get_returns_and_tvs(Table, Return, Truth) )),
    show(Return-Lists, ( get_call(r(_), Table, Return), get_returns_and_dls(Table, Return, Lists) )),
    show(Y-Return, get_calls(r(Y), _, Return)),
    show(Answer, get_returns_for_call(r(_), Answer)),
    show(Outer, call_delays(call_delays(p, _), Outer)),
    abolish_table_pred(r/1),
    show(yes, current_table(r(_), _)),
    show(yes, current_table(p, _)),
    abolish_module_tables(user),
    show(Call, current_table(Call, _)).
