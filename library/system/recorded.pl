% The recorded database: terms filed under keys. A record is a clause of '$record'/2, so its
% reference is that of the clause, and erase/1 removes it.
:- module('$recorded', [
    recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, instance/2,
    current_key/1
]).

:- dynamic('$record'/2).

%!  recorda(+Key, +Term) is det.
%!  recorda(+Key, +Term, -Reference) is det.
%   Files Term before the others under Key. Of a compound key only the name and the arity count.
recorda(Key, Term) :-
    filed_under(Key, General),
    asserta('$record'(General, Term)).

recorda(Key, Term, Reference) :-
    filed_under(Key, General),
    asserta('$record'(General, Term), Reference).

%!  recordz(+Key, +Term) is det.
%!  recordz(+Key, +Term, -Reference) is det.
%   Files Term after the others under Key.
recordz(Key, Term) :-
    filed_under(Key, General),
    assertz('$record'(General, Term)).

recordz(Key, Term, Reference) :-
    filed_under(Key, General),
    assertz('$record'(General, Term), Reference).

%!  recorded(?Key, ?Term) is nondet.
%!  recorded(?Key, ?Term, ?Reference) is nondet.
%   Term is filed under Key.
recorded(Key, Term) :-
    '$record'(Key, Term).

recorded(Key, Term, Reference) :-
    clause('$record'(Key, Term), true, Reference).

%!  current_key(?Key) is nondet.
%   Something is filed under Key.
current_key(Key) :-
    distinct(Key, '$record'(Key, _)).

%!  instance(+Reference, -Term) is semidet.
%   Term is the record, or the clause as Head :- Body, that Reference names.
instance(Reference, Term) :-
    (   var(Reference)
    ->  throw(error(instantiation_error, context(instance/2, _)))
    ;   clause(Head, Body, Reference),
        (   Head = '$record'(_, Recorded)
        ->  Term = Recorded
        ;   Term = (Head :- Body)
        )
    ).

filed_under(Key, General) :-
    functor(Key, Name, Arity),
    functor(General, Name, Arity).
