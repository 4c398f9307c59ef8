% Delayed literals as goals. The engine has them as integers. A goal is qualified unless it means the
% same in the module that asks.
:- module('$table_literals', [
    literal_goal/3, conjunction/3, disjunction/3, residual_program/3, stored_answer/2, seen_from/3
]).

%!  literal_goal(+Module, +Literal, -Goal) is det.
literal_goal(Module, Literal, Goal) :-
    '$literal'(Literal, Meaning),
    (   Meaning = answer(Instance, _)
    ->  seen_from(Module, Instance, Goal)
    ;   Meaning = tnot(Call, _)
    ->  seen_from(Module, Call, Negated),
        Goal = tnot(Negated)
    ;   Goal = undefined
    ).

%!  seen_from(+Module, +Call, -Goal) is det.
seen_from(Module, Home:Plain, Goal) :-
    (   ( Home == Module ; Home == user )
    ->  Goal = Plain
    ;   Goal = Home:Plain
    ).

%!  conjunction(+Module, +Literals, -Goal) is det.
conjunction(Module, Literals, Goal) :-
    (   Literals == []
    ->  Goal = true
    ;   list_to_set(Literals, Distinct),
        maplist(literal_goal(Module), Distinct, Goals),
        comma_list(Conjunction, Goals),
        Goal = Conjunction
    ).

%!  disjunction(+Module, +Derivations, -Goal) is det.
%   Each derivation is a list of literals. An answer that has none is true.
disjunction(Module, Derivations, Goal) :-
    (   Derivations == []
    ->  Goal = true
    ;   list_to_set(Derivations, Distinct),
        maplist(conjunction(Module), Distinct, Goals),
        semicolon_list(Disjunction, Goals),
        Goal = Disjunction
    ).

%!  stored_answer(+Qualified, -Derivations) is nondet.
%   The goal unifies with an answer of a table whose call unifies with it.
stored_answer(Qualified, Derivations) :-
    strip_module(Qualified, _, Goal),
    '$tables'(Qualified, Tables),
    member(table(Table, _, _, _), Tables),
    '$table_answers'(Table, Answers),
    member(answer(_, _:Goal, Derivations), Answers).

%!  residual_program(+Module, +Literals, -Clauses) is det.
residual_program(Module, Literals, Clauses) :-
    empty_assoc(Seen),
    residual_clauses(Literals, Module, Seen, Found),
    list_to_set(Found, Clauses).

residual_clauses([], _, _, []).
residual_clauses([Literal|Rest], Module, Seen, Clauses) :-
    (   get_assoc(Literal, Seen, _)
    ->  residual_clauses(Rest, Module, Seen, Clauses)
    ;   put_assoc(Literal, Seen, true, Known),
        '$literal'(Literal, Meaning),
        definition(Meaning, Module, Used, Clauses, More),
        append(Used, Rest, Pending),
        residual_clauses(Pending, Module, Known, More)
    ).

definition(undefined, _, []) -->
    [].
definition(tnot(_, Table), _, Used) -->
    { '$table_answers'(Table, Answers),
      findall(Literal, member(answer(Literal, _, [_|_]), Answers), Used)
    }.
definition(answer(Instance, Derivations), Module, Used) -->
    { seen_from(Module, Instance, Head),
      disjunction(Module, Derivations, Body),
      append(Derivations, Used)
    },
    [(Head :- Body)].
