% Compiles a small imperative language to stack code and interprets it. The machine's memory is
% a functional array, a binary trie on the bits of the address.

top(outputs(Results)) :- findall(Name-Result, (program(Name, Source), execute(Source, Result)), Results).

program(primes,
        [ for(i, 2, 6000,
              [ if(at(i) = 0,
                   [ set(count, count + 1),
                     set(j, i * i),
                     while(j < 6001, [put(j, 1), set(j, j + i)]) ],
                   []) ]),
          print(count) ]).
program(collatz,
        [ for(i, 1, 400,
              [ set(n, i),
                set(steps, 0),
                while(1 < n,
                      [ if(n mod 2 = 0, [set(n, n // 2)], [set(n, 3 * n + 1)]),
                        set(steps, steps + 1) ]),
                if(best < steps, [set(best, steps), set(start, i)], []) ]),
          print(start),
          print(best) ]).
program(insertion_sort,
        [ set(seed, 42),
          for(i, 1, 200, [set(seed, seed * 48271 mod 2147483647), put(i, seed mod 1000 + 1)]),
          for(i, 2, 200,
              [ set(item, at(i)),
                set(j, i),
                while(item < at(j - 1), [put(j, at(j - 1)), set(j, j - 1)]),
                put(j, item) ]),
          print(at(1)),
          print(at(100)),
          print(at(200)) ]).

execute(Source, result(Output, Steps)) :-
    phrase(block(Source, Names), Assembly, [stop]),
    number_names(Names, 1),
    assemble(Assembly, 1, Instructions),
    Code =.. [code|Instructions],
    run(1, Code, [], empty, 0, Steps, Output).

% Compiler. Names is an open list of Name-Address, and a label is a variable.
block([], _) --> [].
block([Statement|Statements], Names) --> statement(Statement, Names), block(Statements, Names).

statement(set(Name, Value), Names) -->
    expression(Value, Names), { memberchk(Name-Address, Names) }, [store(Address)].
statement(put(Index, Value), Names) --> expression(Index, Names), expression(Value, Names), [put].
statement(print(Value), Names) --> expression(Value, Names), [print].
statement(if(Test, Then, Else), Names) -->
    expression(Test, Names), [unless(Otherwise)],
    block(Then, Names), [jump(End), label(Otherwise)],
    block(Else, Names), [label(End)].
statement(while(Test, Body), Names) -->
    [label(Top)], expression(Test, Names), [unless(End)],
    block(Body, Names), [jump(Top), label(End)].
statement(for(Name, From, To, Body), Names) -->
    { append(Body, [set(Name, Name + 1)], Round) },
    block([set(Name, From), while(Name < To + 1, Round)], Names).

expression(N, _) --> { integer(N) }, !, [push(N)].
expression(Name, Names) --> { atom(Name) }, !, { memberchk(Name-Address, Names) }, [load(Address)].
expression(at(Index), Names) --> !, expression(Index, Names), [get].
expression(Term, Names) -->
    { Term =.. [Operator, Left, Right] },
    expression(Left, Names), expression(Right, Names), [binary(Operator)].

number_names([], _) :- !.
number_names([_-Address|Names], Address) :- Next is Address + 1, number_names(Names, Next).

assemble([], _, []).
assemble([label(Here)|Rest], Here, Code) :- !, assemble(Rest, Here, Code).
assemble([Instruction|Rest], Here, [Instruction|Code]) :- Next is Here + 1, assemble(Rest, Next, Code).

% Machine
run(Counter, Code, Stack, Memory, Steps0, Steps, Output) :-
    arg(Counter, Code, Instruction),
    Next is Counter + 1,
    Steps1 is Steps0 + 1,
    step(Instruction, Next, Code, Stack, Memory, Steps1, Steps, Output).

step(stop, _, _, [], _, Steps, Steps, []).
step(push(N), Next, Code, Stack, Memory, S0, S, Output) :-
    run(Next, Code, [N|Stack], Memory, S0, S, Output).
step(load(Address), Next, Code, Stack, Memory, S0, S, Output) :-
    fetch(Memory, Address, Value),
    run(Next, Code, [Value|Stack], Memory, S0, S, Output).
step(store(Address), Next, Code, [Value|Stack], Memory0, S0, S, Output) :-
    update(Memory0, Address, Value, Memory),
    run(Next, Code, Stack, Memory, S0, S, Output).
step(get, Next, Code, [Index|Stack], Memory, S0, S, Output) :-
    Address is Index + 16,
    step(load(Address), Next, Code, Stack, Memory, S0, S, Output).
step(put, Next, Code, [Value, Index|Stack], Memory, S0, S, Output) :-
    Address is Index + 16,
    step(store(Address), Next, Code, [Value|Stack], Memory, S0, S, Output).
step(binary(Operator), Next, Code, [B, A|Stack], Memory, S0, S, Output) :-
    operate(Operator, A, B, Value),
    run(Next, Code, [Value|Stack], Memory, S0, S, Output).
step(jump(Target), _, Code, Stack, Memory, S0, S, Output) :-
    run(Target, Code, Stack, Memory, S0, S, Output).
step(unless(Target), Next, Code, [Flag|Stack], Memory, S0, S, Output) :-
    (   Flag =:= 0 -> Counter = Target ; Counter = Next ),
    run(Counter, Code, Stack, Memory, S0, S, Output).
step(print, Next, Code, [Value|Stack], Memory, S0, S, [Value|Output]) :-
    run(Next, Code, Stack, Memory, S0, S, Output).

operate(+, A, B, C) :- C is A + B.
operate(-, A, B, C) :- C is A - B.
operate(*, A, B, C) :- C is A * B.
operate(//, A, B, C) :- C is A // B.
operate(mod, A, B, C) :- C is A mod B.
operate(<, A, B, C) :- ( A < B -> C = 1 ; C = 0 ).
operate(=, A, B, C) :- ( A =:= B -> C = 1 ; C = 0 ).

fetch(empty, _, 0).
fetch(cell(Here, Even, Odd), Address, Value) :-
    (   Address =:= 1 -> Value = Here
    ;   Half is Address >> 1,
        (   Address /\ 1 =:= 0 -> fetch(Even, Half, Value) ; fetch(Odd, Half, Value) )
    ).

update(empty, Address, Value, Memory) :- update(cell(0, empty, empty), Address, Value, Memory).
update(cell(Here, Even, Odd), Address, Value, Memory) :-
    (   Address =:= 1 -> Memory = cell(Value, Even, Odd)
    ;   Half is Address >> 1,
        (   Address /\ 1 =:= 0
        ->  Memory = cell(Here, Changed, Odd), update(Even, Half, Value, Changed)
        ;   Memory = cell(Here, Even, Changed), update(Odd, Half, Value, Changed)
        )
    ).
