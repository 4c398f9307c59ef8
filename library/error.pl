% Checking the types of arguments, and raising the standard errors.
:- module(error, [
    must_be/2, is_of_type/2, current_type/3,
    instantiation_error/1, uninstantiation_error/1, type_error/2, domain_error/2,
    existence_error/2, existence_error/3, permission_error/3, representation_error/1,
    resource_error/1, syntax_error/1
]).

% A program adds a type with a clause for error:has_type(Type, Term).
:- multifile has_type/2.
:- dynamic has_type/2.

%!  instantiation_error(@Culprit) is erroneous.
%!  uninstantiation_error(@Culprit) is erroneous.
%!  type_error(+Type, @Culprit) is erroneous.
%!  domain_error(+Domain, @Culprit) is erroneous.
%!  existence_error(+Kind, @Culprit) is erroneous.
%!  existence_error(+Kind, @Culprit, @Place) is erroneous.
%!  permission_error(+Action, +Type, @Culprit) is erroneous.
%!  representation_error(+Flag) is erroneous.
%!  resource_error(+Resource) is erroneous.
%!  syntax_error(+Message) is erroneous.
%   Throws the standard error of that name.
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

uninstantiation_error(Culprit) :-
    throw(error(uninstantiation_error(Culprit), _)).

type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

existence_error(Kind, Culprit, Place) :-
    throw(error(existence_error(Kind, Culprit, Place), _)).

permission_error(Action, Type, Culprit) :-
    throw(error(permission_error(Action, Type, Culprit), _)).

representation_error(Flag) :-
    throw(error(representation_error(Flag), _)).

resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

syntax_error(Message) :-
    throw(error(syntax_error(Message), _)).

%!  must_be(+Type, @Term) is det.
%   Raises an instantiation or type error unless Term is of Type.
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   complain(Type, Term)
    ).

%!  is_of_type(+Type, @Term) is semidet.
%   Term is of Type: one that current_type/3 lists, or one added by a clause for error:has_type/2.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   standard_type(Type)
    ->  test(Type, Term),
        !
    ;   has_type(Type, Term)
    ->  true
    ).

%!  current_type(?Type, @Term, -Test) is nondet.
%   Type is known to must_be/2, and the goal Test checks that Term is of it.
current_type(Type, Term, is_of_type(Type, Term)) :-
    standard_type(Type).
current_type(Type, Term, error:Test) :-
    clause(has_type(Type, Term), Test).

standard_type(any).
standard_type(acyclic).
standard_type(atom).
standard_type(atomic).
standard_type(between(_, _)).
standard_type(bool).
standard_type(boolean).
standard_type(callable).
standard_type(char).
standard_type(chars).
standard_type(code).
standard_type(codes).
standard_type(compound).
standard_type(constant).
standard_type(cyclic).
standard_type(dict).
standard_type(float).
standard_type(ground).
standard_type(integer).
standard_type(list).
standard_type(list(_)).
standard_type(list_or_partial_list).
standard_type(negative_integer).
standard_type(nonneg).
standard_type(nonvar).
standard_type(number).
standard_type(oneof(_)).
standard_type(pair).
standard_type(positive_integer).
standard_type(proper_list).
standard_type(rational).
standard_type(stream).
standard_type(string).
standard_type(symbol).
standard_type(text).
standard_type(type).
standard_type(var).

test(any, _).
test(acyclic, X) :- acyclic_term(X).
test(atom, X) :- atom(X).
test(atomic, X) :- atomic(X).
test(between(Low, High), X) :- in_range(Low, High, X).
test(bool, X) :- ( X == true ; X == false ).
test(boolean, X) :- ( X == true ; X == false ).
test(callable, X) :- callable(X).
test(char, X) :- atom(X), atom_length(X, 1).
test(chars, X) :- test(list(char), X).
test(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
test(codes, X) :- test(list(code), X).
test(compound, X) :- compound(X).
test(constant, X) :- atomic(X).
test(cyclic, X) :- \+ acyclic_term(X).
test(dict, X) :- is_dict(X).
test(float, X) :- float(X).
test(ground, X) :- ground(X).
test(integer, X) :- integer(X).
test(list, X) :- is_list(X).
test(list(Type), X) :- is_list(X), all_of_type(X, Type).
test(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) ; Tail == [] ).
test(negative_integer, X) :- integer(X), X < 0.
test(nonneg, X) :- integer(X), X >= 0.
test(nonvar, X) :- nonvar(X).
test(number, X) :- number(X).
test(oneof(Values), X) :- ground(X), \+ \+ memberchk(X, Values).
test(pair, X) :- nonvar(X), X = _-_.
test(positive_integer, X) :- integer(X), X > 0.
test(proper_list, X) :- is_list(X).
test(rational, X) :- rational(X).
test(stream, X) :- is_stream(X).
test(string, X) :- string(X).
test(symbol, X) :- atom(X).
test(text, X) :- ( atom(X) ; string(X) ; test(chars, X) ; test(codes, X) ).
test(type, X) :- nonvar(X), \+ \+ current_type(X, _, _).
test(var, X) :- var(X).

in_range(Low, High, X) :-
    (   integer_range(Low, High)
    ->  integer(X),
        between(Low, High, X)
    ;   number(X),
        X >= Low,
        X =< High
    ).

integer_range(Low, High) :-
    integer(Low),
    ( integer(High) ; High == inf ; High == infinite ),
    !.

all_of_type([], _).
all_of_type([X|Xs], Type) :-
    is_of_type(Type, X),
    all_of_type(Xs, Type).

% Raises the error that best says why a term is not of a type.
complain(Type, _) :-
    \+ test(type, Type),
    !,
    existence_error(type, Type).
complain(var, X) :-
    !,
    uninstantiation_error(X).
complain(Type, X) :-
    ( Type == cyclic ; Type == acyclic ),
    !,
    atom_concat(Type, '_term', Domain),
    domain_error(Domain, X).
complain(Type, X) :-
    ( var(X) ; Type == ground ),
    !,
    instantiation_error(X).
complain(Type, X) :-
    element_type(Type, Element),
    !,
    complain_of_list(Type, Element, X).
complain(oneof(_), X) :-
    \+ ground(X),
    !,
    instantiation_error(X).
complain(list_or_partial_list, X) :-
    !,
    type_error(list, X).
complain(Type, X) :-
    memberchk(Type, [rational, stream, string]),
    \+ ground(X),
    !,
    instantiation_error(X).
complain(Type, X) :-
    type_error(Type, X).

element_type(list, any).
element_type(proper_list, any).
element_type(list(Type), Type).
element_type(chars, char).
element_type(codes, code).

complain_of_list(Type, Element, List) :-
    '$skip_list'(_, List, Tail),
    (   var(Tail)
    ->  instantiation_error(List)
    ;   Tail == [],
        member(X, List),
        \+ is_of_type(Element, X)
    ->  complain(Element, X)
    ;   type_error(Type, List)
    ).
