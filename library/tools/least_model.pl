% The least model of a definite program, bottom up: round N holds the atoms that follow in one step
% from earlier rounds and are in none of them. An atom with variables stands for all its instances.
:- module('$least_model', [least_model/2]).

:- use_module(library(tools/tree)).

:- dynamic(wanted/1).
:- dynamic(rule/2).

%!  least_model(+Goal, +Rounds) is det.
%   Adds a tree for each round, for the predicates that Goal depends on, or for all if it is
%   unbound. If they are not definite, it only makes the note not_definite(Text).
least_model(Goal, Rounds) :-
    (   var(Goal)
    ->  forall(current_predicate(user:Name/Arity), want_if_defined(Name, Arity))
    ;   translate(Goal, user, Goal, _)
    ),
    (   noted(not_definite(_))
    ->  true
    ;   rounds(1, Rounds)
    ).

want_if_defined(Name, Arity) :-
    functor(Head, Name, Arity),
    (   '$program_module'(user:Head, Owner)
    ->  want(Owner, Name, Arity)
    ;   true
    ).

% The atoms of a predicate are clauses in the module '$model', with their round as one more
% argument, so that they are indexed as the program's own facts are.
stored(Module, Atom, Round, '$model':Stored) :-
    Atom =.. [Name|Arguments],
    atomic_list_concat([Module, Name], :, Key),
    append(Arguments, [Round], Extended),
    Stored =.. [Key|Extended].

want(Module, Name, Arity) :-
    (   wanted(Module:Name/Arity)
    ->  true
    ;   assertz(wanted(Module:Name/Arity)),
        functor(Head, Name, Arity),
        stored(Module, Head, Round, Stored),
        Stored = Store:Fact,
        functor(Fact, Key, Size),
        dynamic(Store:Key/Size),
        forall('$clause'(Module:Head, Body),
               ( translate(Body, Module, Name/Arity, Translated),
                 assertz(rule(atom(Head, Round, Stored), Translated))
               ))
    ).

translate(Body, Module, Where, Translated) :-
    (   \+ callable(Body)
    ->  refuse(Body, Where)
    ;   Body = (First, Rest)
    ->  Translated = and(A, B),
        translate(First, Module, Where, A),
        translate(Rest, Module, Where, B)
    ;   Body = (Left ; Right)
    ->  Translated = or(A, B),
        translate(Left, Module, Where, A),
        translate(Right, Module, Where, B)
    ;   Body = Other:Inner,
        atom(Other)
    ->  translate(Inner, Other, Where, Translated)
    ;   '$program_module'(Module:Body, Owner)
    ->  functor(Body, Name, Arity),
        want(Owner, Name, Arity),
        stored(Owner, Body, Round, Stored),
        Translated = atom(Round, Stored)
    ;   relation(Body, Translated)
    ->  true
    ;   predicate_property(Module:Body, defined)
    ->  refuse(Body, Where)
    ;   Translated = call(fail)
    ).

% The built-ins that are relations. A test is one only once its arguments are known.
relation(A = B, call(unify_with_occurs_check(A, B))).
relation(Goal, Translated) :-
    functor(Goal, Name, Arity),
    (   memberchk(Name/Arity, [ true/0, fail/0, false/0, (is)/2, (<)/2, (=<)/2, (>)/2, (>=)/2,
                                (=:=)/2, (=\=)/2, succ/2, plus/3, between/3
                              ])
    ->  Translated = call(Goal)
    ;   memberchk(Name/Arity, [ (\=)/2, (==)/2, (\==)/2, dif/2, (@<)/2, (@=<)/2, (@>)/2, (@>=)/2,
                                atom/1, number/1, integer/1, atomic/1, member/2
                              ])
    ->  Translated = test(Goal)
    ).

refuse(Goal, Where) :-
    (   noted(not_definite(_))
    ->  true
    ;   terms_text([Goal], [], Text),
        (   Where = _/_
        ->  format(atom(Message), '~q calls ~w', [Where, Text])
        ;   format(atom(Message), 'the query calls ~w', [Text])
        ),
        note(not_definite(Message))
    ).

rounds(Round, Last) :-
    (   \+ new_atom(Round, _, _)
    ->  note(fixed_point)
    ;   Round > Last
    ->  note(depth)
    ;   format(atom(Title), 'round ~d', [Round]),
        add_node(0, answer, '', Title, Id),
        (   new_atom(Round, Atom, Stored),
            (   tree_is_full
            ->  add_node(Id, bound, '', '...', _)
            ;   add_atom(Atom, Stored, Id),
                fail
            )
        ->  true
        ;   Next is Round + 1,
            rounds(Next, Last)
        )
    ).

% Only a derivation that uses an atom of the last round can give something new.
new_atom(Round, Atom, Stored) :-
    rule(atom(Atom, Found, Stored), Body),
    holds(Body, Round, 0, Newest),
    Newest =:= Round - 1,
    acyclic_term(Atom),
    \+ known(Stored),
    Found = Round.

known(Stored) :-
    \+ \+ ( Stored = _:Fact,
            Fact =.. [_|Extended],
            append(Arguments, [_], Extended),
            numbervars(Arguments, 0, _),
            call(Stored)
          ).

holds(and(A, B), Round, Newest0, Newest) :-
    holds(A, Round, Newest0, Newest1),
    holds(B, Round, Newest1, Newest).
holds(or(A, B), Round, Newest0, Newest) :-
    (   holds(A, Round, Newest0, Newest)
    ;   holds(B, Round, Newest0, Newest)
    ).
holds(atom(Found, Stored), Round, Newest0, Newest) :-
    call(Stored),
    Found < Round,
    acyclic_term(Stored),
    Newest is max(Newest0, Found).
holds(call(Goal), _, Newest, Newest) :-
    call(Goal).
holds(test(Goal), _, Newest, Newest) :-
    (   Goal = member(_, List)
    ->  must_be(list, List)
    ;   ground(Goal)
    ->  true
    ;   functor(Goal, Name, Arity),
        throw(error(instantiation_error, context(Name/Arity, _)))
    ),
    call(Goal).

add_atom(Atom, Stored, Parent) :-
    assertz(Stored),
    '$letter_names'(Atom, Names),
    terms_text([Atom], Names, Text),
    add_node(Parent, goal, '', Text, _).
