% flags: --dialect=swi
% hProlog's predicates, lambdas as data and files of settings. The expected output is SWI-Prolog's.
:- include(show).
:- use_module(library(dialect/hprolog)).
:- use_module(library(settings)).
:- use_module(library(yall)).
:- initialization(main).

:- setup_call_cleanup(open('early.settings', write, Out),
                      format(Out, 'setting(user:depth, 3).~n', []),
                      close(Out)),
   load_settings('early.settings', [undefined(load)]).
:- setting(depth, integer, 1, 'How deep').

main :-
    hprolog, lambdas,
    show(early, D, setting(depth, D)).

hprolog :-
    show(delete, L, chr_delete([a, X, b, X, _], X, L)),
    show(greatest, G, max_go_list([b, f(a), 3], G)),
    show(bits, B, ( member(L, [[], [1, 4, 5]]), or_list(L, B) )),
    show(bounded, S, setof(Each, bounded_sublist(Each, [a, b, c], 2), S)),
    show(map, V-Ps, ( empty_ds(E), put_ds(k, E, 1, M), get_ds(k, M, V), ds_to_list(M, Ps) )),
    show(store, V, ( init_store(s, 1), ( update_store(s, 2) ; true ), get_store(s, V) )),
    show(goals, V, ( make_init_store_goal(t, 1, Init), make_update_store_goal(t, 2, Update),
                     make_get_store_goal(t, V, Get), Init, ( Update ; true ), Get )),
    show(time, X, ( time(member(X, [a]), Cpu, Wall), number(Cpu), number(Wall) )).

lambdas :-
    show(whole, G, lambda_calls(>>([X], p(X), a, b), G)),
    show(list, G, lambda_calls({}/[X, Y]>>p(Y, X), [a, b], G)),
    show(count, G, lambda_calls([X]>>p(X, X), 2, G)),
    show(free, G, lambda_calls({X}/p(X), [a], G)).
