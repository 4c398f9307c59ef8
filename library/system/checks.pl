% Errors for arguments that have failed a test. These predicates never return, so a caller tests the
% good case inline and the analysis keeps what the test has shown.
:- module('$checks', [
    '$integer_expected'/2,
    '$natural_expected'/2,
    '$list_expected'/2,
    '$callable_expected'/2,
    '$type_expected'/3,
    '$check_partial_list'/2,
    '$options'/5
]).

%!  '$type_expected'(+Type, @Culprit, +Indicator) is erroneous.
%   Raises an instantiation error for a variable, and otherwise a type error.
'$type_expected'(Type, Culprit, Indicator) :-
    (   var(Culprit)
    ->  throw(error(instantiation_error, context(Indicator, _)))
    ;   throw(error(type_error(Type, Culprit), context(Indicator, _)))
    ).

%!  '$integer_expected'(@Culprit, +Indicator) is erroneous.
%   Culprit is not an integer.
'$integer_expected'(Culprit, Indicator) :-
    '$type_expected'(integer, Culprit, Indicator).

%!  '$natural_expected'(@Culprit, +Indicator) is erroneous.
%   Culprit is not an integer, or is negative.
'$natural_expected'(Culprit, Indicator) :-
    (   integer(Culprit)
    ->  throw(error(domain_error(not_less_than_zero, Culprit), context(Indicator, _)))
    ;   '$type_expected'(integer, Culprit, Indicator)
    ).

%!  '$callable_expected'(@Culprit, +Indicator) is erroneous.
%   Culprit is not callable.
'$callable_expected'(Culprit, Indicator) :-
    '$type_expected'(callable, Culprit, Indicator).

%!  '$list_expected'(@Culprit, +Indicator) is erroneous.
%   Culprit is a partial list or no list at all.
'$list_expected'(Culprit, Indicator) :-
    '$skip_list'(_, Culprit, Tail),
    (   var(Tail)
    ->  throw(error(instantiation_error, context(Indicator, _)))
    ;   throw(error(type_error(list, Culprit), context(Indicator, _)))
    ).

%!  '$check_partial_list'(@Term, +Indicator) is det.
%   Raises a type error unless Term is a list or a partial list.
'$check_partial_list'(Term, Indicator) :-
    (   var(Term)
    ->  true
    ;   '$skip_list'(_, Term, Tail),
        ( var(Tail) ; Tail == [] )
    ->  true
    ;   throw(error(type_error(list, Term), context(Indicator, _)))
    ).

%!  '$options'(+Given, +Names, +Domain, +Indicator, -Options) is det.
%   Options are those of Given that have one of the Names, each as Name(Value). Any other is a
%   domain error, except in the swi dialect, where lists of options are shared between predicates.
'$options'(Given, Names, Domain, Indicator, Options) :-
    (   is_list(Given)
    ->  known_options(Given, Names, error(Domain, Indicator), Options)
    ;   is_dict(Given)
    ->  dict_options(Given, Listed),
        known_options(Listed, Names, error(Domain, Indicator), Options)
    ;   '$list_expected'(Given, Indicator)
    ).

known_options([], _, _, []).
known_options([Given|Rest], Names, error(Domain, Indicator), Options) :-
    (   var(Given)
    ->  throw(error(instantiation_error, context(Indicator, _)))
    ;   (   Given = (Name = Value)
        ->  atom(Name),
            Option =.. [Name, Value]
        ;   atom(Given),
            current_prolog_flag(dialect, swi)
        ->  Option =.. [Given, true]
        ;   Option = Given
        ),
        functor(Option, Key, Arity),
        Arity > 0,
        memberchk(Key, Names)
    ->  Options = [Option|More]
    ;   current_prolog_flag(dialect, swi)
    ->  Options = More
    ;   throw(error(domain_error(Domain, Given), context(Indicator, _)))
    ),
    known_options(Rest, Names, error(Domain, Indicator), More).
