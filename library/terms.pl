% Comparing and rewriting terms by their structure.
:- module(terms, [
    variant/2, term_factorized/3, subsumes/2, subsumes_chk/2, term_subsumer/3, same_functor/2,
    same_functor/3, same_functor/4, mapargs/3, mapsubterms/3, mapsubterms_var/3, foldsubterms/4,
    foldsubterms/5, term_size/2, term_hash/4, size_abstract_term/3
]).

:- meta_predicate
    mapargs(2, ?, ?),
    mapsubterms(2, ?, ?),
    mapsubterms_var(2, ?, ?),
    foldsubterms(3, +, +, -),
    foldsubterms(4, +, ?, +, -),
    fold_any(4, +, ?, +, -).

%!  variant(@Term1, @Term2) is semidet.
%   The terms are the same but for the names of their variables.
variant(Term1, Term2) :-
    Term1 =@= Term2.

%!  subsumes(?General, @Specific) is semidet.
%!  subsumes_chk(@General, @Specific) is semidet.
%   Specific is an instance of General. The first form unifies them.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%!  term_subsumer(@Term1, @Term2, -General) is det.
%   General is the most specific term of which both are instances.
term_subsumer(Term1, Term2, General) :-
    empty_assoc(Variables),
    generalise(Term1, Term2, Result, Variables, _),
    General = Result.

generalise(Term1, Term2, General, Variables0, Variables) :-
    (   Term1 == Term2
    ->  General = Term1,
        Variables = Variables0
    ;   compound(Term1),
        compound(Term2),
        same_functor(Term1, Term2)
    ->  compound_name_arguments(Term1, Name, Arguments1),
        compound_name_arguments(Term2, Name, Arguments2),
        foldl(generalise, Arguments1, Arguments2, Arguments, Variables0, Variables),
        compound_name_arguments(General, Name, Arguments)
    ;   get_assoc(Term1-Term2, Variables0, General)
    ->  Variables = Variables0
    ;   put_assoc(Term1-Term2, Variables0, General, Variables)
    ).

%!  same_functor(?Term1, ?Term2) is semidet.
%!  same_functor(?Term1, ?Term2, ?Arity) is semidet.
%!  same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
%   The terms have the same name and arity.
same_functor(Term1, Term2) :-
    same_functor(Term1, Term2, _, _).

same_functor(Term1, Term2, Arity) :-
    same_functor(Term1, Term2, _, Arity).

same_functor(Term1, Term2, Name, Arity) :-
    (   nonvar(Term1)
    ->  functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ;   functor(Term2, Name, Arity),
        functor(Term1, Name, Arity)
    ).

%!  mapargs(:Goal, ?Term1, ?Term2) is nondet.
%   As maplist/3 on the arguments of two terms with the same name.
mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    Term1 =.. [_|Arguments1],
    Term2 =.. [_|Arguments2],
    maplist(Goal, Arguments1, Arguments2).

%!  mapsubterms(:Goal, +Term1, -Term2) is det.
%!  mapsubterms_var(:Goal, +Term1, -Term2) is det.
%   Replaces each outermost part Old for which call(Goal, Old, New) succeeds. Only the second form
%   tries variables.
mapsubterms(Goal, Term1, Term2) :-
    foldsubterms(rewrite(Goal), Term1, Term2, none, _).

mapsubterms_var(Goal, Term1, Term2) :-
    fold_any(rewrite(Goal), Term1, Term2, none, _).

rewrite(Goal, Old, New, State, State) :-
    call(Goal, Old, New).

%!  foldsubterms(:Goal, +Term, +State0, -State) is det.
%!  foldsubterms(:Goal, +Term1, -Term2, +State0, -State) is det.
%   As mapsubterms/3 with a state, as in foldl/4. The first form builds no term.
foldsubterms(Goal, Term, State0, State) :-
    foldsubterms(visit(Goal), Term, _, State0, State).

foldsubterms(Goal, Term1, Term2, State0, State) :-
    fold_any(unless_variable(Goal), Term1, Term2, State0, State).

visit(Goal, Term, Term, State0, State) :-
    call(Goal, Term, State0, State).

unless_variable(Goal, Old, New, State0, State) :-
    nonvar(Old),
    call(Goal, Old, New, State0, State).

fold_any(Goal, Term1, Term2, State0, State) :-
    (   call(Goal, Term1, New, State0, State1)
    ->  Term2 = New,
        State = State1
    ;   compound(Term1)
    ->  compound_name_arguments(Term1, Name, Arguments1),
        foldl(fold_any(Goal), Arguments1, Arguments2, State0, State),
        compound_name_arguments(Term2, Name, Arguments2)
    ;   Term2 = Term1,
        State = State0
    ).

%!  term_factorized(+Term, -Skeleton, -Bindings) is det.
%   Skeleton is Term with a variable for each compound that occurs more than once, and Bindings lists
%   Variable = Part. Term may be cyclic.
term_factorized(Term, Skeleton, Bindings) :-
    empty_assoc(Empty),
    note_parts(Term, Empty, Seen),
    factored(Seen, Term, Skeleton),
    assoc_to_list(Seen, Pairs),
    convlist(factor_binding(Seen), Pairs, Bindings).

note_parts(Term, Seen0, Seen) :-
    (   \+ compound(Term)
    ->  Seen = Seen0
    ;   get_assoc(Term, Seen0, _)
    ->  put_assoc(Term, Seen0, shared(_), Seen)
    ;   put_assoc(Term, Seen0, single, Seen1),
        Term =.. [_|Arguments],
        foldl(note_parts, Arguments, Seen1, Seen)
    ).

factored(Seen, Term, Skeleton) :-
    (   \+ compound(Term)
    ->  Skeleton = Term
    ;   get_assoc(Term, Seen, shared(Variable))
    ->  Skeleton = Variable
    ;   mapargs(factored(Seen), Term, Skeleton)
    ).

factor_binding(Seen, Term-shared(Variable), Variable = Part) :-
    mapargs(factored(Seen), Term, Part).

%!  term_size(@Term, -Cells) is det.
%   A count of the words that an acyclic Term takes if nothing in it is shared.
term_size(Term, Cells) :-
    must_be(acyclic, Term),
    add_size(Term, 0, Cells).

add_size(Term, Before, Cells) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        length(Arguments, Arity),
        Own is Before + Arity + 1,
        foldl(add_size, Arguments, Own, Cells)
    ;   string(Term)
    ->  string_length(Term, Length),
        Cells is Before + 3 + Length // 8
    ;   Cells = Before
    ).

%!  term_hash(@Term, +Depth, +Range, -Hash) is det.
%   Hash is below Range, and depends on Term only down to Depth. It stays unbound if a variable is
%   there.
term_hash(Term, Depth, Range, Hash) :-
    must_be(positive_integer, Range),
    down_to(Depth, Term, Top),
    term_hash(Top, Full),
    (   var(Full)
    ->  true
    ;   Hash is Full mod Range
    ).

down_to(Depth, Term, Top) :-
    (   Depth =:= 0
    ->  Top = []
    ;   compound(Term)
    ->  Less is Depth - 1,
        mapargs(down_to(Less), Term, Top)
    ;   Top = Term
    ).

%!  size_abstract_term(+Size, @Term, -Abstract) is det.
%   Abstract keeps at most Size compounds in each argument of Term, and has variables for the others.
size_abstract_term(Size, Term, Abstract) :-
    (   compound(Term)
    ->  mapargs(abstract_argument(Size), Term, Abstract)
    ;   Abstract = Term
    ).

abstract_argument(Size, Term, Abstract) :-
    keep_compounds(Term, Abstract, Size, _).

keep_compounds(Term, Abstract, Allowed, Left) :-
    (   \+ compound(Term)
    ->  Abstract-Left = Term-Allowed
    ;   Allowed =:= 0
    ->  Left = 0
    ;   Fewer is Allowed - 1,
        Term =.. [Name|Arguments],
        foldl(keep_compounds, Arguments, Kept, Fewer, Left),
        Abstract =.. [Name|Kept]
    ).
