% Why an answer is undefined under the well-founded semantics.
:- module(wfs, [
    op(900, fy, tnot),
    call_delays/2, call_residual_program/2, delays_residual_program/2, answer_residual/2
]).

:- use_module(library(tabling/parts/literals)).

:- meta_predicate
    call_delays(0, :),
    call_residual_program(0, :),
    delays_residual_program(:, :),
    answer_residual(:, :).

%!  call_delays(:Goal, :Condition) is nondet.
%   Condition is `true` for a true answer of Goal, and otherwise the conjunction of the undefined
%   literals that it rests on, the last first.
call_delays(Goal, Qualified) :-
    strip_module(Qualified, Module, Condition),
    call_literals(Goal, Literals),
    conjunction(Module, Literals, Condition).

call_literals(Goal, Literals) :-
    '$swap_delays'(Outer, []),
    call(Goal),
    '$swap_delays'(Literals, []),
    append(Literals, Outer, All),
    '$swap_delays'(_, All).

%!  call_residual_program(:Goal, :Clauses) is nondet.
%   Clauses define the undefined literals that an answer of Goal rests on, directly or not.
call_residual_program(Goal, Qualified) :-
    strip_module(Qualified, Module, Clauses),
    call_literals(Goal, Literals),
    residual_program(Module, Literals, Clauses).

%!  delays_residual_program(:Condition, :Clauses) is det.
%   The same, for a condition that call_delays/2 has given.
delays_residual_program(Given, Qualified) :-
    strip_module(Given, Context, Condition),
    strip_module(Qualified, Module, Clauses),
    findall(Literal, literal_in(Context, Condition, Literal), Literals),
    residual_program(Module, Literals, Clauses).

literal_in(Context, Condition, Literal) :-
    must_be(callable, Condition),
    (   memberchk(Condition, [(_, _), (_ ; _), tnot(_)])
    ->  Condition =.. [_|Parts],
        member(Part, Parts),
        literal_in(Context, Part, Literal)
    ;   strip_module(Context:Condition, Module, Goal),
        '$tables'(Module:Goal, Tables),
        once(( member(table(Table, _, _, _), Tables), undefined_answer(Table, Goal, _) )),
        undefined_answer(Table, Goal, Literal)
    ).

undefined_answer(Table, Goal, Literal) :-
    '$table_answers'(Table, Answers),
    member(answer(Literal, _:Instance, [_|_]), Answers),
    subsumes_term(Goal, Instance).

%!  answer_residual(:Goal, :Condition) is nondet.
%   Goal unifies with an answer in a table, which holds if Condition does.
answer_residual(Given, Qualified) :-
    strip_module(Qualified, Module, Condition),
    stored_answer(Given, Derivations),
    disjunction(Module, Derivations, Condition).
