% Calling grammar bodies.
:- module('$grammar', [phrase/2, phrase/3]).

:- meta_predicate
    phrase(//, ?),
    phrase(//, ?, ?).

%!  phrase(:Body, ?List) is nondet.
%   The grammar body Body describes all of List.
phrase(Body, List) :-
    phrase(Body, List, []).

%!  phrase(:Body, ?List, ?Rest) is nondet.
%   The grammar body Body describes List up to Rest.
phrase(Body, List, Rest) :-
    check_start(List),
    check_start(Rest),
    (   is_nonterminal(Body)
    ->  call(Body, List, Rest)
    ;   strip_module(Body, Module, Plain),
        (   var(Plain)
        ->  throw(error(instantiation_error, context(phrase/3, _)))
        ;   '$phrase'(Plain, List, Rest, Goal),
            call(Module:Goal)
        )
    ).

% Only the first cell is looked at, so that a call takes the same time on any input.
check_start(List) :-
    (   var(List) -> true
    ;   List = [] -> true
    ;   List = [_|_] -> true
    ;   throw(error(type_error(list, List), context(phrase/3, _)))
    ).

is_nonterminal(Body) :-
    callable(Body),
    (   Body = _:Plain
    ->  callable(Plain),
        \+ is_construct(Plain)
    ;   \+ is_construct(Body)
    ).

is_construct([]).
is_construct([_|_]).
is_construct((_, _)).
is_construct((_ ; _)).
is_construct('|'(_, _)).
is_construct((_ -> _)).
is_construct((_ *-> _)).
is_construct(\+ _).
is_construct(_:_).
is_construct({}).
is_construct({_}).
is_construct(!).
