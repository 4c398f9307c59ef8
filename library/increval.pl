% XSB's predicates on incremental tables.
:- module(increval, [
    incr_assert/1, incr_asserta/1, incr_assertz/1, incr_retract/1, incr_retractall/1,
    is_incremental_subgoal/1, incr_trans_depends/2, incr_is_invalid/1, incr_invalid_subgoals/1,
    incr_invalidate_call/1, incr_invalidate_calls/1, incr_propagate_calls/1, incr_table_update/0
]).

:- meta_predicate
    incr_assert(:),
    incr_asserta(:),
    incr_assertz(:),
    incr_retract(:),
    incr_retractall(:),
    is_incremental_subgoal(:),
    incr_trans_depends(:, :),
    incr_is_invalid(:),
    incr_invalidate_call(:),
    incr_invalidate_calls(:),
    incr_propagate_calls(:).

%!  incr_assert(:Clause) is det.
%!  incr_asserta(:Clause) is det.
%!  incr_assertz(:Clause) is det.
%!  incr_retract(:Clause) is nondet.
%!  incr_retractall(:Head) is det.
%   The same as without the prefix.
incr_assert(Clause) :- assertz(Clause).
incr_asserta(Clause) :- asserta(Clause).
incr_assertz(Clause) :- assertz(Clause).
incr_retract(Clause) :- retract(Clause).
incr_retractall(Head) :- retractall(Head).

%!  is_incremental_subgoal(:Goal) is nondet.
%   Goal unifies with the call of an incremental table, or with one that such a table has made of an
%   incremental dynamic predicate.
is_incremental_subgoal(Qualified) :-
    strip_module(Qualified, Module, Goal),
    (   incremental_table(Qualified, _, Goal)
    ;   '$clause_calls'(Calls),
        member(Module:Goal, Calls)
    ).

incremental_table(Qualified, Table, Call) :-
    '$tables'(Qualified, Tables),
    member(table(Table, _:Call, _, incremental), Tables).

%!  incr_trans_depends(:Goal, :Input) is nondet.
%   The table of Goal depends on the call Input, directly or not.
incr_trans_depends(Qualified, QualifiedInput) :-
    strip_module(Qualified, _, Goal),
    strip_module(QualifiedInput, _, Input),
    incremental_table(Qualified, Table, Goal),
    '$table_inputs'(Table, Calls),
    distinct(Call, member(Call, Calls)),
    Call = _:Input.

%!  incr_is_invalid(:Goal) is semidet.
%   Something has changed that the table of the variants of Goal depends on.
incr_is_invalid(Goal) :-
    once(current_table(Goal, Table)),
    '$is_invalid_table'(Table).

%!  incr_invalid_subgoals(-Goals) is det.
%   Goals are the calls of those tables, as Module:Goal.
incr_invalid_subgoals(Goals) :-
    '$tables'(_:_, Tables),
    findall(Goal, ( member(table(Table, Goal, _, _), Tables), '$is_invalid_table'(Table) ), Found),
    msort(Found, Goals).

%!  incr_invalidate_call(:Goal) is det.
%!  incr_invalidate_calls(:Goal) is det.
%   The table of the variants of Goal, or each whose call unifies with it, will be evaluated again.
incr_invalidate_call(Goal) :-
    forall(current_table(Goal, Table), '$invalidate_table'(Table)).

incr_invalidate_calls(Goal) :-
    forall(incremental_table(Goal, Table, _), '$invalidate_table'(Table)),
    '$invalidate_clauses'(Goal).

%!  incr_propagate_calls(:Answer) is det.
%   The tables that have called an incremental dynamic predicate will take Answer into account.
incr_propagate_calls(Answer) :-
    '$invalidate_clauses'(Answer).

%!  incr_table_update is det.
%   Brings all incremental tables up to date now.
incr_table_update :-
    incr_invalid_subgoals(Goals),
    forall(member(Goal, Goals), ignore(\+ Goal)).
