% Finding tables, and dropping some of them.
:- module('$tabling', [
    current_table/2, abolish_module_tables/1, abolish_private_tables/0, abolish_shared_tables/0,
    abolish_nonincremental_tables/0
]).

:- meta_predicate current_table(:, -).

%!  current_table(:Goal, -Table) is nondet.
%   There is a table for the variants of Goal. An unbound Goal is that of each table in turn.
current_table(Qualified, Table) :-
    '$tables'(Qualified, Tables),
    (   nonvar(Qualified),
        Qualified = Module:Goal,
        var(Module)
    ->  member(table(Table, Module:Call, _, _), Tables)
    ;   strip_module(Qualified, _, Goal),
        member(table(Table, _:Call, _, _), Tables)
    ),
    (   var(Goal)
    ->  Goal = Call
    ;   Goal =@= Call
    ).

%!  abolish_module_tables(+Module) is det.
%   Drops the complete tables of the predicates of Module.
abolish_module_tables(Module) :-
    must_be(atom, Module),
    abolish_tables(Module:_, _).

%!  abolish_private_tables is det.
%!  abolish_shared_tables is det.
%   As abolish_all_tables/0, since an engine keeps both kinds alike.
abolish_private_tables :-
    abolish_all_tables.

abolish_shared_tables :-
    abolish_all_tables.

%!  abolish_nonincremental_tables is det.
%   Drops the complete tables that are not incremental.
abolish_nonincremental_tables :-
    abolish_tables(_:_, plain).

abolish_tables(Call, Kind) :-
    '$tables'(Call, Tables),
    findall(Table, member(table(Table, _, _, Kind), Tables), Chosen),
    '$abolish_tables'(Chosen).
