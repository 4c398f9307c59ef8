% Finding and counting subterms. The `term` forms match by unification, the `var` forms by identity.
:- module(occurs, [
    sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
    occurrences_of_term/3, occurrences_of_var/3, sub_term_shared_variables/3
]).

%!  sub_term(?Part, @Term) is nondet.
%   Part unifies with Term or with a part of it, depth first from left to right.
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    compound_name_arity(Term, _, Arity),
    between(1, Arity, Index),
    arg(Index, Term, Argument),
    sub_term(Part, Argument).

%!  contains_term(?Part, @Term) is semidet.
%!  free_of_term(@Part, @Term) is semidet.
%   Some part of Term unifies with Part, or none does.
contains_term(Part, Term) :-
    sub_term(Part, Term),
    !.

free_of_term(Part, Term) :-
    \+ sub_term(Part, Term).

%!  contains_var(@Part, @Term) is semidet.
%!  sub_var(@Part, @Term) is semidet.
%!  free_of_var(@Part, @Term) is semidet.
%   Some part of Term is identical to Part, or none is.
contains_var(Part, Term) :-
    identical_part(Part, Term),
    !.

sub_var(Part, Term) :-
    contains_var(Part, Term).

free_of_var(Part, Term) :-
    \+ identical_part(Part, Term).

identical_part(Part, Term) :-
    sub_term(Candidate, Term),
    Candidate == Part.

%!  occurrences_of_term(@Part, @Term, -Count) is det.
%!  occurrences_of_var(@Part, @Term, -Count) is det.
%   Count parts of Term unify with Part, or are identical to it.
occurrences_of_term(Part, Term, Count) :-
    aggregate_all(count, sub_term(Part, Term), Count).

occurrences_of_var(Part, Term, Count) :-
    aggregate_all(count, identical_part(Part, Term), Count).

%!  sub_term_shared_variables(@Part, @Term, -Variables) is det.
%   Variables is the ordered set of the variables of Part that Term also has outside it.
sub_term_shared_variables(Part, Term, Variables) :-
    term_variables(Part, Own),
    include(occurs_more_often(Part, Term), Own, Shared),
    sort(Shared, Variables).

occurs_more_often(Part, Term, Variable) :-
    occurrences_of_var(Variable, Part, Inside),
    occurrences_of_var(Variable, Term, Total),
    Total > Inside.
