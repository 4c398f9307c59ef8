% Hindley-Milner type inference with let-polymorphism, over randomly generated programs of a
% small functional language. Some of the programs are ill typed.

top(typed(Accepted, Rejected, Size)) :-
    prelude(Environment),
    check_programs(1500, 90210, Environment, tally(0, 0, 0), tally(Accepted, Rejected, Size)).

check_programs(0, _, _, Tally, Tally) :- !.
check_programs(N, Seed0, Environment, Tally0, Tally) :-
    program(Program, Seed0, Seed),
    (   infer(Program, Environment, Type)
    ->  type_size(Type, Size), accept(Size, Tally0, Tally1)
    ;   reject(Tally0, Tally1)
    ),
    M is N - 1,
    check_programs(M, Seed, Environment, Tally1, Tally).

accept(Size, tally(A0, R, S0), tally(A, R, S)) :- A is A0 + 1, S is S0 + Size.
reject(tally(A, R0, S), tally(A, R, S)) :- R is R0 + 1.

prelude([ add-mono(fun(int, fun(int, int))),
          less-mono(fun(int, fun(int, bool))),
          nil-poly([A], list(A)),
          cons-poly([B], fun(B, fun(list(B), list(B)))),
          head-poly([C], fun(list(C), C)),
          map-poly([D, E], fun(fun(D, E), fun(list(D), list(E)))),
          fold-poly([F, G], fun(fun(F, fun(G, G)), fun(G, fun(list(F), G)))),
          first-poly([H, I], fun(pair(H, I), H)),
          second-poly([J, K], fun(pair(J, K), K)) ]).

% Inference
infer(number(_), _, int).
infer(truth(_), _, bool).
infer(name(Name), Environment, Type) :-
    lookup(Environment, Name, Scheme),
    instantiate(Scheme, Type).
infer(lambda(Name, Body), Environment, fun(From, To)) :-
    infer(Body, [Name-mono(From)|Environment], To).
infer(apply(Function, Argument), Environment, Type) :-
    infer(Function, Environment, FunctionType),
    infer(Argument, Environment, ArgumentType),
    unify_with_occurs_check(FunctionType, fun(ArgumentType, Type)).
infer(if(Test, Then, Else), Environment, Type) :-
    infer(Test, Environment, TestType),
    TestType = bool,
    infer(Then, Environment, Type),
    infer(Else, Environment, ElseType),
    unify_with_occurs_check(Type, ElseType).
infer(pair(Left, Right), Environment, pair(LeftType, RightType)) :-
    infer(Left, Environment, LeftType),
    infer(Right, Environment, RightType).
infer(let(Name, Value, Body), Environment, Type) :-
    infer(Value, Environment, ValueType),
    generalise(ValueType, Environment, Scheme),
    infer(Body, [Name-Scheme|Environment], Type).

lookup([Key-Value|Rest], Name, Scheme) :-
    (   Key == Name -> Scheme = Value ; lookup(Rest, Name, Scheme) ).

generalise(Type, Environment, Scheme) :-
    term_variables(Type, Variables),
    monomorphic(Environment, Types),
    term_variables(Types, Fixed),
    without(Variables, Fixed, Generic),
    (   Generic == [] -> Scheme = mono(Type) ; Scheme = poly(Generic, Type) ).

monomorphic([], []).
monomorphic([_-mono(Type)|Rest], [Type|Types]) :- !, monomorphic(Rest, Types).
monomorphic([_|Rest], Types) :- monomorphic(Rest, Types).

instantiate(mono(Type), Type).
instantiate(poly(Generic, Type), Instance) :-
    term_variables(Type, Variables),
    without(Variables, Generic, Shared),
    copy_term(Shared-Type, Shared-Instance).

without([], _, []).
without([V|Vs], Excluded, Kept) :-
    (   occurs(V, Excluded) -> Kept = Rest ; Kept = [V|Rest] ),
    without(Vs, Excluded, Rest).

occurs(V, [W|Ws]) :- ( V == W -> true ; occurs(V, Ws) ).

type_size(Type, 1) :- var(Type), !.
type_size(Type, Size) :- Type =.. [_|Parts], sizes(Parts, 1, Size).

sizes([], Size, Size).
sizes([Type|Types], Size0, Size) :- type_size(Type, N), Size1 is Size0 + N, sizes(Types, Size1, Size).

% Programs are generated towards a type, with an occasional slip.
rand(Bound, X, S0, S) :- S is S0 * 48271 mod 2147483647, X is S mod Bound.

program(let(id, lambda(x, name(x)),
        let(twice, lambda(f, lambda(x, apply(name(f), apply(name(f), name(x))))), Body))) -->
    random_type(3, Type),
    expression(6, Type, [], Body).

random_type(0, int) --> !.
random_type(Depth, Type) --> rand(5, Kind), { Below is Depth - 1 }, type_of_kind(Kind, Below, Type).

type_of_kind(0, _, int) --> [].
type_of_kind(1, _, bool) --> [].
type_of_kind(2, Depth, list(T)) --> random_type(Depth, T).
type_of_kind(3, Depth, pair(A, B)) --> random_type(Depth, A), random_type(Depth, B).
type_of_kind(4, Depth, fun(A, B)) --> random_type(Depth, A), random_type(Depth, B).

expression(Depth, Type, Scope, Expression) -->
    { Depth =< 0 }, !,
    rand(150, Slip),
    (   { Slip =:= 0 } -> { Expression = truth(no) }
    ;   { memberchk(Name-Type, Scope) } -> { Expression = name(Name) }
    ;   value(Type, 0, Scope, Expression)
    ).
expression(Depth, Type, Scope, Expression) -->
    rand(7, Form),
    { Below is Depth - 1 },
    form(Form, Below, Type, Scope, Expression).

form(0, Depth, Type, Scope, if(Test, Then, Else)) --> !,
    expression(Depth, bool, Scope, Test),
    expression(Depth, Type, Scope, Then),
    expression(Depth, Type, Scope, Else).
form(1, Depth, Type, Scope, let(Name, Value, Body)) --> !,
    { fresh_name(Scope, Name) },
    random_type(2, Bound),
    expression(Depth, Bound, Scope, Value),
    expression(Depth, Type, [Name-Bound|Scope], Body).
form(2, Depth, Type, Scope, apply(Function, Argument)) --> !,
    random_type(1, From),
    expression(Depth, fun(From, Type), Scope, Function),
    expression(Depth, From, Scope, Argument).
form(3, Depth, Type, Scope, apply(apply(name(twice), name(id)), Inner)) --> !,
    expression(Depth, Type, Scope, Inner).
form(4, Depth, Type, Scope, apply(name(head), List)) --> !,
    expression(Depth, list(Type), Scope, List).
form(_, Depth, Type, Scope, Expression) --> value(Type, Depth, Scope, Expression).

value(int, _, _, number(N)) --> rand(100, N).
value(bool, Depth, Scope, apply(apply(name(less), A), B)) -->
    expression(Depth, int, Scope, A),
    expression(Depth, int, Scope, B).
value(list(T), Depth, Scope, apply(apply(name(cons), Item), name(nil))) -->
    expression(Depth, T, Scope, Item).
value(pair(A, B), Depth, Scope, pair(Left, Right)) -->
    expression(Depth, A, Scope, Left),
    expression(Depth, B, Scope, Right).
value(fun(From, To), Depth, Scope, lambda(Name, Body)) -->
    { fresh_name(Scope, Name) },
    expression(Depth, To, [Name-From|Scope], Body).

fresh_name(Scope, v(N)) :- length(Scope, N).
