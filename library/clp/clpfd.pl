% Constraints over integers. The solver is native code, and its state is this module's attribute.
:- module(clpfd, [fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2, transpose/2]).

:- reexport(library(clp/finite/relations)).
:- reexport(library(clp/finite/global)).
:- reexport(library(clp/finite/search)).
:- reexport(library(clp/finite/sets)).

%!  fd_var(@X) is semidet.
%   X is a variable with a domain.
fd_var(X) :- get_attr(X, clpfd, _).

%!  fd_inf(?X, -Min) is det.
%   Min is the least value that X may take, or `inf`.
fd_inf(X, Min) :- '$fd_bounds'(X, Min, _).

%!  fd_sup(?X, -Max) is det.
%   Max is the greatest value that X may take, or `sup`.
fd_sup(X, Max) :- '$fd_bounds'(X, _, Max).

%!  fd_size(?X, -Size) is det.
%   Size is the number of values that X may take, or `sup`.
fd_size(X, Size) :- '$fd_size'(X, Size).

%!  fd_dom(?X, -Domain) is det.
%   Domain is the domain of X, as in/2 takes it.
fd_dom(X, Domain) :- '$fd_domain'(X, Domain).

%!  fd_degree(?X, -Degree) is det.
%   Degree is the number of constraints that wait on X.
fd_degree(X, Degree) :- '$fd_degree'(X, Degree).

%!  transpose(+Rows, ?Columns) is semidet.
%   Columns are the columns of the matrix whose rows, all of one length, are Rows.
transpose(Rows, Columns) :-
    must_be(list, Rows),
    (   Rows = [First|_]
    ->  maplist(same_length(First), Rows),
        foldl(take_column, First, Columns, Rows, _)
    ;   Columns = []
    ).

take_column(_, Column, Rows, Rests) :-
    maplist(first_and_rest, Rows, Column, Rests).

first_and_rest([First|Rest], First, Rest).

attr_unify_hook(State, Other) :-
    '$fd_unified'(State, Other).

attribute_goals(X) -->
    { '$fd_goals'(X, Goals) },
    qualified(Goals).

qualified([]) --> [].
qualified([Goal|Goals]) --> [clpfd:Goal], qualified(Goals).
