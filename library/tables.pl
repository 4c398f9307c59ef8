% XSB's predicates on tables. A Return is ret(Variable...), with the variables of a table's call.
:- module(tables, [
    op(900, fy, tnot),
    't not'/1, tfindall/3, set_pil_on/0, set_pil_off/0,
    get_call/3, get_calls/3, get_returns/2, get_returns/3, get_returns_and_tvs/3,
    get_returns_and_dls/3, get_returns_for_call/2, get_residual/2,
    abolish_table_pred/1, abolish_table_call/1, abolish_table_call/2, abolish_table_subgoals/2
]).

:- use_module(library(tabling/parts/literals)).

:- meta_predicate
    't not'(0),
    tfindall(?, 0, -),
    get_call(:, -, -),
    get_calls(:, -, -),
    get_returns_and_dls(+, -, :),
    get_returns_for_call(:, :),
    get_residual(:, -),
    abolish_table_pred(:),
    abolish_table_call(:),
    abolish_table_call(:, +),
    abolish_table_subgoals(:, +).

%!  't not'(:Goal) is semidet.
%   As tnot/1.
't not'(Goal) :-
    tnot(Goal).

%!  tfindall(?Template, :Goal, -List) is det.
%   As findall/3.
tfindall(Template, Goal, List) :-
    findall(Template, Goal, List).

%!  set_pil_on is det.
%!  set_pil_off is det.
%   They switch XSB's trace of its instructions, and mean nothing to any other system.
set_pil_on.
set_pil_off.

%!  get_call(:Goal, -Table, -Return) is semidet.
%   Table is that of the variants of Goal.
get_call(Qualified, Table, Return) :-
    strip_module(Qualified, _, Goal),
    must_be(callable, Goal),
    once(current_table(Qualified, Table)),
    return(Goal, Return).

return(Call, Return) :-
    term_variables(Call, Variables),
    Return =.. [ret|Variables].

%!  get_calls(:Goal, -Table, -Return) is nondet.
%   Goal unifies with the call of Table.
get_calls(Qualified, Table, Return) :-
    strip_module(Qualified, _, Goal),
    '$tables'(Qualified, Tables),
    member(table(Table, _:Call, _, _), Tables),
    return(Call, Return),
    Goal = Call.

%!  get_returns(+Table, ?Return) is nondet.
%!  get_returns(+Table, ?Return, -Answer) is nondet.
%   Return is an answer of Table, and Answer an integer that stands for it.
get_returns(Table, Return) :-
    returns(Table, Return, _, _).

get_returns(Table, Return, Answer) :-
    returns(Table, Return, Answer, _).

returns(Table, Return, Answer, Derivations) :-
    '$table_call'(Table, Call),
    return(Call, Return),
    '$table_answers'(Table, Answers),
    member(answer(Answer, Call, Derivations), Answers).

%!  get_returns_and_tvs(+Table, ?Return, -Truth) is nondet.
%   Truth is `t` for a true answer and `u` for an undefined one.
get_returns_and_tvs(Table, Return, Truth) :-
    returns(Table, Return, _, Derivations),
    (   Derivations == []
    ->  Truth = t
    ;   Truth = u
    ).

%!  get_returns_and_dls(+Table, ?Return, :Delays) is nondet.
%   Delays has a list of undefined literals for each derivation of the answer.
get_returns_and_dls(Table, Return, Qualified) :-
    strip_module(Qualified, Module, Delays),
    returns(Table, Return, _, Derivations),
    list_to_set(Derivations, Distinct),
    maplist(maplist(literal_goal(Module)), Distinct, Delays).

%!  get_returns_for_call(:Goal, :Answer) is nondet.
%   Answer is one in the table of the variants of Goal.
get_returns_for_call(Goal, Qualified) :-
    strip_module(Qualified, _, Answer),
    get_call(Goal, Table, _),
    '$table_answers'(Table, Answers),
    member(answer(_, _:Answer, _), Answers).

%!  get_residual(:Goal, -Delays) is nondet.
%   Goal unifies with an answer in a table, and Delays are the undefined literals of a derivation.
get_residual(Qualified, Delays) :-
    strip_module(Qualified, Module, _),
    stored_answer(Qualified, Derivations),
    (   Derivations == []
    ->  Delays = []
    ;   list_to_set(Derivations, Distinct),
        member(Literals, Distinct),
        maplist(literal_goal(Module), Literals, Delays)
    ).

%!  abolish_table_pred(:Predicate) is det.
%   Drops the complete tables of a predicate, given by its indicator or by a head.
abolish_table_pred(Qualified) :-
    strip_module(Qualified, Module, Predicate),
    must_be(callable, Predicate),
    (   Predicate = Name/Arity
    ->  true
    ;   functor(Predicate, Name, Arity)
    ),
    functor(General, Name, Arity),
    abolish_table_subgoals(Module:General).

%!  abolish_table_call(:Goal) is det.
%!  abolish_table_call(:Goal, +Options) is det.
%!  abolish_table_subgoals(:Goal, +Options) is det.
%   As abolish_table_subgoals/1. The options have no effect.
abolish_table_call(Goal) :-
    abolish_table_subgoals(Goal).

abolish_table_call(Goal, Options) :-
    abolish_table_subgoals(Goal, Options).

abolish_table_subgoals(Goal, Options) :-
    must_be(list, Options),
    abolish_table_subgoals(Goal).
