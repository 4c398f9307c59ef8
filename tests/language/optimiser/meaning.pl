% Programs that an optimiser is tempted to get wrong. Each line of output is a case and its answers.
:- initialization(main).

show(Name, Template, Goal) :-
    catch(findall(Template, Goal, Answers), error(Formal, _), Answers = Formal),
    \+ \+ (numbervars(Answers, 0, _), print(Name-Answers), nl).

main :- forall(clause_name(Name), show(Name, X, case(Name, X))).

clause_name(Name) :-
    member(Name, [aliased_outputs, bound_output, shared_output, swapped_outputs, mutual_loop,
                  error_before_exclusion, error_in_skipped_clause, ranges, identical_and_less,
                  undone_dereference, undone_in_negation, cut_on_one_path, first_answer,
                  nested_first_answers, soft_cut_with_lookahead, open_switch, wide_switch,
                  branch_bindings, difference_list, late_binding_of_closure, lambdas,
                  recursive_lambda, bags,
                  overflow, hashes, float_errors, float_run, error_order,
                  cyclic, deep_pattern, catch_exit, signed_zero, quoted_formats]).

case(aliased_outputs, X) :- ( pair(X, X) ; twins(X, X) ).
case(signed_zero, X) :- member(A, [3, -1.5]), X is A * 0 mod 7.
case(quoted_formats, [A, B, C, D]) :-
    format(atom(A), "[]", []), format(atom(B), "", []), format(atom(C), "\x3bb\~a\t.", [x]),
    format(atom(D), "<~@>", [write(goal)]).
case(bound_output, Answer) :- ( larger(3, 1, 1) -> Answer = steadfast_only_by_luck ; Answer = no ).
case(shared_output, A-B) :- both([1, 2], A, B).
case(swapped_outputs, A-B) :- deal([1, 2, 3, 4, 5], A, B).
case(mutual_loop, L) :- evens([1, 2, 3, 4, 5], L).
case(error_before_exclusion, X) :- sign_of(foo, X).
case(error_in_skipped_clause, X) :- guarded(1, foo, X).
case(ranges, N-X) :- member(N, [4, 4.5, 5]), band(N, X).
case(identical_and_less, X) :- relate(a, a, X).
case(undone_dereference, X-Y) :- unknown(X), ( X = f(Z), X = f(1), Z == 2 -> Y = then ; Y = else ).
case(undone_in_negation, X) :- unknown(X), \+ \+ (X = 1, X > 0).
case(cut_on_one_path, N-X) :- member(N, [1, 2]), sometimes(N, X).
case(first_answer, X) :- member(X, [1, 2, 3]), X > 1, !.
case(nested_first_answers, X) :- nested(X).
case(soft_cut_with_lookahead, N-X) :- member(N, [1, 2]), unknown(L), L = [a], softly(L, X).
case(open_switch, K-V) :- ( unknown(K) ; unknown(K), K = c ; unknown(K), K = z ), table_of(K, V).
case(wide_switch, V) :- member(K, [a, f(1), 2.5, [x], 7, "s", z]), table_of(K, V).
case(branch_bindings, Yes-No) :- split([1, 5, 2, 6], Yes, No).
case(difference_list, L) :- flat(t(t(a, b), c), L, Tail), Tail = [end].
case(late_binding_of_closure, Y) :- G = add(N), N = 2, call(G, 3, Y).
case(lambdas, L-Free) :- N = 10, maplist([X, Y]>>(Free = X, Y is X + N), [1, 2], L).
case(recursive_lambda, N) :- nodes(t([t([]), t([t([])])]), N).
case(bags, K-L) :- ( bagof(V, table_of(K, V), L), K == c ; setof(V, K^table_of(K, V), L) ).
case(overflow, [A, B, C, D]) :-
    top(Top), A is Top + 1, B is -Top - 2, C is Top * 2 // 2, D is abs(-Top - 1) << 3.
case(hashes, X) :- top(Top), member(A, [Top, -Top, 7]), X is (A * Top + 5) mod 1000003.
case(float_errors, E) :-
    member(X, [1.0e308, 0.0]), catch(E is 1 / (X * 10.0), error(E, _), true).
case(float_run, R) :-
    member(X, [3.0, 1.0e200, -1.0, 1.0e-200]), catch(float_run(X, R), error(R, _), true).
case(error_order, X) :- unknown(A), X is A + foo * 2.
case(cyclic, yes) :- X = f(X, Y), Y = 1, X = f(f(_, 1), _).
case(deep_pattern, T) :- ( unknown(T) ; unknown(T), T = a(_, b(_, c(_, _))) ), deep(T).
case(catch_exit, X) :- catch((catch(member(X, [1, 2]), _, X = inner), X > 1, throw(out)), out, X = outer).

unknown(_).
top(1152921504606846975).
pair(1, 2).
pair(3, 3).
twins(f(X, 1), f(2, Y)) :- X = 2, Y = 1.
larger(X, Y, X) :- X >= Y, !.
larger(_, Y, Y).
both([], [], []).
both([X|Xs], [X|Rest], [Rest|Rest]) :- both(Xs, Rest, _).
deal([], [], []).
deal([X|Xs], [X|As], Bs) :- deal(Xs, Bs, As).
evens([], []).
evens([X|Xs], [X|Ys]) :- odds(Xs, Ys).
odds([], []).
odds([_|Xs], Ys) :- evens(Xs, Ys).
sign_of(foo, atom).
sign_of(N, positive) :- N > 0.
guarded(X, _, first) :- X > 0.
guarded(X, Y, second) :- Y > 0, X =< 0.
band(N, low) :- N < 5.
band(N, high) :- N > 4.
relate(X, X, same).
relate(X, Y, less) :- X < Y.
sometimes(N, first) :- ( N =:= 1 -> ! ; true ).
sometimes(_, second).
nested(X) :- catch((member(X, [1, 2, 3]), once((member(Y, [3, 2]), Y =:= X))), _, fail), !.
softly(L, X) :- ( L = [Y|_], member(X, [Y, Y]) *-> true ; L = [], X = none ).
table_of(a, 1).
table_of(c, 2).
table_of(f(_), 3).
table_of(2.5, 4).
table_of([_], 5).
table_of(c, 6).
table_of(7, 7).
split([], [], []).
split([X|Xs], Yes, No) :-
    ( X < 3 -> Yes = [X|Yes1], No = No1 ; Yes = Yes1, No = [X|No1] ),
    split(Xs, Yes1, No1).
flat(t(A, B), L0, L) :- !, flat(A, L0, L1), flat(B, L1, L).
flat(X, [X|L], L).
add(N, X, Y) :- Y is X + N.
deep(a(X, b(Y, c(X, d(Y, e(X, [Y])))))).
float_run(X, R) :- A is X * X, B is sqrt(X + 0.5), C is 1.0 / (A * 4.0), B > 0, R is C + A.
nodes(t(Children), N) :- foldl([C, A, B]>>(nodes(C, M), B is A + M), Children, 1, N).
