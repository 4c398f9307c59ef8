% flags: --dialect=swi
% Dicts, functional notation, compounds without arguments and the marks of determinism.
:- use_module(library(strings)).
:- initialization(main).

show(Goal) :-
    catch(( Goal -> Result = Goal ; Result = failed ), error(Formal, _), Result = Formal),
    \+ \+ ( term_variables(Result, Variables), maplist(=(v), Variables), print(Result), nl ).

reads(Text) :-
    catch(( term_string(Term, Text), show(Term = Term) ), error(syntax_error(_), _), writeln(refused)).

syntax :-
    maplist(reads, ["t{b:1,a:2,7:x,-1:y}", "'a b'{'K':(a:-b),k: -1,n:a=b}", "t{}", "X.a.b", "X.put(a,1).b",
                    "- X.a", "X.table+1", "f()", "a mod{b}", "\\+{a}", "t{a:1,a:2}", "t{a}", "t{X:1}",
                    "t{a:1,}", "t {a:1}"]),
    term_string(_, "t{a:1}", [subterm_positions(Layout)]),
    print(Layout), nl.

built_ins :-
    show(t{a:1, b:_} = _{b:2, a:_}),
    show(t{a:1} = t{a:1, b:2}),
    show(msort([t{a:2}, t{a:1, b:0}, s{a:3}, t{a:1}], _)),
    show(dict_pairs(_, t, [b-2, a-1])),
    show(dict_pairs(t{b:2, a:1}, _, _)),
    show(dict_create(_, t, [a=1, b(2), c:3])),
    show(dict_create(_, t, [a=1, a=2])),
    show(dict_create(_, t, ["a"=1])),
    show(findall(K-V, get_dict(K, t{b:2, a:1}, V), _)),
    show(get_dict(a, nothing, _)),
    show(put_dict([c=3, a=0], t{a:1, b:2}, _)),
    show(del_dict(a, t{a:1, b:2}, _, _)),
    show(select_dict(_{a:_}, t{a:1, b:2}, _)),
    show(_{b:_} :< t{a:1, b:2}),
    show(_{c:_} :< t{a:1, b:2}),
    show(_{a:_, c:3} >:< t{a:1, b:2}),
    show(dict_keys(t{b:1, a:2}, _)),
    show(dicts_to_same_keys([t{a:1}, t{b:2}], dict_fill(null), _)),
    show(dicts_join(id, [t{id:2, a:1}, t{id:1}, t{id:2, b:2}], _)),
    show(dicts_to_compounds([t{a:1, b:2}], _, dict_no_fill, _)).

large :-
    numlist(1, 300, Numbers),
    foldl([N, In, Out]>>(atom_concat(k, N, Key), Out = In.put(Key, N).put(N, Key)), Numbers, _{}, Dict),
    dict_size(Dict, Size),
    forall(get_dict(K, Dict, V), get_dict(V, Dict, K)),
    \+ get_dict(k0, Dict, _),
    writeln(Size-Dict.k77-Dict.299).

changes :-
    Dict = counter{n:0},
    ( b_set_dict(n, Dict, 1), fail ; writeln(Dict) ),
    ( nb_set_dict(n, Dict, 2), fail ; writeln(Dict) ).

point:P.scaled(K) := point{x:X, y:Y} :- X is P.x * K, Y is P.y * K.
point:P.sum() := P.x + P.y.

width(Box, Box.w).
item(D) --> [D.first], rest(D.more).
rest(List) --> List.
sign(D, Sign), D.n < 0 => Sign = D.minus.
sign(_, Sign) => Sign = plus.

field(Dict, Function, Dict.Function).

functions :-
    P = point{x:1, y:2},
    writeln(P.scaled(3).sum()),
    writeln(P.get(z, none)-P.get(x, none)),
    ( writeln(P.get(z)) -> true ; writeln(no_z) ),
    writeln(t{a:u{b:1}}.get(a/b)),
    show(field(t{a:u{b:1}}, put(a/c/d, 2), _)),
    show(field(P, z, _)),
    show(field(P, scaled(2), _)),
    show(field([a=1], a, _)),
    show(field(7, a, _)),
    show(width(_{w:4}, _)),
    phrase(item(_{first:a, more:[b]}), Items), writeln(Items),
    sign(_{n: -1, minus:m}, Sign), writeln(Sign),
    findall(K-V, V = P.K, Pairs), writeln(Pairs),
    findall(Xs, bagof(X, D^( member(D, [_{n:1}, _{n:2}]), X = D.n ), Xs), Bags), writeln(Bags),
    maplist([E, N]>>(N = E.n), [_{n:1}, _{n:2}], Ns), writeln(Ns),
    forall(member(Q, [P]), Q.x < Q.y).

greet() :- writeln(hello).
word() --> [w].

nullary :-
    greet(), greet,
    Goal = greet(), call(Goal),
    phrase((word(), word), [w, w]),
    assertz(stored()), stored,
    show(compound_name_arguments(_, f, [])),
    show(compound_name_arity(f(), _, _)),
    show(functor(f(), _, _, _)),
    show(f() == f),
    show(_ is truncate(e())).

two(1).
two(2).
two(2).

guarded(X) :- $, two(X).

:- det(declared/1).
declared(X) :- two(X).

:- det(count/2).
count(N, N) :- N >= 1000000, !.
count(N, Last) :- Next is N + 1, count(Next, Last).

:- det(matching/1).
matching(a) => true.

marks :-
    forall(( member(Name, [guarded, declared]), between(1, 3, X) ), show(call(Name, X))),
    show($(two(1))),
    show($(two(_))),
    show(count(0, _)),
    show(matching(b)).

quotations :-
    Name = world,
    writeq({|string||a "b" \n|}), nl,
    writeq({|string(Name)||
            | hello {Name}
            |   again
            |}), nl.

main :-
    syntax, built_ins, large, changes, functions, nullary, marks, quotations.
